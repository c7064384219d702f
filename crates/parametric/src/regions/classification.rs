//! The answer of [`classify`](super::classify).

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, Rational};
use itertools::Itertools;

use super::cells::Decomposition;
use super::line::{Cuts, simplest};

/// A connected open set of parameters, on which the number of real solutions is constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub(super) sample: Vec<Rational>,
    pub(super) real_count: usize,
}

impl Region {
    /// A point of the region: one value for each of the [parameters](Classification::parameters).
    pub fn sample(&self) -> &[Rational] {
        &self.sample
    }

    /// The number of distinct real solutions that meet the inequalities.
    pub fn real_count(&self) -> usize {
        self.real_count
    }
}

/// How the number of real solutions depends on real parameters.
#[derive(Clone, Debug)]
pub struct Classification {
    pub(super) parameters: Vec<String>,
    pub(super) boundary: Vec<Polynomial>,
    pub(super) regions: Vec<Region>,
    pub(super) decomposition: Decomposition,
    pub(super) base: Cuts,
    /// The intervals of each cell, in lexicographic order, with its count.
    pub(super) cells: Vec<(Vec<usize>, usize)>,
}

/// The counts along one line of the plane of two parameters, or along the line of one.
#[doc(hidden)]
pub struct Transect {
    /// Where the line crosses the boundary, in increasing order.
    pub crossings: Vec<f64>,
    /// The count before each crossing and after the last; `None` outside the inequalities.
    pub counts: Vec<Option<usize>>,
}

impl Classification {
    /// The names of the parameters, in the order of the ring.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Irreducible polynomials in the parameters. Where the inequalities on the parameters hold,
    /// the count changes only across their zeros. Nothing is claimed on those zeros.
    pub fn boundary(&self) -> &[Polynomial] {
        &self.boundary
    }

    /// Each open region between the zeros of the boundary, by increasing count. A region can be
    /// listed more than once, where no path between its samples was found.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// The counts that occur on open sets, in increasing order.
    pub fn counts(&self) -> Vec<usize> {
        self.regions.iter().map(Region::real_count).dedup().collect()
    }

    /// The place among the parameters of the one that is constant on a [`Transect`].
    #[doc(hidden)]
    pub fn base_parameter(&self) -> usize {
        let variables = &self.decomposition.variables;
        variables.iter().filter(|&&v| v < variables[0]).count()
    }

    /// Whether an inequality keeps the parameter at this place positive.
    #[doc(hidden)]
    pub fn is_positive(&self, place: usize) -> bool {
        let Decomposition { variables, domain, .. } = &self.decomposition;
        variables.iter().sorted().nth(place).is_some_and(|&v| domain.is_positive(v))
    }

    fn transect_of(&self, below: &[usize], cuts: &Cuts) -> Transect {
        let count = |k| {
            let intervals = [below, &[k]].concat();
            let place = self.cells.binary_search_by(|(own, _)| own.cmp(&intervals));
            place.ok().map(|place| self.cells[place].1)
        };
        Transect { crossings: cuts.floats(), counts: (0..=cuts.len()).map(count).collect() }
    }

    /// With one parameter, the whole line. With two, a line on which the base parameter lies
    /// between these bounds, and has no special value.
    #[doc(hidden)]
    pub fn transect(&self, low: &Rational, high: &Rational, options: &Options) -> Result<Transect> {
        if self.parameters.len() == 1 {
            return Ok(self.transect_of(&[], &self.base));
        }
        let middle = simplest(Some(low), Some(high));
        let (k, x) = match self.base.locate(&middle) {
            Some(k) => (k, middle),
            None => {
                let k = self.base.roots_below(&middle);
                (k, self.base.around(k, 32)[0].clone())
            }
        };
        Ok(self.transect_of(&[k], &self.decomposition.cuts(&[x], 8, options)?))
    }
}
