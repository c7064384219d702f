//! A polynomial as a constant times powers of factors.

use std::cmp::Ordering;
use std::fmt;

use eliminant_poly::Polynomial;

/// A constant times powers of distinct polynomials, none of them constant.
///
/// Each factor is [`primitive`](Polynomial::primitive). Zero is the constant 0 with no factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    constant: Polynomial,
    factors: Vec<(Polynomial, u32)>,
}

impl Factorization {
    /// The factorisation of `f`, from that of its primitive part.
    pub(crate) fn new(f: &Polynomial, factors: Vec<(Polynomial, u32)>) -> Self {
        Self { constant: f.constant_content(), factors }
    }

    /// Puts the factors in an order that depends on nothing but themselves.
    pub(crate) fn sorted(mut self) -> Self {
        let by_terms = |a: &Polynomial, b: &Polynomial| {
            let mut pairs = a.terms().zip(b.terms()).map(|(a, b)| b.0.cmp(a.0).then(a.1.cmp(b.1)));
            pairs.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        };
        let size = |f: &Polynomial| (f.total_degree(), f.term_count());
        self.factors.sort_by(|(a, _), (b, _)| size(a).cmp(&size(b)).then_with(|| by_terms(a, b)));
        self
    }

    /// The constant, as a polynomial of the same ring.
    pub fn constant(&self) -> &Polynomial {
        &self.constant
    }

    /// Each factor with its power.
    pub fn factors(&self) -> &[(Polynomial, u32)] {
        &self.factors
    }

    /// Each factor with its power, without the constant.
    pub fn into_factors(self) -> Vec<(Polynomial, u32)> {
        self.factors
    }

    /// The polynomial that was factored.
    pub fn expand(&self) -> Polynomial {
        self.factors.iter().fold(self.constant.clone(), |product, (f, e)| product * f.pow(*e))
    }
}

/// A product that the reader takes back: `-2*x*(x + y)^3`.
impl fmt::Display for Factorization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bare = self.constant.is_one();
        let mut separator = "";
        if self.factors.is_empty() {
            return write!(out, "{}", self.constant);
        } else if !bare && self.constant.ring().field().is_none() && (-&self.constant).is_one() {
            write!(out, "-")?;
        } else if !bare {
            write!(out, "{}*", self.constant)?;
        }
        for (factor, power) in &self.factors {
            match factor.term_count() == 1 || (bare && self.factors.len() == 1 && *power == 1) {
                true => write!(out, "{separator}{factor}")?,
                false => write!(out, "{separator}({factor})")?,
            }
            if *power > 1 {
                write!(out, "^{power}")?;
            }
            separator = "*";
        }
        Ok(())
    }
}
