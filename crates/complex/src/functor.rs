//! The Schur functor of a matrix of polynomials.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{BigInt, Matrix, Polynomial, Ring};
use eliminant_schur::{Arithmetic, Partition};
use num_traits::ToPrimitive;

/// The matrix of S_λ(A), on the semistandard [`tableaux`](Partition::tableaux) of each side.
pub fn schur_functor(shape: &Partition, matrix: &Matrix, options: &Options) -> Result<Matrix> {
    let dimension = |n: usize| shape.dimension(n).to_f64().unwrap_or(f64::INFINITY);
    let (rows, columns) = (dimension(matrix.rows()), dimension(matrix.columns()));
    let what = "the Schur functor of the matrix";
    options.require(Limit::MatrixSize, rows.max(columns), what)?;
    options.require(Limit::Memory, rows * columns * 2.0 * size_of::<Polynomial>() as f64, what)?;
    let (ring, size) = (matrix.ring(), (matrix.rows(), matrix.columns()));
    let entries =
        shape.functor(&Polynomials(ring, options), size, |i, j| matrix[(i, j)].clone())?;
    let mut image = Matrix::zero(ring, rows as usize, columns as usize);
    for (i, row) in entries.into_iter().enumerate() {
        row.into_iter().enumerate().for_each(|(j, entry)| image.set(i, j, entry));
    }
    Ok(image)
}

struct Polynomials<'a>(&'a Ring, &'a Options);

impl Arithmetic for Polynomials<'_> {
    type Element = Polynomial;
    type Error = Error;
    fn integer(&self, n: &BigInt) -> Polynomial {
        self.0.integer(n.clone())
    }
    fn is_zero(&self, a: &Polynomial) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        a + b
    }
    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.1.checkpoint()?;
        a.checked_mul(b, self.1)
    }
}
