//! The irreducible components of a projective variety, and their affine charts.

use eliminant_control::{Error, Options, Result};
use eliminant_ideal::{GroebnerBasis, MonomialOrder, decompose};
use eliminant_poly::{Polynomial, Ring};
use itertools::Itertools;

/// An irreducible projective variety, over the field of the parameters.
pub(super) struct Variety {
    /// A basis of its prime ideal.
    pub(super) forms: Vec<Polynomial>,
    pub(super) dimension: usize,
    /// A coordinate that does not vanish on it.
    pub(super) chart: usize,
}

/// A projective space whose coordinates are the first variables of a ring. The ring's next
/// variables are new names, and the parameters follow.
pub(super) struct Space {
    pub(super) ring: Ring,
    pub(super) coordinates: usize,
    /// By decreasing dimension. There is at least one.
    pub(super) components: Vec<Variety>,
}

impl Space {
    pub(super) fn new(
        forms: &[Polynomial],
        unknowns: &[&str],
        new_names: &[&str],
        options: &Options,
    ) -> Result<Self> {
        let home = Ring::common(forms)?;
        let positions = home.indices(unknowns)?;
        if let Some(k) = forms.iter().position(|f| !f.is_homogeneous_in(&positions)) {
            return Err(Error::input(format!(
                "equation {} is not homogeneous in the unknowns",
                k + 1
            ))
            .with_help("a projective variety needs forms: add an unknown that homogenises them"));
        }
        let occurs = |v: &usize| !positions.contains(v) && forms.iter().any(|f| f.degree(*v) > 0);
        let parameters = (0..home.variable_count()).filter(occurs).map(|v| &*home.names()[v]);
        let names = [unknowns, new_names].concat().into_iter().chain(parameters).collect_vec();
        if let Some(name) = names.iter().duplicates().next() {
            return Err(Error::input(format!("the name `{name}` is needed twice"))
                .with_help("choose other names for the coordinates of the hyperplanes"));
        }
        let ring = Ring::new(names)?.over(home.field());
        let forms: Vec<_> = forms.iter().map(|f| f.to_ring(&ring)).try_collect()?;
        let mut components = Vec::new();
        for cone in decompose(&forms, unknowns, &[], options)? {
            let basis = cone.polynomials();
            let chart = (0..unknowns.len()).rfind(|&x| !basis.contains(&ring.variable(x)));
            if let Some((dimension, chart)) = cone.dimension().checked_sub(1).zip(chart) {
                components.push(Variety { forms: basis.to_vec(), dimension, chart });
            }
        }
        if components.is_empty() {
            return Err(Error::hypothesis("the equations have no solution in projective space"));
        }
        Ok(Self { ring, coordinates: unknowns.len(), components })
    }

    pub(super) fn names(&self, variables: impl Iterator<Item = usize>) -> Vec<&str> {
        variables.map(|v| self.ring.names()[v].as_str()).collect()
    }

    /// The ring of the answers: all but the coordinates.
    pub(super) fn target(&self) -> Result<Ring> {
        Ok(Ring::new(&self.ring.names()[self.coordinates..])?.over(self.ring.field()))
    }

    /// The hyperplane whose coefficients are the k-th group of new names.
    pub(super) fn hyperplane(&self, k: usize) -> Polynomial {
        let (ring, n) = (&self.ring, self.coordinates);
        Polynomial::sum(ring, (0..n).map(|x| ring.variable(x) * ring.variable((k + 1) * n + x)))
    }

    pub(super) fn basis(&self, variety: &Variety, options: &Options) -> Result<GroebnerBasis> {
        let order = MonomialOrder::grevlex(&self.names(0..self.coordinates));
        GroebnerBasis::new(&[&variety.forms[..], &[self.ring.zero()]].concat(), &order, options)
    }

    /// The affine coordinates of a chart.
    pub(super) fn affine(&self, chart: usize) -> Vec<usize> {
        (0..self.coordinates).filter(|&x| x != chart).collect()
    }
}

/// The polynomials with these variables set to 1.
pub(super) fn dehomogenized(polynomials: &[Polynomial], variables: &[usize]) -> Vec<Polynomial> {
    let image = |f: &Polynomial| {
        f.map_monomials(f.ring(), |old, new| {
            new.copy_from_slice(old);
            variables.iter().for_each(|&x| new[x] = 0);
            true
        })
    };
    polynomials.iter().map(image).collect()
}
