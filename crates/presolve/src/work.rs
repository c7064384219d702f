//! Arithmetic on polynomials that is charged to the budget before it is done.

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, Ring};

/// What the product of a term of `a` and a term of `b` costs, in products of words. Sums of up to
/// 128 bits stay in registers, and longer ones are allocated.
pub fn term_product_cost(a: &Polynomial, b: &Polynomial) -> f64 {
    let [m, n] = [a, b].map(|f| f.height() as f64 / 64.0);
    if a.ring().field().is_some() || m + n < 1.8 { 12.0 } else { 80.0 + 2.0 * m * n }
}

/// What it costs to write one term.
const TERM: f64 = 150.0;

/// Charges for one pass over f.
pub(crate) fn pass(f: &Polynomial, options: &Options) -> Result<()> {
    options.spend(TERM * f.term_count() as f64)
}

fn charge([a, b]: [&Polynomial; 2], options: &Options) -> Result<()> {
    options.spend(term_product_cost(a, b) * a.term_count() as f64 * b.term_count() as f64)
}

pub(crate) fn product(a: &Polynomial, b: &Polynomial, options: &Options) -> Result<Polynomial> {
    charge([a, b], options)?;
    let product = a.checked_mul(b, options)?;
    pass(&product, options).map(|()| product)
}

pub(crate) fn sum_of_products(
    ring: &Ring,
    pairs: &[[&Polynomial; 2]],
    options: &Options,
) -> Result<Polynomial> {
    pairs.iter().try_for_each(|&pair| charge(pair, options))?;
    let sum = Polynomial::sum_of_products(ring, pairs, options)?;
    pass(&sum, options).map(|()| sum)
}
