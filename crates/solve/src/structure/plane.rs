//! Two curves in the plane of x and w₁.

use eliminant_control::{Options, Result};
use eliminant_det::sylvester_determinant;
use eliminant_modular::{Field, Modulus, PrimeField, Univariate};
use eliminant_poly::{Polynomial, Ring};

use super::nested::Nested;

/// The resultant in w₁, for the true degrees, of two polynomials of level 1 at most.
pub(super) fn resultant(
    field: PrimeField,
    pair: [&Nested; 2],
    options: &Options,
) -> Result<Univariate> {
    let degrees = pair.map(|f| f.coefficients(1).len() - 1);
    if let Some(k) = degrees.iter().position(|&degree| degree == 0) {
        // With both degrees 0 the resultant would be 1, which is not in their ideal.
        let (f, exponent) = (pair[k].base(), degrees[1 - k]);
        let mut power = Univariate::constant(field, u64::from(exponent > 0));
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            options.checkpoint()?;
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power = &power * f;
            }
        }
        return Ok(power);
    }
    let ring = Ring::new(["w", "x"])?.over(Some(field));
    let sparse = |f: &Nested| {
        let mut terms = Vec::new();
        for (i, c) in f.coefficients(1).iter().enumerate().rev() {
            let row = c.base().coefficients().iter().enumerate().rev().filter(|(_, c)| **c != 0);
            terms.extend(row.map(|(j, &c)| ([i as u32, j as u32], c.into())));
        }
        Polynomial::from_terms(&ring, terms)
    };
    let found = sylvester_determinant(pair.map(sparse).each_ref(), 0, degrees, &ring, options)?;
    let mut coefficients = vec![0; found.degree(1) as usize + 1];
    found.terms().for_each(|(e, c)| coefficients[e[1] as usize] = field.reduce_integer(c));
    Ok(Univariate::new(field, coefficients))
}

/// Whether no value of x kills both leading coefficients in w₁. The resultant then vanishes at each
/// value to the order of the sum of the multiplicities above it.
pub(super) fn is_proper(pair: [&Nested; 2]) -> bool {
    let [a, b] = pair.map(|f| f.coefficients(1).last().unwrap_or(f).base());
    a.gcd(b).degree() == Some(0)
}

/// The gcd of the pair at one value of x.
pub(super) fn fibre(field: PrimeField, pair: [&Nested; 2], x: u64) -> Univariate {
    let at = |f: &Nested| f.coefficients(1).iter().map(|c| c.base().evaluate(x)).collect();
    let [f, g] = pair.map(|f| Univariate::new(field, at(f)));
    f.gcd(&g)
}

/// The likely value of w₁ modulo the resultant of the pair, which the caller checks.
///
/// At most values of x, Euclid's algorithm meets a linear remainder. Its root is a rational function
/// of x, the quotient of the coefficients of the first subresultant, and is interpolated.
pub(super) fn ordinate(
    pair: [&Nested; 2],
    modulus: &Modulus,
    options: &Options,
) -> Result<Option<Univariate>> {
    /// The points to spare that make a fraction credible.
    const SPARE: usize = 8;
    let (field, degree) =
        (*modulus.polynomial().field(), modulus.polynomial().coefficients().len());
    let (mut nodes, mut roots, mut tried) = (Vec::new(), Vec::new(), 0);
    for count in [2, 4, 8].map(|k| k * (degree + SPARE)) {
        if count as u64 >= field.order() {
            break;
        }
        let points: Vec<u64> =
            (std::mem::replace(&mut tried, count) as u64..count as u64).collect();
        let linear = options.map_ranges(points.len(), 256, |range| {
            Ok(linear_remainders(field, pair, &points[range]))
        })?;
        let linear = points.iter().zip(linear.concat()).filter_map(|(&x, root)| Some((x, root?)));
        (nodes, roots) = nodes.into_iter().zip(roots).chain(linear).unzip();
        let Some(values) = Univariate::interpolate(field, &nodes, &roots) else { break };
        let vanishing = Univariate::from_roots(field, &nodes);
        let (above, below) = values.rational_reconstruction(&vanishing, nodes.len() / 2);
        if above.coefficients().len() + below.coefficients().len() + SPARE <= nodes.len() {
            let inverse = below.inverse_mod(modulus.polynomial());
            return Ok(inverse.map(|inverse| modulus.mul(&above, &inverse)));
        }
    }
    Ok(None)
}

/// At each value of x, the root of the linear remainder of the pair, if there is one.
fn linear_remainders(field: PrimeField, pair: [&Nested; 2], points: &[u64]) -> Vec<Option<u64>> {
    let rows = pair.map(|f| f.coefficients(1));
    let longest = rows.iter().copied().flatten().map(|c| c.base().coefficients().len()).max();
    let root = |&x: &u64| {
        let powers = field.powers(x, longest.unwrap_or(0));
        let at = |row: &[Nested]| {
            row.iter().map(|c| field.dot(c.base().coefficients(), &powers)).collect()
        };
        let [mut a, mut b] = rows.map(|row| Univariate::new(field, at(row)));
        while b.degree()? > 1 {
            (b, a) = (a.rem(&b), b);
        }
        (b.degree()? == 1).then(|| field.neg(field.div(b.coefficient(0), b.coefficient(1))))
    };
    points.iter().map(root).collect()
}
