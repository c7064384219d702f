//! Counting real roots by the Sturm functions at y = (1, 0) (sections 10 and 11).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::{BigInt, Polynomial};
use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use crate::BinaryForm;

/// The integer coefficients of a polynomial. The leading one comes first, and is not zero.
type Dense = Vec<BigInt>;

/// A place on the real line just beside a number, or at an end of the line.
struct Place {
    /// A numerator and a positive denominator; `None` at infinity.
    number: Option<(BigInt, BigInt)>,
    right: bool,
}

impl BinaryForm {
    /// The number of distinct real roots on the projective line, (1 : 0) included.
    /// The coefficients must be rational numbers.
    pub fn real_root_count(&self, options: &Options) -> Result<usize> {
        let at_infinity = usize::from(self.coefficients[0].is_zero());
        Ok(self.real_root_count_between(None, None, options)? + at_infinity)
    }

    /// The number of distinct real roots with `low` ≤ x₁/x₂ ≤ `high` and x₂ ≠ 0.
    /// The ends are rational constants of any ring; `None` leaves that side unbounded.
    pub fn real_root_count_between(
        &self,
        low: Option<&Polynomial>,
        high: Option<&Polynomial>,
        options: &Options,
    ) -> Result<usize> {
        let place = |end: Option<&Polynomial>, right| -> Result<Place> {
            let number = end.map(|end| fraction(end, "the ends of the interval")).transpose()?;
            Ok(Place { number, right })
        };
        let (low, high) = (place(low, false)?, place(high, true)?);
        if let (Some((a, b)), Some((c, d))) = (&low.number, &high.number)
            && a * d > c * b
        {
            return Err(Error::input("the interval's lower end is above its upper end"));
        }
        for coefficient in &self.coefficients {
            fraction(coefficient, "the coefficients")?;
        }
        let integral = self.polynomial().numerator();
        let mut g = vec![BigInt::ZERO; integral.degree(self.unknowns[0]) as usize + 1];
        for (exponents, c) in integral.terms() {
            g[exponents[self.unknowns[0]] as usize] = c.clone();
        }
        g.reverse();
        let mut signs = [Vec::new(), Vec::new()];
        sturm_sequence(g, options, |f| {
            signs[0].push(low.is_positive(f));
            signs[1].push(high.is_positive(f));
        })?;
        let [before, after] = signs.map(|signs| signs.iter().dedup().count());
        Ok(before - after)
    }
}

fn fraction(c: &Polynomial, what: &str) -> Result<(BigInt, BigInt)> {
    if !c.is_constant() || c.ring().characteristic() > 0 {
        return Err(Error::input(format!("to count real roots, {what} must be rational numbers")));
    }
    Ok((c.terms().next().map_or(BigInt::ZERO, |(_, n)| n.clone()), c.denominator().clone()))
}

fn derivative(f: &[BigInt]) -> Dense {
    f.iter().zip((1..f.len()).rev()).map(|(c, power)| c * power).collect()
}

impl Place {
    fn is_positive(&self, f: &[BigInt]) -> bool {
        let Some((numerator, denominator)) = &self.number else {
            return f[0].is_positive() == (self.right || f.len() % 2 == 1);
        };
        // The sign is that of the first term of Taylor's expansion.
        let (mut f, mut flipped) = (f.to_vec(), false);
        loop {
            let step = |(value, power): (BigInt, BigInt), c: &BigInt| {
                (value * numerator + c * &power, power * denominator)
            };
            let (value, _) = f.iter().fold((BigInt::ZERO, BigInt::one()), step);
            if !value.is_zero() {
                return value.is_positive() != flipped;
            }
            (f, flipped) = (derivative(&f), flipped ^ !self.right);
        }
    }
}

/// Visits positive multiples of Sturm's functions. The factors divided out are those of the
/// subresultant sequence, in absolute value, so degrees may drop by more than one.
fn sturm_sequence(g: Dense, options: &Options, mut visit: impl FnMut(&[BigInt])) -> Result<()> {
    visit(&g);
    let (mut b, mut a) = (derivative(&g), g);
    let (mut leading, mut principal) = (BigInt::one(), BigInt::one());
    while !b.is_empty() {
        visit(&b);
        if b.len() == 1 {
            break;
        }
        let (gap, scale) = (a.len() - b.len(), b[0].abs());
        let mut missed = BigInt::one();
        for k in 0..=gap {
            options.checkpoint()?;
            // The pseudo-division scales a coefficient only when the divisor reaches it.
            a[k + b.len() - 1] *= &missed;
            missed *= &scale;
            let quotient = std::mem::take(&mut a[k]) * b[0].signum();
            for (c, d) in a[k + 1..].iter_mut().zip(&b[1..]) {
                *c = &*c * &scale - &quotient * d;
            }
        }
        let divisor = -(leading * principal.pow(gap as u32));
        let remainder = a[gap + 1..].iter().skip_while(|c| c.is_zero());
        let remainder = remainder.map(|c| options.checkpoint().map(|()| c / &divisor));
        (b, a) = (remainder.collect::<Result<_>>()?, b);
        principal = scale.pow(gap as u32) / principal.pow(gap as u32 - 1);
        leading = scale;
    }
    Ok(())
}
