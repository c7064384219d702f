//! Expands the syntax tree into quotients of polynomials.

mod derivative;

use std::collections::{BTreeMap, HashMap, HashSet};

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_modular::long;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::number::Rational;
use super::syntax::{Atom, Factor, Item, Span, Syntax, Term};
use crate::{Polynomial, RationalFunction, Ring, Terms};

/// A polynomial over powers of distinct primitive ones.
///
/// With no gcd at this layer, keeping the denominator as it was written is what lets a sum find a
/// small common one.
#[derive(Clone)]
pub(super) struct Quotient {
    pub(super) above: Polynomial,
    below: Vec<(Polynomial, u32)>,
}

impl From<Polynomial> for Quotient {
    fn from(above: Polynomial) -> Self {
        Self { above, below: Vec::new() }
    }
}

pub(super) struct Evaluator<'a> {
    syntax: &'a Syntax,
    ring: &'a Ring,
    /// The ring's position for each of the syntax's names.
    positions: &'a [usize],
    options: &'a Options,
    /// The values of the shared groups that have been met.
    kept: HashMap<usize, Quotient>,
    /// The derivatives of functions, by the names of the function's value and of the variable.
    slopes: HashMap<(usize, usize), Quotient>,
    /// Where each divisor first stands.
    places: HashMap<Polynomial, Span>,
    /// Each polynomial that was divided by, even where it later cancelled.
    pub(super) divisors: Vec<Polynomial>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(
        syntax: &'a Syntax,
        ring: &'a Ring,
        positions: &'a [usize],
        options: &'a Options,
    ) -> Self {
        let (kept, slopes, places) = Default::default();
        Self { syntax, ring, positions, options, kept, slopes, places, divisors: Vec::new() }
    }

    /// The value over Q of an atom, unless a name occurs in it.
    pub(super) fn constant(
        syntax: &Syntax,
        atom: &Atom,
        span: Span,
        options: &Options,
    ) -> Result<Option<Rational>> {
        if !is_constant(syntax, atom) {
            return Ok(None);
        }
        let ring = Ring::new(None::<String>)?;
        let value = Evaluator::new(syntax, &ring, &[], options).atom(atom, span)?.above;
        let numerator = value.terms().next().map_or_else(BigInt::zero, |(_, c)| c.clone());
        Ok(Some(Rational { numerator, denominator: value.denominator().clone() }))
    }

    /// The value of an item: its left side minus its right one.
    pub(super) fn item(&mut self, item: &Item) -> Result<Quotient> {
        let value = self.sum(&item.left, item.right.as_deref().unwrap_or(&[]));
        value.map_err(|error| item.span.locate(error))
    }

    /// The same value with its denominator expanded.
    pub(super) fn fraction(&self, Quotient { above, below }: Quotient) -> Result<RationalFunction> {
        if below.is_empty() {
            return Ok(above.into());
        }
        let denominator = below.iter().try_fold(self.ring.one(), |product, (f, power)| {
            product.checked_mul(&self.power(f, *power)?, self.options)
        })?;
        RationalFunction::new(above, denominator)
    }

    /// The same value without the factors of the denominator that divide the numerator.
    pub(super) fn cancel(&self, mut value: Quotient) -> Result<Quotient> {
        for (f, power) in &mut value.below {
            while *power > 0
                && let Some(quotient) = value.above.checked_divide_exact(f, self.options)?
            {
                (value.above, *power) = (quotient, *power - 1);
            }
        }
        value.below.retain(|&(_, power)| power > 0);
        Ok(value)
    }

    /// A polynomial that has the sign of the value wherever that is defined.
    pub(super) fn signed(&self, Quotient { above, below }: Quotient) -> Result<Polynomial> {
        let mut odd = below.iter().filter(|(_, power)| power % 2 == 1);
        odd.try_fold(above, |product, (f, _)| product.checked_mul(f, self.options))
    }

    /// Where the text first divides by a factor of the denominator that is not `allowed`.
    pub(super) fn forbidden(
        &self,
        value: &Quotient,
        allowed: &dyn Fn(&Polynomial) -> bool,
    ) -> Option<Span> {
        let (f, _) = value.below.iter().find(|(f, _)| !allowed(f))?;
        Some(self.places.get(f).copied().unwrap_or_default())
    }

    pub(super) fn sum(&mut self, added: &[Term], subtracted: &[Term]) -> Result<Quotient> {
        let mut monomials: BTreeMap<BigInt, Terms> = BTreeMap::new();
        let mut parts = Vec::new();
        let mut exponents = vec![0; self.ring.variable_count()];
        let mut terms = 0.0;
        let signed = added.iter().map(|term| (term, term.negative));
        for (term, negative) in signed.chain(subtracted.iter().map(|term| (term, !term.negative))) {
            exponents.fill(0);
            let (mut above, mut below, mut others) = (None, None, Vec::new());
            for factor in &term.factors {
                self.options.checkpoint()?;
                if !self.absorb(factor, &mut exponents, &mut above, &mut below)? {
                    others.push(factor);
                }
            }
            let above = above.unwrap_or_else(BigInt::one);
            let (above, below) =
                (if negative { -above } else { above }, below.unwrap_or_else(BigInt::one));
            if others.is_empty() {
                monomials
                    .entry(below)
                    .or_insert_with(|| Terms::new(self.ring))
                    .push(&exponents, above);
                continue;
            }
            let monomial = Polynomial::from_terms(self.ring, [(&exponents, above)]);
            let part = self.product(monomial.divide_by_integer(&below)?, &others, false)?;
            terms += part.above.term_count() as f64;
            self.options.require(Limit::Terms, terms, "the expansion of a sum")?;
            parts.push(part);
        }
        for (below, terms) in monomials {
            let sum = terms.sum();
            parts.push(if below.is_one() { sum } else { sum.divide_by_integer(&below)? }.into());
        }
        let sum = self.add(parts)?;
        self.options.require(Limit::Terms, sum.above.term_count() as f64, "a sum")?;
        Ok(sum)
    }

    /// Takes a number or a power of a variable into a monomial, and leaves all else.
    #[inline]
    fn absorb(
        &self,
        factor: &Factor,
        exponents: &mut [u32],
        above: &mut Option<BigInt>,
        below: &mut Option<BigInt>,
    ) -> Result<bool> {
        let times = |product: &mut Option<BigInt>, n: BigInt| match product {
            Some(product) => *product = long::product(product, &n),
            None => *product = Some(n),
        };
        let p = self.ring.characteristic();
        match (&factor.atom, factor.exponent, factor.divides) {
            (&Atom::Name(name), 0.., false) => {
                let exponent = &mut exponents[self.positions[name]];
                let earlier = std::mem::replace(exponent, *exponent + factor.exponent as u32);
                if earlier > 0 {
                    let allowed =
                        self.options.require(Limit::Exponent, f64::from(*exponent), "a product");
                    allowed.map_err(|error| factor.span.locate(error))?;
                }
            }
            (&Atom::Word(word), 1, false) => times(above, word.into()),
            (&Atom::Word(word), 1, true) if word.checked_rem(p).unwrap_or(word) != 0 => {
                times(below, word.into());
            }
            (Atom::Number(number), 1, false) if p == 0 || number.denominator.is_one() => {
                times(above, number.numerator.clone());
                times(below, number.denominator.clone());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Brings the parts over the least common multiple of their denominators, as written.
    fn add(&self, mut parts: Vec<Quotient>) -> Result<Quotient> {
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        let mut below: Vec<(Polynomial, u32)> = Vec::new();
        for (f, power) in parts.iter().flat_map(|part| &part.below) {
            self.options.checkpoint()?;
            let common = power_of(&mut below, f);
            *common = (*common).max(*power);
        }
        let raise = |mut part: Quotient| {
            below.iter().try_fold(part.above, |above, (f, power)| {
                match power - *power_of(&mut part.below, f) {
                    0 => Ok(above),
                    missing => above.checked_mul(&self.power(f, missing)?, self.options),
                }
            })
        };
        let summands = parts.into_iter().map(raise).collect::<Result<Vec<_>>>()?;
        Ok(Quotient { above: Polynomial::sum(self.ring, summands), below })
    }

    /// `first` times the factors, or times their inverses.
    fn product(
        &mut self,
        first: Polynomial,
        factors: &[&Factor],
        inverted: bool,
    ) -> Result<Quotient> {
        let mut values = Vec::new();
        for factor in factors {
            values.push(self.factor(factor, inverted).map_err(|error| factor.span.locate(error))?);
        }
        let (start, end) = (factors[0].span.start, factors[factors.len() - 1].span.end);
        self.multiply(first, values).map_err(|error| Span { start, end }.locate(error))
    }

    fn multiply(&self, first: Polynomial, values: Vec<Quotient>) -> Result<Quotient> {
        if values.len() > 1 {
            let least = independent_terms(values.iter().map(|value| &value.above));
            self.options.require(Limit::Terms, least, "the expansion of a product")?;
        }
        let mut product = Quotient::from(first);
        for Quotient { above, below } in values {
            product.above = if product.above.is_one() {
                above
            } else {
                product.above.checked_mul(&above, self.options)?
            };
            for (f, power) in below {
                let total = power_of(&mut product.below, &f);
                *total = self.exponent(f64::from(*total) + f64::from(power))?;
            }
        }
        Ok(product)
    }

    fn exponent(&self, exponent: f64) -> Result<u32> {
        self.options.require(Limit::Exponent, exponent, "a denominator").map(|()| exponent as u32)
    }

    fn factor(&mut self, factor: &Factor, inverted: bool) -> Result<Quotient> {
        let power = factor.exponent.unsigned_abs();
        let divides = factor.divides != (factor.exponent < 0);
        let base = if divides != inverted && power > 0 {
            self.inverse(&factor.atom, factor.span)?
        } else {
            self.atom(&factor.atom, factor.span)?
        };
        // In 1/(1/x) and 1/x^-1 the two inversions cancel, but x still may not vanish.
        if divides == inverted && power > 0 && (factor.divides || factor.exponent < 0) {
            self.admit(&base.above, factor.span)?;
        }
        if power == 1 {
            return Ok(base);
        }
        let raise =
            |(f, k): (Polynomial, u32)| Ok((f, self.exponent(f64::from(k) * f64::from(power))?));
        let below = base.below.into_iter().map(raise).collect::<Result<_>>()?;
        Ok(Quotient { above: self.power(&base.above, power)?, below })
    }

    fn power(&self, base: &Polynomial, power: u32) -> Result<Polynomial> {
        if self.ring.field().is_none() && power > 1 {
            let bits = base.height().max(base.denominator().bits()).saturating_sub(1);
            let digits = bits as f64 * f64::from(power) * 2f64.log10();
            self.options.require(Limit::Exponent, digits, "a coefficient, as a power of 10,")?;
        }
        base.checked_pow(power, self.options)
    }

    pub(super) fn atom(&mut self, atom: &Atom, span: Span) -> Result<Quotient> {
        let fraction =
            |c: &Rational| self.ring.fraction(c.numerator.clone(), c.denominator.clone());
        Ok(match atom {
            Atom::Word(word) => self.ring.integer(*word).into(),
            Atom::Number(number) => fraction(number)?.into(),
            Atom::Name(name) => self.ring.variable(self.positions[*name]).into(),
            Atom::Root(root) => {
                (fraction(&root.0)? * self.ring.variable(self.positions[root.1])).into()
            }
            Atom::Group(group) => self.sum(self.inside(*group, span)?, &[])?,
            Atom::Shared(group) => {
                if !self.kept.contains_key(group) {
                    let value = self.sum(self.inside(*group, span)?, &[])?;
                    self.kept.insert(*group, value);
                }
                self.kept[group].clone()
            }
            Atom::Derivative(operands) => {
                let value = self.atom(&operands.0, span)?;
                self.derivative(value, operands.1, span)?
            }
        })
    }

    /// The sum that brackets hold, where they stand in an expression.
    fn inside(&self, group: usize, span: Span) -> Result<&'a [Term]> {
        match &self.syntax.groups[group].items[..] {
            [Item { left, right: None, .. }] => Ok(left),
            [equation] => Err(equation.span.error("an equation cannot be part of an expression")),
            [] => Err(span.error("these brackets are empty")),
            _ => Err(span.error("a list stands where one expression should")),
        }
    }

    fn inverse(&mut self, atom: &Atom, span: Span) -> Result<Quotient> {
        if let Atom::Group(group) = atom
            && let [Term { negative, factors }] = self.inside(*group, span)?
        {
            let sign = self.ring.integer(if *negative { -1 } else { 1 });
            return self.product(sign, &factors.iter().collect::<Vec<_>>(), true);
        }
        let value = self.atom(atom, span)?;
        self.reciprocal(value, span)
    }

    fn reciprocal(
        &mut self,
        Quotient { above: divisor, below }: Quotient,
        span: Span,
    ) -> Result<Quotient> {
        self.admit(&divisor, span)?;
        let unit = self.ring.one().divide_exact(&divisor.constant_content());
        let mut inverse = Quotient::from(unit.ok_or_else(|| Error::input("division by zero"))?);
        for (f, power) in below {
            inverse.above = inverse.above.checked_mul(&self.power(&f, power)?, self.options)?;
        }
        if !divisor.is_constant() {
            inverse.below.push((divisor.primitive(), 1));
        }
        Ok(inverse)
    }

    /// Checks that we may divide by this, and records that we did.
    fn admit(&mut self, divisor: &Polynomial, span: Span) -> Result<()> {
        if divisor.is_zero() {
            return Err(Error::input(match self.ring.characteristic() {
                0 => "division by zero".to_owned(),
                p => format!("this denominator is zero modulo {p}"),
            }));
        }
        if divisor.is_constant() {
            return Ok(());
        }
        let divisor = divisor.primitive();
        if !self.places.contains_key(&divisor) {
            self.places.insert(divisor.clone(), span);
            self.divisors.push(divisor);
        }
        Ok(())
    }
}

fn power_of<'p>(powers: &'p mut Vec<(Polynomial, u32)>, f: &Polynomial) -> &'p mut u32 {
    let position = powers.iter().position(|(g, _)| g == f).unwrap_or_else(|| {
        powers.push((f.clone(), 0));
        powers.len() - 1
    });
    &mut powers[position].1
}

/// The terms of the product of some factors that share no variable, where nothing can cancel.
fn independent_terms<'p>(factors: impl Iterator<Item = &'p Polynomial>) -> f64 {
    let mut taken = HashSet::new();
    let mut terms = 1.0;
    for f in factors.filter(|f| f.term_count() != 1) {
        let degrees = f.degrees();
        let variables = (0..degrees.len()).filter(|&v| degrees[v] > 0);
        if variables.clone().all(|v| !taken.contains(&v)) {
            taken.extend(variables);
            terms = f64::min(terms * f.term_count() as f64, f64::MAX);
        }
    }
    terms
}

/// A definition that is constant has become a number, so no shared group is one.
fn is_constant(syntax: &Syntax, atom: &Atom) -> bool {
    match atom {
        Atom::Word(_) | Atom::Number(_) => true,
        Atom::Name(_) | Atom::Root(_) | Atom::Shared(_) | Atom::Derivative(_) => false,
        Atom::Group(group) => match &syntax.groups[*group].items[..] {
            [Item { left, right: None, .. }] => left
                .iter()
                .flat_map(|term| &term.factors)
                .all(|factor| is_constant(syntax, &factor.atom)),
            _ => false,
        },
    }
}
