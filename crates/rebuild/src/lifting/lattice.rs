//! The common denominator of several fractions, from fewer primes than any one of them needs.
//!
//! For residues r₁, …, rₖ modulo M, the vectors (d, n₁, …, nₖ) with nᵢ ≡ d·rᵢ form a lattice of
//! determinant Mᵏ. The true denominator and numerators, of B bits, stand out in it once M has
//! (1 + 1/k)·B bits, where one fraction alone needs 2B. A reduced basis is kept as the primes come.

use std::array::from_fn;

use eliminant_modular::{Field, Matrix, PrimeField};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// The number k of fractions. A prime costs (k + 1)³ long operations, and a fifth fraction would
/// save only 4% of the primes.
pub(super) const FRACTIONS: usize = 4;
const RANK: usize = FRACTIONS + 1;

/// The bits by which a vector must be shorter than all the others to stand out.
const GAP: u64 = 48;
/// The greatest spread in bits among the basis vectors that floats can still reduce.
const MOST_SPREAD: u64 = 400;
/// A reduction takes some hundred steps, so this many means that rounding has stalled it.
const MOST_STEPS: usize = 10_000;

pub(super) struct Lattice {
    basis: [[BigInt; RANK]; RANK],
}

impl Lattice {
    /// The lattice for M = 1.
    pub(super) fn new() -> Self {
        Self { basis: from_fn(|i| from_fn(|j| u8::from(i == j).into())) }
    }

    fn sizes(&self) -> [u64; RANK] {
        self.basis.each_ref().map(|row| row.iter().map(BigInt::bits).max().unwrap_or(0))
    }

    /// The denominator of a vector that stands out.
    pub(super) fn denominator(&self) -> Option<BigInt> {
        let sizes = self.sizes();
        let is_shortest = |&i: &usize| (0..RANK).all(|j| j == i || sizes[i] + GAP <= sizes[j]);
        (0..RANK).find(is_shortest).map(|i| self.basis[i][0].abs()).filter(|d| d.bits() > 0)
    }

    /// The sublattice for one more prime. `None` when the fractions are related, as happens when
    /// few entries are long: the basis then spreads, and no vector will stand out early.
    pub(super) fn refined(&self, field: &PrimeField, residues: [u64; FRACTIONS]) -> Option<Self> {
        let sizes = self.sizes();
        let longest = sizes.into_iter().max()?;
        if sizes.iter().any(|size| size + MOST_SPREAD < longest) {
            return None;
        }
        let shift = longest.saturating_sub(MOST_SPREAD + 64);
        let scale = 0.5f64.powi((longest - shift) as i32);
        let float = |n: &BigInt| (n >> shift).to_f64().unwrap_or(0.0) * scale;
        let metric = self.basis.each_ref().map(|row| row.each_ref().map(float));
        let combinations = reduced(self.congruent_combinations(field, residues)?, &metric)?;
        let entry = |combination: &[i128; RANK], j: usize| {
            self.basis.iter().zip(combination).map(|(row, &c)| &row[j] * c).sum()
        };
        Some(Self { basis: combinations.map(|combination| from_fn(|j| entry(&combination, j))) })
    }

    /// A basis of the combinations of the rows that meet the congruences modulo p: one solution
    /// with a coefficient 1, and p times the other rows.
    fn congruent_combinations(
        &self,
        field: &PrimeField,
        residues: [u64; FRACTIONS],
    ) -> Option<[[i128; RANK]; RANK]> {
        let rows = self.basis.each_ref().map(|row| row.each_ref().map(|n| field.reduce_integer(n)));
        let defect = |i: usize, row: usize| {
            field.sub(rows[row][i + 1], field.mul(rows[row][0], residues[i]))
        };
        let echelon = Matrix::from_fn(*field, FRACTIONS, RANK, defect).echelon();
        let [free] = echelon.free_columns()[..] else { return None };
        let solution = echelon.reduced_columns(&[free]);
        let mut combinations = [[0; RANK]; RANK];
        combinations[FRACTIONS][free] = 1;
        for (k, row) in (0..RANK).filter(|&row| row != free).enumerate() {
            combinations[k][row] = field.order().into();
            combinations[FRACTIONS][row] = (-field.balanced(solution[(k, 0)])).into();
        }
        Some(combinations)
    }
}

/// Lenstra, Lenstra and Lovász's reduction of combinations of the rows of `metric`.
fn reduced(
    mut rows: [[i128; RANK]; RANK],
    metric: &[[f64; RANK]; RANK],
) -> Option<[[i128; RANK]; RANK]> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let (mut orthogonal, mut norms, mut k) = ([[0.0; RANK]; RANK], [0.0; RANK], 0);
    for _ in 0..MOST_STEPS {
        if k == RANK {
            return Some(rows);
        }
        let coefficients = rows[k].map(|c| c as f64);
        let mut vector: [f64; RANK] =
            from_fn(|j| (0..RANK).map(|i| coefficients[i] * metric[i][j]).sum());
        // Beside a far shorter vector, a projection may be all rounding error.
        let (mut projections, noise) = ([0.0; RANK], 1e-20 * dot(&vector, &vector));
        for i in (0..k).rev() {
            projections[i] = dot(&vector, &orthogonal[i]) / norms[i];
            (0..RANK).for_each(|j| vector[j] -= projections[i] * orthogonal[i][j]);
        }
        if let Some(i) = (0..k)
            .rfind(|&i| projections[i].abs() > 0.55 && projections[i].powi(2) * norms[i] > noise)
        {
            let multiple = projections[i].round() as i128;
            let earlier = rows[i];
            for (entry, other) in rows[k].iter_mut().zip(earlier) {
                *entry = entry.checked_sub(multiple.checked_mul(other)?)?;
            }
            continue;
        }
        (orthogonal[k], norms[k]) = (vector, dot(&vector, &vector));
        if k > 0 && norms[k] < (0.75 - projections[k - 1].powi(2)) * norms[k - 1] {
            rows.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}
