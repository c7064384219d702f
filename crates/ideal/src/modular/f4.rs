//! Faugère's F4, with the normal strategy.

use std::sync::Arc;

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::Field;
use itertools::Itertools;

use super::basis::{Basis, Shape};
use super::monomials::{Monomials, widening};
use super::order::MonomialOrder;
use super::pairs::Pairs;
use super::reduction::Row;
use super::sparse::Sparse;
use super::symbolic::{Macaulay, Reducers, place};
use super::trace::{Step, Trace, echelon};

/// The reduced basis, and its trace if `learn`.
pub(super) fn f4<F: Field>(
    field: &F,
    variables: usize,
    generators: &[Sparse],
    order: &MonomialOrder,
    learn: bool,
    options: &Options,
) -> Result<(Basis<F>, Option<Trace>)> {
    assert!(generators.iter().all(|g| g.variables() == variables), "one ring for all generators");
    let stage = |variables, generators: &[Sparse], order: &MonomialOrder, finished| {
        widening(variables, order, |monomials| {
            let mut run = Run {
                field,
                options,
                basis: Reducers::new(monomials),
                pairs: Pairs::default(),
                store: generators.iter().flat_map(Sparse::coefficients).copied().collect(),
                steps: learn.then(Vec::new),
            };
            let inputs = place(run.store.len())? as usize;
            let rows = run.rows_of(generators);
            if finished {
                run.adopt(rows);
            } else {
                run.complete(rows, order.highest_degree.unwrap_or(u64::MAX))?;
            }
            run.interreduce(inputs, variables, order)
        })
    };
    if order.is_graded(variables)
        || order.highest_degree.is_some()
        || have_coprime_leads(generators, order)
    {
        return stage(variables, generators, order, false);
    }
    // Under other orders, degrees fall and the normal strategy strays. A homogenised grevlex basis
    // has no fall and no component at infinity, and setting h = 1 keeps a Gröbner basis one.
    let (graded, first) = stage(variables, generators, &order.graded(), false)?;
    let forms = graded.polynomials().iter().map(|f| homogenized(f, order)).collect_vec();
    let (forms, second) = stage(variables + 1, &forms, &order.homogenized(variables), false)?;
    let affine =
        |f: &Sparse| Sparse::from_terms(variables, f.terms().map(|(e, c)| (&e[..variables], c)));
    let (basis, third) =
        stage(variables, &forms.polynomials().iter().map(affine).collect_vec(), order, true)?;
    Ok((basis, [first, second, third].into_iter().flatten().reduce(Trace::then)))
}

/// Whether the generators are a Gröbner basis by Buchberger's first criterion.
fn have_coprime_leads(generators: &[Sparse], order: &MonomialOrder) -> bool {
    let leads = generators.iter().filter_map(|f| {
        f.terms().filter(|term| term.1 != 0).map(|term| term.0).max_by(|a, b| order.compare(a, b))
    });
    leads.flat_map(|lead| lead.iter().positions(|&e| e > 0)).all_unique()
}

fn homogenized(f: &Sparse, order: &MonomialOrder) -> Sparse {
    let top = f.terms().map(|(e, _)| order.degree(e)).max().unwrap_or(0);
    let missing = |e: &[u32]| u32::try_from(top - order.degree(e)).unwrap_or(u32::MAX);
    Sparse::from_terms(f.variables() + 1, f.terms().map(|(e, c)| ([e, &[missing(e)]].concat(), c)))
}

struct Run<'a, F: Field> {
    field: &'a F,
    options: &'a Options,
    basis: Reducers,
    pairs: Pairs,
    /// The coefficients of the generators, then of every polynomial found.
    store: Vec<u64>,
    steps: Option<Vec<Step>>,
}

impl<F: Field> Run<'_, F> {
    /// Takes monic rows that are a Gröbner basis already, each from its leading term down.
    fn adopt(&mut self, mut rows: Vec<(u64, Row)>) {
        rows.sort_by(|a, b| self.basis.monomials.compare(b.1.columns[0], a.1.columns[0]));
        rows.into_iter().for_each(|(_, row)| self.basis.push(row));
    }

    /// Reduces rows and pairs, by increasing degree, until none is left or a degree overflows.
    fn complete(&mut self, mut waiting: Vec<(u64, Row)>, highest: u64) -> Result<()> {
        while self.basis.minimal().first().is_none_or(|&k| self.basis.lead(k) != Monomials::ONE) {
            if self.basis.monomials.overflowed() {
                break;
            }
            let degrees = waiting.iter().map(|(degree, _)| *degree);
            let least = degrees.chain(self.pairs.least_degree()).min();
            let Some(degree) = least.filter(|&degree| degree <= highest) else { break };
            let (reducers, mut targets) = self.halves_of_pairs(degree)?;
            targets.extend(waiting.extract_if(.., |(d, _)| *d == degree).map(|(_, row)| row));
            let Some(matrix) = self.basis.preprocess(reducers, targets, self.options)? else {
                break;
            };
            self.reduce(matrix)?;
            self.options.progress("Gröbner basis", self.basis.len() as u64, None)?;
        }
        Ok(())
    }

    /// Each generator waits for its degree, and enters as a row to reduce.
    fn rows_of(&mut self, generators: &[Sparse]) -> Vec<(u64, Row)> {
        let (table, mut offset) = (&mut self.basis.monomials, 0);
        let row = |generator: &Sparse| {
            let columns: Vec<_> = generator.terms().map(|(e, _)| table.intern(e)).collect();
            let degree = columns.iter().map(|&m| table.degree(table.words(m))).max()?;
            let row = Row { offset, columns };
            offset += row.columns.len() as u32;
            Some((degree, row))
        };
        generators.iter().filter_map(row).collect()
    }

    /// Of the multiples that share an lcm, one reduces the others.
    fn halves_of_pairs(&mut self, degree: u64) -> Result<(Vec<Row>, Vec<Row>)> {
        let pairs = self.pairs.take(degree);
        let mut halves: Vec<_> = pairs.iter().flat_map(|p| p.members.map(|k| (p.lcm, k))).collect();
        halves.sort_unstable_by(|a, b| self.basis.monomials.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        let (mut reducers, mut targets) = (Vec::new(), Vec::new());
        let entries = halves.iter().map(|&(_, k)| self.basis.polynomial(k).columns.len() as f64);
        self.options.require(Limit::Memory, 12.0 * entries.sum::<f64>(), "a matrix of F4")?;
        let mut rows = self.basis.multiples(&halves, self.options)?.into_iter();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            reducers.extend(rows.next());
            targets.extend(rows.by_ref().take(group.len() - 1));
        }
        Ok((reducers, targets))
    }

    /// Adds to the basis the echelon form of the targets' remainders.
    fn reduce(&mut self, matrix: Macaulay) -> Result<()> {
        let remainders =
            matrix.reduction(self.options)?.run(self.field, &self.store, self.options)?;
        let echelon = echelon(remainders, self.options)?;
        if echelon.rank() == 0 {
            return Ok(());
        }
        let others = echelon.free_columns();
        let tails = echelon.reduced_columns(&others);
        let mut supports = Vec::with_capacity(echelon.rank());
        // The greatest comes first, so that no earlier leading monomial divides a later one.
        for (i, &pivot) in echelon.pivot_columns().iter().enumerate() {
            self.options.checkpoint()?;
            let offset = place(self.store.len())?;
            let mut support = vec![pivot];
            self.store.push(1);
            for (&j, &c) in others.iter().zip(tails.row(i)).filter(|&(_, &c)| c != 0) {
                support.push(j);
                self.store.push(c);
            }
            let columns = support.iter().map(|&j| matrix.free[j]).collect();
            self.pairs.update(&mut self.basis, matrix.free[pivot]);
            self.basis.push(Row { offset, columns });
            supports.push(support);
        }
        if let Some(steps) = &mut self.steps {
            let (reduction, numbers) = matrix.restricted(echelon.pivot_rows(), self.options)?;
            let renumber = |support: Vec<usize>| support.iter().map(|&j| numbers[j]).collect();
            steps.push(Step { reduction, supports: supports.into_iter().map(renumber).collect() });
        }
        Ok(())
    }

    /// Reduces the tails of the minimal basis. `None` if a degree overflowed.
    fn interreduce(
        mut self,
        inputs: usize,
        variables: usize,
        order: &MonomialOrder,
    ) -> Result<Option<(Basis<F>, Option<Trace>)>> {
        let basis = &mut self.basis;
        let by_lead =
            |&a: &usize, &b: &usize| basis.monomials.compare(basis.lead(a), basis.lead(b));
        let minimal = basis.minimal().iter().copied().sorted_by(by_lead).collect_vec();
        let tail = |&k: &usize| {
            let Row { offset, columns } = basis.polynomial(k);
            Row { offset: offset + 1, columns: columns[1..].to_vec() }
        };
        let tails = minimal.iter().map(tail).collect();
        let Some(matrix) = basis.preprocess(Vec::new(), tails, self.options)? else {
            return Ok(None);
        };
        let reduction = matrix.reduction(self.options)?;
        let tails = reduction.run(self.field, &self.store, self.options)?;

        let leads = minimal.iter().map(|&k| basis.lead(k));
        let monomials = matrix.free.iter().copied().chain(leads);
        let monomials = monomials.map(|m| basis.monomials.exponents(m).collect()).collect();
        let (mut supports, mut coefficients) = (Vec::new(), Vec::new());
        for i in 0..minimal.len() {
            let tail = tails.row(i).iter().zip(0..).filter(|&(&c, _)| c != 0);
            let terms = [(&1, (matrix.free.len() + i) as u32)].into_iter().chain(tail);
            coefficients.extend(terms.clone().map(|(&c, _)| c));
            supports.push(terms.map(|(_, j)| j).collect());
        }
        let shape = Arc::new(Shape::new(variables, order.clone(), monomials, supports));
        let trace = self.steps.map(|steps| Trace::new(inputs, steps, reduction, shape.clone()));
        Ok(Some((Basis::from_parts(self.field.clone(), shape, coefficients), trace)))
    }
}
