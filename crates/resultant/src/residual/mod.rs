//! Residual resultants (Busé 3.2 and 3.3): when do forms through a base locus meet anywhere else?

mod base;
mod minors;
mod problem;

use eliminant_complex::Complex;
use eliminant_control::{Error, Options, Result};
use eliminant_det::resultant_of_complex;
use eliminant_poly::{Polynomial, Ring};

use self::base::BaseLocus;
pub use self::minors::residual_gcd_of_minors;
use self::problem::Problem;
use crate::{ResultantMatrix, resultant};

/// The residual resultant of m + 1 forms in m + 1 unknowns, or of m + 1 polynomials in m unknowns,
/// with respect to the ideal G that `base` generates.
///
/// It vanishes exactly when the forms define more than the base does: when they have a common zero
/// off it, or fail to generate G at one of its points. G must hold every form, and be a complete
/// intersection, or a Cohen–Macaulay local complete intersection of codimension 2. Each degree must
/// be at least the greatest degree of a minimal generator, and more than the least.
///
/// It is defined up to a constant, which here depends only on G and on the degrees.
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
/// use eliminant_resultant::residual_resultant;
///
/// let ring = Ring::new(["x", "y", "z", "a"])?;
/// let circles = ["x^2 + y^2 - 25z^2", "x^2 + y^2 - 6x*z - 7z^2", "x^2 + y^2 - a*z^2 - 2y*z"];
/// let circles = circles.map(|text| ring.parse(text).unwrap());
/// let base = [ring.parse("z")?, ring.parse("x^2 + y^2")?];
/// let condition = residual_resultant(&circles, &base, &["x", "y", "z"], &Options::new())?;
/// // The third circle passes through (3, 4) or (3, −4).
/// assert_eq!(condition.primitive(), ring.parse("(a - 17)(a - 33)")?);
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn residual_resultant(
    polynomials: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Polynomial> {
    let problem = Problem::new(polynomials, base, unknowns, true, options)?;
    let (system, names) = (&problem.system, problem.system.names());
    let answer = if polynomials.iter().any(Polynomial::is_zero) {
        system.ring.zero()
    } else if problem.is_hypersurface() {
        options.explain(|| "the base is a hypersurface: dividing by it (Busé 3.2.4)".to_owned());
        let quotients = problem.presentation.map.matrix().entries().map(|(.., h)| h.clone());
        problem.unscaled(resultant(&quotients.collect::<Vec<_>>(), &names, options)?, options)?
    } else if problem.is_empty() {
        options
            .explain(|| "the base has no point: the classical resultant (Busé 3.2.4)".to_owned());
        resultant(&system.forms, &names, options)?
    } else {
        let strand = problem.strand(problem.regularity(), options)?;
        problem.unscaled(resultant_of_complex(strand.maps(), options)?, options)?
    };
    answer.to_ring(&system.input_ring)
}

/// The degree of the [`residual_resultant`] in the coefficients of each polynomial.
pub fn residual_degrees(
    polynomials: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Vec<u64>> {
    if let Some(i) = polynomials.iter().position(Polynomial::is_zero) {
        return Err(Error::hypothesis(format!("polynomial {} is zero and has no degree", i + 1)));
    }
    let problem = Problem::new(polynomials, base, unknowns, false, options)?;
    Ok(problem.column_degrees(options)?.split_off(problem.syzygy_count()))
}

/// The first map of the strand whose determinant is the [`residual_resultant`] (Busé 3.2.10 and
/// 3.3.2). It loses rank exactly where that vanishes.
///
/// Rows are monomials. A column such as `x*D(f1,f3)` is a monomial times the minor on the columns
/// that hold the cofactors of f₁ and f₃; `s1`, `s2`, … are the columns of syzygies.
pub fn residual_matrix(
    polynomials: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<ResultantMatrix> {
    let problem = Problem::new(polynomials, base, unknowns, true, options)?;
    let strand = problem.strand(problem.regularity(), options)?;
    let syzygies = problem.syzygy_count();
    let column = |&j: &usize| match j.checked_sub(syzygies) {
        Some(j) => format!("f{}", j + 1),
        None => format!("s{}", j + 1),
    };
    let name = |columns: Vec<usize>| match columns.iter().map(column).collect::<Vec<_>>() {
        names if names.len() == 1 && !problem.is_hypersurface() => names.concat(),
        names => format!("D({})", names.join(",")),
    };
    let names: Vec<String> = problem.first_generators().into_iter().map(name).collect();
    problem.system.first_map(&strand, &names)
}

/// The complex that resolves (F : G) for general forms F in the ideal G of `base`: that of Bruns,
/// Kustin and Miller for a complete intersection, and otherwise Eagon and Northcott's on the
/// Hilbert–Burch matrix followed by the cofactors.
///
/// The forms may be of any degrees, and of any number not below the codimension of G.
pub fn residual_complex(
    forms: &[Polynomial],
    base: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Complex> {
    let positions = Ring::common(forms.iter().chain(base))?.indices(unknowns)?;
    if let Some(i) = forms.iter().position(|f| !f.is_homogeneous_in(&positions)) {
        let (number, names) = (i + 1, unknowns.join(", "));
        return Err(Error::input(format!("polynomial {number} is not homogeneous in {names}")));
    }
    let base = BaseLocus::new(base, unknowns, options)?;
    if base.syzygies.is_some() && forms.len() < 2 {
        return Err(Error::hypothesis("a base of codimension 2 needs 2 polynomials or more"));
    }
    let degree = |f: &Polynomial| match f.is_zero() {
        true => base.least_degree(),
        false => f.degree_in(&positions) as i64,
    };
    let degrees: Vec<i64> = forms.iter().map(degree).collect();
    base.complex(&base.present(forms, &degrees, options)?.map, options)
}
