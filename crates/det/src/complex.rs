//! The public determinants: each checks its input and chooses among the named algorithms.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::{Field, Univariate, integer_gcd, random_prime};
use eliminant_poly::{BigInt, Matrix, Polynomial, RationalFunction, Ring};
use eliminant_rebuild::{BlackBox, Points};

use crate::cayley::Cayley;
use crate::engine::{Engine, in_own_field, through_integers};
use crate::expansion::expand_if_cheap;
use crate::generic::{exact_minors, nonzero_composite, ranks, require_size};

/// The determinant of a square matrix; 1 for the empty one.
pub fn determinant(matrix: &Matrix, options: &Options) -> Result<Polynomial> {
    let (rows, columns, ring) = (matrix.rows(), matrix.columns(), matrix.ring());
    if rows != columns {
        return Err(Error::input(format!(
            "a matrix of {rows} rows and {columns} columns has no determinant"
        )));
    }
    require_size(std::slice::from_ref(matrix), options)?;
    if let Some(expanded) = expand_if_cheap(matrix, options)? {
        return Ok(expanded);
    }
    let mut scales = vec![BigInt::from(1); columns];
    for (_, j, entry) in matrix.entries().filter(|(_, _, entry)| entry.denominator().bits() > 1) {
        scales[j] = entry.denominator() / integer_gcd(&scales[j], entry.denominator()) * &scales[j];
    }
    let integers = ring.over(None);
    let mut cleared = Matrix::zero(&integers, rows, columns);
    for (i, j, entry) in matrix.entries() {
        cleared.set(i, j, entry.scale(&scales[j]).to_ring(&integers)?);
    }
    resultant_of_integer_complex(&[cleared], ring, options)?
        .divide_by_integer(&scales.into_iter().product())
}

/// The determinant of a generically exact complex 0 → Cₙ → ⋯ → C₁ → C₀ → 0, in lowest terms.
///
/// `maps[k]` goes from Cₖ₊₁ to Cₖ, with one row for each basis vector of Cₖ. By Cayley's formula
/// (Busé 3.3.3) the determinant is a minor of the first map, over one of the second, times one of
/// the third, and so on. Its sign depends only on the bases; for one map it is the usual one.
///
/// It is an error if the sizes do not match, if d∘d ≠ 0, or if the complex is exact nowhere.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_det::determinant_of_complex;
/// use eliminant_poly::{Matrix, Ring};
///
/// let ring = Ring::new(["a", "b", "c"])?;
/// let [a, b, c] = [0, 1, 2].map(|i| ring.variable(i));
/// let first = Matrix::from_rows(vec![vec![&a * &c, &b * &c]])?;
/// let second = Matrix::from_rows(vec![vec![-b], vec![a]])?;
/// assert_eq!(determinant_of_complex(&[first, second], &Options::new())?.to_string(), "c");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn determinant_of_complex(maps: &[Matrix], options: &Options) -> Result<RationalFunction> {
    check_complex(maps, options)?;
    let Some(formula) = exact_minors(maps, options)? else {
        return Err(Error::hypothesis(
            "the complex is not generically exact, so it has no determinant",
        ));
    };
    if maps.len() == 1 || is_polynomial(&Engine::new(maps, options), options)? {
        return polynomial_determinant(maps, &formula, options).map(RationalFunction::from);
    }
    let [numerator, denominator] = products_of_minors(maps, &formula, options)?;
    let common = eliminant_factor::gcd(&[numerator.clone(), denominator.clone()], options)?;
    RationalFunction::new(
        exact_quotient(&numerator, &common, options)?,
        exact_quotient(&denominator, &common, options)?,
    )
}

/// The [determinant](determinant_of_complex) of a complex that is a resolution in codimension 1,
/// which makes it a polynomial; 0 when the complex is exact nowhere.
///
/// Substituting values for parameters commutes with it. It is an error if the determinant has a
/// denominator.
pub fn resultant_of_complex(maps: &[Matrix], options: &Options) -> Result<Polynomial> {
    check_complex(maps, options)?;
    let Some(formula) = exact_minors(maps, options)? else { return Ok(maps[0].ring().zero()) };
    if maps.len() > 1
        && maps[0].ring().field().is_none()
        && !is_polynomial(&Engine::new(maps, options), options)?
    {
        return Err(not_a_polynomial());
    }
    polynomial_determinant(maps, &formula, options)
}

/// The same for a complex over the integers whose determinant is known to be a polynomial with
/// integer coefficients, reduced to `ring`, which has the same variables.
pub fn resultant_of_integer_complex(
    maps: &[Matrix],
    ring: &Ring,
    options: &Options,
) -> Result<Polynomial> {
    require_size(maps, options)?;
    explain_ranks(maps, options);
    let prepare = || {
        let engine = Engine::new(maps, options);
        Ok((engine.shape(ring, true), engine))
    };
    let is_exact = || exact_minors(maps, options).map(|minors| minors.is_some());
    // A prime field may give the answer without a look at the integers.
    let early = || ring.field().is_none().then(is_exact).transpose();
    let ((shape, engine), exact) = options.join(prepare, early)?;
    if let Some(direct) = in_own_field(&engine, &shape, options)? {
        return Ok(direct);
    }
    if !exact.map_or_else(is_exact, Ok)? {
        options.explain(|| "the complex is exact nowhere: its determinant is zero".to_owned());
        return Ok(ring.zero());
    }
    through_integers(&engine, &shape, options)
}

fn explain_ranks(maps: &[Matrix], options: &Options) {
    options.explain(|| match maps {
        [matrix] => format!("determinant of size {}", matrix.rows()),
        _ => format!("determinant of a complex of ranks {:?}, by Cayley's formula", ranks(maps)),
    });
}

fn check_complex(maps: &[Matrix], options: &Options) -> Result<()> {
    if maps.is_empty() {
        return Err(Error::input("a complex needs at least one map"));
    }
    Ring::common(&maps.iter().map(|map| map.ring().zero()).collect::<Vec<_>>())?;
    if let Some(k) = maps.windows(2).position(|pair| pair[0].columns() != pair[1].rows()) {
        let (next, columns, rows) = (k + 1, maps[k].columns(), maps[k + 1].rows());
        return Err(Error::input(format!(
            "map {k} has {columns} columns, but map {next} has {rows} rows"
        )));
    }
    match nonzero_composite(maps, options)? {
        Some(k) => Err(Error::hypothesis(format!(
            "this is no complex: map {k} times map {} is not zero",
            k + 1
        ))),
        None => Ok(()),
    }
}

fn not_a_polynomial() -> Error {
    Error::hypothesis("the determinant of the complex is not a polynomial")
}

fn exact_quotient(a: &Polynomial, b: &Polynomial, options: &Options) -> Result<Polynomial> {
    a.checked_divide_exact(b, options)?.ok_or_else(not_a_polynomial)
}

fn polynomial_determinant(
    maps: &[Matrix],
    formula: &Cayley,
    options: &Options,
) -> Result<Polynomial> {
    if let [matrix] = maps {
        return determinant(matrix, options);
    }
    explain_ranks(maps, options);
    let engine = Engine::new(maps, options);
    let shape = engine.shape(engine.ring, false);
    if engine.ring.field().is_none() {
        return through_integers(&engine, &shape, options);
    }
    if let Some(direct) = in_own_field(&engine, &shape, options)? {
        return Ok(direct);
    }
    // A complex modulo p need not come from the integers, but each of its minors does.
    let [numerator, denominator] = products_of_minors(maps, formula, options)?;
    exact_quotient(&numerator, &denominator, options)
}

/// The numerator and the denominator of Cayley's formula, as polynomials.
fn products_of_minors(
    maps: &[Matrix],
    formula: &Cayley,
    options: &Options,
) -> Result<[Polynomial; 2]> {
    let ring = maps[0].ring();
    let mut products = [ring.integer(if formula.negative { -1 } else { 1 }), ring.one()];
    for (k, (map, minor)) in maps.iter().zip(&formula.minors).enumerate() {
        let factor = determinant(&map.select(&minor.rows, &minor.columns), options)?;
        products[k % 2] = products[k % 2].checked_mul(&factor, options)?;
    }
    Ok(products)
}

/// Whether the determinant is a polynomial on a random line; `false` too where the field is too
/// small to tell. Either way the answer that follows is checked.
fn is_polynomial(engine: &Engine<'_>, options: &Options) -> Result<bool> {
    let random = &mut options.random("line through a complex");
    let field = engine.ring.field().unwrap_or_else(|| random_prime(random, options));
    let bound = engine.shape(engine.ring, false).total_degree.saturating_add(2);
    let Some(image) = engine.reduce(field)?.filter(|_| field.order() / 64 > bound) else {
        return Ok(false);
    };
    let line: Vec<[u64; 2]> =
        engine.entries.parameters.iter().map(|_| [(); 2].map(|()| field.random(random))).collect();
    let mut values = Vec::new();
    // Twice the points each time, until the last two add nothing.
    while (values.len() as u64) <= bound {
        options.require(
            eliminant_control::Limit::Exponent,
            values.len() as f64 - 3.0,
            "the answer",
        )?;
        let count = (2 * values.len()).max(8) as u64;
        let nodes: Vec<u64> = (0..count.min(bound + 1)).collect();
        let new = &nodes[values.len()..];
        let coordinate =
            |&[a, b]: &[u64; 2]| new.iter().map(|&t| field.add(a, field.mul(b, t))).collect();
        values.extend(
            image
                .evaluate(&Points::new(new.len(), line.iter().map(coordinate).collect()))?
                .unwrap_or_default(),
        );
        let Some(f) = Univariate::interpolate(field, &nodes, &values) else { break };
        if f.coefficients().len() + 2 <= nodes.len() {
            return Ok(true);
        }
    }
    Ok(false)
}
