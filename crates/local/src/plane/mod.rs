//! Two plane curves at a common point (chapters II to IV).

mod bundles;
mod divisions;
mod extension;
mod puiseux;
mod series;

use eliminant_control::{Error, Options, Result};
use eliminant_poly::Polynomial;

pub use bundles::{Bundle, Contact, Contacts};
pub use divisions::Divisions;
pub(crate) use divisions::divisions;

use crate::LocalIdeal;
use crate::system::{degree, order};

/// Two curves f = 0 and g = 0 at an isolated point of their intersection.
#[derive(Clone, Debug)]
pub struct PlaneCurves {
    germs: [Polynomial; 2],
    multiplicity: usize,
    /// ρ − σ.
    defect: usize,
}

impl LocalIdeal {
    /// The two curves, if the ideal has two generators and two unknowns.
    pub fn plane_curves(&self) -> Option<PlaneCurves> {
        let germs: [Polynomial; 2] = self.germs.clone().try_into().ok()?;
        let (multiplicity, defect) =
            (self.multiplicity(), self.exponent() - self.subresultant_order());
        (germs[0].ring().variable_count() == 2).then_some(PlaneCurves {
            germs,
            multiplicity,
            defect,
        })
    }
}

/// The terms of least degree, whose linear factors are the tangents.
fn tangent_cone(f: &Polynomial) -> Polynomial {
    let order = order(f);
    f.map_monomials(f.ring(), |old, new| {
        new.copy_from_slice(old);
        degree(old) == order
    })
}

impl PlaneCurves {
    /// The orders r and s: the point's multiplicity on each curve.
    pub fn orders(&self) -> [usize; 2] {
        self.germs.each_ref().map(order)
    }

    /// The number of common tangents, each counted with the lesser of its two multiplicities.
    pub fn common_tangents(&self, options: &Options) -> Result<usize> {
        let cones = self.germs.each_ref().map(tangent_cone);
        Ok(eliminant_factor::gcd(&cones, options)?.total_degree() as usize)
    }

    /// The order l of the cofactor B in the sub-resultant A·f + B·g, as Theorem 5 gives it:
    /// ρ = σ + r − 1 − l. The axes are normal exactly when l = r − 1 (Theorem 6).
    ///
    /// `None` if the line on which the first unknown is constant is tangent to either curve: the
    /// axes are then not regular, and the theorems do not apply.
    pub fn cofactor_order(&self) -> Option<usize> {
        let regular = self.germs.iter().all(|f| tangent_cone(f).degree(1) as usize == order(f));
        regular.then(|| (self.orders()[0] - 1).saturating_sub(self.defect))
    }

    /// The upper bound β = k − (r − 1)(s − 1) on the exponent, k being the multiplicity. It is
    /// reached exactly when there is at most one [common tangent](Self::common_tangents) (II.5).
    pub fn classical_bound(&self) -> usize {
        let [r, s] = self.orders();
        self.multiplicity - (r - 1) * (s - 1)
    }

    /// The exponent by successive divisions (II.4).
    pub fn divisions(&self, options: &Options) -> Result<Divisions> {
        divisions(&self.germs, [1, 1], options)
    }

    /// The exponent of (f, g)^λ at the point: the greatest of those of the ideals (fⁱ, gʲ) with
    /// i + j = λ + 1, whose intersection it is (IV.1).
    pub fn power_exponent(&self, power: u32, options: &Options) -> Result<usize> {
        if power == 0 {
            return Err(Error::input("the power of the ideal must be at least 1"));
        }
        (1..=power).try_fold(0, |greatest, j| {
            Ok(divisions(&self.germs, [power - j + 1, j], options)?.exponent().max(greatest))
        })
    }

    /// The orders of contact of the branches, their bundles, and the bounds that follow (III).
    /// The characteristic must be 0.
    pub fn contacts(&self, options: &Options) -> Result<Contacts> {
        if self.germs[0].ring().characteristic() > 0 {
            return Err(Error::hypothesis("branches have Puiseux series only in characteristic 0"));
        }
        Contacts::new(&self.germs, options)
    }
}
