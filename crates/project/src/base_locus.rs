//! The points where a family of equations always vanishes.

use eliminant_control::{Error, Options, Result};
use eliminant_ideal::Ideal;
use eliminant_poly::{Polynomial, Ring};
use eliminant_resultant::residual_resultant;
use itertools::Itertools;

/// The scheme on which the homogenised equations vanish whatever the parameters.
pub(crate) struct BaseLocus {
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) forms: Vec<Polynomial>,
    coordinates: Vec<usize>,
}

impl BaseLocus {
    /// It is an error if it is empty.
    pub(crate) fn of(
        equations: &[Polynomial],
        unknowns: &[usize],
        options: &Options,
    ) -> Result<Self> {
        let given = Ring::common(equations)?;
        let (ring, h) = (given.extended("h"), given.variable_count());
        let parameters = (0..h).filter(|v| !unknowns.contains(v)).collect_vec();
        let homogenized = |f: &Polynomial| {
            let degree = f.degree_in(unknowns) as u32;
            f.map_monomials(&ring, |old, new| {
                new[..h].copy_from_slice(old);
                new[h] = degree - unknowns.iter().map(|&v| old[v]).sum::<u32>();
                true
            })
        };
        let forms = equations.iter().map(homogenized).collect_vec();
        let coordinates = [unknowns, &[h]].concat();
        let coefficients = forms.iter().flat_map(|f| f.coefficients_in(&parameters));
        let ideal = Ideal::new(&coefficients.map(|c| c.1).collect_vec(), options)?;
        // A linear form through no associated point saturates as the irrelevant ideal does. If this
        // one is unlucky, the check on the answer fails.
        let terms = coordinates
            .iter()
            .zip(1u32..)
            .map(|(&v, k)| ring.variable(v).scale(&(k * k * k + 6).into()));
        let ideal = ideal.saturation(&Polynomial::sum(&ring, terms), options)?;
        if ideal.is_unit() {
            return Err(Error::hypothesis("the equations have no fixed base locus"));
        }
        Ok(Self { generators: ideal.basis().to_vec(), forms, coordinates })
    }

    /// The residual resultant of the forms, in the ring of the equations.
    pub(crate) fn resultant(&self, ring: &Ring, options: &Options) -> Result<Polynomial> {
        options.explain(|| {
            format!("residual: a base locus with {} generators", self.generators.len())
        });
        residual_resultant(&self.forms, &self.generators, &self.names(), options)?.to_ring(ring)
    }

    /// The names of the homogeneous coordinates.
    pub(crate) fn names(&self) -> Vec<&str> {
        self.coordinates.iter().map(|&v| self.forms[0].ring().names()[v].as_str()).collect()
    }
}
