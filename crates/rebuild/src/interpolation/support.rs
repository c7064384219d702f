//! Lists of monomials, and their values at a point.

use eliminant_modular::Field;

/// Exponent vectors of one length, side by side. For a vector of polynomials, each ends with the
/// number of its entry.
#[derive(Clone, Debug, Default)]
pub(super) struct Support {
    pub(super) width: usize,
    pub(super) count: usize,
    pub(super) exponents: Vec<u32>,
}

impl Support {
    pub(super) fn new(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    pub(super) fn push(&mut self, exponents: &[u32]) {
        self.exponents.extend_from_slice(exponents);
        self.count += 1;
    }

    #[inline]
    pub(super) fn get(&self, i: usize) -> &[u32] {
        &self.exponents[i * self.width..][..self.width]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        (0..self.count).map(|i| self.get(i))
    }

    /// Keeps the monomials whose coefficient is not zero.
    pub(super) fn without_zeros(&self, coefficients: &[u64]) -> (Self, Vec<u64>) {
        let mut kept = Self::new(self.width);
        self.iter().zip(coefficients).filter(|(_, c)| **c != 0).for_each(|(e, _)| kept.push(e));
        (kept, coefficients.iter().copied().filter(|&c| c != 0).collect())
    }
}

/// The terms in one thread's share: their exponents stay in the second-level cache.
pub(super) const SHARE: usize = 1 << 11;

/// A point, ready to evaluate many monomials.
pub(super) struct Powers<'a, F: Field> {
    field: &'a F,
    /// The position of each coordinate among the exponents, the coordinate, and its first powers.
    tables: Vec<(usize, u64, Vec<u64>)>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// For about `count` monomials, from each coordinate's position, value and highest exponent.
    pub(super) fn new(
        field: &'a F,
        count: usize,
        point: impl Iterator<Item = (usize, u64, u32)>,
    ) -> Self {
        let table = |(position, x, highest)| {
            (position, x, field.powers(x, count.min(highest as usize) + 1))
        };
        Self { field, tables: point.filter(|&(_, _, highest)| highest > 0).map(table).collect() }
    }

    /// Multiplies each value by its monomial.
    pub(super) fn multiply<'e>(
        &self,
        values: &mut [u64],
        monomials: impl Iterator<Item = &'e [u32]> + Clone,
    ) {
        let mut column = vec![0; values.len()];
        for (position, x, powers) in &self.tables {
            for (power, exponents) in column.iter_mut().zip(monomials.clone()) {
                let e = exponents[*position];
                *power =
                    powers.get(e as usize).copied().unwrap_or_else(|| self.field.pow(*x, e.into()));
            }
            self.field.mul_each(values, &column);
        }
    }
}
