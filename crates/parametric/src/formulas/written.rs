//! Polynomials and their quotients as a person would write them.

use eliminant_control::{Error, Options, Result};
use eliminant_factor::{factor, gcd};
use eliminant_ideal::Ideal;
use eliminant_poly::{BigInt, Formula, Polynomial};
use num_integer::Integer;
use num_traits::{One, Signed};

/// A longer polynomial is not read by eye, and factoring it could take longer than finding it.
const MOST_FACTORED_TERMS: usize = 2000;

/// Writes formulas, modulo the relations among the parameters if there are some.
#[derive(Clone, Copy)]
pub(super) struct Writer<'a> {
    pub(super) relations: Option<&'a Ideal>,
    pub(super) options: &'a Options,
}

/// A quotient that is known to be exact.
pub(super) fn exact(f: &Polynomial, divisor: &Polynomial, options: &Options) -> Result<Polynomial> {
    f.checked_divide_exact(divisor, options)?
        .ok_or_else(|| Error::internal("a gcd does not divide"))
}

/// The expanded polynomial, with its positive terms first if it starts with a negative one.
fn positive_first(f: &Polynomial) -> Formula {
    let part = |positive: bool| {
        let terms = f.terms().filter(|(_, c)| c.is_positive() == positive);
        Polynomial::from_terms(f.ring(), terms.map(|(exponents, c)| (exponents, c.clone())))
    };
    match f.terms().next() {
        Some((_, c)) if c.is_negative() && f.denominator().is_one() => {
            Formula::sum(vec![part(true).into(), part(false).into()])
        }
        _ => f.clone().into(),
    }
}

impl Writer<'_> {
    pub(super) fn reduced(self, f: &Polynomial) -> Result<Polynomial> {
        self.relations.map_or_else(|| Ok(f.clone()), |ideal| ideal.normal_form(f, self.options))
    }

    /// The same for a polynomial that the answer needs to be other than zero.
    pub(super) fn reduced_unit(self, f: &Polynomial) -> Result<Polynomial> {
        Some(self.reduced(f)?).filter(|f| !f.is_zero()).ok_or_else(|| {
            Error::hypothesis(format!(
                "the generic formulas need {f} to be other than zero, and the relations among the \
                 parameters make it zero"
            ))
            .with_help("take a root or a sine as one more unknown, with its equation")
        })
    }

    /// The polynomial expanded or factored, whichever is shorter.
    pub(super) fn polynomial(self, f: &Polynomial) -> Result<Formula> {
        let expanded = positive_first(f);
        if !(2..=MOST_FACTORED_TERMS).contains(&f.term_count()) {
            return Ok(expanded);
        }
        let found = factor(f, self.options)?;
        let powers =
            found.factors().iter().map(|(f, power)| Formula::from(f.clone()).power(*power));
        let product =
            Formula::product([found.constant().clone().into()].into_iter().chain(powers).collect());
        // A sum gets brackets in most places.
        Ok(if product.to_string().len() < expanded.to_string().len() + 2 {
            product
        } else {
            expanded
        })
    }

    /// Divides a denominator and its numerators by their gcd, and clears their fractions.
    fn lowest_terms<const N: usize>(
        self,
        numerators: [&Polynomial; N],
        denominator: &Polynomial,
    ) -> Result<([Polynomial; N], Polynomial)> {
        let mut all = vec![self.reduced_unit(denominator)?];
        numerators.iter().try_for_each(|f| self.reduced(f).map(|f| all.push(f)))?;
        let common = gcd(&all, self.options)?.primitive() * all[0].constant_content();
        let mut scale = BigInt::one();
        for f in &mut all {
            *f = exact(f, &common, self.options)?;
            scale = scale.lcm(f.denominator());
        }
        Ok((std::array::from_fn(|k| all[k + 1].scale(&scale)), all[0].scale(&scale)))
    }

    /// A quotient in lowest terms, and its denominator.
    pub(super) fn quotient(
        self,
        above: &Polynomial,
        below: &Polynomial,
    ) -> Result<(Formula, Polynomial)> {
        let ([above], below) = self.lowest_terms([above], below)?;
        let formula = match above.is_constant() && below.is_constant() {
            true => exact(&above, &below, self.options)?.into(),
            false => self.polynomial(&above)?.over(self.polynomial(&below)?),
        };
        Ok((formula, below))
    }

    /// (u + v·root)/w and (u − v·root)/w in lowest terms, and their denominator, for the square
    /// root of a radicand.
    pub(super) fn conjugates(
        self,
        [u, v, w]: [&Polynomial; 3],
        radicand: &Polynomial,
        root: &Formula,
    ) -> Result<([Formula; 2], Polynomial)> {
        if v.is_zero() {
            let (formula, below) = self.quotient(u, w)?;
            return Ok(([formula.clone(), formula], below));
        }
        let ([u, v], w) = self.lowest_terms([u, v], w)?;
        if u.is_zero()
            && !radicand.is_constant()
            && let Some(rest) = w.checked_divide_exact(radicand, self.options)?
        {
            let ([v], rest) = self.lowest_terms([&v], &rest)?;
            let below = Formula::product(vec![self.polynomial(&rest)?, root.clone()]);
            let over = |v: Polynomial| Ok(self.polynomial(&v)?.over(below.clone()));
            return Ok(([over(v.clone())?, over(-v)?], w));
        }
        let is_negative = |v: &Polynomial| match v.ring().field() {
            Some(_) => (-v).terms().next() < v.terms().next(),
            None => v.terms().next().is_some_and(|(_, c)| c.is_negative()),
        };
        let size = if is_negative(&v) { -&v } else { v.clone() };
        let term = Formula::product(vec![self.polynomial(&size)?, root.clone()]);
        let mut terms = [term.clone(), term.negated()];
        terms.rotate_left(usize::from(size != v));
        let (u, below) = (self.polynomial(&u)?, self.polynomial(&w)?);
        Ok((terms.map(|term| Formula::sum(vec![u.clone(), term]).over(below.clone())), w))
    }
}
