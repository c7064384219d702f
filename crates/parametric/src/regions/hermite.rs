//! Counting real roots under sign conditions, by Hermite's quadratic forms.
//!
//! The form Tr(q·a²) on the polynomials a modulo f has for signature the sum of the signs of q at
//! the real roots of f. That is also the Cauchy index of f′q/f, which the signed remainders give
//! without the matrix. Ben-Or, Kozen and Reif's method turns a few such sums into the number of
//! roots with each pattern of signs.

use eliminant_control::{Error, Options, Result};
use eliminant_modular::long::{product, quotient};
use eliminant_modular::{Matrix, PrimeField, integer_gcd};
use eliminant_poly::BigInt;
use itertools::Itertools;
use num_traits::{Signed, Zero};

/// Integer coefficients from the constant to the leading one; none for zero.
type Dense = Vec<BigInt>;

/// A positive multiple of the remainder, with coprime coefficients.
fn remainder(mut a: Dense, b: &[BigInt]) -> Dense {
    let Some((leading, rest)) = b.split_last() else { return a };
    let size = leading.abs();
    while a.len() >= b.len() {
        let top = a.pop().unwrap_or_default() * leading.signum();
        a.iter_mut().for_each(|c| *c = product(c, &size));
        a.iter_mut().rev().zip(rest.iter().rev()).for_each(|(c, d)| *c -= product(&top, d));
    }
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |k| k + 1));
    let content = a.iter().fold(BigInt::zero(), |content, c| integer_gcd(&content, c));
    a.iter().map(|c| quotient(c, &content)).collect()
}

fn product_modulo(a: &[BigInt], b: &[BigInt], f: &[BigInt]) -> Dense {
    let mut sums = vec![BigInt::zero(); a.len() + b.len()];
    for ((i, a), (j, b)) in a.iter().enumerate().cartesian_product(b.iter().enumerate()) {
        sums[i + j] += product(a, b);
    }
    sums.pop();
    remainder(sums, f)
}

/// The Cauchy index of a/f, for a of lower degree, and whether the two are coprime.
fn cauchy_index(a: &[BigInt], f: &[BigInt], options: &Options) -> Result<(i64, bool)> {
    let (mut f, mut a, mut index) = (f.to_vec(), a.to_vec(), 0);
    while let (Some(above), Some(below)) = (f.last(), a.last()) {
        options.checkpoint()?;
        if (f.len() - a.len()) % 2 == 1 {
            index += if above.sign() == below.sign() { 1 } else { -1 };
        }
        let next = remainder(f, &a).into_iter().map(|c| -c).collect();
        (f, a) = (a, next);
    }
    Ok((index, f.len() == 1))
}

/// One of Hermite's forms, for a product q of the polynomials seen so far.
#[derive(Clone)]
struct Form {
    /// f′q modulo f, up to a positive factor.
    numerator: Dense,
    signature: i64,
    /// The sign of q at each class of roots.
    signs: Vec<i64>,
}

/// The number of real roots of f at which each g/f′ is positive, or where it is not marked strict,
/// positive or zero. `None` if f has a multiple root.
pub(super) fn count(
    f: &[BigInt],
    conditions: &[(Dense, bool)],
    options: &Options,
) -> Result<Option<usize>> {
    let derivative: Dense = f.iter().enumerate().skip(1).map(|(k, c)| c * k).collect();
    let (real, true) = cauchy_index(&derivative, f, options)? else { return Ok(None) };
    // A class holds the roots with one pattern of signs: how many, and whether they still qualify.
    let mut classes = vec![(real, true)];
    let mut forms = vec![Form { numerator: derivative.clone(), signature: real, signs: vec![1] }];
    let field = PrimeField::new((1 << 61) - 1)?;
    for (g, strict) in conditions {
        if classes.iter().all(|&(count, kept)| count == 0 || !kept) {
            break;
        }
        let g = product_modulo(g, &derivative, f);
        let (old, mut vanishes) = (forms.len(), false);
        for k in 0..2 * old {
            if k == old && !vanishes {
                break;
            }
            let numerator = product_modulo(&forms[k].numerator, &g, f);
            let (signature, coprime) = cauchy_index(&numerator, f, options)?;
            vanishes |= k == 0 && !coprime;
            forms.push(Form { numerator, signature, signs: forms[k].signs.clone() });
        }
        let signs: &[i64] = if vanishes { &[1, -1, 0] } else { &[1, -1] };
        let finer: Vec<(usize, i64)> = (0..old).cartesian_product(signs.iter().copied()).collect();
        for (k, form) in forms.iter_mut().enumerate() {
            form.signs =
                finer.iter().map(|&(c, s)| form.signs[c] * s.pow((k / old) as u32)).collect();
        }
        // The counts are small integers, so one prime gives them.
        let size = forms.len();
        let matrix =
            Matrix::from_fn(field, size, size, |i, j| field.reduce_signed(forms[i].signs[j]));
        let sums = Matrix::from_fn(field, size, 1, |i, _| field.reduce_signed(forms[i].signature));
        let counts =
            matrix.solve(&sums).ok_or_else(|| Error::internal("the signatures disagree"))?;
        let found: Vec<usize> = (0..size).filter(|&j| counts[(j, 0)] != 0).collect();
        let kept = |(c, s): (usize, i64)| classes[c].1 && (s > 0 || (s == 0 && !strict));
        classes = found.iter().map(|&j| (field.balanced(counts[(j, 0)]), kept(finer[j]))).collect();
        let telling = matrix.select(&Vec::from_iter(0..size), &found).transpose().echelon();
        let form = |&i: &usize| Form {
            signs: found.iter().map(|&j| forms[i].signs[j]).collect(),
            ..forms[i].clone()
        };
        forms = telling.pivot_columns().iter().map(form).collect();
    }
    Ok(Some(classes.iter().filter(|(_, kept)| *kept).map(|&(count, _)| count as usize).sum()))
}
