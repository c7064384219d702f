//! Irreducibility from Newton polygons, at a cost that does not grow with the square of the degree.
//!
//! For any valuation of the coefficients, the polygon of a product is made of the edges of its
//! factors' (Dumas). An edge breaks only at lattice points, which restricts the factors' degrees.

use eliminant_control::{Options, Result};
use eliminant_modular::is_prime;
use eliminant_poly::{BigInt, Polynomial};
use num_integer::Integer;
use num_traits::Zero;

use crate::patterns::Patterns;

/// The pieces into which the lower hull of these points (degree, valuation) can break.
fn pieces(mut points: Vec<(i64, i64)>) -> impl Iterator<Item = usize> {
    points.sort_unstable();
    points.dedup_by_key(|point| point.0);
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for c in points {
        let cross = |a: i64, b: i64| i128::from(a) * i128::from(b);
        while let [.., a, b] = hull[..]
            && cross(b.1 - a.1, c.0 - a.0) >= cross(c.1 - a.1, b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(c);
    }
    let mut pieces = Vec::new();
    for edge in hull.windows(2) {
        let width = edge[1].0 - edge[0].0;
        let mut count = width.gcd(&(edge[1].1 - edge[0].1));
        // Bundles of 1, 2, 4, … equal pieces have the same sums as the pieces themselves.
        let (piece, mut bundle) = (width / count, 1);
        while count > 0 {
            pieces.push((piece * bundle.min(count)) as usize);
            (count, bundle) = (count - bundle, 2 * bundle);
        }
    }
    pieces.into_iter()
}

/// Whether weighted degrees in the other variables prove `f` irreducible. It must have no content
/// in `variable` and no monomial factor.
pub(crate) fn by_weights(f: &Polynomial, variable: usize, options: &Options) -> Result<bool> {
    let mut random = options.random("polygons");
    let mut patterns = Patterns::new(f.degree(variable) as usize);
    while !patterns.is_settled() {
        let weights: Vec<i64> =
            f.ring().names().iter().map(|_| random.below(2001) as i64 - 1000).collect();
        for sign in [1, -1] {
            options.checkpoint()?;
            let weigh =
                |e: &[u32]| e.iter().zip(&weights).map(|(&e, w)| i64::from(e) * w).sum::<i64>();
            let points = f.terms().map(|(e, _)| (i64::from(e[variable]), sign * weigh(e)));
            patterns.meet(pieces(points.collect()));
        }
    }
    Ok(patterns.is_irreducible())
}

/// The primes that are tried are below this.
const SMALL_PRIMES: u32 = 1 << 10;
/// A valuation takes one division for each unit, so a prime is given up past this.
const DEEPEST: i64 = 256;

fn valuation(c: &BigInt, p: u32) -> Option<i64> {
    let quotients = std::iter::successors(Some(c.clone()), |c| (c % p).is_zero().then(|| c / p));
    quotients.zip(0..=DEEPEST).last().map(|last| last.1).filter(|&v| v < DEEPEST)
}

/// The degrees that the small primes of either end leave to the factors of an integer polynomial
/// with a constant term. Eisenstein's criterion is the case of a single piece.
pub(crate) fn by_primes(f: &[BigInt], options: &Options) -> Result<Patterns> {
    let degree = f.len() - 1;
    let mut patterns = Patterns::new(degree);
    let divides =
        |&p: &u32| is_prime(p.into()) && [0, degree].iter().any(|&i| (&f[i] % p).is_zero());
    for p in (2..SMALL_PRIMES).filter(divides).take(4) {
        options.checkpoint()?;
        let terms = f.iter().zip(0..).filter(|(c, _)| !c.is_zero());
        if let Some(points) = terms.map(|(c, i)| Some((i, valuation(c, p)?))).collect() {
            patterns.restrict(pieces(points));
        }
    }
    Ok(patterns)
}
