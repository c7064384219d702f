//! Faugère's F4, with the normal strategy.

use eliminant_control::{Options, Random, Result};
use itertools::Itertools;

use super::arithmetic::{Arithmetic, Engine, Word};
use super::monomials::{Monomials, widening};
use super::multiples::Wanted;
use super::order::MonomialOrder;
use super::pairs::Pairs;
use super::record::{Record, Step};
use super::reduction::{Row, Start};
use super::shape::Shape;
use super::span::span;
use super::sparse::Sparse;
use super::symbolic::{Macaulay, Reducers, place};

/// A reduced basis, and the runs that led to it if they were recorded.
pub(super) struct Found {
    pub(super) shape: Shape,
    pub(super) coefficients: Vec<u64>,
    pub(super) records: Vec<Record>,
}

/// The reduced basis, with the records of its runs if `learn`.
pub(super) fn f4(
    engine: &Engine<'_>,
    variables: usize,
    generators: &[Sparse],
    order: &MonomialOrder,
    learn: bool,
    options: &Options,
) -> Result<Found> {
    assert!(generators.iter().all(|g| g.variables() == variables), "one ring for all generators");
    let run = |variables, generators: &[Sparse], order: &MonomialOrder, is_basis| {
        let input = Input { variables, generators, order, is_basis, learn };
        widening(variables, order, |monomials| match engine {
            Engine::Narrow(narrow) => input.run(&**narrow, monomials, options),
            Engine::Wide(wide) => input.run(&**wide, monomials, options),
        })
    };
    if order.is_graded(variables)
        || order.highest_degree.is_some()
        || have_coprime_leads(generators, order)
    {
        return run(variables, generators, order, false);
    }
    // Under other orders, degrees fall and the normal strategy strays. A homogenised grevlex basis
    // has no fall and no component at infinity, and setting h = 1 keeps a Gröbner basis one.
    let polynomials = |found: &Found| found.shape.polynomials(&found.coefficients);
    let graded = run(variables, generators, &order.graded(), false)?;
    let forms = polynomials(&graded).iter().map(|f| homogenized(f, order)).collect_vec();
    let forms = run(variables + 1, &forms, &order.homogenized(variables), false)?;
    let affine =
        |f: &Sparse| Sparse::from_terms(variables, f.terms().map(|(e, c)| (&e[..variables], c)));
    let mut found =
        run(variables, &polynomials(&forms).iter().map(affine).collect_vec(), order, true)?;
    found.shape.work += graded.shape.work + forms.shape.work;
    found.records.splice(..0, graded.records.into_iter().chain(forms.records));
    Ok(found)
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

/// What one run starts from.
struct Input<'a> {
    variables: usize,
    generators: &'a [Sparse],
    order: &'a MonomialOrder,
    /// Whether the generators are a monic Gröbner basis already, each from its leading term down.
    is_basis: bool,
    learn: bool,
}

impl Input<'_> {
    /// `None` if a degree overflowed.
    fn run<W: Word>(
        &self,
        arithmetic: &dyn Arithmetic<W>,
        monomials: Monomials,
        options: &Options,
    ) -> Result<Option<Found>> {
        let residues = self.generators.iter().flat_map(Sparse::coefficients).copied().collect_vec();
        let mut store = vec![[W::default()]; place(residues.len())? as usize];
        arithmetic.enter(&residues, store.as_flattened_mut());
        let mut run = Run {
            arithmetic,
            options,
            random: options.random("combinations of rows"),
            basis: Reducers::new(monomials),
            pairs: Pairs::default(),
            store,
            steps: self.learn.then(Vec::new),
            work: 0,
        };
        let rows = run.rows_of(self.generators);
        if self.is_basis {
            run.adopt(rows);
        } else {
            run.complete(rows, self.order.highest_degree.unwrap_or(u64::MAX))?;
        }
        run.interreduce(self, residues.len())
    }
}

struct Run<'a, W> {
    arithmetic: &'a dyn Arithmetic<W>,
    options: &'a Options,
    random: Random,
    basis: Reducers,
    pairs: Pairs,
    /// The coefficients of the generators, then of every polynomial found.
    store: Vec<[W; 1]>,
    steps: Option<Vec<Step>>,
    work: usize,
}

/// Building an entry of a matrix takes about as long as this many products.
const ENTRY: usize = 40;

impl<W: Word> Run<'_, W> {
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
            let halves = self.halves_of_pairs(degree);
            let rows = waiting.extract_if(.., |(d, _)| *d == degree).map(|(_, row)| row).collect();
            let Some(matrix) = self.basis.preprocess(halves, rows, self.options)? else {
                break;
            };
            self.reduce(matrix)?;
            self.options.progress("Gröbner basis", self.basis.len() as u64, None)?;
        }
        Ok(())
    }

    /// Each generator as a row, with the degree at which it is to be reduced.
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

    /// The multiples that make up the S-polynomials of this degree, by increasing lcm.
    fn halves_of_pairs(&mut self, degree: u64) -> Vec<Wanted> {
        let pairs = self.pairs.take(degree);
        let mut halves: Vec<_> = pairs.iter().flat_map(|p| p.members.map(|k| (p.lcm, k))).collect();
        halves.sort_unstable_by(|a, b| self.basis.monomials.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        halves
    }

    /// Adds to the basis the echelon form of the targets' remainders.
    fn reduce(&mut self, mut matrix: Macaulay) -> Result<()> {
        let (options, traced) = (self.options, self.steps.is_some());
        let reduction = matrix.reduction(traced, options)?;
        options.spend((reduction.size() * ENTRY) as f64)?;
        let numbers = (self.arithmetic, &self.store[..]);
        let echelon = span(&reduction, numbers, traced, &mut self.random, options)?;
        options.spend((reduction.size() * echelon.rank()) as f64)?;
        self.work += reduction.size() * (ENTRY + echelon.rank());
        let (mut targets, mut supports) = (Vec::new(), Vec::new());
        // The greatest comes first, so that no earlier leading monomial divides a later one.
        for (pivot, row) in echelon.rows() {
            options.checkpoint()?;
            let offset = place(self.store.len())?;
            let support = row.iter().positions(|&c| c != W::default()).collect_vec();
            self.store.extend(support.iter().map(|&j| [row[j]]));
            let columns = support.iter().map(|&j| matrix.free[j]).collect();
            self.pairs.update(&mut self.basis, matrix.free[pivot.column]);
            self.basis.push(Row { offset, columns });
            if traced {
                targets.push(reduction.targets[pivot.origin].clone());
                supports.push(support);
            }
        }
        drop(reduction);
        if let Some(steps) = self.steps.as_mut().filter(|_| !targets.is_empty()) {
            let (reduction, numbers) = matrix.restricted(targets, options)?;
            let renumber = |support: Vec<usize>| support.iter().map(|&j| numbers[j]).collect();
            steps.push(Step { reduction, supports: supports.into_iter().map(renumber).collect() });
        }
        Ok(())
    }

    /// Reduces the tails of the minimal basis. `None` if a degree overflowed.
    fn interreduce(mut self, input: &Input<'_>, inputs: usize) -> Result<Option<Found>> {
        let (basis, options) = (&mut self.basis, self.options);
        let by_lead =
            |&a: &usize, &b: &usize| basis.monomials.compare(basis.lead(a), basis.lead(b));
        let minimal = basis.minimal().iter().copied().sorted_by(by_lead).collect_vec();
        let tail = |&k: &usize| {
            let Row { offset, columns } = basis.polynomial(k);
            Row { offset: offset + 1, columns: columns[1..].to_vec() }
        };
        let tails = minimal.iter().map(tail).collect();
        let Some(mut matrix) = basis.preprocess(Vec::new(), tails, options)? else {
            return Ok(None);
        };
        let (reduction, count) = (matrix.reduction(false, options)?, minimal.len());
        let tails = reduction.remainders(
            self.arithmetic,
            &self.store,
            Start::Targets(0),
            count,
            options,
        )?;

        let leads = minimal.iter().map(|&k| basis.lead(k));
        let monomials = matrix.free.iter().copied().chain(leads);
        let monomials = monomials.map(|m| basis.monomials.exponents(m).collect()).collect();
        let (mut supports, mut coefficients) = (Vec::new(), Vec::new());
        let mut residues = vec![0; matrix.free.len()];
        for i in 0..count {
            self.arithmetic.leave(tails.row(i).as_flattened(), &mut residues);
            let tail = residues.iter().zip(0..).filter(|&(&c, _)| c != 0);
            let terms = [(&1, (matrix.free.len() + i) as u32)].into_iter().chain(tail);
            coefficients.extend(terms.clone().map(|(&c, _)| c));
            supports.push(terms.map(|(_, j)| j).collect());
        }
        let (variables, work) = (input.variables, self.work + reduction.work());
        let shape = Shape { variables, order: input.order.clone(), monomials, supports, work };
        let tails = || Step { reduction, supports: shape.supports.clone() };
        let records =
            Vec::from_iter(self.steps.map(|steps| Record { inputs, steps, tails: tails() }));
        Ok(Some(Found { shape, coefficients, records }))
    }
}
