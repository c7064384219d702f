//! The maps of Lascoux's complex, as integer combinations of minors.
//!
//! Between two summands whose shapes differ by s boxes of one column there is one equivariant map
//! up to a scalar: Pieri's inclusion on each side, then the minors of size s. Busé 6.2.2 leaves the
//! scalars out. Those that leave one summand are the solution, unique up to a factor, of d∘d = 0.

use std::collections::HashMap;
use std::rc::Rc;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Matrix, Ring};
use eliminant_schur::{Partition, PieriTerm};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Summand;
use crate::minors::Minors;

/// The most integer matrices at which d∘d = 0 is imposed. One nearly always fixes the scalars.
const POINTS: usize = 16;

/// A basis vector: a summand, and a tableau on E and one on F*, all by their positions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Generator {
    pub(super) summand: usize,
    pub(super) tableaux: [usize; 2],
}

/// An integer times a minor times a generator.
pub(super) struct Term {
    pub(super) coefficient: BigInt,
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
    pub(super) face: Generator,
}

type Inclusion = Rc<Vec<Vec<PieriTerm>>>;

/// The map from a summand to one of the module before.
struct Arrow {
    target: usize,
    inclusions: [Inclusion; 2],
    scalar: BigInt,
}

impl Arrow {
    fn apply(&self, [left, right]: [usize; 2]) -> impl Iterator<Item = Term> {
        let places = |term: &PieriTerm| term.letters().iter().map(|letter| letter - 1).collect();
        self.inclusions[0][left].iter().flat_map(move |e| {
            self.inclusions[1][right].iter().map(move |f| Term {
                coefficient: e.coefficient() * f.coefficient() * &self.scalar,
                rows: places(f),
                columns: places(e),
                face: Generator { summand: self.target, tableaux: [e.tableau(), f.tableau()] },
            })
        })
    }
}

/// The differential of the generic complex, worked out summand by summand as it is asked for.
pub(super) struct Differential<'a> {
    summands: Vec<Summand>,
    /// The ranks of E and of F.
    ranks: [usize; 2],
    inclusions: HashMap<(usize, Partition, Partition), Inclusion>,
    arrows: HashMap<usize, Rc<Vec<Arrow>>>,
    options: &'a Options,
}

impl<'a> Differential<'a> {
    pub(super) fn new(summands: Vec<Summand>, size: (usize, usize), options: &'a Options) -> Self {
        let (inclusions, arrows) = (HashMap::new(), HashMap::new());
        Self { summands, ranks: [size.1, size.0], inclusions, arrows, options }
    }

    pub(super) fn boundary(&mut self, generator: &Generator) -> Result<Vec<Term>> {
        let arrows = self.arrows(generator.summand)?;
        Ok(arrows.iter().flat_map(|arrow| arrow.apply(generator.tableaux)).collect())
    }

    fn arrows(&mut self, source: usize) -> Result<Rc<Vec<Arrow>>> {
        if let Some(arrows) = self.arrows.get(&source) {
            return Ok(arrows.clone());
        }
        let mut arrows = Vec::new();
        for target in 0..self.summands.len() {
            let (from, to) = (&self.summands[source], &self.summands[target]);
            let is_cut = |side: usize| from.shapes[side].cut_column(&to.shapes[side]).is_some();
            if to.position() + 1 == from.position() && is_cut(0) && is_cut(1) {
                let inclusions =
                    [self.inclusion(0, source, target)?, self.inclusion(1, source, target)?];
                arrows.push(Arrow { target, inclusions, scalar: BigInt::one() });
            }
        }
        if arrows.len() > 1 {
            let scalars = self.scalars(&arrows)?;
            arrows.iter_mut().zip(scalars).for_each(|(arrow, scalar)| arrow.scalar = scalar);
        }
        Ok(self.arrows.entry(source).or_insert(Rc::new(arrows)).clone())
    }

    fn inclusion(&mut self, side: usize, source: usize, target: usize) -> Result<Inclusion> {
        self.options.checkpoint()?;
        let [from, to] = [source, target].map(|index| &self.summands[index].shapes[side]);
        let rank = self.ranks[side];
        let build = || Rc::new(from.pieri_inclusion(to, rank).unwrap_or_default());
        Ok(self.inclusions.entry((rank, from.clone(), to.clone())).or_insert_with(build).clone())
    }

    /// The coprime scalars for which d∘d kills the vector of highest weight, and so its summand.
    ///
    /// Each integer matrix gives linear equations that they must satisfy. A solution exists by
    /// Lascoux's theorem, so equations that leave one line have found it.
    fn scalars(&mut self, arrows: &[Arrow]) -> Result<Vec<BigInt>> {
        let ring = Ring::new(None::<String>)?;
        let mut random = self.options.random("Lascoux's scalars");
        let mut equations = Equations::default();
        for _ in 0..POINTS {
            let entry = |_, _| ring.integer(1 + random.below(255));
            let point = Matrix::from_fn(&ring, self.ranks[1], self.ranks[0], entry);
            let mut minors = Minors::new(&point, self.options);
            let mut value = |term: &Term| -> Result<BigInt> {
                let minor = minors.get(&term.rows, &term.columns)?;
                Ok(minor.terms().map(|(_, c)| c * &term.coefficient).sum())
            };
            let mut images: HashMap<Generator, Vec<BigInt>> = HashMap::new();
            for (k, arrow) in arrows.iter().enumerate() {
                for first in arrow.apply([0, 0]) {
                    self.options.checkpoint()?;
                    let factor = value(&first)?;
                    for second in self.boundary(&first.face)? {
                        let zeros = || vec![BigInt::zero(); arrows.len()];
                        images.entry(second.face).or_insert_with(zeros)[k] +=
                            value(&second)? * &factor;
                    }
                }
            }
            images.into_values().for_each(|equation| equations.add(equation));
            if let Some(scalars) = equations.only_solution(arrows.len()) {
                return Ok(scalars);
            }
        }
        Err(Error::internal("d∘d = 0 does not determine the maps of Lascoux's complex"))
    }
}

/// Homogeneous linear equations over the integers in reduced echelon form, each with its pivot.
#[derive(Default)]
struct Equations(Vec<(usize, Vec<BigInt>)>);

impl Equations {
    fn add(&mut self, mut new: Vec<BigInt>) {
        self.0.iter().for_each(|(pivot, old)| eliminate(&mut new, old, *pivot));
        if let Some(pivot) = new.iter().position(|c| !c.is_zero()) {
            self.0.iter_mut().for_each(|(_, old)| eliminate(old, &new, pivot));
            self.0.push((pivot, new));
        }
    }

    /// The primitive solution that starts with a positive number, if the solutions are a line.
    fn only_solution(&self, unknowns: usize) -> Option<Vec<BigInt>> {
        let free = (0..unknowns).find(|&k| self.0.iter().all(|(pivot, _)| *pivot != k))?;
        let product: BigInt = self.0.iter().map(|(pivot, row)| &row[*pivot]).product();
        let mut solution = vec![product.clone(); unknowns];
        for (pivot, row) in &self.0 {
            solution[*pivot] = -&row[free] * &product / &row[*pivot];
        }
        make_primitive(&mut solution);
        (self.0.len() + 1 == unknowns).then_some(solution)
    }
}

fn eliminate(row: &mut [BigInt], by: &[BigInt], pivot: usize) {
    let factor = row[pivot].clone();
    row.iter_mut().zip(by).for_each(|(a, b)| *a = &*a * &by[pivot] - b * &factor);
    make_primitive(row);
}

fn make_primitive(row: &mut [BigInt]) {
    if let Some(first) = row.iter().find(|c| !c.is_zero()) {
        let content = row.iter().fold(BigInt::zero(), |g, c| g.gcd(c)) * first.signum();
        row.iter_mut().for_each(|c| *c /= &content);
    }
}
