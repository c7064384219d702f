//! Sparse discriminants, after Gelfand, Kapranov and Zelevinsky.

use eliminant_control::{ErrorKind, Options, Result};
use eliminant_modular::{Matrix, random_prime};
use eliminant_poly::{Polynomial, Ring, monomial_count};
use eliminant_resultant::discriminant;
use itertools::Itertools;

use crate::eliminate;

/// The discriminant of the support of f in the `unknowns`, at the coefficients of f.
///
/// For generic coefficients it is the irreducible, primitive condition for f = 0 to have a singular
/// point at which no unknown is zero, and it is 1 if that takes more than one condition. For a
/// multilinear f it is the hyperdeterminant. It is defined up to sign.
///
/// ```
/// # use eliminant_control::Options;
/// # use eliminant_poly::Ring;
/// let f = Ring::new(["x", "y", "a", "b", "c", "d"])?.parse("a + b*x + c*y + d*x*y")?;
/// let found = eliminant_project::sparse_discriminant(&f, &["x", "y"], &Options::new())?;
/// assert_eq!(found.primitive().to_string(), "a*d - b*c");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn sparse_discriminant(
    f: &Polynomial,
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let home = f.ring();
    let (support, coefficients): (Vec<_>, Vec<_>) =
        f.coefficients_in(&home.indices(unknowns)?).into_iter().unzip();
    if support.len() <= 1 {
        return Ok(coefficients.into_iter().next().unwrap_or_else(|| home.zero()));
    }
    // Each homogeneity lets one unknown be set to 1.
    let field = random_prime(&mut options.random("the rank of a support"), options);
    let difference = |i: usize, x: usize| {
        field.reduce_signed(i64::from(support[i][x]) - i64::from(support[0][x]))
    };
    let echelon = Matrix::from_fn(field, support.len(), unknowns.len(), difference).echelon();
    let (kept, n) = (echelon.pivot_columns(), echelon.rank());
    let least = kept.iter().map(|&x| support.iter().map(|m| m[x]).min().unwrap_or(0)).collect_vec();
    let shifted =
        |m: &Vec<u32>| kept.iter().zip(&least).map(|(&x, least)| m[x] - least).collect_vec();
    let support = support.iter().map(shifted).collect_vec();

    let degree = support.iter().map(|m| m.iter().map(|&e| i64::from(e)).sum()).max().unwrap_or(0);
    if degree > 1 && monomial_count(n + 1, degree) == support.len() as f64 {
        options.explain(|| "the support is full, so this is the classical discriminant".into());
        let (positions, names) =
            (home.indices(unknowns)?, kept.iter().map(|&x| unknowns[x]).collect_vec());
        let term = |(m, c): (&Vec<u32>, &Polynomial)| {
            kept.iter().zip(m).fold(c.clone(), |c, (&x, &e)| c * home.variable(positions[x]).pow(e))
        };
        return discriminant(
            &Polynomial::sum(home, support.iter().zip(&coefficients).map(term)),
            &names,
            options,
        );
    }
    specialized(&generic(&support, options)?, &coefficients, options)
}

/// The discriminant over Q of a support of full dimension, with one variable for each monomial.
fn generic(support: &[Vec<u32>], options: &Options) -> Result<Polynomial> {
    let (count, n) = (support.len(), support[0].len());
    let names =
        (0..count).map(|k| format!("c{k}")).chain((0..n).map(|x| format!("x{x}"))).collect_vec();
    let (ring, target) = (Ring::new(&names)?, Ring::new(&names[..count])?);
    let term = |k: usize| {
        ((0..count).map(|j| u32::from(j == k)).chain(support[k].clone()).collect_vec(), 1.into())
    };
    let f = Polynomial::from_terms(&ring, (0..count).map(term));
    let equations = (count..count + n).map(|x| f.derivative(x)).chain([f.clone()]).collect_vec();
    let torus = (count..count + n).map(|x| ring.variable(x)).collect_vec();
    match eliminate(
        &equations,
        &names[count..].iter().map(String::as_str).collect_vec(),
        &torus,
        options,
    ) {
        Err(error) if error.kind() == ErrorKind::Hypothesis => Ok(target.one()),
        found => found?.polynomial().to_ring(&target),
    }
}

/// An integer polynomial at these values.
fn specialized(
    generic: &Polynomial,
    values: &[Polynomial],
    options: &Options,
) -> Result<Polynomial> {
    let home = values[0].ring();
    let (first, ring) =
        (home.variable_count(), values.iter().fold(home.clone(), |ring, _| ring.extended("c")));
    let padded = |m: &[u32]| [&vec![0; first], m].concat();
    let moved = Polynomial::from_terms(&ring, generic.terms().map(|(m, c)| (padded(m), c.clone())));
    let values: Vec<_> = values.iter().map(|c| c.to_ring(&ring)).try_collect()?;
    moved.substitute(&(first..).zip(values).collect_vec(), options)?.into_ring(home)
}
