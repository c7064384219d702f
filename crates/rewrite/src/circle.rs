//! The two variables that stand for an angle, and arithmetic on them.

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{Polynomial, Ring};
use num_traits::One;

/// The variables for an angle θ: its cosine and sine, or e^θ and e^−θ if it is hyperbolic.
#[derive(Clone, Debug)]
pub(crate) struct Circle {
    pub(crate) variables: [usize; 2],
    pub(crate) hyperbolic: bool,
    /// Whether the input has `exp` of it, and not just `cosh` and `sinh`.
    pub(crate) exponential: bool,
    pub(crate) unknown: bool,
    /// θ, in the user's names.
    pub(crate) angle: Polynomial,
}

/// The values that a circle's two variables would have at another angle.
pub(crate) type Turn = [Polynomial; 2];

/// The equation `variable`^`degree` = `value`, where the value has a lower degree in the variable.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) variable: usize,
    pub(crate) degree: u32,
    pub(crate) value: Polynomial,
}

impl Rule {
    /// The remainder of f, by Horner's rule in the power that the rule replaces.
    pub(crate) fn reduce(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        let (ring, x, mut f) = (f.ring(), self.variable, f.clone());
        while f.degree(x) >= self.degree {
            let mut sum = ring.zero();
            for block in (0..=f.degree(x) / self.degree).rev() {
                let part = f.map_monomials(ring, |exponents, image| {
                    image.copy_from_slice(exponents);
                    image[x] %= self.degree;
                    exponents[x] / self.degree == block
                });
                sum = sum.checked_mul(&self.value, options)? + part;
            }
            f = sum;
        }
        Ok(f)
    }
}

impl Circle {
    pub(crate) fn turn(&self) -> Turn {
        self.variables.map(|x| self.angle.ring().variable(x))
    }

    pub(crate) fn equation(&self) -> Polynomial {
        let ([a, b], one) = (self.turn(), self.angle.ring().one());
        if self.hyperbolic { a * b - one } else { &a * &a + &b * &b - one }
    }

    /// The rule that replaces the square of the cosine (0) or of the sine (1).
    pub(crate) fn square(&self, which: usize) -> Rule {
        let other = &self.turn()[1 - which];
        Rule {
            variable: self.variables[which],
            degree: 2,
            value: other.ring().one() - other * other,
        }
    }

    /// The normal form of f: of degree at most 1 in the sine, or with no product e^θ·e^−θ.
    pub(crate) fn reduce(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        if !self.hyperbolic {
            return self.square(1).reduce(f, options);
        }
        let [up, down] = self.variables;
        Ok(f.map_monomials(f.ring(), |exponents, image| {
            image.copy_from_slice(exponents);
            let common = image[up].min(image[down]);
            (image[up], image[down]) = (image[up] - common, image[down] - common);
            true
        }))
    }

    /// The turn by a multiple of the angle, by doubling.
    pub(crate) fn multiple(&self, times: i64, options: &Options) -> Result<Turn> {
        let (size, what) = (times.unsigned_abs(), "a multiple of an angle");
        options.require(Limit::MatrixSize, 2.0 * size as f64, what)?;
        let mut turn = identity(self.angle.ring(), self.hyperbolic);
        for bit in (0..u64::BITS - size.leading_zeros()).rev() {
            turn = add(&turn, &turn, self.hyperbolic, options)?;
            if size >> bit & 1 == 1 {
                turn = add(&turn, &self.turn(), self.hyperbolic, options)?;
            }
            turn = [self.reduce(&turn[0], options)?, self.reduce(&turn[1], options)?];
        }
        let [a, b] = turn;
        Ok(match (times < 0, self.hyperbolic) {
            (false, _) => [a, b],
            (true, false) => [a, -b],
            (true, true) => [b, a],
        })
    }

    /// f where the circle's variables are the first two of `values` over the third, times the
    /// power `degree` of that.
    pub(crate) fn at_quotients(
        &self,
        f: &Polynomial,
        values: &[Polynomial; 3],
        degree: u32,
        options: &Options,
    ) -> Result<Polynomial> {
        let mut parts = Vec::new();
        for (exponents, mut part) in f.coefficients_in(&self.variables) {
            let powers = [exponents[0], exponents[1], degree - exponents[0] - exponents[1]];
            let mut factor = f.ring().one();
            for (value, power) in values.iter().zip(powers) {
                factor = factor.checked_mul(&value.checked_pow(power, options)?, options)?;
            }
            part = part.checked_mul(&factor, options)?;
            parts.push(part);
        }
        Ok(Polynomial::sum(f.ring(), parts))
    }

    /// A rational parametrization, whose parameter takes the place of the circle's first variable.
    /// That is e^θ, or the tangent of (θ − θ₀)/2, where θ₀/2 is the argument of `start`. It misses
    /// θ₀ + π, and the third polynomial must not vanish.
    pub(crate) fn parametrization(&self, start: [i64; 2]) -> [Polynomial; 3] {
        let ring = self.angle.ring();
        let t = ring.variable(self.variables[0]);
        if self.hyperbolic {
            return [&t * &t, ring.one(), t];
        }
        let [p, q] = start.map(|n| ring.integer(n));
        let (u, v) = (&p - &q * &t, &q + &p * &t);
        [&u * &u - &v * &v, (&u * &v).scale(&2.into()), &u * &u + &v * &v]
    }

    /// The numerator of f under the [`parametrization`](Self::parametrization).
    pub(crate) fn rationalize(
        &self,
        f: &Polynomial,
        start: [i64; 2],
        options: &Options,
    ) -> Result<Polynomial> {
        let f = self.reduce(f, options)?;
        if !self.hyperbolic {
            let degree = f.degree_in(&self.variables) as u32;
            return self.at_quotients(&f, &self.parametrization(start), degree, options);
        }
        let ([up, down], shift) = (self.variables, f.degree(self.variables[1]));
        Ok(f.map_monomials(f.ring(), |exponents, image| {
            image.copy_from_slice(exponents);
            (image[up], image[down]) = (exponents[up] + shift - exponents[down], 0);
            true
        }))
    }
}

/// A half angle θ₀/2 for which no one's problem is special at θ₀ + π.
pub(crate) const ODD_START: [i64; 2] = [97, 34];

/// The turn by no angle.
pub(crate) fn identity(ring: &Ring, hyperbolic: bool) -> Turn {
    [ring.one(), ring.integer(u8::from(hyperbolic))]
}

/// The addition theorems.
pub(crate) fn add(
    [a, b]: &Turn,
    [c, d]: &Turn,
    hyperbolic: bool,
    options: &Options,
) -> Result<Turn> {
    let (ac, bd) = (a.checked_mul(c, options)?, b.checked_mul(d, options)?);
    if hyperbolic {
        return Ok([ac, bd]);
    }
    Ok([ac - bd, a.checked_mul(d, options)? + b.checked_mul(c, options)?])
}

/// An angle as people write it: `t/2`, and not `1/2*t`.
pub(crate) fn angle_text(angle: &Polynomial) -> String {
    match (angle.denominator().is_one(), angle.term_count()) {
        (true, _) => angle.to_string(),
        (false, 1) => format!("{}/{}", angle.numerator(), angle.denominator()),
        (false, _) => format!("({})/{}", angle.numerator(), angle.denominator()),
    }
}
