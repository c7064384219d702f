//! A hypersurface in the space of the parameters, kept as its irreducible components.

use eliminant_control::{Options, Result};
use eliminant_factor::factor;
use eliminant_poly::Polynomial;

/// Distinct primitive irreducible polynomials, by degree and then by length.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hypersurface(Vec<Polynomial>);

impl Hypersurface {
    pub(crate) fn factors(&self) -> &[Polynomial] {
        &self.0
    }

    /// The irreducible factors of f, which is not zero, that are not here yet.
    pub(crate) fn lacks(&self, f: &Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
        let (mut rest, options) = (f.primitive(), &options.clone().without_observer());
        // Division is cheaper than factoring, and known factors often come to high powers.
        for known in &self.0 {
            if !rest.is_constant() {
                rest = rest.multiplicity(known, options)?.1;
            }
        }
        Ok(factor(&rest, options)?.into_factors().into_iter().map(|(f, _)| f).collect())
    }

    /// Adds the zeros of f, which is not zero.
    pub(crate) fn add(&mut self, f: &Polynomial, options: &Options) -> Result<()> {
        self.lacks(f, options)?.into_iter().for_each(|f| self.insert(f));
        Ok(())
    }

    /// Adds a primitive polynomial as it is.
    pub(crate) fn insert(&mut self, f: Polynomial) {
        if !self.0.contains(&f) {
            let size = |f: &Polynomial| (f.total_degree(), f.term_count());
            self.0.insert(self.0.partition_point(|known| size(known) <= size(&f)), f);
        }
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&Polynomial) -> bool) {
        self.0.retain(keep);
    }
}
