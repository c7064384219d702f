//! The cheapest way to evaluate Cayley's formula modulo one prime, and its evaluation in bulk.

use std::ops::Range;

use eliminant_control::{Options, Result};
use eliminant_modular::lanes::{self, Lanes, MAX_WIDTH, Task};
use eliminant_modular::{Field, Matrix, PrimeField};
use eliminant_rebuild::Points;
use rustc_hash::FxHashMap;

use crate::batch;
use crate::blocks::{Block, SHARE};
use crate::entries::Fractions;
use crate::forms::{Forms, Monomials};
use crate::sweep::Sweep;

/// The size up to which one determinant in each vector lane beats a blocked LU at each point.
const BATCHED: usize = 256;
/// The size from which a pencil is taken by its characteristic polynomial, which costs as many
/// operations as 24 determinants, in place of one determinant for each coefficient.
const PENCIL: usize = 24;

enum Method {
    Batched(Block),
    Blocked(Block),
    /// A polynomial in (monomial − shift), constant term first.
    Pencil {
        monomial: usize,
        shift: u64,
        coefficients: Vec<u64>,
    },
}

/// constant·∏ factor^(±1).
pub(crate) struct Plan {
    field: PrimeField,
    forms: Forms,
    /// Each factor, and whether it divides.
    factors: Vec<(Method, bool)>,
    constant: u64,
}

impl Plan {
    /// From Cayley's minors and their alternating product `value`, at a point with these monomials.
    pub(crate) fn new(
        field: PrimeField,
        mut forms: Forms,
        minors: Vec<Block>,
        monomials: &[u64],
        value: u64,
        options: &Options,
    ) -> Result<Self> {
        let mut plan =
            Self { field, forms: Forms::default(), factors: Vec::new(), constant: value };
        let mut renumbered = FxHashMap::default();
        for (k, block) in minors
            .into_iter()
            .enumerate()
            .flat_map(|(k, minor)| minor.split().into_iter().map(move |block| (k, block)))
        {
            options.checkpoint()?;
            let block = block.without_constant_columns(field, &mut forms, options)?.transpose();
            let block = block.without_constant_columns(field, &mut forms, options)?;
            if block.size == 0 {
                continue;
            }
            let at_point = block.values(field, |form| forms.value(form, &field, monomials));
            let (method, determinant) = if let Some(monomial) = sole_monomial(&block, &forms) {
                let quotient = pencil_quotient(&block, &at_point, monomial, &forms, options)?;
                let coefficients = quotient
                    .characteristic_polynomial(options)?
                    .coefficients()
                    .iter()
                    .rev()
                    .copied()
                    .collect();
                (
                    Method::Pencil {
                        monomial: monomial as usize,
                        shift: monomials[monomial as usize],
                        coefficients,
                    },
                    1,
                )
            } else {
                let echelon = at_point.checked_echelon(options)?;
                let mut block = block.select(echelon.pivot_rows(), echelon.pivot_columns());
                if block.size % 2 == 1 && block.size < BATCHED {
                    // The batched kernel takes pivots in pairs.
                    let (one, last) = (forms.push([(0, 1)].into_iter()), block.size);
                    let bordered = |i, j| {
                        if i < last && j < last { block.get(i, j) } else { u32::from(i == j) * one }
                    };
                    block = Block::from_fn(last + 1, bordered);
                }
                for cell in &mut block.cells {
                    *cell = *renumbered
                        .entry(*cell)
                        .or_insert_with(|| plan.forms.push(forms.terms(*cell)));
                }
                (
                    if block.size <= BATCHED {
                        Method::Batched(block)
                    } else {
                        Method::Blocked(block)
                    },
                    echelon.pivot_minor(),
                )
            };
            let divides = k % 2 == 1;
            plan.constant = field
                .mul(plan.constant, if divides { determinant } else { field.inv(determinant) });
            plan.factors.push((method, divides));
        }
        Ok(plan)
    }

    /// The factors, in words.
    pub(crate) fn describe(&self) -> String {
        let mut counts = std::collections::BTreeMap::new();
        for (method, _) in &self.factors {
            let key = match method {
                Method::Batched(block) => (block.size, "one point a lane"),
                Method::Blocked(block) => (block.size, "blocked LU"),
                Method::Pencil { coefficients, .. } => {
                    (coefficients.len() - 1, "characteristic polynomial")
                }
            };
            *counts.entry(key).or_insert(0) += 1;
        }
        let parts = counts
            .iter()
            .rev()
            .map(|((size, how), count)| format!("{count} of size {size} ({how})"));
        if counts.is_empty() { "none".to_owned() } else { parts.collect::<Vec<_>>().join(", ") }
    }

    /// The values, undefined where a planned pivot or minor vanishes.
    pub(crate) fn evaluate(
        &self,
        monomials: &Monomials,
        points: &Points,
        options: &Options,
    ) -> Result<Fractions> {
        lanes::run(&self.field, Evaluation { plan: self, monomials, points, options })
    }
}

/// −A⁻¹B for the block A + sB, where s is the step in `monomial`. Since det(A + sB) is
/// det A·det(1 + sA⁻¹B), its characteristic polynomial is the block's determinant reversed.
fn pencil_quotient(
    block: &Block,
    at_point: &Matrix,
    monomial: u32,
    forms: &Forms,
    options: &Options,
) -> Result<Matrix> {
    let (field, n) = (*at_point.field(), block.size);
    let slope =
        |form| forms.terms(form).find(|&(m, _)| m == monomial).map_or(0, |(_, c)| field.neg(c));
    let entry = |i, j| if j < n { at_point[(i, j)] } else { slope(block.get(i, j - n)) };
    let echelon = Matrix::from_fn(field, n, 2 * n, entry).checked_echelon(options)?;
    let solve =
        |range: Range<usize>| Ok(echelon.reduced_columns(&Vec::from_iter(range.map(|j| n + j))));
    let shares = options.map_ranges(n, SHARE, solve)?;
    Ok(Matrix::from_fn(field, n, n, |i, j| shares[j / SHARE][(i, j % SHARE)]))
}

/// The one monomial that a large block depends on, if there is just one.
fn sole_monomial(block: &Block, forms: &Forms) -> Option<u32> {
    let mut monomials =
        block.cells.iter().flat_map(|&form| forms.terms(form)).map(|(m, _)| m).filter(|&m| m != 0);
    monomials.next().filter(|&first| block.size >= PENCIL && monomials.all(|m| m == first))
}

struct Evaluation<'a> {
    plan: &'a Plan,
    monomials: &'a Monomials,
    points: &'a Points,
    options: &'a Options,
}

impl Task for Evaluation<'_> {
    type Output = Result<Fractions>;
    #[inline(always)]
    fn run<L: Lanes>(self, l: L) -> Result<Fractions> {
        let Self { plan, points, options, .. } = self;
        let pencil = plan.factors.iter().any(|(method, _)| matches!(method, Method::Pencil { .. }));
        let mut sweep = Sweep::new(l, (self.monomials, &plan.forms), points, !pencil);
        let (mut matrix, mut scratch) = (Vec::new(), vec![l.zero(); 5 * BATCHED]);
        let mut fractions = Fractions::new(points.count());
        for start in (0..points.count()).step_by(L::WIDTH) {
            options.checkpoint()?;
            sweep.advance(l, start);
            let (monomials, forms) = (&sweep.powers, &sweep.values);
            let mut product = [l.constant(plan.constant), l.constant(1)];
            for (method, divides) in &plan.factors {
                let factor = match method {
                    Method::Batched(block) => {
                        matrix.resize(block.cells.len().max(matrix.len()), l.zero());
                        for (entry, &form) in matrix.iter_mut().zip(&block.cells) {
                            *entry = forms[form as usize];
                        }
                        batch::determinant(l, &mut matrix, block.size, &mut scratch)
                    }
                    Method::Blocked(block) => {
                        let mut words = vec![0; forms.len() * L::WIDTH];
                        for (words, &form) in words.chunks_exact_mut(L::WIDTH).zip(forms) {
                            l.store(l.leave(form), words);
                        }
                        let mut values = [0; MAX_WIDTH];
                        for (lane, value) in
                            values.iter_mut().enumerate().take(L::WIDTH.min(points.count() - start))
                        {
                            let matrix = block
                                .values(plan.field, |form| words[form as usize * L::WIDTH + lane]);
                            *value = matrix.checked_echelon(options)?.determinant();
                        }
                        [l.enter(l.load(&values)), l.constant(1)]
                    }
                    Method::Pencil { monomial, shift, coefficients } => {
                        let (s, mut value) =
                            (l.sub(monomials[*monomial], l.constant(*shift)), l.zero());
                        for &c in coefficients.iter().rev() {
                            value = l.add(l.mul(value, s), l.splat(c));
                        }
                        [l.enter(value), l.constant(1)]
                    }
                };
                let top = usize::from(*divides);
                product = [l.mul(product[0], factor[top]), l.mul(product[1], factor[1 - top])];
            }
            fractions.set(l, start, product);
        }
        Ok(fractions)
    }
}
