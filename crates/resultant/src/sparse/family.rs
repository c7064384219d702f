//! n + 1 polynomials in n unknowns, seen through their supports.

use eliminant_control::{Error, Result};
use eliminant_poly::{Polynomial, Ring};

use super::support::{Lattice, Support, overflow};

/// Each polynomial as its support and one coefficient for each point.
pub(super) struct Family {
    pub(super) ring: Ring,
    /// The variables that stand for the coordinates of the lattice.
    pub(super) unknowns: Vec<usize>,
    pub(super) supports: Vec<Support>,
    pub(super) coefficients: Vec<Vec<Polynomial>>,
}

impl Family {
    /// The ring of n + 1 polynomials, and the positions of their n unknowns.
    pub(super) fn check(
        polynomials: &[Polynomial],
        unknowns: &[&str],
    ) -> Result<(Ring, Vec<usize>)> {
        let ring = Ring::common(polynomials)?;
        let positions = ring.indices(unknowns)?;
        let (count, wanted) = (polynomials.len(), unknowns.len() + 1);
        if count != wanted {
            let names = unknowns.join(", ");
            return Err(Error::input(format!(
                "a sparse resultant in {names} takes {wanted} polynomials, and the input has {count}"
            ))
            .with_help("`eliminate` takes any number of equations"));
        }
        Ok((ring, positions))
    }

    pub(super) fn new(polynomials: &[Polynomial], unknowns: &[&str]) -> Result<Self> {
        let (ring, unknowns) = Self::check(polynomials, unknowns)?;
        if let Some(i) = polynomials.iter().position(Polynomial::is_zero) {
            let message = format!("polynomial {} is zero, so it has no Newton polytope", i + 1);
            return Err(Error::hypothesis(message));
        }
        let split = |f: &Polynomial| {
            let point = |exponents: Vec<u32>| exponents.into_iter().map(i64::from).collect();
            let terms = f.coefficients_in(&unknowns).into_iter();
            let (points, coefficients) = terms.map(|(e, c)| (point(e), c)).unzip();
            (Support(points), coefficients)
        };
        let (supports, coefficients) = polynomials.iter().map(split).unzip();
        Ok(Self { ring, unknowns, supports, coefficients })
    }

    /// An essential subfamily, written in the lattice that it spans.
    pub(super) fn restricted(&self, members: &[usize]) -> Result<Self> {
        let supports: Vec<Support> = members.iter().map(|&i| self.supports[i].clone()).collect();
        let lattice = Lattice::spanned_by(&supports)?;
        if lattice.rank() + 1 != members.len() {
            return Err(Error::internal("the supports of positive degree are not essential"));
        }
        Ok(Self {
            ring: self.ring.clone(),
            unknowns: self.unknowns[..lattice.rank()].to_vec(),
            supports: supports.iter().map(|s| lattice.coordinates(s)).collect::<Result<_>>()?,
            coefficients: members.iter().map(|&i| self.coefficients[i].clone()).collect(),
        })
    }

    /// The monomial of a point with no negative coordinate.
    pub(super) fn monomial(&self, point: &[i64]) -> Result<Polynomial> {
        let mut exponents = vec![0; self.ring.variable_count()];
        for (&v, &e) in self.unknowns.iter().zip(point) {
            exponents[v] = u32::try_from(e).map_err(|_| overflow())?;
        }
        Ok(self.ring.monomial(&exponents))
    }

    pub(super) fn polynomials(&self) -> Result<Vec<Polynomial>> {
        let assemble = |(support, coefficients): (&Support, &Vec<Polynomial>)| {
            let terms = support.0.iter().zip(coefficients).map(|(a, c)| Ok(self.monomial(a)? * c));
            Ok(Polynomial::sum(&self.ring, terms.collect::<Result<Vec<_>>>()?))
        };
        self.supports.iter().zip(&self.coefficients).map(assemble).collect()
    }
}
