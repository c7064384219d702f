//! The conditions for factors of given multiplicity (section 12).

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;

use crate::form::{Point, binomials};
use crate::{BinaryForm, Pair, bands};

impl BinaryForm {
    /// Andoyer's covariant for `count` factors of this `multiplicity` p ≥ 2: the Δ which says that
    /// the two partial derivatives of the polar of order p − 2 have `count` common factors, with
    /// the pole for its dual point. The form is taken with binomial coefficients, as he does.
    ///
    /// It vanishes when the [`multiple_factor_conditions`](Self::multiple_factor_conditions) do,
    /// and only then if p = 2 or `count` = 1.
    pub fn multiple_factor_covariant(
        &self,
        count: usize,
        multiplicity: usize,
        options: &Options,
    ) -> Result<Polynomial> {
        self.polar_delta(count, multiplicity, &self.dual, options)
    }

    /// Polynomials in the coefficients that all vanish exactly when the form has at least `count`
    /// factors of this `multiplicity` p ≥ 2, a factor of multiplicity p + k counting k + 1 times.
    /// There are none if it always has. They are primitive and distinct.
    ///
    /// They are the coefficients of the [covariant](Self::multiple_factor_covariant) with the
    /// pole and the dual point kept apart. The characteristic must be 0 or above 2n.
    pub fn multiple_factor_conditions(
        &self,
        count: usize,
        multiplicity: usize,
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        // The conditions are free of x, which can therefore serve as the pole.
        let covariant = self.polar_delta(count, multiplicity, &self.x(), options)?;
        let variables = [self.unknowns.clone(), self.dual.variables()].concat();
        let coefficients = covariant.coefficients_in(&variables).into_iter();
        Ok(itertools::Itertools::unique(coefficients.map(|(_, c)| c.primitive())).collect())
    }

    fn polar_delta(
        &self,
        q: usize,
        p: usize,
        pole: &Point,
        options: &Options,
    ) -> Result<Polynomial> {
        let (ring, n) = (self.ring(), self.degree());
        if p < 2 || q < 1 {
            return Err(Error::input(
                "the multiplicity must be at least 2, and the count at least 1",
            ));
        }
        if (1..=2 * n as u64).contains(&ring.characteristic()) {
            return Err(Error::hypothesis(format!(
                "polar forms do not tell multiplicities modulo {}",
                ring.characteristic()
            ))
            .with_help(format!("use the rationals, or a prime above {}", 2 * n)));
        }
        if p.saturating_add(q) > n + 1 {
            return Ok(ring.one());
        }
        let m = n - p + 1;
        bands::require_order(2 * m, options)?;
        let reduced =
            self.coefficients.iter().zip(binomials(n)).map(|(a, c)| a.divide_by_integer(&c));
        let reduced = reduced.collect::<Result<Vec<_>>>()?;
        let weights: Vec<_> =
            pole.monomials(p - 1).iter().zip(binomials(p - 2)).map(|(y, c)| y.scale(&c)).collect();
        let [g, f] = [0, 1].map(|shift| {
            self.with_coefficients(binomials(m).iter().enumerate().map(|(k, c)| {
                let terms = weights.iter().zip(&reduced[k + shift..]).map(|(y, a)| y * a);
                Polynomial::sum(ring, terms).scale(c)
            }))
        });
        Pair { g, f }.delta(m + 1 - q, options)
    }
}
