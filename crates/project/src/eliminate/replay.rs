//! A run of F4 and the minimal polynomial after it, written out as a straight-line program.

use std::collections::HashMap;

use eliminant_control::{Options, Result};
use eliminant_ideal::modular::{Basis, Block, Sparse, Trace};
use eliminant_modular::Field;
use itertools::Itertools;

use super::program::{Recorder, Value};

/// The matrices that lead from the generators to the least polynomial in the last variable t.
pub(super) struct Replay {
    runs: Vec<(Vec<Block>, Block)>,
    ending: Ending,
}

enum Ending {
    /// It is in the basis: the place of each coefficient in the store, and its power of t.
    Member(Vec<(usize, usize)>),
    Action(Action),
}

/// Multiplication by t, on the standard monomials that the powers of t reach. The first is 1.
#[derive(Default)]
struct Action {
    size: usize,
    /// The monomials whose product with t is standard, each with that product.
    shifts: Vec<(usize, usize)>,
    /// Divisions of the other products: the monomial of each row, and that of each column.
    divisions: Vec<(Block, Vec<usize>, Vec<usize>)>,
}

impl Action {
    /// Monomials of degree `bound` or more are sent to zero.
    fn new<F: Field>(basis: &Basis<F>, bound: u32, options: &Options) -> Result<Self> {
        let (n, mut action) = (basis.variables(), Self::default());
        let (mut monomials, mut places) = (vec![vec![0; n]], HashMap::from([(vec![0; n], 0)]));
        let mut place = |m: Vec<u32>, monomials: &mut Vec<Vec<u32>>| {
            *places.entry(m.clone()).or_insert_with(|| {
                monomials.push(m);
                monomials.len() - 1
            })
        };
        while action.size < monomials.len() {
            let (mut rows, mut dividends) = (Vec::new(), Vec::new());
            while let Some(mut product) = monomials.get(action.size).cloned() {
                product[n - 1] += 1;
                let divides = |lead: &[u32]| lead.iter().zip(&product).all(|(a, b)| a <= b);
                if product.iter().sum::<u32>() <= bound {
                    if basis.leading_monomials().any(divides) {
                        rows.push(action.size);
                        dividends.push(Sparse::from_terms(n, [(product, 1)]));
                    } else {
                        action.shifts.push((action.size, place(product, &mut monomials)));
                    }
                }
                action.size += 1;
            }
            let (block, columns) = basis.division_block(&dividends, options)?;
            let columns = columns.into_iter().map(|m| place(m, &mut monomials)).collect();
            action.divisions.push((block, rows, columns));
        }
        Ok(action)
    }

    /// The relation of this `degree` among the powers of t.
    fn record(
        &self,
        recorder: &mut Recorder,
        mut store: Vec<Value>,
        degree: usize,
    ) -> Option<Vec<Value>> {
        let mut columns = vec![Vec::new(); self.size];
        self.shifts.iter().for_each(|&(i, j)| columns[j].push((i, Value::ONE)));
        store.resize(store.len() + self.size, Value::ONE);
        for (block, rows, places) in &self.divisions {
            for (&i, form) in rows.iter().zip(reduce(recorder, block, &store)) {
                places.iter().zip(form).for_each(|(&j, c)| columns[j].push((i, c)));
            }
        }
        // Row i holds the coefficient of monomial i in each power of t.
        let first = |i| vec![if i == 0 { Value::ONE } else { Value::ZERO }];
        let mut powers = (0..self.size).map(first).collect_vec();
        for k in 0..degree {
            for (j, column) in columns.iter().enumerate() {
                let next =
                    recorder.plus(Value::ZERO, column.iter().map(|&(i, c)| [powers[i][k], c]));
                powers[j].push(next);
            }
        }
        let echelon = recorder.echelon(powers, degree);
        echelon.iter().map(|row| row.0).eq(0..degree).then(|| {
            let negated = echelon
                .iter()
                .map(|row| recorder.minus(Value::ZERO, [[row.1[degree], Value::ONE]]));
            negated.chain([Value::ONE]).collect()
        })
    }
}

impl Replay {
    /// For a basis that has the polynomial as its member `k`.
    pub(super) fn of_member<F: Field>(trace: &Trace, basis: &Basis<F>, k: usize) -> Self {
        let start: usize = (0..k).map(|i| basis.polynomial(i).terms().len()).sum();
        let powers =
            basis.polynomial(k).terms().map(|(e, _)| e[e.len() - 1] as usize).collect_vec();
        Self { runs: trace.blocks(), ending: Ending::Member((start..).zip(powers).collect()) }
    }

    /// For a basis modulo which the powers of t stay below the degree `bound`.
    pub(super) fn of_action<F: Field>(
        trace: &Trace,
        basis: &Basis<F>,
        bound: u32,
        options: &Options,
    ) -> Result<Self> {
        Ok(Self {
            runs: trace.blocks(),
            ending: Ending::Action(Action::new(basis, bound, options)?),
        })
    }

    /// The monic polynomial of this `degree`, from the coefficients of the generators; `None` if the
    /// recorder's point is unlucky.
    pub(super) fn record(
        &self,
        recorder: &mut Recorder,
        mut store: Vec<Value>,
        degree: usize,
    ) -> Option<Vec<Value>> {
        for (steps, interreduction) in &self.runs {
            for step in steps {
                let remainders = reduce(recorder, step, &store);
                let rows = recorder.echelon(remainders, step.supports.len());
                for support in &step.supports {
                    let (_, row) = rows.iter().find(|row| row.0 == support[0] as usize)?;
                    store.extend(support.iter().map(|&j| row[j as usize]));
                }
            }
            let tails = reduce(recorder, interreduction, &store);
            store.clear();
            for (row, support) in tails.iter().zip(&interreduction.supports) {
                store.push(Value::ONE);
                store.extend(support[1..].iter().map(|&j| row[j as usize]));
            }
        }
        match &self.ending {
            Ending::Action(action) => action.record(recorder, store, degree),
            Ending::Member(terms) => {
                let mut coefficients = vec![Value::ZERO; degree + 1];
                terms.iter().for_each(|&(place, power)| coefficients[power] = store[place]);
                Some(coefficients)
            }
        }
    }
}

/// The remainders of a block's targets by its triangular part.
fn reduce(recorder: &mut Recorder, block: &Block, store: &[Value]) -> Vec<Vec<Value>> {
    let remainder = |(offset, columns): &(u32, Vec<u32>)| {
        let mut row = vec![Value::ZERO; block.columns.len()];
        for (&j, &c) in columns.iter().zip(&store[*offset as usize..]) {
            row[j as usize] = recorder.plus(row[j as usize], [[c, Value::ONE]]);
        }
        for (j, column) in block.columns.iter().enumerate() {
            let products =
                column.iter().map(|&(i, place)| [row[i as usize], store[place as usize]]);
            row[j] = recorder.minus(row[j], products);
        }
        row.split_off(block.pivots)
    };
    block.targets.iter().map(remainder).collect()
}
