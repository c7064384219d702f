//! A form and its polar: the σᵢ and the Sturm functions (sections 8 to 10).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{BigInt, Polynomial};

use crate::pair::divide;
use crate::{BinaryForm, Pair, bands};

impl BinaryForm {
    /// The form g with its polar f = y₁·∂g/∂x₁ + y₂·∂g/∂x₂. The [`Pair::sequence`] of the two is
    /// Sturm's, and their common factors are the multiple factors of g.
    pub fn with_polar(&self) -> Result<Pair> {
        if self.degree() == 0 {
            return Err(Error::input("a constant has no polar form"));
        }
        let ([first, second], y) = (self.partials(), &self.dual);
        let pairs = first.coefficients.iter().zip(&second.coefficients);
        let f = self.with_coefficients(pairs.map(|(a, b)| a * &y.0 + b * &y.1));
        if f.coefficients.iter().all(Polynomial::is_zero) {
            let p = self.ring().characteristic();
            return Err(Error::hypothesis(format!(
                "the polar is zero: the form has only powers of degree divisible by {p}"
            )));
        }
        Ok(Pair { g: self.clone(), f })
    }

    /// σ₀ = n, σ₁, …, σₙ₋₁, the last being the discriminant.
    ///
    /// With g = Π(xα), σᵢ is the sum, over each choice of i + 1 roots, of the product of their
    /// squared brackets (αα′)² and of (yα)²ⁱ for the other roots. In characteristic 0 it is zero
    /// exactly when g has at most i distinct roots.
    pub fn sigmas(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let n = self.degree();
        if n == 0 {
            return Err(Error::input("a constant has no covariants σ"));
        }
        let ring = self.ring();
        if ring.integer(n).is_zero() {
            // The σᵢ have integer coefficients, but the formula below divides by n.
            let sigmas = self.lifted()?.sigmas(options)?;
            return sigmas.iter().map(|sigma| sigma.to_ring(ring)).collect();
        }
        bands::require_all(n - 1, n - 1, options)?;
        options.explain(|| format!("σ_0 to σ_{}: the Δ of the two partial derivatives", n - 1));
        let [g, f] = self.partials();
        let partials = Pair { g, f };
        options.map(n, |i| match i {
            0 => Ok(ring.integer(n)),
            _ => signed(partials.delta(i, options)?, i * (i + 1) / 2)
                .divide_by_integer(&BigInt::from(n).pow(i as u32 - 1)),
        })
    }

    /// The same form over the integers.
    fn lifted(&self) -> Result<Self> {
        let lift = |f: &Polynomial| f.to_ring(&self.ring().over(None));
        let mut lifted = self.clone();
        lifted.coefficients = self.coefficients.iter().map(lift).collect::<Result<_>>()?;
        (lifted.dual.0, lifted.dual.1) = (lift(&self.dual.0)?, lift(&self.dual.1)?);
        Ok(lifted)
    }

    /// The Sturm functions g, f, φ₁, …, φₙ₋₁, where f is the polar, φᵢ has degree n − 1 − i in x,
    /// and φᵢ(y) = σᵢ.
    ///
    /// At a real y where g is positive and no σᵢ vanishes by accident, they are positive multiples
    /// of the remainders of the covariant division. At y = (1, 0) those are Sturm's own.
    pub fn sturm_functions(&self, options: &Options) -> Result<Vec<Polynomial>> {
        let (pair, n) = (self.with_polar()?, self.degree());
        bands::require_all(n, n - 1, options)?;
        let at_y = self.at(&self.dual);
        options.map(n + 1, |k| match k {
            0 => Ok(self.polynomial()),
            1 => Ok(pair.f.polynomial()),
            _ => {
                let i = k - 1;
                let phi = divide(&pair.multiplier(i, 0, options)?, &at_y, options)?;
                Ok(signed(phi, i * (i + 1) / 2 + n - 1 - i))
            }
        })
    }
}

fn signed(f: Polynomial, exponent: usize) -> Polynomial {
    if exponent % 2 == 1 { -f } else { f }
}
