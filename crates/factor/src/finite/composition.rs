//! Composition modulo one polynomial.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix, Modulus, Univariate};

use super::degree;

/// The degree from which a run of products takes a millisecond, and is shared among threads.
pub(super) const SHARED: usize = 512;

/// The most words in a table of powers: 128 MiB.
const TABLE: usize = 1 << 24;

/// Brent and Kung's modular composition with a fixed inner polynomial.
pub(super) struct Composition<'a, F: Field> {
    residues: &'a Modulus<F>,
    powers: Matrix<F>,
    giant: Univariate<F>,
}

impl<'a, F: Field> Composition<'a, F> {
    /// Prepares g ↦ g(`h`) for about so many `uses`.
    pub(super) fn new(
        residues: &'a Modulus<F>,
        h: &Univariate<F>,
        uses: usize,
        options: &Options,
    ) -> Result<Self> {
        let (field, n) = (h.field(), degree(residues.polynomial()));
        // m products now and n/m at each use are least in all for m² = n·uses.
        let count = (n * uses).isqrt().min(TABLE / n).clamp(1, n);
        let shares = if n < SHARED { 1 } else { options.threads().min(count.div_ceil(16)) };
        let runs = options.map(shares, |share| {
            let (first, end) = (count * share / shares, count * (share + 1) / shares);
            let mut run = vec![match first {
                0 => Univariate::constant(field.clone(), 1),
                _ => residues.pow(h, first as u64, options)?,
            }];
            for k in 1..end - first {
                options.checkpoint()?;
                run.push(residues.mul(&run[k - 1], h));
            }
            Ok(run)
        })?;
        let mut powers = Matrix::zero(field.clone(), count, n);
        let mut giant = h.clone();
        for (i, power) in runs.into_iter().flatten().enumerate() {
            powers.row_mut(i)[..power.coefficients().len()].copy_from_slice(power.coefficients());
            if i + 1 == count {
                giant = residues.mul(&power, h);
            }
        }
        Ok(Self { residues, powers, giant })
    }

    pub(super) fn apply(&self, g: &Univariate<F>, options: &Options) -> Result<Univariate<F>> {
        let (field, count) = (g.field(), self.powers.rows());
        let blocks = g.coefficients().len().div_ceil(count);
        let values =
            Matrix::from_fn(field.clone(), blocks, count, |i, j| g.coefficient(i * count + j))
                .mul(&self.powers);
        let mut sum = Univariate::constant(field.clone(), 0);
        for i in (0..blocks).rev() {
            options.checkpoint()?;
            let block = Univariate::new(field.clone(), values.row(i).to_vec());
            sum = &self.residues.mul(&sum, &self.giant) + &block;
        }
        Ok(sum)
    }
}
