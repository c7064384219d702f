//! Noether's exponent by successive divisions (II.4).
//!
//! If x = 0 is not tangent to g, the remainder of f is x^α·g₁ with g₁ of lower order than g, and
//! ρ(f, g) = α + ρ(g, g₁) by Theorem 7. When g₁ is a unit, ρ(g, x^α) = α + s − 1.

use eliminant_control::{Options, Result};
use eliminant_modular::{ExtensionField, Field};
use eliminant_poly::Polynomial;

use super::series::Series;
use crate::system::{agreed, order};

/// The record of Dubreil's successive divisions.
///
/// They are made in y, but the axes are exchanged, or else sheared, whenever x = 0 is tangent to
/// the divisor. The powers depend on those choices, and the exponent does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisions {
    powers: Vec<usize>,
    last_order: usize,
}

impl Divisions {
    /// The powers α₁, α₂, … of the variable that the remainders hold.
    pub fn powers(&self) -> &[usize] {
        &self.powers
    }

    /// The order of the last divisor.
    pub fn last_order(&self) -> usize {
        self.last_order
    }

    /// The exponent: the sum of the powers and of the last order, less 1.
    pub fn exponent(&self) -> usize {
        self.powers.iter().sum::<usize>() + self.last_order - 1
    }
}

/// The divisions for these powers of two curves that meet at the origin and share no branch there.
pub(crate) fn divisions(
    curves: &[Polynomial; 2],
    powers: [u32; 2],
    options: &Options,
) -> Result<Divisions> {
    let orders = [0, 1].map(|k| order(&curves[k]).saturating_mul(powers[k] as usize));
    let (tangents, least) = (orders[0].min(orders[1]) as u64, orders[0].saturating_add(orders[1]));
    // Terms of a degree above the exponent do not change the ideal (II, Lemma 2).
    let mut precision = least.saturating_add(1);
    loop {
        let found = agreed(curves[0].ring(), options, |field| {
            if field.order() > tangents {
                return attempt(curves, powers, &field, precision, options);
            }
            let field = ExtensionField::with_order_at_least(field, tangents + 1);
            attempt(curves, powers, &field, precision, options)
        })?;
        match found {
            Some(divisions) if divisions.exponent() < precision => return Ok(divisions),
            _ => precision *= 2,
        }
    }
}

/// `None` if a remainder is zero as far as it is known.
fn attempt<F: Field>(
    curves: &[Polynomial; 2],
    powers: [u32; 2],
    field: &F,
    precision: usize,
    options: &Options,
) -> Result<Option<Divisions>> {
    let series =
        |k: usize| Series::new(&curves[k], field, precision, options)?.pow(powers[k], options);
    // The divisor comes first.
    let mut pair = [series(1)?, series(0)?];
    pair.sort_by_key(Series::order);
    let mut powers = Vec::new();
    while let Some(s) = pair[0].order() {
        Series::regularize(&mut pair, 1, options)?;
        let [g, f] = &mut pair;
        f.reduce(g, s, options)?;
        let Some(power) = f.remove_x() else { break };
        powers.push(power);
        if f.order() == Some(0) {
            return Ok(Some(Divisions { powers, last_order: s }));
        }
        g.components.truncate(f.components.len());
        pair.reverse();
    }
    Ok(None)
}
