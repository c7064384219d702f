//! Discrete logarithms in a subgroup of order 2ᵏ, many at once (Pohlig and Hellman).

use eliminant_modular::{Field, PrimeField};

/// The bits of one digit of a logarithm: its tables fit the second-level cache.
const DIGIT: u32 = 12;

pub(super) struct Logarithms {
    field: PrimeField,
    /// An element of order 2^`bits`.
    pub(super) generator: u64,
    pub(super) bits: u32,
    /// An open-addressed table from the 2¹²-th roots of unity to their logarithms.
    roots: Vec<(u64, u64)>,
    /// For each digit but the last, the powers of the generator that cancel it.
    corrections: Vec<Vec<u64>>,
}

impl Logarithms {
    /// For a prime that is 1 modulo 2¹².
    pub(super) fn new(field: PrimeField) -> Option<Self> {
        let digits = (field.order() - 1).trailing_zeros() / DIGIT;
        let generator = field.root_of_unity(digits * DIGIT)?;
        let place = |digit: u32| field.pow(generator, 1 << (digit * DIGIT));
        let corrections =
            (1..digits).map(|d| field.powers(field.inv(place(d - 1)), 1 << DIGIT)).collect();
        let mut logarithms = Self {
            field,
            generator,
            bits: digits * DIGIT,
            roots: vec![(0, 0); 4 << DIGIT],
            corrections,
        };
        for (root, logarithm) in
            field.powers(place(digits.checked_sub(1)?), 1 << DIGIT).into_iter().zip(0..)
        {
            let slot = logarithms.slot(root);
            logarithms.roots[slot] = (root, logarithm);
        }
        Some(logarithms)
    }

    fn slot(&self, root: u64) -> usize {
        let mut slot = root as usize % self.roots.len();
        while ![0, root].contains(&self.roots[slot].0) {
            slot = (slot + 1) % self.roots.len();
        }
        slot
    }

    /// The position and the logarithm of each value that lies in the subgroup.
    pub(super) fn of(&self, mut values: Vec<u64>) -> Vec<(usize, u64)> {
        let mut found: Vec<(usize, u64)> = (0..values.len()).map(|i| (i, 0)).collect();
        for digit in 0..self.bits / DIGIT {
            let (mut roots, mut copy) = (values.clone(), Vec::new());
            for _ in (digit + 1) * DIGIT..self.bits {
                copy.clone_from(&roots);
                self.field.mul_each(&mut roots, &copy);
            }
            let mut kept = 0;
            for (i, root) in roots.into_iter().enumerate() {
                let (known, d) = self.roots[self.slot(root)];
                if known != 0 {
                    let correction =
                        self.corrections.get(digit as usize).map_or(1, |table| table[d as usize]);
                    values[kept] = self.field.mul(values[i], correction);
                    found[kept] = (found[i].0, found[i].1 | d << (digit * DIGIT));
                    kept += 1;
                }
            }
            values.truncate(kept);
            found.truncate(kept);
        }
        found
    }
}
