//! Factorisation in one variable over the integers, by van Hoeij's lattice method.

pub(crate) mod cyclotomic;
mod dense;
mod derivatives;
mod hensel;
mod lattice;

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, PrimeField, Univariate, is_prime};
use eliminant_poly::{BigInt, Polynomial, Ring};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::finite::{DistinctDegrees, is_squarefree};
use crate::lifting::gave_up;
use crate::patterns::{HIGH_DEGREE, Patterns};
use crate::polygon;
use dense::Modulus;
use derivatives::Columns;
use hensel::LocalFactors;
use lattice::{FEED, Lattice};

/// The local factors that the lattice combines in a few milliseconds.
const FEW_FACTORS: usize = 32;

/// The bits of the longest coefficient.
fn height(f: &[BigInt]) -> u64 {
    f.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The irreducible factors, up to sign, of a primitive squarefree polynomial of positive degree
/// with a constant term. Coefficients are listed from the constant on.
pub(crate) fn factors(f: &[BigInt], options: &Options) -> Result<Vec<Vec<BigInt>>> {
    let Some(images) = local_factors(f, options)? else { return Ok(vec![f.to_vec()]) };
    let mut local = LocalFactors::new(f, &images);
    let (n, r, p) = (f.len() - 1, images.len(), local.field.order());
    options.explain(|| format!("factor: degree {n}, {r} factors modulo {p} to lift and combine"));
    let height = height(f);
    // Enough for the smaller of two factors, and for a first round of the lattice.
    let mut bits = (height + f[n].bits()) / 2 + 2 * r as u64 + 48;
    // Belabas, van Hoeij, Klüners and Steel prove that a precision of this order suffices.
    let most = 16 * (n as u64 + 8) * (n as u64 + height + 8);
    let mut lattice = Lattice::new(r);
    while bits <= most {
        let modulus = local.lift(bits.div_ceil(p.ilog2().into()) as u32, options)?;
        let factors = local.factors();
        let mut columns = Columns::new(f, &factors, &modulus, &local.field);
        let mut tried = None;
        loop {
            if let Some(classes) = lattice.classes().filter(|c| Some(c) != tried.as_ref()) {
                if let Some(found) = combine(f, &factors, &classes, &modulus)? {
                    return Ok(found);
                }
                tried = Some(classes);
            }
            // With fewer bits, a column adds a vector that is not long enough to be dropped.
            let least = lattice.bound().log2() as u64 + FEED;
            let Some((column, spare)) = columns.next(least)? else { break };
            feed(&mut lattice, column, spare, &modulus)?;
        }
        bits *= 2;
    }
    Err(gave_up("factorisation"))
}

/// The factors modulo the best of a few primes; `None` if their degrees prove `f` irreducible.
fn local_factors(f: &[BigInt], options: &Options) -> Result<Option<Vec<Univariate>>> {
    let degree = f.len() - 1;
    let mut patterns = match degree > HIGH_DEGREE {
        true => polygon::by_primes(f, options)?,
        false => Patterns::new(degree),
    };
    // Factoring an image is quadratic in the degree, and lifting is linear in degree and precision.
    let lifting_is_cheap = degree as u64 > 8 * (height(f) + 100);
    let mut best: Option<DistinctDegrees<PrimeField>> = None;
    // Small primes make powers short, and products need only one transform.
    let mut p: u64 = 1 << 15;
    while !patterns.is_settled() {
        options.checkpoint()?;
        p = (p + 1..).find(|&p| is_prime(p)).unwrap_or(p);
        let field = PrimeField::new(p)?.with_kernel(options.kernel());
        let image = Univariate::new(field, f.iter().map(|c| field.reduce_integer(c)).collect());
        if image.coefficient(0) == 0
            || image.coefficient(f.len() - 1) == 0
            || !is_squarefree(&image)
        {
            p += p.min(1 << 40) / 8;
            continue;
        }
        let split = DistinctDegrees::new(&image.monic(), options)?;
        patterns.meet(split.degrees());
        if best.as_ref().is_none_or(|best| split.degrees().count() < best.degrees().count()) {
            let few = split.degrees().count() <= FEW_FACTORS;
            best = Some(split);
            if few && lifting_is_cheap {
                break;
            }
        }
    }
    best.filter(|_| !patterns.is_irreducible()).map(|best| best.factors(options)).transpose()
}

/// Feeds the binary digits of `column`/modulus, until `spare` are used or they bring no news.
fn feed(
    lattice: &mut Lattice,
    mut column: Vec<BigInt>,
    mut spare: u64,
    modulus: &Modulus,
) -> Result<()> {
    lattice.open_column();
    let mut idle = 0;
    while spare > 0 && idle < 3 {
        let count = spare.min(FEED);
        let next_digits = |rest: &mut BigInt| {
            let digits;
            (digits, *rest) = (&*rest << count).div_rem(&modulus.value);
            digits.to_f64().unwrap_or(0.0)
        };
        let digits: Vec<f64> = column.iter_mut().map(next_digits).collect();
        idle = if lattice.feed(count, &digits, modulus.options)? { 0 } else { idle + 1 };
        spare -= count;
    }
    Ok(())
}

/// The factors, if each class of local factors makes one. The largest is found by division.
fn combine(
    f: &[BigInt],
    factors: &[&[BigInt]],
    classes: &[Vec<usize>],
    modulus: &Modulus,
) -> Result<Option<Vec<Vec<BigInt>>>> {
    let mut classes: Vec<Vec<&[BigInt]>> =
        classes.iter().map(|class| class.iter().map(|&j| factors[j]).collect()).collect();
    classes.sort_by_key(|class| class.iter().map(|g| g.len() - 1).sum::<usize>());
    classes.pop();
    let leading = &f[f.len() - 1];
    let ends = leading * &f[0];
    for class in &classes {
        let constant = class.iter().fold(leading.clone(), |c, g| modulus.balanced(&(c * &g[0])));
        if !(&ends % constant).is_zero() {
            return Ok(None);
        }
    }
    let ring = Ring::new(["x"])?;
    let (mut rest, mut found) = (sparse(&ring, 0, f), Vec::new());
    for class in &classes {
        let scaled = |c: &BigInt| modulus.balanced(&(c * leading));
        let candidate: Vec<BigInt> = product(class, modulus)?.iter().map(scaled).collect();
        // Coefficients that fill the modulus are noise, or need more precision.
        if candidate.iter().any(|c| c.bits() + 8 > modulus.value.bits()) {
            return Ok(None);
        }
        let candidate = sparse(&ring, 0, &candidate).primitive();
        let Some(quotient) = rest.checked_divide_exact(&candidate, modulus.options)? else {
            return Ok(None);
        };
        found.push(coefficients(&candidate, 0));
        rest = quotient;
    }
    found.push(coefficients(&rest, 0));
    Ok(Some(found))
}

fn product(factors: &[&[BigInt]], modulus: &Modulus) -> Result<Vec<BigInt>> {
    if let [only] = factors {
        return Ok(only.to_vec());
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    modulus.mul(&product(left, modulus)?, &product(right, modulus)?)
}

/// The polynomial in one variable of a ring with these coefficients.
pub(crate) fn sparse(ring: &Ring, variable: usize, coefficients: &[BigInt]) -> Polynomial {
    let term = |(e, c): (usize, &BigInt)| {
        let mut exponents = vec![0; ring.variable_count()];
        exponents[variable] = e as u32;
        (exponents, c.clone())
    };
    Polynomial::from_terms(ring, coefficients.iter().enumerate().rev().map(term))
}

/// The coefficients of an integer polynomial in which only this variable occurs.
pub(crate) fn coefficients(f: &Polynomial, variable: usize) -> Vec<BigInt> {
    let mut coefficients = vec![BigInt::zero(); f.degree(variable) as usize + 1];
    f.terms().for_each(|(e, c)| coefficients[e[variable] as usize] = c.clone());
    coefficients
}
