//! Three resolutions whose strands have the determinantal resultant for their determinant.
//!
//! Lascoux pushes a Koszul complex down from the Grassmannian of F. Twisting it by det(Q)^(m−r)
//! first resolves another module of rank 1 on the same locus, and leaves no higher cohomology, so
//! that every map is linear in the entries. For a matrix of linear forms, the least strand is then
//! one square matrix.

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::monomial_count;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::summand::least_degree;
use super::{Summand, lascoux};
use crate::strand::require_degree;
use crate::{Morphism, Strand};

/// The cost of a minor whose entries are not linear in those of the map, over that of a linear one.
/// On a line of parameters a linear minor is a characteristic polynomial, about three eliminations.
/// Any other takes an elimination for each coefficient of the resultant, whose degree is 24 at
/// least.
const NONLINEAR: f64 = 8.0;

/// A resolution of a module of rank 1 on the locus where a graded map has rank r at most. Every
/// method expects 0 < r < min(m, n), and entries of positive degree.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// Lascoux's resolution of the locus itself.
    Lascoux,
    /// The resolution by linear maps that a twist of the construction gives.
    Linear,
    /// The same construction, on the dual map.
    DualLinear,
}

impl Resolution {
    /// The one whose least strand takes the fewest operations: the cubes of the sizes of its minors.
    pub fn cheapest(map: &Morphism, rank: usize, options: &Options) -> Result<Self> {
        let has_parameters =
            map.matrix.entries().any(|(.., f)| f.total_degree() > f.degree_in(&map.unknowns));
        let mut best = (f64::INFINITY, Self::Lascoux);
        for resolution in [Self::Linear, Self::DualLinear, Self::Lascoux] {
            let Some(ranks) = resolution.least_ranks(map, rank, options)? else { continue };
            let minors = ranks.iter().scan(0.0, |size, rank| {
                *size = rank - *size;
                Some(*size)
            });
            let weight =
                if resolution == Self::Lascoux && has_parameters { NONLINEAR } else { 1.0 };
            let cost = weight * minors.map(|size| size * size * size).sum::<f64>();
            if cost < best.0 {
                best = (cost, resolution);
            }
        }
        Ok(best.1)
    }

    /// The least degree from which no term has higher cohomology on projective space: that of the
    /// last generators, less the dimension. For Lascoux's it is the ν of Busé 6.4.
    pub fn regularity(self, map: &Morphism, rank: usize) -> Result<i64> {
        let (map, twist) = self.oriented(map, rank)?;
        let (mut k, mut d) = (map.rows, map.columns);
        k.sort_unstable();
        d.sort_unstable();
        let (corank, sum) = (k.len() - rank, |degrees: &[i64]| degrees.iter().sum::<i64>());
        let last = match self {
            Self::Lascoux => {
                let excess = (d.len() - k.len()) as i64;
                corank as i64 * (sum(&d) - sum(&k)) - excess * sum(&k[..corank])
            }
            _ => corank as i64 * sum(&d[rank..]) - twist as i64 * sum(&k),
        };
        Ok(last - map.unknowns.len() as i64 + 1)
    }

    /// The strand of one degree; over F_p, the reduction of that over the integers.
    pub fn strand(
        self,
        map: &Morphism,
        rank: usize,
        degree: i64,
        options: &Options,
    ) -> Result<Strand> {
        if self == Self::Lascoux {
            return Strand::lascoux(map, rank, degree, options);
        }
        let (map, twist) = self.oriented(map, rank)?;
        require_degree(map.unknowns.len(), degree - first_degree(&map, rank, twist), options)?;
        lascoux(&map, rank, twist, degree, options)?.strand(degree, options)
    }

    /// The map whose Grassmannian is used, and the twist.
    fn oriented(self, map: &Morphism, rank: usize) -> Result<(Morphism, usize)> {
        map.degrees()?;
        Ok(match self {
            Self::Lascoux => (map.wide()?, 0),
            Self::Linear => (map.clone(), map.columns.len() - rank),
            Self::DualLinear => (map.dual(), map.rows.len() - rank),
        })
    }

    /// The ranks of the least strand, from graded characters; `None` if they pass the limit.
    fn least_ranks(
        self,
        map: &Morphism,
        rank: usize,
        options: &Options,
    ) -> Result<Option<Vec<f64>>> {
        let (degree, (map, twist)) = (self.regularity(map, rank)?, self.oriented(map, rank)?);
        let (n, m, limit) =
            (map.rows.len(), map.columns.len(), options.limit(Limit::MatrixSize) as f64);
        let multiples = |shift: i64| monomial_count(map.unknowns.len(), degree - shift);
        let float = |count: &BigUint| count.to_f64().unwrap_or(f64::INFINITY);
        if multiples(first_degree(&map, rank, twist)) > limit {
            return Ok(None);
        }
        let (dual, mut ranks) = (map.dual().columns, vec![0.0; (m - rank) * (n - rank) + 1]);
        for summand in Summand::twisted(n, m, rank, twist) {
            options.checkpoint()?;
            let [lambda, mu] = &summand.shapes;
            if least_degree(lambda, &map.columns) + least_degree(mu, &dual) > degree {
                continue;
            }
            if float(&lambda.dimension(m).max(mu.dimension(n))) > limit {
                return Ok(None);
            }
            let right = mu.graded_character(&dual);
            for (a, x) in lambda.graded_character(&map.columns) {
                let counts =
                    right.iter().map(|(b, y)| float(&(&x * y)) * multiples((a + b) as i64));
                ranks[summand.position()] += counts.sum::<f64>();
            }
            if ranks[summand.position()] > limit {
                return Ok(None);
            }
        }
        Ok(Some(ranks))
    }
}

/// The least degree of a generator of F₀, which is S_μF* for the rectangle μ of r rows of `twist`.
fn first_degree(map: &Morphism, rank: usize, twist: usize) -> i64 {
    let mut k = map.rows.clone();
    k.sort_unstable();
    -(twist as i64) * k[k.len() - rank..].iter().sum::<i64>()
}
