//! The residues of the same integers modulo many primes.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Divisor, product};
use crate::{Field, PrimeField};

/// Digits of this size are residues modulo every word prime.
const DIGIT_BITS: u32 = 48;
/// The bits from which a product with a table of powers beats Horner's rule: a few vectors' worth.
const MEDIUM: u64 = 768;
/// The bits from which a remainder tree beats one pass over the integer for each prime.
const LONG: u64 = 1 << 18;
/// The primes of a leaf of the tree, and of the first block. Below this, a division costs more than
/// the passes that it shortens.
const LEAF: usize = 512;

/// A list of integers, prepared to be reduced modulo one prime after another.
///
/// One pass for each prime would take time quadratic in the length of an integer, since longer
/// integers also need more primes. So very long ones are reduced modulo a whole block of the
/// expected primes at once, by a remainder tree, when the first of those primes is asked for.
pub struct Reductions<'a> {
    integers: Vec<&'a BigInt>,
    /// The digits of each integer of medium length in turn, which a vector kernel reduces.
    digits: Vec<Vec<u64>>,
    blocks: Option<Mutex<Blocks>>,
}

/// The residues of the very long integers, computed ahead.
struct Blocks {
    ready: HashMap<u64, Vec<u64>>,
    next: Vec<PrimeField>,
    later: Box<dyn Iterator<Item = PrimeField> + Send>,
}

impl<'a> Reductions<'a> {
    /// `primes` are those expected, in about the order of their use, as a rule the
    /// [`word_primes`](crate::word_primes). Any other prime costs one pass over the integers.
    pub fn new(
        integers: impl IntoIterator<Item = &'a BigInt>,
        primes: impl Iterator<Item = PrimeField> + Send + 'static,
    ) -> Self {
        Self::prepare(integers.into_iter().collect(), Box::new(primes))
    }

    fn prepare(
        integers: Vec<&'a BigInt>,
        mut later: Box<dyn Iterator<Item = PrimeField> + Send>,
    ) -> Self {
        let medium = integers.iter().filter(|n| (MEDIUM..LONG).contains(&n.bits()));
        let digits = medium.map(|n| short_digits(n)).collect();
        let blocks = integers.iter().any(|n| n.bits() >= LONG).then(|| {
            // Much work ends within a few primes, and those need no tree.
            let next = later.by_ref().skip(LEAF / 8).take(LEAF).collect();
            Mutex::new(Blocks { ready: HashMap::new(), next, later })
        });
        Self { integers, digits, blocks }
    }

    /// The residue of each integer, in order.
    pub fn residues(&self, field: &PrimeField) -> Vec<u64> {
        let blocks = self.blocks.as_ref().map(|b| b.lock().unwrap_or_else(PoisonError::into_inner));
        let long = blocks.and_then(|mut blocks| blocks.take(field, &self.integers));
        let mut long = long.unwrap_or_default().into_iter();
        let longest = self.digits.iter().map(Vec::len).max();
        let powers = longest
            .filter(|_| field.order() >> DIGIT_BITS != 0)
            .map(|count| field.powers(1 << DIGIT_BITS, count));
        let mut digits = self.digits.iter();
        let residue = |n: &&BigInt| {
            let magnitude = match n.bits() {
                ..MEDIUM => None,
                MEDIUM..LONG => powers.as_ref().zip(digits.next()).map(|(x, y)| field.dot(x, y)),
                LONG.. => long.next(),
            };
            match magnitude {
                Some(residue) if n.is_negative() => field.neg(residue),
                Some(residue) => residue,
                None => field.reduce_integer(n),
            }
        };
        self.integers.iter().map(residue).collect()
    }
}

impl Blocks {
    /// The residues of the absolute values, if this prime was expected.
    fn take(&mut self, field: &PrimeField, integers: &[&BigInt]) -> Option<Vec<u64>> {
        if !self.ready.contains_key(&field.order()) && self.next.contains(field) {
            // Blocks double, until the product of one is as long as the integers.
            let bits = integers.iter().map(|n| n.bits()).max().unwrap_or(0);
            let count = (2 * self.next.len()).min((bits / u64::from(DIGIT_BITS)) as usize);
            let block =
                std::mem::replace(&mut self.next, self.later.by_ref().take(count).collect());
            let (tree, mut rows) = (Tree::new(&block), vec![Vec::new(); block.len()]);
            let long = integers.iter().filter(|n| n.bits() >= LONG);
            long.for_each(|n| tree.push_residues(&n.abs(), &mut rows));
            self.ready.extend(block.iter().map(Field::order).zip(rows));
        }
        self.ready.remove(&field.order())
    }
}

fn short_digits(n: &BigInt) -> Vec<u64> {
    let digit =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |digit, &byte| digit << 8 | u64::from(byte));
    n.magnitude().to_bytes_le().chunks(DIGIT_BITS as usize / 8).map(digit).collect()
}

/// The product of some primes, of each half of them, and so on.
struct Tree<'a> {
    fields: &'a [PrimeField],
    product: Divisor,
    halves: Option<Box<[Tree<'a>; 2]>>,
}

impl<'a> Tree<'a> {
    fn new(fields: &'a [PrimeField]) -> Self {
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = (fields.len() > LEAF).then(|| Box::new([Self::new(left), Self::new(right)]));
        let value = match halves.as_deref() {
            Some([left, right]) => product(left.product.value(), right.product.value()),
            None => fields.iter().map(Field::order).product(),
        };
        Self { fields, product: Divisor::new(value, u64::MAX), halves }
    }

    /// Appends the residue of n modulo each prime to that prime's row.
    fn push_residues(&self, n: &BigInt, rows: &mut [Vec<u64>]) {
        let n = self.product.div_rem(n).1;
        if let Some([left, right]) = self.halves.as_deref() {
            let (first, second) = rows.split_at_mut(left.fields.len());
            left.push_residues(&n, first);
            right.push_residues(&n, second);
        } else {
            rows.iter_mut().zip(self.fields).for_each(|(row, f)| row.push(f.reduce_integer(&n)));
        }
    }
}
