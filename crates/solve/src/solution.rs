//! The solutions as decimal numbers, from the representation by ball arithmetic.

use std::fmt;

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{Univariate, random_prime};
use eliminant_poly::Polynomial;
use num_traits::Signed;

use crate::isolate::{Domain, Root, isolate};
use crate::numeric::{Ball, Decimal, Dense, Dyadic, bits_for};
use crate::{Representation, System};

/// A complex number in decimal. It prints as `1.5`, `-2*I` or `0.5 - 1e-20*I`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coordinate {
    pub(crate) re: Decimal,
    pub(crate) im: Decimal,
}

impl Coordinate {
    /// The real part.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Decimal {
        &self.im
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { re, im } = self;
        match (re.is_zero(), im.is_zero()) {
            (_, true) => write!(f, "{re}"),
            (true, _) => write!(f, "{im}*I"),
            _ if im.significand().is_negative() => write!(f, "{re} - {}*I", im.negated()),
            _ => write!(f, "{re} + {im}*I"),
        }
    }
}

/// One solution.
///
/// A coordinate is 0 only if it is exactly zero. Each part that is not 0 is right to the digits
/// asked for. One part of a coordinate that is not real may be given as 0 when it is under
/// 10^(−2·digits − 40) times the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub(crate) point: Vec<Coordinate>,
    pub(crate) real: bool,
    pub(crate) multiplicity: usize,
}

impl Solution {
    /// The coordinates, in the order of the unknowns.
    pub fn point(&self) -> &[Coordinate] {
        &self.point
    }

    /// Whether every coordinate is real. This is decided exactly.
    pub fn is_real(&self) -> bool {
        self.real
    }

    /// The dimension of the local algebra.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    fn conjugate(&self) -> Self {
        let conjugate = |x: &Coordinate| Coordinate { re: x.re.clone(), im: x.im.negated() };
        Self { point: self.point.iter().map(conjugate).collect(), ..*self }
    }
}

/// Every complex solution of a system over Q once, to this many significant digits: the real ones
/// first, then by increasing coordinates. It is an error if there are infinitely many.
pub fn solve(system: &System, digits: usize, options: &Options) -> Result<Vec<Solution>> {
    bits_for(digits, options)?;
    Representation::new(system, options)?.solutions(digits, options)
}

impl Representation {
    /// Every complex solution once, as [`solve`] gives them. The system must be over Q.
    pub fn solutions(&self, digits: usize, options: &Options) -> Result<Vec<Solution>> {
        self.approximate(Domain::Complex, digits, options)
    }

    /// The real solutions, by increasing coordinates. The system must be over Q.
    pub fn real_solutions(&self, digits: usize, options: &Options) -> Result<Vec<Solution>> {
        self.approximate(Domain::Real, digits, options)
    }

    fn approximate(
        &self,
        domain: Domain,
        digits: usize,
        options: &Options,
    ) -> Result<Vec<Solution>> {
        if self.polynomial().ring().field().is_some() {
            return Err(Error::input("solutions modulo a prime have no decimal values"));
        }
        let bits = bits_for(digits, options)?;
        let denominator = Dense::of(&self.denominator(), 0);
        let numerators: Vec<_> = self.numerators().iter().map(|g| Dense::of(g, 0)).collect();
        let mut solutions = Vec::new();
        for (factor, power) in self.factors() {
            let dense = Dense::of(factor, 0);
            let (denominator, numerators) = (&denominator, &numerators[..]);
            let roots = isolate(&dense, domain, options)?;
            let count = if roots.is_empty() { 0 } else { numerators.len() };
            let others =
                options.map(count, |x| unshared_part(factor, &self.numerators()[x], options))?;
            let map = Map { whole: self, dense, denominator, numerators, others, options };
            let points = options.map(roots.len(), |k| {
                options.progress("solutions", k as u64, Some(roots.len() as u64))?;
                map.point(roots[k].clone(), digits, bits)
            })?;
            for (point, root) in points.into_iter().zip(&roots) {
                let Some(point) = point else { continue };
                let solution =
                    Solution { point, real: root.is_real(), multiplicity: *power as usize };
                solutions.extend((!solution.real).then(|| solution.conjugate()));
                solutions.push(solution);
            }
        }
        solutions.sort_by(|a, b| (!a.real, &a.point).cmp(&(!b.real, &b.point)));
        Ok(solutions)
    }
}

/// f over its gcd with g; `None` if they are coprime, as one prime nearly always shows.
fn unshared_part(f: &Polynomial, g: &Polynomial, options: &Options) -> Result<Option<Dense>> {
    let field = random_prime(&mut options.random("coordinates that vanish"), options);
    let [a, b] = [f, g].map(|f| {
        let residues =
            Dense::of(f, 0).coefficients().iter().map(|c| field.reduce_integer(c)).collect();
        Univariate::new(field, residues)
    });
    if a.degree() == Some(f.degree(0) as usize) && a.checked_gcd(&b, options)?.degree() == Some(0) {
        return Ok(None);
    }
    let common =
        eliminant_factor::gcd(&[f.clone(), g.clone()], &options.clone().without_observer())?;
    let rest = f.checked_divide_exact(&common, options)?;
    let rest = rest.ok_or_else(|| Error::internal("a gcd does not divide"))?;
    Ok((!common.is_constant()).then(|| Dense::of(&rest, 0)))
}

/// The map from the roots of one factor of f to the solutions.
struct Map<'a> {
    whole: &'a Representation,
    dense: Dense,
    denominator: &'a Dense,
    numerators: &'a [Dense],
    /// For each coordinate, the part of the factor at whose roots it does not vanish, unless that is all.
    others: Vec<Option<Dense>>,
    options: &'a Options,
}

/// A root known to `precision` bits, and the value of f′ there.
struct Place {
    root: Root,
    precision: f64,
    denominator: Ball,
}

impl Map<'_> {
    fn place(&self, mut root: Root, mut precision: f64) -> Result<Place> {
        loop {
            root.refine(&self.dense, precision, self.options)?;
            let denominator =
                self.denominator.evaluate_ball(&root.ball(), precision, self.options)?;
            if denominator.excludes_zero() {
                return Ok(Place { root, precision, denominator });
            }
            precision *= 2.0;
        }
    }

    /// Whether a coordinate is proved to be zero: the root is not one of those where it is not.
    fn vanishes(&self, x: usize, place: &Place) -> Result<bool> {
        let Some(others) = &self.others[x] else { return Ok(false) };
        Ok(others.evaluate_ball(&place.root.ball(), place.precision, self.options)?.excludes_zero())
    }

    /// The real and imaginary parts of a coordinate to `bits` bits. A part that is still not told
    /// from zero `depth` bits under the modulus is given as zero.
    fn coordinate(
        &self,
        x: usize,
        place: &mut Place,
        bits: f64,
        depth: f64,
    ) -> Result<[Dyadic; 2]> {
        let scale = Dyadic::real(self.whole.numerators()[x].denominator().clone(), 0);
        loop {
            let (root, precision) = (place.root.ball(), place.precision);
            let numerator = self.numerators[x].evaluate_ball(&root, precision, self.options)?;
            let missing = if numerator.excludes_zero() {
                let Ball { centre, radius } = &place.denominator;
                let value =
                    numerator.div(&Ball { centre: centre * &scale, radius: radius + scale.log() });
                let mut parts = [value.centre.real_part(), value.centre.imaginary_part()];
                let mut missing = bits - value.accuracy();
                for part in parts.iter_mut().filter(|_| !place.root.is_real()) {
                    let accuracy = part.log() - value.radius;
                    if accuracy > 2.0 {
                        missing = missing.max(bits - accuracy);
                    } else {
                        (missing, *part) =
                            (missing.max(depth - value.accuracy()), Dyadic::default());
                    }
                }
                if missing <= 0.0 {
                    return Ok(parts);
                }
                missing + 24.0
            } else if self.vanishes(x, place)? {
                return Ok(Default::default());
            } else {
                precision
            };
            *place = self.place(place.root.clone(), precision + missing)?;
        }
    }

    /// The solution at a root; `None` if one of its square roots is negative.
    fn point(&self, mut root: Root, digits: usize, bits: f64) -> Result<Option<Vec<Coordinate>>> {
        root.refine(&self.dense, 48.0, self.options)?;
        let precision = bits + 64.0 + root.cancellation(&self.dense);
        let mut place = self.place(root, precision)?;
        for x in 0..self.whole.radicals {
            if !self.coordinate(x, &mut place, 4.0, 0.0)?[0].re.is_positive() {
                return Ok(None);
            }
        }
        let mut depth = 2.0 * bits + 96.0;
        loop {
            let mut point = Vec::new();
            for x in self.whole.radicals..self.numerators.len() {
                let parts = self.coordinate(x, &mut place, bits, depth)?;
                let [re, im] = parts.map(|part| Decimal::round(&part, digits));
                point.push(Coordinate { re, im });
            }
            // A solution that is not real shows an imaginary part, however small.
            if place.root.is_real() || point.iter().any(|x| !x.im.is_zero()) {
                return Ok(Some(point));
            }
            depth *= 2.0;
        }
    }
}
