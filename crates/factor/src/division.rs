//! Pseudo-division with the least multiplier (Méray 16).

use eliminant_control::{Options, Result};
use eliminant_poly::{Polynomial, PseudoDivision};
use num_traits::Signed;

use crate::gcd;
use crate::shape::quotient;

/// The pseudo-division of `f` by `g` whose multiplier is prime to its quotient, and so divides
/// every other multiplier. Its first term is positive, or over F_p is 1.
///
/// Integer inputs give an identity over Z, and integers count in "prime to".
///
/// ```
/// use eliminant_control::Options;
/// use eliminant_poly::Ring;
///
/// let ring = Ring::new(["x", "a"])?;
/// let (f, g) = (ring.parse("a*x^2 + 1")?, ring.parse("a*x - 1")?);
/// let division = eliminant_factor::least_pseudo_division(&f, &g, "x", &Options::new())?;
/// assert_eq!(division.multiplier().to_string(), "a");
/// # Ok::<(), eliminant_control::Error>(())
/// ```
pub fn least_pseudo_division(
    f: &Polynomial,
    g: &Polynomial,
    unknown: &str,
    options: &Options,
) -> Result<PseudoDivision> {
    // Méray shows that coprime choices at each step make a coprime whole.
    let step = |c: Polynomial, leading: &Polynomial| {
        let mut common = gcd(&[c.clone(), leading.clone()], options)?;
        if f.ring().field().is_some() {
            common *= leading.constant_content();
        } else if leading.terms().next().is_some_and(|term| term.1.is_negative()) {
            common = -common;
        }
        Ok([quotient(leading, &common, options)?, quotient(&c, &common, options)?])
    };
    Ok(PseudoDivision::by_steps([f, g], unknown, step, options)?.0)
}
