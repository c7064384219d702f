//! Saturation by Bayer's method, on homogeneous ideals.
//!
//! Under grevlex, the last variable z divides a form when it divides its leading monomial. So
//! dividing each member of a basis by its power of z gives a basis of I : z^∞. To saturate by any
//! polynomial g, the ideal is homogenised and gains the equation z = g.

use std::cell::Cell;

use eliminant_control::{Limit, Options, Result};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

use crate::chain::{Chain, homogenized};
use crate::ideal::Ideal;
use crate::job::{Guard, Job};
use crate::modular::{MonomialOrder, Order, Sparse};

impl Ideal {
    /// I : g^∞, whose zeros are the components on which g does not vanish identically.
    pub fn saturation(&self, g: &Polynomial, options: &Options) -> Result<Self> {
        Ring::common([g, &self.ring().zero()])?;
        Ok(self.saturated(g, Guard::Witness, options)?.unwrap_or_else(|| self.clone()))
    }

    /// I : g^∞, unless that is I.
    pub(crate) fn saturated(
        &self,
        g: &Polynomial,
        guard: Guard,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (home, order) = (self.ring(), self.image().order());
        let Some(lead) = g.terms().map(|term| term.0).max_by(|a, b| order.compare(a, b)) else {
            return Self::new(&[home.one()], options).map(|unit| (unit != *self).then_some(unit));
        };
        // A polynomial is no zero divisor if its leading monomial is none modulo the leading ideal.
        let is_coprime = |m: &[u32]| m.iter().zip(lead).all(|(&a, &b)| a == 0 || b == 0);
        if self.image().leading_monomials().all(is_coprime) {
            return Ok(None);
        }
        options.require(Limit::Exponent, g.total_degree() as f64, "a saturation")?;
        let (ring, n) = (home.extended("z"), home.variable_count());
        let mut generators: Vec<_> = self.basis().iter().map(|f| f.to_ring(&ring)).try_collect()?;
        generators.push(g.numerator().to_ring(&ring)? - ring.variable(n));
        let (variables, grew) = (&Vec::from_iter(0..=n), Cell::new(false));
        let job = Job { generators: &generators, variables, guard, options };
        let chain =
            job.learn(&|chain| saturate(chain, g.total_degree() as u32).map(|x| grew.set(x)))?;
        grew.get().then(|| Self::lifted(&job, &chain, home, &variables[..n])).transpose()
    }
}

/// From a grevlex basis and g − z, passes to the basis of the saturation, if that is larger.
fn saturate(chain: &mut Chain, degree: u32) -> Result<bool> {
    let n = chain.variables - 1;
    let weighted = |weights: &[u32]| MonomialOrder::from(Order::Grevlex).with_weights(weights);
    let weights = [vec![1; n], vec![degree]].concat();
    chain.map_each(n + 2, &|f| homogenized(f, &weights));
    chain.map(n + 2, &|m| [&m[..n], &[m[n + 1], m[n]]].concat());
    chain.complete(weighted(&[&[1], &weights[..]].concat()))?;
    if chain.leading_monomials().all(|m| m[n + 1] == 0) {
        return Ok(false);
    }
    // As the first variable, z leads z − g, and so leaves the rest of the basis.
    chain.map_each(n + 2, &|f| {
        let power = f.terms().next().map_or(0, |(m, _)| m[n + 1]);
        let divided = |m: &[u32]| [&[m[n + 1] - power], &m[..=n]].concat();
        Sparse::from_terms(n + 2, f.terms().map(|(m, c)| (divided(m), c)))
    });
    chain.complete(weighted(&[degree]))?;
    chain.drop_first(1);
    chain.map(n, &|m| m[..n].to_vec());
    chain.adopt(Order::Grevlex);
    Ok(true)
}
