//! The subresultant chain, and elimination of one variable with cofactors (Méray 5).

use std::collections::BTreeMap;

use eliminant_control::{Limit, Options, Result};

use super::{exact, leading_coefficient};
use crate::{Polynomial, Ring};

/// A polynomial of the form P·f + Q·g.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Combination(
    /// The polynomial P·f + Q·g, and then its cofactors P and Q if they are kept.
    Vec<Polynomial>,
);

impl Combination {
    /// The value of P·f + Q·g.
    pub fn polynomial(&self) -> &Polynomial {
        &self.0[0]
    }

    /// P and Q, if the chain was computed with cofactors.
    pub fn cofactors(&self) -> Option<[&Polynomial; 2]> {
        Some([self.0.get(1)?, self.0.get(2)?])
    }

    /// The product with `factor`/`divisor`, which must be exact.
    fn scaled(&self, factor: &Polynomial, divisor: &Polynomial, options: &Options) -> Result<Self> {
        let part = |i: usize| exact(&self.0[i].checked_mul(factor, options)?, divisor, options);
        options.map(self.0.len(), part).map(Self)
    }

    /// The pseudo-remainder by −`other`, divided by `divisor`.
    fn next(
        &self,
        other: &Self,
        (unknown, gap): (&str, u32),
        divisor: &Polynomial,
        options: &Options,
    ) -> Result<Self> {
        let division = self.0[0].pseudo_divide(&other.0[0], unknown, options)?;
        let divisor = if gap.is_multiple_of(2) { -divisor } else { divisor.clone() };
        let part = |i: usize| {
            if i == 0 {
                return exact(&division.remainder, &divisor, options);
            }
            let scaled = self.0[i].checked_mul(&division.multiplier, options)?;
            exact(
                &(scaled - other.0[i].checked_mul(&division.quotient, options)?),
                &divisor,
                options,
            )
        };
        options.map(self.0.len(), part).map(Self)
    }
}

/// The subresultants S₀, S₁, … of two polynomials f and g, of degrees m and n in one unknown.
///
/// Sⱼ is the determinant whose rows are xⁿ⁻ʲ⁻¹f, …, f, xᵐ⁻ʲ⁻¹g, …, g: their coefficients of
/// xᵐ⁺ⁿ⁻ʲ⁻¹ down to xʲ⁺¹, and in the last column themselves. So S₀ is the resultant. The index runs
/// below min(m, n), and reaches it when m ≠ n. If f or g is zero, the chain is S₀ = 0 alone.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::{Ring, SubresultantChain};
///
/// let ring = Ring::new(["x", "p", "q"])?;
/// let (f, g) = (ring.parse("x^3 + p*x + q")?, ring.parse("3*x^2 + p")?);
/// let chain = SubresultantChain::new(&f, &g, "x", &Options::new())?;
/// let members: Vec<String> = chain.iter().map(|s| s.polynomial().to_string()).collect();
/// assert_eq!(members, ["4*p^3 + 27*q^2", "6*x*p + 9*q", "3*x^2 + p"]);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubresultantChain {
    length: usize,
    /// The members that the recurrence reaches. The others vanish with their cofactors.
    members: BTreeMap<u32, Combination>,
    zero: Combination,
}

impl SubresultantChain {
    /// The chain without cofactors.
    pub fn new(f: &Polynomial, g: &Polynomial, unknown: &str, options: &Options) -> Result<Self> {
        Self::compute([f, g], unknown, 1, options)
    }

    /// The chain with the cofactors of Sⱼ = Pⱼf + Qⱼg, of degrees below n − j and m − j.
    pub fn with_cofactors(
        f: &Polynomial,
        g: &Polynomial,
        unknown: &str,
        options: &Options,
    ) -> Result<Self> {
        Self::compute([f, g], unknown, 3, options)
    }

    /// The recurrence of Collins, Brown and Traub, with Lazard's step over a gap in the degrees.
    fn compute(
        [f, g]: [&Polynomial; 2],
        unknown: &str,
        width: usize,
        options: &Options,
    ) -> Result<Self> {
        let ring = Ring::common([f, g])?;
        let variable = ring.indices(&[unknown])?[0];
        let (zero, one) = (ring.zero(), ring.one());
        let start =
            |parts: [&Polynomial; 3]| Combination(parts.into_iter().take(width).cloned().collect());
        let mut chain = Self { length: 1, members: BTreeMap::new(), zero: start([&zero; 3]) };
        if f.is_zero() || g.is_zero() {
            return Ok(chain);
        }
        let (m, n) = (f.degree(variable), g.degree(variable));
        chain.length = m.min(n) as usize + usize::from(m != n);
        let (mut first, mut a) = (start([f, &one, &zero]), start([g, &zero, &one]));
        if m < n {
            std::mem::swap(&mut first, &mut a);
        }
        let leading = |s: &Combination| leading_coefficient(s.polynomial(), variable);
        let (mut d, gap, mut bytes) = (m.min(n), m.abs_diff(n), 0.0);
        let mut record = |j: u32, s: &Combination| {
            let size = |f: &Polynomial| f.term_count() as f64 * (48 + f.height() / 8) as f64;
            bytes += s.0.iter().map(size).sum::<f64>();
            // Exchanging f and g moves m − j rows past n − j.
            let odd = m < n && (m - j) & (n - j) & 1 == 1;
            let signed =
                if odd { Combination(s.0.iter().map(|f| -f).collect()) } else { s.clone() };
            chain.members.insert(j, signed);
            options.require(Limit::Memory, bytes, "the subresultant chain")?;
            options.progress("subresultants", (m.min(n) - j).into(), Some(m.min(n).into()))
        };
        if gap > 0 {
            record(d, &a.scaled(&leading(&a).checked_pow(gap - 1, options)?, &one, options)?)?;
        }
        if d == 0 {
            return Ok(chain);
        }
        // `a` is similar to S_d, whose leading coefficient is `s`, and `b` is S_(d − 1).
        let mut s = leading(&a).checked_pow(gap, options)?;
        let mut b = first.next(&a, (unknown, gap), &one, options)?;
        loop {
            record(d - 1, &b)?;
            if b.polynomial().is_zero() {
                return Ok(chain);
            }
            let e = b.polynomial().degree(variable);
            let mut c = b.clone();
            if d - e > 1 {
                c = b.scaled(&lazard(&leading(&b), &s, d - e - 1, options)?, &s, options)?;
                record(e, &c)?;
            }
            if e == 0 {
                return Ok(chain);
            }
            let divisor = s.checked_pow(d - e, options)?.checked_mul(&leading(&a), options)?;
            b = a.next(&b, (unknown, d - e), &divisor, options)?;
            (s, a, d) = (leading(&c), c, e);
        }
    }

    /// S₀, S₁, … in turn. There are none when the unknown occurs in neither polynomial.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Combination> + DoubleEndedIterator {
        (0..self.length).map(|j| self.members.get(&(j as u32)).unwrap_or(&self.zero))
    }

    /// Méray's P·f + Q·g = F, with F free of the unknown and P, Q of degrees below n and m.
    ///
    /// F is the resultant. When that is zero, P and Q still are not: they are the cofactors of the
    /// first subresultant below the gcd. `None` if f or g is zero, or both lack the unknown.
    pub fn elimination(&self) -> Option<&Combination> {
        self.members.values().next()
    }
}

/// xⁿ/yⁿ⁻¹ for n ≥ 1, by squarings each of which divides exactly.
fn lazard(x: &Polynomial, y: &Polynomial, n: u32, options: &Options) -> Result<Polynomial> {
    let mut power = x.clone();
    for bit in (0..n.ilog2()).rev() {
        power = exact(&power.checked_mul(&power, options)?, y, options)?;
        if n >> bit & 1 == 1 {
            power = exact(&power.checked_mul(x, options)?, y, options)?;
        }
    }
    Ok(power)
}
