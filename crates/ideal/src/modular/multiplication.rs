//! Multiplication by one element of a finite algebra, and its minimal polynomial.

use eliminant_control::{Options, Random, Result, Threshold};
use eliminant_modular::{Field, Matrix, Univariate};

use super::krylov::Krylov;
use super::recurrence::Recurrence;

/// The dense entries from which a product with one form waits for memory, as 32-bit words outgrow
/// the last cache. Then [`BLOCK`] forms share each pass over the matrix (Coppersmith).
const BLOCKED: Threshold = Threshold::new("ideal.block_entries", 6e6);
const BLOCK: usize = 4;

/// Multiplication by an element f. Row i of its matrix holds the coordinates of f·mᵢ.
#[derive(Clone, Debug)]
pub struct Multiplication<F: Field> {
    /// The rows with a single 1, and its column.
    pub(super) shifts: Vec<(usize, usize)>,
    /// The other rows, and their entries.
    pub(super) outside: Vec<usize>,
    pub(super) dense: Matrix<F>,
}

/// The polynomial N with Σ sₖ/Tᵏ⁺¹ = N/P, for a sequence s that the monic polynomial P annihilates.
/// It takes as many terms as the degree of P.
pub fn numerator<F: Field>(sequence: &[u64], recurrence: &Univariate<F>) -> Univariate<F> {
    let (field, degree) = (recurrence.field(), recurrence.coefficients().len() - 1);
    let reversed: Vec<u64> = sequence[..degree].iter().rev().copied().collect();
    let product = field.convolve(recurrence.coefficients(), &reversed);
    Univariate::new(field.clone(), product[degree..].to_vec())
}

impl<F: Field> Multiplication<F> {
    /// The multiplication with this square matrix.
    pub fn new(matrix: &Matrix<F>) -> Self {
        let (mut shifts, mut outside) = (Vec::new(), Vec::new());
        let mut taken = vec![false; matrix.columns()];
        for i in 0..matrix.rows() {
            let mut entries = matrix.row(i).iter().enumerate().filter(|&(_, &c)| c != 0);
            match (entries.next(), entries.next()) {
                (Some((j, 1)), None) if !std::mem::replace(&mut taken[j], true) => {
                    shifts.push((i, j));
                }
                _ => outside.push(i),
            }
        }
        let dense = matrix.select(&outside, &Vec::from_iter(0..matrix.columns()));
        Self { shifts, outside, dense }
    }

    /// The number of rows and of columns.
    pub fn size(&self) -> usize {
        self.dense.columns()
    }

    /// The number of rows that are not a single 1.
    pub fn dense_rows(&self) -> usize {
        self.outside.len()
    }

    /// The whole matrix.
    pub fn matrix(&self) -> Matrix<F> {
        let mut matrix = Matrix::zero(self.dense.field().clone(), self.size(), self.size());
        self.shifts.iter().for_each(|&(i, j)| matrix.row_mut(i)[j] = 1);
        for (k, &i) in self.outside.iter().enumerate() {
            matrix.row_mut(i).copy_from_slice(self.dense.row(k));
        }
        matrix
    }

    /// Adds c times the whole matrix to `sum`.
    pub(super) fn add_to(&self, sum: &mut Matrix<F>, c: u64) {
        let field = self.dense.field();
        self.shifts.iter().for_each(|&(i, j)| sum[(i, j)] = field.add(sum[(i, j)], c));
        for (k, &i) in self.outside.iter().enumerate() {
            field.add_multiple(sum.row_mut(i), c, self.dense.row(k));
        }
    }

    /// The coordinates of f·a, from those of a.
    pub fn times(&self, a: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.size()];
        self.shifts.iter().for_each(|&(i, j)| product[j] = a[i]);
        for (k, &i) in self.outside.iter().enumerate().filter(|&(_, &i)| a[i] != 0) {
            self.dense.field().add_multiple(&mut product, a[i], self.dense.row(k));
        }
        product
    }

    /// The coordinates of P(f)·a, from those of a.
    pub fn apply(&self, p: &Univariate<F>, a: &[u64], options: &Options) -> Result<Vec<u64>> {
        p.coefficients().iter().rev().try_fold(vec![0; a.len()], |value, &c| {
            options.checkpoint()?;
            let mut value = self.times(&value);
            self.dense.field().add_multiple(&mut value, c, a);
            Ok(value)
        })
    }

    /// The linear form a ↦ ℓ(f·a), from ℓ; a form is its values on the standard monomials.
    pub fn pull_back(&self, form: &[u64]) -> Vec<u64> {
        let mut image = vec![0; self.size()];
        self.shifts.iter().for_each(|&(i, j)| image[i] = form[j]);
        self.outside.iter().zip(self.dense.apply(form)).for_each(|(&i, value)| image[i] = value);
        image
    }

    /// For each element a, the first `steps` of ℓ(a), ℓ(fa), ℓ(f²a), …, by as many products with
    /// the matrix. It leaves `form` ready for the next term. Trailing zeros of an element may be
    /// left out.
    pub fn krylov(
        &self,
        form: &mut [u64],
        elements: &[&[u64]],
        steps: usize,
        options: &Options,
    ) -> Result<Vec<Vec<u64>>> {
        let Self { shifts, outside, dense } = self;
        Krylov { shifts, outside, dense }.run(form, elements, steps, options)
    }

    /// For each element a, so many terms of ℓ(a), ℓ(fa), ℓ(f²a), …. Trailing zeros of an element
    /// may be left out.
    ///
    /// In dimension D, with b forms and m random elements, D/b + D/m terms determine a recurrence
    /// as a rule, and it gives all later terms. That spares nearly half of the 2D products with the
    /// matrix. With B dense rows the work is about D²(bB/m + 4m) more than BD², least at m = √(bB)/2.
    pub fn sequences(
        &self,
        form: Vec<u64>,
        elements: &[(&[u64], usize)],
        options: &Options,
    ) -> Result<Vec<Vec<u64>>> {
        let (field, size, random) = (self.dense.field(), self.size(), &mut Random::new(0));
        let lengths = elements.iter().map(|&(_, length)| length);
        let longest = lengths.clone().max().unwrap_or(0);
        let is_probed = self.dense_rows() >= 36 && longest >= 2 * size;
        let is_large = (self.dense_rows() * size) as f64 >= options.threshold(BLOCKED);
        let width = if is_probed && is_large && field.order() >> 31 == 0 { BLOCK } else { 1 };
        let count = if is_probed { (width * self.dense_rows()).isqrt() / 2 } else { 0 };
        let probes = Matrix::from_fn(field.clone(), count, size, |_, _| field.random(random));
        let mut forms = form;
        forms.resize_with(width * size, || field.random(random));
        let steps = match count {
            0 => lengths.min().unwrap_or(0),
            _ => size.div_ceil(width) + size.div_ceil(count) + 8,
        };
        let all = elements.iter().map(|&(a, _)| a).chain((0..count).map(|k| probes.row(k)));
        let mut sequences = self.krylov(&mut forms, &Vec::from_iter(all), steps, options)?;
        let probed = sequences.split_off(elements.len());
        let recurrence = Recurrence::find(field, &probed, [width, size], options)?;
        for (terms, &(_, length)) in sequences.iter_mut().zip(elements) {
            if let Some(recurrence) = recurrence.as_ref().filter(|_| is_probed) {
                recurrence.extend(field, terms, length, options)?;
            }
            *terms = terms.iter().copied().step_by(width).take(length).collect();
        }
        let is_short = |&k: &usize| sequences[k].len() < elements[k].1;
        let unfinished: Vec<_> = (0..elements.len()).filter(is_short).collect();
        if !unfinished.is_empty() {
            let rest: Vec<_> = unfinished.iter().map(|&k| elements[k].0).collect();
            let later = self.krylov(&mut forms[..size], &rest, longest - steps, options)?;
            for (&k, terms) in unfinished.iter().zip(later) {
                sequences[k].extend(&terms[..elements[k].1 - steps]);
            }
        }
        Ok(sequences)
    }

    /// The least recurrence of ℓ(a), ℓ(fa), ℓ(f²a), … for a random form ℓ, if its order is at most
    /// `bound`. It divides the least P with P(f)·a = 0. Trailing zeros of `a` may be left out.
    pub fn recurrence(
        &self,
        a: &[u64],
        bound: usize,
        random: &mut Random,
        options: &Options,
    ) -> Result<Univariate<F>> {
        let field = self.dense.field();
        let form = (0..self.size()).map(|_| field.random(random)).collect();
        let sequences = self.sequences(form, &[(a, 2 * bound)], options)?;
        Ok(Univariate::minimal_polynomial(field.clone(), &sequences[0]))
    }

    /// The monic generator of the relations P(f) = 0.
    ///
    /// Wiedemann's method finds a divisor. The answer is proved: either it has the degree of the
    /// algebra, or P(f) is computed, and what is left of it is treated in turn.
    pub fn minimal_polynomial(&self, options: &Options) -> Result<Univariate<F>> {
        let (field, size) = (self.dense.field(), self.size());
        let mut random = options.random("Wiedemann's linear form");
        let mut minimal = Univariate::constant(field.clone(), 1);
        let mut rest: Vec<u64> = (0..size).map(|i| u64::from(i == 0)).collect();
        while let Some(last) = rest.iter().rposition(|&c| c != 0) {
            let bound = size + 1 - minimal.coefficients().len();
            let divisor = self.recurrence(&rest[..=last], bound, &mut random, options)?;
            minimal = &minimal * &divisor;
            if minimal.degree() == Some(size) {
                break;
            }
            rest = self.apply(&divisor, &rest, options)?;
        }
        Ok(minimal)
    }
}
