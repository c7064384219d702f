//! Complete factorisation: the reductions that the support allows, and the choice of method.

use eliminant_control::{Limit, Options, Result};
use eliminant_modular::Univariate;
use eliminant_poly::{BigInt, Polynomial};
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::finite::DistinctDegrees;
use crate::gcd::content_in;
use crate::integral::{self, cyclotomic};
use crate::shape::{map_exponents, quotient, strides, variables};
use crate::{Factorization, multivariate, squarefree};

/// `f` as a constant times powers of polynomials that are irreducible over the ring's field.
///
/// The factors come by total degree, then by number of terms. The constant is not factored. Both
/// the product and the irreducibility of each factor are proved.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
///
/// let f = Ring::new(["x", "y"])?.parse("2*x*y^3 - 2*x^4")?;
/// let factors = eliminant_factor::factor(&f, &Options::new())?;
/// assert_eq!(factors.to_string(), "-2*x*(x - y)*(x^2 + x*y + y^2)");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn factor(f: &Polynomial, options: &Options) -> Result<Factorization> {
    let mut factors = Vec::new();
    for (part, power) in squarefree::parts(f, options)? {
        factors.extend(split(part, options)?.into_iter().map(|g| (g.primitive(), power)));
    }
    Ok(Factorization::new(f, factors).sorted())
}

fn split_each(
    parts: impl IntoIterator<Item = Polynomial>,
    split: impl Fn(Polynomial) -> Result<Vec<Polynomial>>,
) -> Result<Vec<Polynomial>> {
    let factors = parts.into_iter().map(split).collect::<Result<Vec<_>>>()?;
    Ok(factors.into_iter().flatten().collect())
}

/// The irreducible factors, up to constants, of a variable or of a squarefree polynomial without
/// monomial factor.
fn split(f: Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    if f.total_degree() == 1 {
        return Ok(vec![f]);
    }
    if let Some(direction) = direction(&f) {
        return along_line(&f, &direction, options);
    }
    let used = variables(&f);
    if f.is_homogeneous_in(&used) {
        let last = used[used.len() - 1];
        let affine = map_exponents(&f, |v, e| if v == last { 0 } else { e });
        return Ok(split(affine, options)?.iter().map(|g| homogenize(g, last)).collect());
    }
    let strides = strides(&[&f]);
    if strides.iter().all(|&stride| stride == 1) {
        return several_variables(f, options);
    }
    // The factors in the powers are cheaper to find, and leave smaller problems.
    let coarse = split(map_exponents(&f, |v, e| e / strides[v]), options)?;
    if coarse.len() == 1 {
        return several_variables(f, options);
    }
    split_each(coarse, |g| split(map_exponents(&g, |v, e| e * strides[v]), options))
}

fn several_variables(f: Polynomial, options: &Options) -> Result<Vec<Polynomial>> {
    let (f, variable) = (f.primitive(), variables(&f)[0]);
    let content = content_in(&f, &[variable], options)?;
    if !content.is_one() {
        return split_each([quotient(&f, &content, options)?, content], |g| split(g, options));
    }
    if f.degree(variable) == 1 || multivariate::is_plainly_irreducible(&f, variable, options)? {
        options.explain(|| {
            let (terms, name) = (f.term_count(), &f.ring().names()[variable]);
            format!(
                "factor: {terms} terms, irreducible by the degrees that a factor can have in {name}"
            )
        });
        return Ok(vec![f]);
    }
    multivariate::factors(&f, options)
}

fn homogenize(f: &Polynomial, variable: usize) -> Polynomial {
    let degree = f.total_degree();
    f.map_monomials(f.ring(), |old, new| {
        new.copy_from_slice(old);
        new[variable] = (degree - old.iter().map(|&e| u64::from(e)).sum::<u64>()) as u32;
        true
    })
}

/// The primitive step from the last exponent towards the first, if all lie on one line.
fn direction(f: &Polynomial) -> Option<Vec<i64>> {
    let (first, last) = (f.terms().next()?.0, f.terms().next_back()?.0);
    let offset = |e: &[u32], v: usize| i64::from(e[v]) - i64::from(last[v]);
    let steps = (0..last.len()).fold(0, |steps, v| offset(first, v).gcd(&steps));
    let step: Vec<i64> = (0..last.len()).map(|v| offset(first, v) / steps.max(1)).collect();
    let pivot = step.iter().position(|&d| d != 0)?;
    let on_line = |e: &[u32]| {
        let k = offset(e, pivot) / step[pivot];
        (0..e.len()).all(|v| k.checked_mul(step[v]) == Some(offset(e, v)))
    };
    f.terms().all(|(e, _)| on_line(e)).then_some(step)
}

/// The factors of a polynomial in one Laurent monomial, which can be taken for a coordinate.
fn along_line(f: &Polynomial, step: &[i64], options: &Options) -> Result<Vec<Polynomial>> {
    let pivot = step.iter().position(|&d| d != 0).unwrap_or(0);
    let line = map_exponents(f, |v, e| if v == pivot { e / step[v] as u32 } else { 0 }).primitive();
    let spread = |g: Vec<BigInt>| {
        let degree = g.len() as i64 - 1;
        let exponent = |k: i64, d: i64| (if d < 0 { (k - degree) * d } else { k * d }) as u32;
        let monomial = |k: i64| step.iter().map(|&d| exponent(k, d)).collect::<Vec<u32>>();
        let terms = g.into_iter().enumerate().rev().filter(|(_, c)| *c != BigInt::ZERO);
        Polynomial::from_terms(f.ring(), terms.map(|(k, c)| (monomial(k as i64), c)))
    };
    Ok(one_variable(&line, pivot, options)?.into_iter().map(spread).collect())
}

/// The coefficients of the factors of a primitive polynomial in which one variable occurs.
fn one_variable(f: &Polynomial, variable: usize, options: &Options) -> Result<Vec<Vec<BigInt>>> {
    let degree = f.degree(variable) as usize;
    options.require(Limit::Memory, 64.0 * degree as f64, "factoring")?;
    let dense = integral::coefficients(f, variable);
    if let Some(field) = f.ring().field().map(|field| field.with_kernel(options.kernel())) {
        let image = Univariate::new(field, dense.iter().map(|c| field.reduce_integer(c)).collect());
        let factors = DistinctDegrees::new(&image, options)?.factors(options)?;
        let integers = |g: Univariate| g.coefficients().iter().map(|&c| c.into()).collect();
        return Ok(factors.into_iter().map(integers).collect());
    }
    if f.term_count() == 2 && dense[0].abs().is_one() && dense[degree].is_one() {
        return cyclotomic::factors(degree, dense[0].is_one(), options);
    }
    // In x^(ab), factor first with x^(ab) as the variable, then with x^b, then with x.
    let stride = strides(&[f])[variable] as usize;
    let coarse: Vec<BigInt> = dense.into_iter().step_by(stride).collect();
    let mut factors = integral::factors(&coarse, options)?;
    for prime in cyclotomic::prime_factors(stride) {
        for g in std::mem::take(&mut factors) {
            let mut finer = vec![BigInt::ZERO; (g.len() - 1) * prime + 1];
            finer.iter_mut().step_by(prime).zip(g).for_each(|(slot, c)| *slot = c);
            factors.extend(integral::factors(&finer, options)?);
        }
    }
    Ok(factors)
}
