//! Polynomials that do not vanish on the solutions, and fractions that have them for denominators.

use std::collections::{BTreeMap, HashMap};

use eliminant_control::{Options, Result};
use eliminant_factor::factor;
use eliminant_poly::{Polynomial, Terms};
use itertools::Itertools;

use crate::powers::{lowest_power, without_powers};
use crate::work::{pass, product, sum_of_products};

/// Distinct irreducible polynomials, none of which vanishes at a solution.
#[derive(Clone, Debug, Default)]
pub(crate) struct Units(pub(crate) Vec<Polynomial>);

/// A polynomial times a power, perhaps negative, of each unit.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    pub(crate) rest: Polynomial,
    powers: Vec<i64>,
}

/// xᵏ = numerator/denominator, where the denominator is a constant times units.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) unknown: usize,
    pub(crate) power: u32,
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

/// Factoring takes about as long as so many passes over the polynomial.
const FACTORING: usize = 30;

impl Units {
    /// Takes out of f every unit that divides it.
    pub(crate) fn split(&self, f: &Polynomial, options: &Options) -> Result<Split> {
        let (mut rest, mut powers, degrees) = (f.clone(), vec![0; self.0.len()], f.degrees());
        for (unit, power) in self.0.iter().zip(&mut powers) {
            if unit.degrees().iter().zip(&degrees).any(|(own, most)| own > most) {
                continue;
            }
            if let Ok((variable, _)) = unit.terms().exactly_one() {
                let x = variable.iter().position(|&e| e > 0).unwrap_or(0);
                *power = lowest_power(&rest, x).into();
                rest = if *power > 0 { without_powers(&rest, x) } else { rest };
                continue;
            }
            while ends_divide(unit, &rest)
                && let Some(quotient) = rest.checked_divide_exact(unit, options)?
            {
                (rest, *power) = (quotient, *power + 1);
            }
        }
        Ok(Split { rest, powers })
    }

    /// The irreducible factors of g that are not units yet.
    pub(crate) fn new_factors(&self, g: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
        let rest = self.split(g, options)?.rest;
        (0..FACTORING).try_for_each(|_| pass(&rest, options))?;
        Ok(factor(&rest, &options.clone().without_observer())?
            .into_factors()
            .into_iter()
            .map(|(f, _)| f)
            .collect())
    }

    /// Adds the factors of a polynomial that is known not to vanish.
    pub(crate) fn admit(&mut self, g: &Polynomial, options: &Options) -> Result<()> {
        let factors = self.new_factors(g, options)?;
        self.0.extend(factors);
        Ok(())
    }
}

/// Whether the first and the last monomial of `divisor` divide those of f, as they must if it does.
fn ends_divide(divisor: &Polynomial, f: &Polynomial) -> bool {
    let first = divisor.terms().next().zip(f.terms().next());
    let last = divisor.terms().next_back().zip(f.terms().next_back());
    let divides = |a: &[u32], b: &[u32]| a.iter().zip(b).all(|(a, b)| a <= b);
    [first, last].iter().all(|ends| ends.is_some_and(|(a, b)| divides(a.0, b.0)))
}

/// Rules to be applied at once. Units are cancelled before anything is multiplied out.
pub(crate) struct Substitution<'a> {
    units: &'a Units,
    rules: &'a [Rule],
    /// The units, then the rest of each rule's numerator and of its denominator.
    bases: Vec<Polynomial>,
    /// For each rule, the powers of the units in its fraction.
    shifts: Vec<Vec<i64>>,
    known: HashMap<(usize, u64), Polynomial>,
    options: &'a Options,
}

impl<'a> Substitution<'a> {
    pub(crate) fn new(units: &'a Units, rules: &'a [Rule], options: &'a Options) -> Result<Self> {
        let (mut bases, mut shifts) = (units.0.clone(), Vec::new());
        for rule in rules {
            let above = units.split(&rule.numerator, options)?;
            let below = units.split(&rule.denominator, options)?;
            shifts.push(above.powers.iter().zip(&below.powers).map(|(a, b)| a - b).collect());
            bases.extend([above.rest, below.rest]);
        }
        Ok(Self { units, rules, bases, shifts, known: HashMap::new(), options })
    }

    /// Whether an inequation must be rewritten, or loses its unknowns if it is.
    pub(crate) fn changes_unit(&self, g: &Polynomial) -> bool {
        let is_whole = |rule: &Rule| g.terms().all(|(e, _)| e[rule.unknown] % rule.power == 0);
        self.rules.iter().any(|rule| rule.power == 1 && g.degree(rule.unknown) > 0)
            || (self.changes(g) && self.rules.iter().all(is_whole))
    }

    /// Whether some rule changes f.
    pub(crate) fn changes(&self, f: &Polynomial) -> bool {
        f.terms().any(|(e, _)| self.rules.iter().any(|rule| e[rule.unknown] >= rule.power))
    }

    /// The numerator of f after the substitution, which no unit divides.
    pub(crate) fn apply(&mut self, f: &Polynomial) -> Result<Polynomial> {
        let (ring, options) = (f.ring(), self.options);
        pass(f, options)?;
        let mut summands = Vec::new();
        for (uses, coefficient) in self.coefficients(f) {
            let Split { rest, mut powers } = self.units.split(&coefficient, options)?;
            for (&times, shift) in uses.iter().zip(&self.shifts) {
                powers.iter_mut().zip(shift).for_each(|(p, s)| *p += i64::from(times) * s);
            }
            powers.extend(uses.iter().flat_map(|&times| [i64::from(times), -i64::from(times)]));
            summands.push((rest, powers));
        }
        self.reduce_powers(&mut summands);
        let is_numerator =
            |k: usize| k >= self.units.0.len() && (k - self.units.0.len()).is_multiple_of(2);
        let least = |k: usize| match is_numerator(k) {
            true => 0,
            false => summands.iter().map(|s| s.1[k]).min().unwrap_or(0),
        };
        let least = (0..self.bases.len()).map(least).collect_vec();
        let mut pairs = Vec::new();
        for (rest, powers) in summands {
            let mut factors = vec![rest];
            for (k, (power, least)) in powers.iter().zip(&least).enumerate() {
                // A power enters as two halves, so that the last product is never written out.
                let exponent = (power - least) as u64;
                for half in [exponent / 2, exponent.div_ceil(2)].into_iter().filter(|&e| e > 0) {
                    factors.push(self.power(k, half)?);
                }
            }
            factors.sort_by_key(Polynomial::term_count);
            let largest = factors.pop().unwrap_or_else(|| ring.one());
            let others = factors.iter().try_fold(ring.one(), |all, f| product(&all, f, options))?;
            pairs.push([others, largest]);
        }
        let pairs = pairs.iter().map(<[Polynomial; 2]>::each_ref).collect_vec();
        Ok(self.units.split(&sum_of_products(ring, &pairs, options)?, options)?.rest)
    }

    /// Applies each rule for xᵏ to the powers of x that clearing denominators brings, if x is a unit.
    fn reduce_powers(&self, summands: &mut [(Polynomial, Vec<i64>)]) {
        for (r, rule) in self.rules.iter().enumerate().filter(|(_, rule)| rule.power > 1) {
            let x = rule.numerator.ring().variable(rule.unknown);
            let Some(unit) = self.units.0.iter().position(|unit| *unit == x) else { continue };
            let least = summands.iter().map(|summand| summand.1[unit]).min().unwrap_or(0);
            let own = self.units.0.len() + 2 * r;
            for (_, powers) in summands.iter_mut() {
                let times = (powers[unit] - least) / i64::from(rule.power);
                powers[unit] -= times * i64::from(rule.power);
                powers.iter_mut().zip(&self.shifts[r]).for_each(|(p, s)| *p += times * s);
                powers[own] += times;
                powers[own + 1] -= times;
            }
        }
    }

    /// f as a polynomial in the left sides of the rules.
    fn coefficients(&self, f: &Polynomial) -> Vec<(Vec<u32>, Polynomial)> {
        let (mut groups, mut rest) = (BTreeMap::new(), Vec::new());
        for (exponents, c) in f.terms() {
            exponents.clone_into(&mut rest);
            let uses = self.rules.iter().map(|rule| rest[rule.unknown] / rule.power).collect_vec();
            self.rules.iter().for_each(|rule| rest[rule.unknown] %= rule.power);
            groups.entry(uses).or_insert_with(|| Terms::new(f.ring())).push(&rest, c.clone());
        }
        groups.into_iter().map(|(uses, terms)| (uses, terms.sum())).collect()
    }

    fn power(&mut self, base: usize, exponent: u64) -> Result<Polynomial> {
        if exponent == 1 {
            return Ok(self.bases[base].clone());
        } else if let Some(known) = self.known.get(&(base, exponent)) {
            return Ok(known.clone());
        }
        let [low, high] =
            [self.power(base, exponent / 2)?, self.power(base, exponent.div_ceil(2))?];
        let power = product(&low, &high, self.options)?;
        self.known.insert((base, exponent), power.clone());
        Ok(power)
    }
}
