//! Schur functors and their characters, on polynomials.

use eliminant_control::{Error, Limit, Options, Result};
use eliminant_poly::{BigInt, Matrix, Polynomial, Ring, monomial_count};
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

/// The [character](Partition::character) s_λ, as a polynomial over Q in `x1`, …, `xn`.
pub fn schur_polynomial(shape: &Partition, n: usize, options: &Options) -> Result<Polynomial> {
    let what = "the Schur polynomial";
    options.require(Limit::MatrixSize, n as f64, what)?;
    let dimension = shape.dimension(n).to_f64().unwrap_or(f64::INFINITY);
    let terms = dimension.min(monomial_count(n, shape.weight() as i64));
    options.require(Limit::Terms, terms, what)?;
    options.require(Limit::Memory, terms * (128.0 + 20.0 * n as f64), what)?;
    let ring = Ring::new((1..=n).map(|i| format!("x{i}")))?;
    let terms = shape.character(n).into_iter().map(|(weight, count)| {
        (weight.into_iter().map(|e| e as u32).collect::<Vec<_>>(), BigInt::from(count))
    });
    Ok(Polynomial::from_terms(&ring, terms))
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
