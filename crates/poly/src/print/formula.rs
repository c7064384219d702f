//! Formulas: polynomials joined by arithmetic and roots.

use std::collections::BTreeSet;

use crate::Polynomial;

/// An expression that is kept as a person would write it, and is never expanded.
///
/// Its `Display` form is plain text, and a [`Printer`](crate::Printer) writes it for other programs.
///
/// ```
/// use eliminant_poly::{Formula, Ring};
///
/// let ring = Ring::new(["b", "c"])?;
/// let root = Formula::from(ring.parse("b^2 - 4*c")?).square_root();
/// let sum = Formula::sum(vec![ring.parse("-b")?.into(), root.negated()]);
/// assert_eq!(sum.over(ring.integer(2).into()).to_string(), "(-b - sqrt(b^2 - 4*c))/2");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// An expanded polynomial, or a number.
    Polynomial(Polynomial),
    /// The opposite.
    Negation(Box<Formula>),
    /// The sum of the terms.
    Sum(Vec<Formula>),
    /// The product of the factors.
    Product(Vec<Formula>),
    /// A numerator over a denominator.
    Quotient(Box<Formula>, Box<Formula>),
    /// A power.
    Power(Box<Formula>, u32),
    /// The principal square root: its argument lies in (−π/2, π/2].
    SquareRoot(Box<Formula>),
    /// One root of a polynomial over Q.
    Root {
        /// An irreducible polynomial in which one variable occurs.
        polynomial: Polynomial,
        /// The real and imaginary parts, in decimal, of a number that is nearer to this root than
        /// to any other.
        near: [String; 2],
        /// For a real root, the number of real roots below it.
        rank: Option<usize>,
    },
}

impl From<Polynomial> for Formula {
    fn from(f: Polynomial) -> Self {
        Self::Polynomial(f)
    }
}

impl Formula {
    /// The sum, without the terms that are written as 0.
    pub fn sum(terms: Vec<Self>) -> Self {
        Self::joined(terms, Polynomial::is_zero, Self::Sum)
    }

    /// The product, without the factors that are written as 1.
    pub fn product(factors: Vec<Self>) -> Self {
        Self::joined(factors, Polynomial::is_one, Self::Product)
    }

    fn joined(
        mut parts: Vec<Self>,
        neutral: fn(&Polynomial) -> bool,
        join: fn(Vec<Self>) -> Self,
    ) -> Self {
        let first = parts.first().cloned();
        parts.retain(|part| !matches!(part, Self::Polynomial(f) if neutral(f)));
        match (parts.len(), first) {
            (0, Some(first)) => first,
            (1, _) => parts.remove(0),
            _ => join(parts),
        }
    }

    /// The opposite.
    #[must_use]
    pub fn negated(self) -> Self {
        match self {
            Self::Polynomial(f) if f.term_count() < 2 => Self::Polynomial(-f),
            Self::Negation(inner) => *inner,
            other => Self::Negation(other.into()),
        }
    }

    /// The quotient; by 1, the formula itself.
    #[must_use]
    pub fn over(self, denominator: Self) -> Self {
        match denominator {
            Self::Polynomial(f) if f.is_one() => self,
            _ => Self::Quotient(self.into(), denominator.into()),
        }
    }

    /// A power.
    #[must_use]
    pub fn power(self, exponent: u32) -> Self {
        if exponent == 1 { self } else { Self::Power(self.into(), exponent) }
    }

    /// The principal square root.
    #[must_use]
    pub fn square_root(self) -> Self {
        Self::SquareRoot(self.into())
    }

    /// Adds its polynomials, and the names that it needs from SymPy.
    pub(super) fn gather<'a>(
        &'a self,
        polynomials: &mut Vec<&'a Polynomial>,
        functions: &mut BTreeSet<&'static str>,
    ) {
        match self {
            Self::Polynomial(f) => polynomials.push(f),
            Self::Negation(inner) | Self::Power(inner, _) => inner.gather(polynomials, functions),
            Self::Sum(parts) | Self::Product(parts) => {
                parts.iter().for_each(|part| part.gather(polynomials, functions));
            }
            Self::Quotient(above, below) => {
                above.gather(polynomials, functions);
                below.gather(polynomials, functions);
            }
            Self::SquareRoot(inner) => {
                functions.insert("sqrt");
                inner.gather(polynomials, functions);
            }
            Self::Root { polynomial, rank, .. } => {
                functions.insert("CRootOf");
                if rank.is_none() {
                    functions.extend(["Abs", "Float", "I"]);
                }
                polynomials.push(polynomial);
            }
        }
    }
}
