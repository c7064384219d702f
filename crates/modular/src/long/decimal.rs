//! Decimal digits, by halves: the time is that of a few products for each level.

use std::cell::RefCell;
use std::rc::Rc;

use eliminant_control::{Options, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::{Divisor, product};

/// The digits that `num-bigint` converts itself: 32 words, below which its product is quadratic.
const LEAF: usize = 32 * 19;

fn leaf_base() -> BigInt {
    BigInt::from(10).pow(LEAF as u32)
}

/// 10^(`LEAF`·2ᵏ). Each thread keeps these powers, since one answer has many numbers to print.
fn base(k: usize) -> Rc<Divisor> {
    thread_local!(static KEPT: RefCell<Vec<Rc<Divisor>>> = const { RefCell::new(Vec::new()) });
    KEPT.with_borrow_mut(|kept| {
        while kept.len() <= k {
            let next = kept.last().map_or_else(leaf_base, |b| product(b.value(), b.value()));
            kept.push(Rc::new(Divisor::new(next, u64::MAX)));
        }
        kept[k].clone()
    })
}

/// The integer with these ASCII digits. Other bytes give no meaningful value.
pub fn from_decimal(digits: &[u8], options: &Options) -> Result<BigInt> {
    let leaf = |digits| BigInt::from(BigUint::parse_bytes(digits, 10).unwrap_or_default());
    if digits.len() <= LEAF {
        return Ok(leaf(digits));
    }
    let (mut parts, mut base): (Vec<_>, _) =
        (digits.rchunks(LEAF).map(leaf).collect(), leaf_base());
    loop {
        let join = |pair: &[BigInt]| {
            options.checkpoint()?;
            Ok(pair.get(1).map_or_else(BigInt::zero, |high| product(high, &base)) + &pair[0])
        };
        parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        base = product(&base, &base);
    }
}

/// The digits of n, after its sign.
pub fn decimal(n: &BigInt) -> String {
    let mut text = String::from(if n.is_negative() { "-" } else { "" });
    to_decimal(n, &mut text, None).expect("without options nothing cancels");
    text
}

/// Appends the digits of |n| to `text`. Only `options` can make it fail, by cancellation.
pub fn to_decimal(n: &BigInt, text: &mut String, options: Option<&Options>) -> Result<()> {
    push(n.abs(), 0, text, options)
}

/// Pads with zeros to `width` digits.
fn push(n: BigInt, width: usize, text: &mut String, options: Option<&Options>) -> Result<()> {
    // 2¹⁰ > 10³, so n has more digits than this, and the upper part below is never zero.
    let digits = (n.bits().saturating_sub(1) * 3 / 10) as usize;
    if digits < 2 * LEAF {
        let digits = n.to_str_radix(10);
        text.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
        *text += &digits;
        return Ok(());
    }
    options.map_or(Ok(()), Options::checkpoint)?;
    let k = (digits * 2 / 3 / LEAF).ilog2() as usize;
    let (high, low) = base(k).div_rem(&n);
    push(high, width.saturating_sub(LEAF << k), text, options)?;
    push(low, LEAF << k, text, options)
}
