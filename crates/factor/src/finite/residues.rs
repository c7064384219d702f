//! Products, powers and compositions modulo one polynomial.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix, Univariate};

use super::degree;

/// The ring F\[x\]/(m), for m of positive degree.
pub(super) struct Residues<F: Field> {
    modulus: Univariate<F>,
    /// The series inverse of the reversed modulus.
    inverse: Vec<u64>,
}

impl<F: Field> Residues<F> {
    pub(super) fn new(modulus: &Univariate<F>) -> Self {
        let reversed = modulus.coefficients().iter().rev().copied().collect();
        let inverse = Univariate::new(modulus.field().clone(), reversed)
            .series_inverse(degree(modulus))
            .map_or_else(Vec::new, |inverse| inverse.coefficients().to_vec());
        Self { modulus: modulus.clone(), inverse }
    }

    /// The product of two reduced residues.
    pub(super) fn mul(&self, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        let (field, n) = (self.modulus.field(), degree(&self.modulus));
        let mut product = field.convolve(a.coefficients(), b.coefficients());
        if product.len() > n {
            let mut top = product.split_off(n);
            top.reverse();
            let inverse = &self.inverse[..top.len().min(self.inverse.len())];
            let mut quotient = field.convolve(&top, inverse);
            quotient.truncate(top.len());
            quotient.reverse();
            let multiple = field.convolve(&quotient, &self.modulus.coefficients()[..n]);
            product.iter_mut().zip(multiple).for_each(|(c, m)| *c = field.sub(*c, m));
        }
        Univariate::new(field.clone(), product)
    }

    /// A power with a positive exponent.
    pub(super) fn pow(
        &self,
        a: &Univariate<F>,
        exponent: u64,
        options: &Options,
    ) -> Result<Univariate<F>> {
        let base = a.rem(&self.modulus);
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            options.checkpoint()?;
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, &base);
            }
        }
        Ok(power)
    }

    /// Prepares g ↦ g(`h`) for about so many `uses`.
    pub(super) fn composition(
        &self,
        h: &Univariate<F>,
        uses: usize,
        options: &Options,
    ) -> Result<Composition<'_, F>> {
        let (field, n) = (self.modulus.field(), degree(&self.modulus));
        // m products now and n/m at each use are least in all for m² = n·uses.
        let count = (n * uses).isqrt().min(TABLE / n).clamp(1, n);
        let shares = if n < SHARED { 1 } else { options.threads().min(count.div_ceil(16)) };
        let runs = options.map(shares, |share| {
            let (first, end) = (count * share / shares, count * (share + 1) / shares);
            let mut run = vec![match first {
                0 => Univariate::constant(field.clone(), 1),
                _ => self.pow(h, first as u64, options)?,
            }];
            for k in 1..end - first {
                options.checkpoint()?;
                run.push(self.mul(&run[k - 1], h));
            }
            Ok(run)
        })?;
        let mut powers = Matrix::zero(field.clone(), count, n);
        let mut giant = h.clone();
        for (i, power) in runs.into_iter().flatten().enumerate() {
            powers.row_mut(i)[..power.coefficients().len()].copy_from_slice(power.coefficients());
            if i + 1 == count {
                giant = self.mul(&power, h);
            }
        }
        Ok(Composition { residues: self, powers, giant })
    }
}

/// The degree from which a run of products takes a millisecond, and is shared among threads.
pub(super) const SHARED: usize = 512;

/// The most words in a table of powers: 128 MiB.
const TABLE: usize = 1 << 24;

/// Brent and Kung's modular composition with a fixed inner polynomial.
pub(super) struct Composition<'a, F: Field> {
    residues: &'a Residues<F>,
    powers: Matrix<F>,
    giant: Univariate<F>,
}

impl<F: Field> Composition<'_, F> {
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
