//! A rational map in lowest terms, and random points of its graph.

use eliminant_control::{Error, Options, Random, Result};
use eliminant_factor::gcd;
use eliminant_modular::Field;
use eliminant_poly::{Polynomial, RationalFunction, Ring};
use eliminant_rebuild::{Sample, in_sample};
use itertools::Itertools;

/// The size of field that checks ask for. Every characteristic has one of 2³² elements in a word.
const CHECKING_ORDER: u64 = 1 << 48;

/// `variable` = `numerator`/`denominator`, with no common factor.
#[derive(Clone)]
pub(super) struct Coordinate {
    pub(super) variable: usize,
    pub(super) numerator: Polynomial,
    pub(super) denominator: Polynomial,
}

impl Coordinate {
    fn new(variable: usize, p: &Polynomial, q: &Polynomial, options: &Options) -> Result<Self> {
        let common =
            if q.is_constant() { q.ring().one() } else { gcd(&[p.clone(), q.clone()], options)? };
        let divide = |f: &Polynomial| {
            let quotient = f.checked_divide_exact(&common, options)?;
            quotient.ok_or_else(|| Error::internal("a common factor does not divide"))
        };
        let (p, q) = (divide(p)?, divide(q)?);
        let (numerator, denominator) =
            (p.numerator().scale(q.denominator()), q.numerator().scale(p.denominator()));
        Ok(Self { variable, numerator, denominator })
    }

    /// The equation of the graph.
    pub(super) fn equation(&self) -> Polynomial {
        self.numerator.ring().variable(self.variable) * &self.denominator - &self.numerator
    }

    /// The larger total degree of the two terms of the fraction in these variables.
    pub(super) fn degree_in(&self, variables: &[usize]) -> u64 {
        self.numerator.degree_in(variables).max(self.denominator.degree_in(variables))
    }
}

/// A map from the space of the unknowns to that of the coordinates, which may depend on parameters.
#[derive(Clone)]
pub(super) struct RationalMap {
    pub(super) ring: Ring,
    pub(super) unknowns: Vec<usize>,
    pub(super) parameters: Vec<usize>,
    pub(super) coordinates: Vec<Coordinate>,
}

impl RationalMap {
    pub(super) fn new(
        functions: &[RationalFunction],
        coordinates: &[&str],
        unknowns: &[&str],
        options: &Options,
    ) -> Result<Self> {
        let ring = Ring::common(functions.iter().map(RationalFunction::numerator))?;
        if functions.len() != coordinates.len() {
            let (functions, names) = (functions.len(), coordinates.len());
            return Err(Error::input(format!(
                "there are {functions} functions for {names} coordinates"
            )));
        }
        if let Some(name) = coordinates.iter().find(|name| unknowns.contains(name)) {
            return Err(Error::input(format!("{name} is both a coordinate and an unknown"))
                .with_help("the unknowns are the variables on the right, such as s and t"));
        }
        let (variables, unknowns) = (ring.indices(coordinates)?, ring.indices(unknowns)?);
        let occurs = |v: usize| {
            functions.iter().any(|f| f.numerator().degree(v) > 0 || f.denominator().degree(v) > 0)
        };
        if let Some(&v) = variables.iter().find(|&&v| occurs(v)) {
            let name = &ring.names()[v];
            return Err(Error::input(format!("the coordinate {name} occurs on a right-hand side"))
                .with_help("`eliminate` takes any equations"));
        }
        let parameters =
            (0..ring.variable_count()).filter(|v| occurs(*v) && !unknowns.contains(v)).collect();
        let coordinate = |(&v, f): (&usize, &RationalFunction)| {
            Coordinate::new(v, f.numerator(), f.denominator(), options)
        };
        let coordinates = variables.iter().zip(functions).map(coordinate).try_collect()?;
        Ok(Self { ring, unknowns, parameters, coordinates })
    }

    /// The map with some unknowns fixed; `None` if it is then defined nowhere.
    pub(super) fn restricted(
        &self,
        values: &[(usize, Polynomial)],
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut map = self.clone();
        map.unknowns.retain(|v| values.iter().all(|value| value.0 != *v));
        for c in &mut map.coordinates {
            let denominator = c.denominator.substitute(values, options)?;
            if denominator.is_zero() {
                return Ok(None);
            }
            let numerator = c.numerator.substitute(values, options)?;
            *c = Coordinate::new(c.variable, &numerator, &denominator, options)?;
        }
        Ok(Some(map))
    }

    pub(super) fn unknown_names(&self) -> Vec<&str> {
        self.unknowns.iter().map(|&v| self.ring.names()[v].as_str()).collect()
    }

    pub(super) fn equations(&self) -> Vec<Polynomial> {
        self.coordinates.iter().map(Coordinate::equation).collect()
    }

    /// The denominators that are not constant, each once.
    pub(super) fn poles(&self) -> Vec<Polynomial> {
        let denominators = self.coordinates.iter().map(|c| c.denominator.primitive());
        denominators.filter(|q| !q.is_constant()).unique().collect()
    }

    /// The variables of the implicit equation.
    pub(super) fn targets(&self) -> Vec<usize> {
        self.coordinates.iter().map(|c| c.variable).chain(self.parameters.clone()).collect()
    }

    /// A bound on the degree of a target's monomial of degree 1, over a common denominator.
    pub(super) fn degree(&self) -> u64 {
        let own = |c: &Coordinate| c.numerator.total_degree() + c.denominator.total_degree();
        1 + self.coordinates.iter().map(own).sum::<u64>()
    }

    /// A field large enough for one of the [`trials`](Self::trials).
    pub(super) fn checking_field(&self, random: &mut Random, options: &Options) -> Sample {
        Sample::with_order(&self.ring, CHECKING_ORDER, random, options)
    }

    /// A random point of the graph, with a value for every variable of the ring.
    pub(super) fn sample<F: Field>(&self, field: &F, random: &mut Random) -> Result<Vec<u64>> {
        for _ in 0..64 {
            let mut point = self.ring.names().iter().map(|_| field.random(random)).collect_vec();
            let defined = self.coordinates.iter().all(|c| {
                let [p, q] = [&c.numerator, &c.denominator].map(|f| value(f, field, &point));
                point[c.variable] = field.div(p, q);
                q != 0
            });
            if defined {
                return Ok(point);
            }
        }
        Err(Error::internal("the parametrization is undefined at every point tried"))
    }

    /// How many random points bring below 2⁻⁶⁴ the chance that all are zeros of one polynomial of this
    /// degree (Schwartz and Zippel).
    pub(super) fn trials(&self, degree: u64) -> usize {
        let order = if self.ring.field().is_some() { 32.0 } else { 43.0 };
        (64.0 / (order - (degree.max(1) as f64).log2()).max(1.0)).ceil() as usize
    }

    /// Whether a polynomial with integer coefficients vanishes on the image. "No" is proved.
    pub(super) fn lies_in(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        let random = &mut options.random("points of the image");
        for _ in 0..self.trials(f.total_degree().saturating_mul(self.degree())) {
            options.checkpoint()?;
            let found = in_sample!(&self.checking_field(random, options), |field| {
                value(f, field, &self.sample(field, random)?)
            });
            if found != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The value of a polynomial that has no denominator.
pub(super) fn value<F: Field>(f: &Polynomial, field: &F, point: &[u64]) -> u64 {
    debug_assert!(f.denominator() == &1.into());
    f.evaluate(field, point).unwrap_or(0)
}
