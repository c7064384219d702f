//! A binary form, with its two series of variables.

use eliminant_control::{Error, Result};
use eliminant_poly::{BigInt, Polynomial, Ring};

/// a₀x₁ⁿ + a₁x₁ⁿ⁻¹x₂ + … + aₙx₂ⁿ, whose coefficients are polynomials in the parameters.
#[derive(Clone, Debug)]
pub struct BinaryForm {
    /// The coefficients a₀, …, aₙ. They may all be zero in a polar.
    pub(crate) coefficients: Vec<Polynomial>,
    pub(crate) unknowns: Vec<usize>,
    pub(crate) dual: Point,
}

/// A point of the projective line. Its second coordinate is 1 in an affine chart.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Point(pub(crate) Polynomial, pub(crate) Polynomial);

impl Point {
    /// The point whose coordinates are the variables of these names, which join the ring if they
    /// are not in it. They must not occur in `polynomials`.
    pub(crate) fn dual<'a>(
        ring: &Ring,
        names: [&str; 2],
        polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone,
    ) -> Result<Self> {
        let mut extended = ring.clone();
        for name in names {
            match ring.index(name) {
                None if extended.index(name).is_none() => extended = extended.extended(name),
                Some(y) if polynomials.clone().into_iter().any(|f| f.degree(y) > 0) => {
                    return Err(Error::input(format!(
                        "the dual variable {name} occurs in the input"
                    ))
                    .with_help("give the dual variables other names"));
                }
                _ => {}
            }
        }
        let y = extended.indices(&names)?;
        Ok(Self(extended.variable(y[0]), extended.variable(y[1])))
    }

    pub(crate) fn ring(&self) -> &Ring {
        self.0.ring()
    }

    /// The positions of the coordinates that are variables.
    pub(crate) fn variables(&self) -> Vec<usize> {
        [&self.0, &self.1].iter().filter_map(|y| y.degrees().iter().position(|&d| d > 0)).collect()
    }

    /// y₁ᵐ, y₁ᵐ⁻¹y₂, …, y₂ᵐ, as `count` = m + 1 monomials.
    pub(crate) fn monomials(&self, count: usize) -> Vec<Polynomial> {
        (0..count).map(|k| self.0.pow((count - 1 - k) as u32) * self.1.pow(k as u32)).collect()
    }

    /// The coefficients Y₀, …, Yₘ of (xy)ᵐ.
    pub(crate) fn bracket_power(&self, m: usize) -> Vec<Polynomial> {
        let monomials = Self(self.1.clone(), -&self.0).monomials(m + 1);
        monomials.iter().zip(binomials(m)).map(|(monomial, c)| monomial.scale(&c)).collect()
    }
}

/// The m-th row of Pascal's triangle.
pub(crate) fn binomials(m: usize) -> Vec<BigInt> {
    let mut row = vec![BigInt::from(1)];
    for k in 0..m {
        row.push(&row[k] * (m - k) / (k + 1));
    }
    row
}

impl BinaryForm {
    /// The polynomial as a form in two `unknowns`. With one unknown, it is the form of the same
    /// degree that gives the polynomial at x₂ = 1, and answers are given at x₂ = 1 too.
    ///
    /// `dual` names y₁ and y₂, which must not occur in the polynomial. Covariants live in the
    /// polynomial's ring, extended by those of the two that it lacks.
    pub fn new(polynomial: &Polynomial, unknowns: &[&str], dual: [&str; 2]) -> Result<Self> {
        if !(1..=2).contains(&unknowns.len()) {
            return Err(Error::input(format!(
                "a binary form has two unknowns, not {}",
                unknowns.len()
            )));
        }
        if let Some(name) = dual.iter().find(|name| unknowns.contains(name)) {
            return Err(Error::input(format!("{name} is both an unknown and a dual variable")));
        }
        let positions = polynomial.ring().indices(unknowns)?;
        if polynomial.is_zero() {
            return Err(Error::input("the zero polynomial is a form of no definite degree"));
        }
        if positions.len() == 2 && !polynomial.is_homogeneous_in(&positions) {
            return Err(Error::input(format!(
                "the polynomial is not homogeneous in {}",
                unknowns.join(", ")
            ))
            .with_help("name one unknown to have it homogenised"));
        }
        let dual = Point::dual(polynomial.ring(), dual, [polynomial])?;
        let n = polynomial.degree_in(&positions) as usize;
        let mut coefficients = vec![dual.ring().zero(); n + 1];
        for (exponents, coefficient) in polynomial.to_ring(dual.ring())?.coefficients_in(&positions)
        {
            coefficients[n - exponents[0] as usize] = coefficient;
        }
        Ok(Self { coefficients, unknowns: positions, dual })
    }

    /// The degree n.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The ring of the covariants.
    pub fn ring(&self) -> &Ring {
        self.dual.ring()
    }

    /// The form itself, in the ring of the covariants.
    pub fn polynomial(&self) -> Polynomial {
        self.at(&self.x())
    }

    pub(crate) fn x(&self) -> Point {
        let x =
            |k: usize| self.unknowns.get(k).map_or(self.ring().one(), |&x| self.ring().variable(x));
        Point(x(0), x(1))
    }

    pub(crate) fn at(&self, point: &Point) -> Polynomial {
        let monomials = point.monomials(self.coefficients.len());
        Polynomial::sum(self.ring(), self.coefficients.iter().zip(monomials).map(|(a, m)| a * m))
    }

    pub(crate) fn with_coefficients(&self, coefficients: impl Iterator<Item = Polynomial>) -> Self {
        let (unknowns, dual) = (self.unknowns.clone(), self.dual.clone());
        Self { coefficients: coefficients.collect(), unknowns, dual }
    }

    /// The two partial derivatives of a form of positive degree.
    pub(crate) fn partials(&self) -> [Self; 2] {
        let (a, n) = (&self.coefficients, self.degree());
        [
            self.with_coefficients((0..n).map(|k| a[k].scale(&(n - k).into()))),
            self.with_coefficients((1..=n).map(|k| a[k].scale(&k.into()))),
        ]
    }
}
