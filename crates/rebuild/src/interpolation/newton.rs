//! Interpolation on a geometric sequence. Both changes of basis, values to Newton's and Newton's to
//! monomials, are one convolution (Bostan and Schost 2005, 5).

use eliminant_modular::Field;

/// The tables for the nodes first·ratioᵏ.
pub(super) struct Newton<F: Field> {
    field: F,
    /// (−1)ʲ q^C(j,2) / uⱼ, where uⱼ = (q − 1)⋯(qʲ − 1).
    kernel: Vec<u64>,
    before: Vec<u64>,
    between: Vec<u64>,
    after: Vec<u64>,
}

/// The two changes of basis. Each is triangular, so each serves any prefix.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// From values to Newton's coefficients, each scaled by a unit.
    Differences,
    /// From those to the coefficients of the monomials.
    Expansion,
}

impl<F: Field> Newton<F> {
    /// For polynomials x^low·g(x^stride) with `length` coefficients in g; `None` if nodes collide.
    pub(super) fn new(
        field: &F,
        [first, ratio]: [u64; 2],
        [low, stride]: [u32; 2],
        length: usize,
    ) -> Option<Self> {
        let powers = field.powers(field.pow(ratio, stride.into()), length);
        let (mut products, mut kernel) = (vec![1; length], vec![1; length]);
        for j in 1..length {
            products[j] = field.mul(products[j - 1], field.sub(powers[j], 1));
            kernel[j] = field.mul(kernel[j - 1], field.neg(powers[j - 1]));
        }
        if products.last() == Some(&0) {
            return None;
        }
        let mut inverses = products;
        field.invert_all(&mut inverses);
        field.mul_each(&mut kernel, &inverses);
        let mut between = kernel.clone();
        field.invert_all(&mut between);
        between.iter_mut().skip(1).step_by(2).for_each(|x| *x = field.neg(*x));
        let scaled = |start: u64, base: u64, exponent: u32| {
            let mut table = field.powers(field.inv(field.pow(base, exponent.into())), length);
            field.mul_each(&mut table, &inverses);
            field.scale(&mut table, start);
            table
        };
        let before = scaled(field.inv(field.pow(first, low.into())), ratio, low);
        let after = scaled(1, first, stride);
        Some(Self { field: field.clone(), kernel, before, between, after })
    }

    /// Applies a step to one fibre.
    pub(super) fn apply(&self, step: Step, fibre: &mut [u64]) {
        let (field, n) = (&self.field, fibre.len());
        match step {
            Step::Differences => field.mul_each(fibre, &self.before),
            Step::Expansion => fibre.reverse(),
        }
        let product = field.convolve(fibre, &self.kernel[..n]);
        fibre.copy_from_slice(&product[..n]);
        if step == Step::Expansion {
            fibre.reverse();
        }
        field.mul_each(fibre, if step == Step::Differences { &self.between } else { &self.after });
    }

    /// Applies a step to many short fibres, longest first: `rows[k]` holds their k-th entries.
    pub(super) fn apply_across(&self, step: Step, rows: &mut [Vec<u64>]) {
        let field = &self.field;
        if step == Step::Differences {
            rows.iter_mut().zip(&self.before).for_each(|(row, &c)| field.scale(row, c));
        }
        for turn in 0..rows.len() {
            let k = if step == Step::Differences { rows.len() - 1 - turn } else { turn };
            let mut row = std::mem::take(&mut rows[k]);
            let (others, scale) = match step {
                Step::Differences => (0..k, self.between[k]),
                Step::Expansion => (k + 1..rows.len(), self.after[k]),
            };
            others.for_each(|j| field.add_multiple(&mut row, self.kernel[j.abs_diff(k)], &rows[j]));
            field.scale(&mut row, scale);
            rows[k] = row;
        }
    }
}
