//! Exact multiplication matrices (Busé 4.2), and the Chow form as their determinant (4.2.8).

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{Matrix, Polynomial};
use eliminant_rebuild::Fractions;
use eliminant_resultant::ResultantMatrix;

use crate::System;
use crate::algebra::{Algebra, Route, quotient_algebra};
use crate::u_resultant::with_coefficients;

/// The algebra of a system with finitely many solutions, as one matrix for each unknown.
///
/// Column j of a matrix holds the coordinates of its unknown times the monomial j. Its eigenvalues
/// are the values of that unknown at the solutions, each as often as its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultiplicationMatrices {
    basis: Vec<Polynomial>,
    matrices: Vec<Matrix>,
    one: Polynomial,
}

/// The standard monomials, and the entries of all the matrices.
fn entries(algebra: Algebra, options: &Options) -> Result<(Vec<Vec<u32>>, Vec<u64>)> {
    let algebra = algebra.standard(options)?;
    let monomials = algebra.monomials().to_vec();
    let count = algebra.variables().len() as f64 * (monomials.len() as f64).powi(2);
    options.require(Limit::Terms, count, "the set of multiplication matrices")?;
    let mut entries = Vec::new();
    for x in 0..algebra.variables().len() {
        let matrix = algebra.multiplication(x, options)?.matrix();
        (0..matrix.rows()).for_each(|i| entries.extend(matrix.row(i)));
    }
    Ok((monomials, entries))
}

fn over_rationals(system: &System, options: &Options) -> Result<(Vec<Vec<u32>>, Fractions)> {
    let mut random = options.random("the primes of multiplication matrices");
    for _ in 0..3 {
        let (route, algebra) = Route::learn(system, &mut random, options)?;
        let field = algebra.field();
        let (monomials, first) = entries(algebra, options)?;
        let on_basis = |algebra: Option<Algebra>| {
            let found = algebra.map(|algebra| entries(algebra, options)).transpose()?;
            Ok(found.filter(|(basis, _)| *basis == monomials).map(|(_, entries)| entries))
        };
        let read = |all: Vec<Algebra>| all.into_iter().map(Some).map(on_basis).collect();
        let Some(fractions) = route.lift((field, first), &read, options)? else { continue };
        let witness = Route::witness(system, None, &mut random, options)?;
        let expected = witness.as_ref().and_then(|algebra| fractions.residues(&algebra.field()));
        if expected.is_some() && on_basis(witness)? == expected {
            return Ok((monomials, fractions));
        }
    }
    Err(Error::internal("the multiplication matrices failed their check"))
}

impl MultiplicationMatrices {
    /// The matrices of a system with no parameter and no square root.
    pub fn new(system: &System, options: &Options) -> Result<Self> {
        system.require_no_parameter()?;
        if !system.radicals.is_empty() {
            return Err(Error::input("exact matrices need coefficients without square roots")
                .with_help("add an unknown s and the equation s^2 = n"));
        }
        let ring = &system.ring;
        let (monomials, Fractions { numerators, denominator }) = match ring.field() {
            Some(field) => {
                let algebra =
                    quotient_algebra(system, field.with_kernel(options.kernel()), options)?;
                let (monomials, entries) = entries(algebra, options)?;
                let numerators = entries.into_iter().map(Into::into).collect();
                (monomials, Fractions { numerators, denominator: 1.into() })
            }
            None => over_rationals(system, options)?,
        };
        let size = monomials.len();
        let matrices = options.map(system.unknowns.len(), |x| {
            let mut matrix = Matrix::zero(ring, size, size);
            for (k, n) in numerators[x * size * size..][..size * size].iter().enumerate() {
                options.checkpoint()?;
                matrix.set(k % size, k / size, ring.fraction(n.clone(), denominator.clone())?);
            }
            Ok(matrix)
        })?;
        let monomial = |powers: &Vec<u32>| {
            let mut exponents = vec![0; ring.variable_count()];
            system.unknowns.iter().zip(powers).for_each(|(&x, &e)| exponents[x] = e);
            ring.monomial(&exponents)
        };
        Ok(Self { basis: monomials.iter().map(monomial).collect(), matrices, one: ring.one() })
    }

    /// The basis: the standard monomials for the graded reverse lexicographic order, from 1 up.
    pub fn basis(&self) -> &[Polynomial] {
        &self.basis
    }

    /// The matrix of each unknown, in order.
    pub fn matrices(&self) -> &[Matrix] {
        &self.matrices
    }

    /// The matrix of L = u₀ + u₁x₁ + … + uₙxₙ, in the system's ring followed by the uᵢ.
    pub fn generic(&self) -> Result<ResultantMatrix> {
        let (ring, u) = with_coefficients(self.one.ring(), self.matrices.len() + 1)?;
        let mut sum = Matrix::zero(&ring, self.basis.len(), self.basis.len());
        (0..sum.rows()).for_each(|i| sum.set(i, i, u[0].clone()));
        for (matrix, u) in self.matrices.iter().zip(&u[1..]) {
            for (i, j, entry) in matrix.entries() {
                sum.set(i, j, &sum[(i, j)] + &(entry.to_ring(&ring)? * u));
            }
        }
        let labels: Vec<_> = self.basis.iter().map(Polynomial::to_string).collect();
        let product = |label: &String| if label == "1" { "L".into() } else { format!("{label}*L") };
        let products = labels.iter().map(product).collect();
        Ok(ResultantMatrix::new(sum, labels, products))
    }
}

/// The Chow form ∏ (u₀ + u₁ξ₁ + … + uₙξₙ)^μ over the solutions ξ, with their multiplicities μ.
///
/// It is primitive, and lives in the system's ring followed by the uᵢ. Unlike the
/// [U-resultant](crate::u_resultant), it ignores the solutions at infinity, and it exists for any
/// number of equations.
pub fn chow_form(system: &System, options: &Options) -> Result<Polynomial> {
    let generic = MultiplicationMatrices::new(system, options)?.generic()?;
    Ok(eliminant_det::determinant(generic.entries(), options)?.primitive())
}
