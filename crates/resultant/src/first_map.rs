//! The first map of a strand, as a resultant matrix.

use eliminant_complex::{BasisElement, Strand};
use eliminant_control::Result;

use crate::ResultantMatrix;
use crate::system::System;

impl System {
    /// The map C₁ → C₀ in the ring of the input, given a name for each generator of F₁.
    pub(crate) fn first_map(&self, strand: &Strand, names: &[String]) -> Result<ResultantMatrix> {
        let (ring, bases) = (&self.input_ring, strand.bases());
        let column = |e: &BasisElement| self.multiple_label(e.monomial(), &names[e.generator()]);
        Ok(ResultantMatrix::new(
            strand.maps()[0].map(ring, |entry| entry.to_ring(ring))?,
            bases[0].iter().map(|e| self.label(e.monomial())).collect(),
            bases[1].iter().map(column).collect(),
        ))
    }
}
