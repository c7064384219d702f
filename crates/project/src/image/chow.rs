//! Chow forms: the condition for k + 1 hyperplanes to meet on a variety of dimension k.

use eliminant_control::{Error, Options, Result};
use eliminant_det::determinant;
use eliminant_factor::primitive_part;
use eliminant_poly::{Matrix, Polynomial, Ring};
use eliminant_resultant::resultant;
use itertools::Itertools;

use super::projective::{Space, dehomogenized};
use crate::eliminate;

/// The Chow form of a projective variety.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let (ring, options) = (Ring::new(["x", "y", "z"])?, Options::new());
/// let conic = [ring.parse("x*z - y^2")?];
/// let form = eliminant_project::ChowForm::new(&conic, &["x", "y", "z"], &["a", "b"], &options)?;
/// assert_eq!(form.in_plucker_coordinates("p", &options)?.to_string(), "p01*p12 - p02^2");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChowForm {
    polynomial: Polynomial,
    planes: usize,
    coordinates: usize,
}

impl ChowForm {
    /// That of the zeros of `forms`, without multiplicities and without the components of lower
    /// dimension. The hyperplane named `a` has the coefficients `a0`, `a1`, …, and there must be one
    /// more of the `planes` than the variety has dimensions.
    pub fn new(
        forms: &[Polynomial],
        unknowns: &[&str],
        planes: &[&str],
        options: &Options,
    ) -> Result<Self> {
        let n = unknowns.len();
        let names =
            planes.iter().flat_map(|a| (0..n).map(move |x| format!("{a}{x}"))).collect_vec();
        let names = names.iter().map(String::as_str).collect_vec();
        let space = Space::new(forms, unknowns, &names, options)?;
        let dimension = space.components[0].dimension;
        if planes.len() != dimension + 1 {
            let (needed, given) = (dimension + 1, planes.len());
            let message = format!(
                "the variety has dimension {dimension}, so it takes {needed} hyperplanes, not {given}"
            );
            return Err(Error::input(message));
        }
        let mut product = space.ring.one();
        for variety in space.components.iter().filter(|variety| variety.dimension == dimension) {
            // A complete intersection may have more members in its basis than equations.
            let is_whole = space.components.len() == 1 && forms.len() + planes.len() == n;
            let given: Vec<_> = forms.iter().map(|f| f.to_ring(&space.ring)).try_collect()?;
            let own =
                if is_whole && variety.forms.len() > forms.len() { &given } else { &variety.forms };
            let system = own
                .iter()
                .cloned()
                .chain((0..=dimension).map(|k| space.hyperplane(k)))
                .collect_vec();
            let form = if system.len() == n {
                options.explain(|| {
                    "a complete intersection: the resultant with the hyperplanes".into()
                });
                let form = resultant(&system, unknowns, options)?;
                match own == &variety.forms {
                    true => form,
                    false => eliminant_factor::squarefree_part(&form, options)?,
                }
            } else {
                let affine = space.names(space.affine(variety.chart).into_iter());
                let system = dehomogenized(&system, &[variety.chart]);
                eliminate(&system, &affine, &[], options)?.polynomial().clone()
            };
            product = product.checked_mul(&primitive_part(&form, &names, options)?, options)?;
        }
        let polynomial = product.to_ring(&space.target()?)?.primitive();
        Ok(Self { polynomial, planes: planes.len(), coordinates: n })
    }

    /// The form, [`primitive`](Polynomial::primitive). Its ring has the coefficients of one
    /// hyperplane after another, and then the parameters.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The same form in the maximal minors of the hyperplanes' coefficients. With the stem `p`, the
    /// minor on columns 0 and 2 is `p02`, or `p0_2` if there are more than ten columns.
    ///
    /// It is the one such expression whose monomials are standard tableaux.
    pub fn in_plucker_coordinates(&self, stem: &str, options: &Options) -> Result<Polynomial> {
        let (ring, n, rows) =
            (self.polynomial.ring(), self.coordinates, Vec::from_iter(0..self.planes));
        let subsets = (0..n).combinations(self.planes).collect_vec();
        let name = |columns: &Vec<usize>| {
            format!("{stem}{}", columns.iter().join(if n > 10 { "_" } else { "" }))
        };
        let parameters = &ring.names()[n * self.planes..];
        let target =
            Ring::new(subsets.iter().map(name).chain(parameters.to_vec()))?.over(ring.field());
        let matrix = Matrix::from_fn(ring, self.planes, n, |k, x| ring.variable(k * n + x));
        let minors: Vec<_> =
            subsets.iter().map(|c| determinant(&matrix.select(&rows, c), options)).try_collect()?;
        let (mut rest, mut terms) = (self.polynomial.clone(), Vec::new());
        // The first term of a minor is its diagonal, so that of the form spells a standard tableau.
        while let Some((lead, c)) = { rest.terms().next().map(|(m, c)| (m.to_vec(), c.clone())) } {
            let (own, others) = lead.split_at(n * self.planes);
            let spelled = |row: &[u32]| (0..n).flat_map(|x| vec![x; row[x] as usize]).collect_vec();
            let tableau = own.chunks(n).map(spelled).collect_vec();
            let mut exponents = [&vec![0; subsets.len()], others].concat();
            let mut product = ring.monomial(&[&vec![0; own.len()], others].concat()).scale(&c);
            for j in 0..tableau[0].len() {
                let column = tableau.iter().filter_map(|row| row.get(j).copied()).collect_vec();
                let place = subsets.binary_search(&column);
                let place = place.map_err(|_| Error::internal("a Chow form is not invariant"))?;
                exponents[place] += 1;
                product = product.checked_mul(&minors[place], options)?;
            }
            rest -= product;
            terms.push((exponents, c));
        }
        Ok(Polynomial::from_terms(&target, terms).primitive())
    }
}
