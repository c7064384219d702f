//! Pseudo-division (Méray 4).

use std::collections::BTreeMap;

use eliminant_control::{Error, Limit, Options, Result};

use crate::{Polynomial, Ring};

/// The identity multiplier·f = quotient·g + remainder, where the multiplier is free of the unknown
/// and the remainder has lower degree in it than g.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PseudoDivision {
    pub(super) multiplier: Polynomial,
    pub(super) quotient: Polynomial,
    pub(super) remainder: Polynomial,
}

impl PseudoDivision {
    /// What the dividend is multiplied by: Méray's *préparateur*.
    pub fn multiplier(&self) -> &Polynomial {
        &self.multiplier
    }

    /// The pseudo-quotient.
    pub fn quotient(&self) -> &Polynomial {
        &self.quotient
    }

    /// The pseudo-remainder.
    pub fn remainder(&self) -> &Polynomial {
        &self.remainder
    }

    /// Long division in which `step(c, l)` gives u and v with uc = vl, for the leading coefficients
    /// c of the rest and l of the divisor. Also returns the number of steps.
    #[doc(hidden)]
    pub fn by_steps(
        [f, g]: [&Polynomial; 2],
        unknown: &str,
        step: impl Fn(Polynomial, &Polynomial) -> Result<[Polynomial; 2]>,
        options: &Options,
    ) -> Result<(Self, u32)> {
        let ring = Ring::common([f, g])?;
        let variable = ring.indices(&[unknown])?[0];
        let in_unknown = |f: &Polynomial| -> BTreeMap<u32, Polynomial> {
            f.coefficients_in(&[variable]).into_iter().map(|(e, c)| (e[0], c)).collect()
        };
        let (mut waiting, mut lower) = (in_unknown(f), in_unknown(g));
        let (degree, leading) = lower.pop_last().ok_or_else(|| Error::input("division by zero"))?;
        let times = |c: Polynomial, u: &Polynomial| match u.is_one() {
            true => Ok(c),
            false => c.checked_mul(u, options),
        };
        // A coefficient of f is scaled only when the divisor reaches it.
        let (mut rest, mut multiplier) = (BTreeMap::<u32, Polynomial>::new(), ring.one());
        let (mut steps, mut bytes) = (Vec::new(), 0.0);
        loop {
            options.checkpoint()?;
            let top = rest.keys().next_back().max(waiting.keys().next_back()).copied();
            let shift = top.and_then(|top| top.checked_sub(degree));
            for (e, c) in waiting.split_off(&shift.unwrap_or(0)) {
                rest.insert(e, times(c, &multiplier)?);
            }
            let Some((shift, (_, c))) = shift.and_then(|s| Some((s, rest.pop_last()?))) else {
                break;
            };
            if c.is_zero() {
                continue;
            }
            let [u, v] = step(c, &leading)?;
            if !u.is_one() {
                for c in rest.values_mut().chain([&mut multiplier]) {
                    *c = c.checked_mul(&u, options)?;
                }
            }
            for (e, c) in &lower {
                let slot = rest.entry(e + shift).or_insert_with(|| ring.zero());
                *slot = &*slot - c.checked_mul(&v, options)?;
            }
            let term_bytes = 32 + 4 * ring.variable_count() as u64 + v.height() / 8;
            bytes += v.term_count() as f64 * term_bytes as f64;
            options.require(Limit::Memory, bytes, "a pseudo-quotient")?;
            steps.push((shift, u, v));
        }
        let (count, mut later, mut quotient) = (steps.len() as u32, ring.one(), Vec::new());
        for (shift, u, v) in steps.into_iter().rev() {
            quotient.push((shift, times(v, &later)?));
            later = times(later, &u)?;
        }
        let assemble = |coefficients: Vec<(u32, Polynomial)>| {
            let term = |(e, c): (u32, Polynomial)| {
                c.map_monomials(&ring, |old, new| {
                    new.copy_from_slice(old);
                    new[variable] = e;
                    true
                })
            };
            Polynomial::sum(&ring, coefficients.into_iter().rev().map(term))
        };
        let (quotient, remainder) = (assemble(quotient), assemble(rest.into_iter().collect()));
        Ok((Self { multiplier, quotient, remainder }, count))
    }
}

impl Polynomial {
    /// The pseudo-division whose multiplier is l^(m − n + 1), for degrees m and n in `unknown` and
    /// the divisor's leading coefficient l; it is 1 when m < n or the dividend is zero.
    ///
    /// ```
    /// use eliminant_control::Options;
    /// use eliminant_poly::Ring;
    ///
    /// let ring = Ring::new(["x", "a"])?;
    /// let (f, g) = (ring.parse("x^2 + 1")?, ring.parse("a*x - 1")?);
    /// let division = f.pseudo_divide(&g, "x", &Options::new())?;
    /// assert_eq!(division.remainder().to_string(), "a^2 + 1");
    /// # Ok::<(), eliminant_control::Error>(())
    /// ```
    pub fn pseudo_divide(
        &self,
        divisor: &Self,
        unknown: &str,
        options: &Options,
    ) -> Result<PseudoDivision> {
        let step = |c, leading: &Self| Ok([leading.clone(), c]);
        let (mut division, steps) =
            PseudoDivision::by_steps([self, divisor], unknown, step, options)?;
        if steps > 0 {
            let variable = self.ring().indices(&[unknown])?[0];
            let skipped = self.degree(variable) - divisor.degree(variable) - (steps - 1);
            if skipped > 0 {
                let leading = super::leading_coefficient(divisor, variable);
                let power = leading.checked_pow(skipped, options)?;
                let PseudoDivision { multiplier, quotient, remainder } = &mut division;
                for part in [multiplier, quotient, remainder] {
                    *part = part.checked_mul(&power, options)?;
                }
            }
        }
        Ok(division)
    }
}
