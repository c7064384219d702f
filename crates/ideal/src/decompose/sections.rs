//! Random linear sections, which turn a variety into as many points as its degree.

use eliminant_control::{Options, Random, Result};
use eliminant_factor::finite::factor;
use eliminant_modular::{Field, PrimeField, Univariate, random_prime};
use itertools::Itertools;

use crate::chain::homogenized;
use crate::ideal::Ideal;
use crate::leading::is_unmixed;
use crate::modular::{Basis, Order, Sparse};

/// The sections tried for a proof of irreducibility. Under the full symmetric group, so many fail to
/// give one about once in a hundred times.
const SAMPLES: usize = 12;

/// A section of higher degree takes longer than the generic fibre as a rule, as it is dense.
const HIGHEST_DEGREE: usize = 512;

/// The dimensions that a factor of an algebra may have. Each is a sum of degrees of the factors of
/// an element's polynomial, in every special fibre.
pub(super) struct Splittings(Vec<bool>);

impl Splittings {
    pub(super) fn new(length: usize) -> Self {
        Self(vec![true; length + 1])
    }

    /// Takes the degrees of the distinct factors in one fibre, and tells whether the algebra is now
    /// known to be a field. They count only if they add up to its length, so that it is reduced.
    pub(super) fn exclude(&mut self, degrees: &[usize]) -> bool {
        let length = self.0.len() - 1;
        if degrees.iter().sum::<usize>() != length {
            return false;
        }
        let mut sums = vec![false; length + 1];
        sums[0] = true;
        for &degree in degrees {
            (degree..=length).rev().for_each(|d| sums[d] |= sums[d - degree]);
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        !self.0[1..length].contains(&true)
    }
}

/// A random linear form in n variables, with a constant term if `affine`.
fn plane<F: Field>(field: &F, n: usize, affine: bool, random: &mut Random) -> Sparse {
    let monomials =
        (0..n + usize::from(affine)).map(|x| (0..n).map(|v| u32::from(v == x)).collect_vec());
    Sparse::from_terms(n, monomials.map(|m| (m, field.random(random))))
}

/// The length of a random section of this codimension, and the minimal polynomial of a random linear
/// form on it; `None` if it is empty or infinite.
pub(super) fn section<F: Field>(
    basis: &Basis<PrimeField>,
    field: &F,
    codimension: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Option<(usize, Univariate<F>)>> {
    // The form is a new last variable, since that has the sparsest multiplication.
    let n = basis.variables() + 1;
    let widened =
        |f: &Sparse| Sparse::from_terms(n, f.terms().map(|(m, c)| ([m, &[0]].concat(), c)));
    let mut generators = basis.polynomials().iter().map(widened).collect_vec();
    generators.extend((0..=codimension).map(|_| plane(field, n, true, random)));
    let section = Basis::new(field, n, &generators, Order::Grevlex, options)?;
    let Some(quotient) = section.quotient(options)?.filter(|_| !section.is_unit()) else {
        return Ok(None);
    };
    let minimal = quotient.multiplication(n - 1, options)?.minimal_polynomial(options)?;
    Ok(Some((quotient.dimension(), minimal)))
}

/// Whether an ideal is seen to have no associated prime of lower dimension: by its leading monomials,
/// or because its projective closure is Cohen–Macaulay. That is so if linear forms cut it down to an
/// algebra as long as its degree.
fn is_plainly_unmixed(
    image: &Basis<PrimeField>,
    (dimension, degree): (usize, usize),
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let n = image.variables();
    if is_unmixed(&image.leading_monomials().collect_vec(), n - dimension, options)? {
        return Ok(true);
    }
    let mut forms = image.polynomials().iter().map(|f| homogenized(f, &[])).collect_vec();
    forms.extend((0..=dimension).map(|_| plane(image.field(), n + 1, false, random)));
    let apex = Basis::new(image.field(), n + 1, &forms, Order::Grevlex, options)?;
    Ok(apex.quotient(options)?.is_some_and(|quotient| quotient.dimension() == degree))
}

/// Whether sections prove that an ideal is prime. It must first be `unmixed`, or be seen to be so,
/// since only the components of full dimension show in a finite section.
pub(crate) fn is_plainly_prime(
    ideal: &Ideal,
    unmixed: bool,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let (image, size) = (ideal.image(), ideal.size(options)?);
    let degree = usize::try_from(size.degree).ok().filter(|&degree| degree <= HIGHEST_DEGREE);
    let Some((dimension, degree)) = size.dimension.zip(degree) else { return Ok(false) };
    if !unmixed && !is_plainly_unmixed(image, (dimension, degree), random, options)? {
        return Ok(false);
    }
    let mut splittings = Splittings::new(degree);
    for _ in 0..SAMPLES {
        let is_rational = ideal.ring().field().is_none();
        let field = if is_rational { random_prime(random, options) } else { *image.field() };
        let Some(basis) = ideal.modulo(&field) else { continue };
        let Some((length, minimal)) = section(&basis, &field, dimension, random, options)? else {
            continue;
        };
        let degrees = factor(&minimal, options)?.iter().filter_map(|q| q.0.degree()).collect_vec();
        if length == degree && splittings.exclude(&degrees) {
            return Ok(true);
        } else if is_rational && degrees.iter().sum::<usize>() < degree {
            break;
        }
    }
    Ok(false)
}
