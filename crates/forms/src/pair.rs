//! Two forms: the covariant division, its sequence, and their common factors (sections 1, 2, 5).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{Polynomial, RationalFunction};

use crate::BinaryForm;
use crate::bands;

/// Two binary forms g and f, of degrees n ≥ p.
#[derive(Clone, Debug)]
pub struct Pair {
    pub(crate) g: BinaryForm,
    pub(crate) f: BinaryForm,
}

/// The i-th identity of the sequence of divisions, fᵢ·(xy)^(n−p+2i−1) + Gᵢ·g + Fᵢ·f = 0.
///
/// fᵢ, Gᵢ and Fᵢ are the polynomials Aᵢ, Bᵢ and Cᵢ times one rational function λᵢ of y.
#[derive(Clone, Debug)]
pub struct Remainder {
    polynomials: [Polynomial; 3],
    scale: RationalFunction,
}

impl Remainder {
    /// Aᵢ, of degree p − i in x. At x = y it is (−1)^(p−i)·Δᵢ.
    pub fn form(&self) -> &Polynomial {
        &self.polynomials[0]
    }

    /// Bᵢ and Cᵢ, the cofactors of g and of f.
    pub fn cofactors(&self) -> (&Polynomial, &Polynomial) {
        (&self.polynomials[1], &self.polynomials[2])
    }

    /// λᵢ, for which λᵢ·λᵢ₊₁·Δᵢ² = (−1)ⁱ.
    pub fn scale(&self) -> &RationalFunction {
        &self.scale
    }
}

impl Pair {
    /// The pair in which g is the form of higher degree, or the first if the degrees are equal.
    /// The two must have the same ring, unknowns and dual variables.
    pub fn new(first: BinaryForm, second: BinaryForm) -> Result<Self> {
        if first.ring() != second.ring() || (first.x(), &first.dual) != (second.x(), &second.dual) {
            return Err(Error::input("the two forms are not in the same variables"));
        }
        let (g, f) =
            if first.degree() < second.degree() { (second, first) } else { (first, second) };
        Ok(Self { g, f })
    }

    /// g and f.
    pub fn forms(&self) -> (&BinaryForm, &BinaryForm) {
        (&self.g, &self.f)
    }

    fn degrees(&self) -> (usize, usize) {
        (self.g.degree(), self.f.degree())
    }

    /// Δᵢ for i ≤ p, of degree (p − i)(n − p + 2i) in y.
    pub(crate) fn delta(&self, i: usize, options: &Options) -> Result<Polynomial> {
        let (n, p) = self.degrees();
        if i == 0 {
            return self.f.at(&self.f.dual).checked_pow((n - p) as u32, options);
        }
        let bands = [(&self.g.coefficients[..], i), (&self.f.coefficients[..], n - p + i)];
        bands::bordered(&bands, n + i, &self.g.dual, options)
    }

    /// The covariants Δ₀ = f(y)^(n−p), Δ₁, …, Δₚ = Res(g, f), with the signs of section 2.
    ///
    /// At y = (1, 0), Δᵢ is the principal subresultant coefficient of index p − i.
    pub fn deltas(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let (n, p) = self.degrees();
        bands::require_all(n, p, options)?;
        options
            .explain(|| format!("Δ_0 to Δ_{p}: Andoyer's determinants, of orders up to {}", n + p));
        options.map(p + 1, |i| self.delta(i, options))
    }

    /// The number of common linear factors, with multiplicity, over an algebraic closure of the
    /// field of the parameters: p − i for the last Δᵢ that is not zero.
    ///
    /// Andoyer looks for the first that is zero. That is the same in characteristic 0, but over a
    /// small field an earlier one can vanish by accident.
    pub fn common_factors(&self, options: &Options) -> Result<usize> {
        let (n, p) = self.degrees();
        bands::require_order(n + p, options)?;
        for i in (1..=p).rev() {
            if !self.delta(i, options)?.is_zero() {
                return Ok(p - i);
            }
        }
        Ok(p)
    }

    /// The product of the common linear factors: primitive, and with no factor free of x.
    pub fn gcd(&self, options: &Options) -> Result<Polynomial> {
        let multiple = match self.f.degree() - self.common_factors(options)? {
            0 => self.f.polynomial(),
            i if i == self.f.degree() => return Ok(self.f.ring().one()),
            // The last remainder is the gcd times a function of y alone (section 5).
            i => {
                let remainder = self.multiplier(i, 0, options)?;
                let mut terms = remainder.coefficients_in(&self.g.dual.variables()).into_iter();
                terms.next().ok_or_else(|| Error::internal("the last remainder is zero"))?.1
            }
        };
        let coefficients = multiple.coefficients_in(&self.g.unknowns);
        let coefficients: Vec<_> = coefficients.into_iter().map(|(_, c)| c).collect();
        Ok(divide(&multiple, &eliminant_factor::gcd(&coefficients, options)?, options)?.primitive())
    }

    /// Aᵢ, Bᵢ or Cᵢ, for `which` = 0, 1 or 2, and 1 ≤ i ≤ p + 1.
    pub(crate) fn multiplier(
        &self,
        i: usize,
        which: usize,
        options: &Options,
    ) -> Result<Polynomial> {
        let (n, p) = self.degrees();
        bands::require_order(n + i + 1, options)?;
        let bracket = self.g.dual.bracket_power(n - p + 2 * i - 1);
        let (g, f) = (&self.g.coefficients[..], &self.f.coefficients[..]);
        let bands = [(&bracket[..], p + 1 - i), (g, i), (f, n - p + i)];
        bands::multiplier(&bands, which, &self.g.x(), options)
    }

    fn multipliers(&self, i: usize, options: &Options) -> Result<[Polynomial; 3]> {
        let multiplier = |which| self.multiplier(i, which, options);
        Ok([multiplier(0)?, multiplier(1)?, multiplier(2)?])
    }

    /// The quotient q and the remainder f₁ of the covariant division,
    /// g + f·q + (xy)^(n−p+1)·f₁ = 0. Both have the denominator f(y)^(n−p+1).
    pub fn divide(&self, options: &Options) -> Result<(RationalFunction, RationalFunction)> {
        let (n, p) = self.degrees();
        let [a, b, c] = self.multipliers(1, options)?;
        // B₁ = (−1)^p·f(y)^(n−p+1).
        let [a, b, c] = if p % 2 == 1 { [-a, -b, -c] } else { [a, b, c] };
        options
            .explain(|| format!("the covariant division: three determinants of order {}", n + 2));
        Ok((RationalFunction::new(c, b.clone())?, RationalFunction::new(a, b)?))
    }

    /// The remainders f₁, f₂, … of the successive divisions fᵢ₋₁ + fᵢ·qᵢ + (xy)²·fᵢ₊₁ = 0, where
    /// f₀ = f. They end with fₚ, or with the first for which Δᵢ is zero.
    pub fn sequence(&self, options: &Options) -> Result<Vec<Remainder>> {
        let (n, p) = self.degrees();
        bands::require_all(n, p, options)?;
        let mut sequence: Vec<Remainder> = Vec::new();
        for i in 1..=p {
            let delta = if i == 1 { self.g.ring().one() } else { self.delta(i - 1, options)? };
            if delta.is_zero() {
                break;
            }
            let polynomials = self.multipliers(i, options)?;
            let scale = match sequence.last() {
                None => RationalFunction::new(delta, polynomials[1].clone())?,
                Some(Remainder { scale, .. }) => {
                    let square = delta.checked_pow(2, options)?;
                    let below = scale.numerator().checked_mul(&square, options)?;
                    let above = scale.denominator();
                    RationalFunction::new(if i % 2 == 0 { -above } else { above.clone() }, below)?
                }
            };
            sequence.push(Remainder { polynomials, scale });
        }
        Ok(sequence)
    }
}

/// A quotient that the theory says is exact.
pub(crate) fn divide(a: &Polynomial, b: &Polynomial, options: &Options) -> Result<Polynomial> {
    let quotient = a.checked_divide_exact(b, options)?;
    quotient.ok_or_else(|| Error::internal("a covariant lacks a factor that it must have"))
}
