//! The determinant of a complex as a black box: planned once a prime, then evaluated in bulk.

use std::sync::Once;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, Matrix as Values, PrimeField};
use eliminant_poly::{Matrix, Polynomial, Ring, monomial_count};
use eliminant_rebuild::{BlackBox, Image, Points, Shape};

use crate::blocks::Block;
use crate::cayley::{Cayley, Minor, cayley};
use crate::entries::Entries;
use crate::forms::Forms;
use crate::generic::ranks;
use crate::plan::Plan;

/// The random points tried before a prime is held to be unlucky.
const TRIES: usize = 4;

/// The order from which a field has room for the sparse interpolation of millions of terms.
const SPARSE_ORDER: u64 = 1 << 44;
/// In a smaller field, sparse interpolation may fall back on the whole grid. It is tried only if the
/// bounds allow no more points than this.
const LARGEST_GRID: f64 = (1 << 22) as f64;
/// Otherwise, the largest grid that is cheaper than sparse interpolation over the integers.
const DIRECT_POINTS: f64 = 65536.0;

/// The polynomial over the prime field of `shape.ring` that a black box reduces to, if that field is
/// large enough to interpolate in.
pub(crate) fn in_own_field(
    black_box: &dyn BlackBox,
    shape: &Shape,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let Some(field) = shape.ring.field().map(|field| field.with_kernel(options.kernel())) else {
        return Ok(None);
    };
    if field.order() / 64 < shape.total_degree {
        return Ok(None);
    }
    let Some(image) = black_box.reduce(field)? else { return Ok(None) };
    let simplex = monomial_count(shape.variables.len() + 1, shape.total_degree as i64);
    let grid = simplex.min(shape.degrees.iter().map(|&degree| degree as f64 + 1.0).product());
    if field.order() >= SPARSE_ORDER || grid <= LARGEST_GRID {
        let found = eliminant_rebuild::polynomials_in(&field, &*image, shape, 1, options)?;
        return Ok(found.and_then(|mut found| found.pop()));
    }
    let max_points = if shape.variables.len() <= 3 { LARGEST_GRID } else { DIRECT_POINTS };
    eliminant_rebuild::in_field(&field, &*image, shape, max_points, options)
}

/// The reduction to `shape.ring` of the polynomial that a black box over the integers evaluates.
pub(crate) fn through_integers(
    black_box: &dyn BlackBox,
    shape: &Shape,
    options: &Options,
) -> Result<Polynomial> {
    if shape.ring.field().is_none() {
        return eliminant_rebuild::over_rationals(black_box, shape, options);
    }
    options.explain(|| {
        "the field is small or the answer sparse: working over the integers, then reducing"
            .to_owned()
    });
    let lifted = Shape { ring: shape.ring.over(None), ..shape.clone() };
    eliminant_rebuild::over_rationals(black_box, &lifted, options)?.to_ring(&shape.ring)
}

pub(crate) struct Engine<'a> {
    pub(crate) ranks: Vec<usize>,
    pub(crate) entries: Entries<'a>,
    /// For each map, the row, the column and the number of each entry that is not zero.
    pub(crate) cells: Vec<Vec<(usize, usize, u32)>>,
    pub(crate) ring: &'a Ring,
    options: &'a Options,
    explained: Once,
}

impl<'a> Engine<'a> {
    pub(crate) fn new(maps: &'a [Matrix], options: &'a Options) -> Self {
        let (entries, numbers) =
            Entries::new(maps.iter().flat_map(Matrix::entries).map(|(_, _, f)| f), options);
        let mut numbers = numbers.into_iter();
        let cells = maps
            .iter()
            .map(|map| map.entries().zip(&mut numbers).map(|((i, j, _), n)| (i, j, n)).collect());
        Self {
            ranks: ranks(maps),
            cells: cells.collect(),
            entries,
            ring: maps[0].ring(),
            options,
            explained: Once::new(),
        }
    }

    /// Cayley's formula with minors chosen for this very point.
    fn at(&self, field: &PrimeField, forms: &Forms, monomials: &[u64]) -> Result<Option<Cayley>> {
        let values = forms.values(field, monomials);
        let map = |k: usize| {
            let mut map = Values::zero(*field, self.ranks[k], self.ranks[k + 1]);
            self.cells[k].iter().for_each(|&(i, j, form)| map[(i, j)] = values[form as usize]);
            map
        };
        cayley(field, &self.ranks, map, self.options)
    }

    fn block(&self, k: usize, minor: &Minor) -> Block {
        let places = |chosen: &[usize], rank: usize| {
            let mut places = vec![None; rank];
            chosen.iter().enumerate().for_each(|(place, &i)| places[i] = Some(place));
            places
        };
        let (rows, columns) =
            (places(&minor.rows, self.ranks[k]), places(&minor.columns, self.ranks[k + 1]));
        let mut block = Block::from_fn(minor.rows.len(), |_, _| 0);
        for &(i, j, form) in &self.cells[k] {
            if let (Some(i), Some(j)) = (rows[i], columns[j]) {
                block.cells[i * block.size + j] = form;
            }
        }
        block
    }
}

impl BlackBox for Engine<'_> {
    fn reduce(&self, field: PrimeField) -> Result<Option<Box<dyn Image + '_>>> {
        let Some(forms) = self.entries.reduce(&field) else { return Ok(None) };
        let random = &mut self.options.random(&format!("plan modulo {}", field.order()));
        for _ in 0..TRIES {
            let point: Vec<u64> =
                self.entries.parameters.iter().map(|_| field.random(random)).collect();
            let monomials = self.entries.monomials.at(&field, &point);
            match self.at(&field, &forms, &monomials)? {
                Some(Cayley { value, .. }) if point.is_empty() => {
                    return Ok(Some(Box::new(Constant(value))));
                }
                Some(Cayley { minors, value, .. }) => {
                    let minors =
                        minors.iter().enumerate().map(|(k, minor)| self.block(k, minor)).collect();
                    let plan =
                        Plan::new(field, forms.clone(), minors, &monomials, value, self.options)?;
                    self.explained.call_once(|| {
                        self.options.explain(|| {
                            format!(
                                "determinants at each point, constant rows and columns gone: {}",
                                plan.describe()
                            )
                        });
                    });
                    return Ok(Some(Box::new(Planned { engine: self, field, forms, plan })));
                }
                None if point.is_empty() => break,
                None => {}
            }
        }
        Ok(None)
    }
}

struct Constant(u64);

impl Image for Constant {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        Ok(Some(vec![self.0; points.count()]))
    }
}

struct Planned<'a> {
    engine: &'a Engine<'a>,
    field: PrimeField,
    forms: Forms,
    plan: Plan,
}

impl Image for Planned<'_> {
    fn evaluate(&self, points: &Points) -> Result<Option<Vec<u64>>> {
        let Self { engine, field, forms, plan } = self;
        let monomials = &engine.entries.monomials;
        // Where the complex is not exact, a polynomial determinant vanishes, but for a set of
        // codimension 2; should a point fall there, the final check rejects the answer.
        let again = |k| {
            let formula = engine.at(field, forms, &monomials.at(field, &points.point(k)))?;
            Ok(formula.map_or(0, |formula| formula.value))
        };
        plan.evaluate(monomials, points, engine.options)?.finish(field, again).map(Some)
    }
}
