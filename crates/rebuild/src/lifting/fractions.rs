//! Vectors of fractions.

use eliminant_modular::{Field, PrimeField};
use num_bigint::BigInt;

/// Fractions over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    /// The numerators.
    pub numerators: Vec<BigInt>,
    /// The denominator, which is positive.
    pub denominator: BigInt,
}

impl Fractions {
    /// The image in a prime field, unless the denominator vanishes there.
    pub fn residues(&self, field: &PrimeField) -> Option<Vec<u64>> {
        let inverse = field.inv(field.reduce_integer(&self.denominator));
        let residue = |n| field.mul(inverse, field.reduce_integer(n));
        (inverse != 0).then(|| self.numerators.iter().map(residue).collect())
    }
}
