//! The codimension of the zeros of forms, for general values of their parameters.

use eliminant_control::{Options, Result};
use eliminant_modular::{Field, random_prime};
use eliminant_poly::{Polynomial, Ring};

use crate::Ideal;

/// The codimension of the zeros of forms in the affine space of the unknowns, over the field of
/// the parameters; 1 more than the number of unknowns if one form is a constant.
///
/// It is the greatest that is found modulo random primes at random values of the parameters.
/// Specialising can only lower it, so it is proved from below. In a prime field too small to hold
/// general values of the parameters it may fall short.
pub fn codimension(forms: &[Polynomial], unknowns: &[&str], options: &Options) -> Result<usize> {
    let ring = Ring::common(forms)?;
    let positions = ring.indices(unknowns)?;
    let has_parameters = forms.iter().any(|f| f.total_degree() > f.degree_in(&positions));
    let attempts = match ring.field() {
        Some(_) if !has_parameters => 1,
        Some(field) if field.order() < 1 << 16 => 32,
        _ => 3,
    };
    let (mut random, mut greatest) = (options.random("codimension"), 0);
    for _ in 0..attempts {
        let field = ring.field().unwrap_or_else(|| random_prime(&mut random, options));
        let target = Ring::new(unknowns.iter().copied())?.over(Some(field));
        let point: Vec<u64> = ring.names().iter().map(|_| field.random(&mut random)).collect();
        let specialize = |f: &Polynomial| {
            let terms = f.numerator().coefficients_in(&positions).into_iter();
            let value = |c: Polynomial| c.evaluate(&field, &point).unwrap_or(0).into();
            Polynomial::from_terms(&target, terms.map(|(exponents, c)| (exponents, value(c))))
        };
        let ideal = Ideal::new(&forms.iter().map(specialize).collect::<Vec<_>>(), options)?;
        let Some(dimension) = ideal.dimension(options)? else { return Ok(unknowns.len() + 1) };
        greatest = greatest.max(unknowns.len() - dimension);
        if greatest == forms.len().min(unknowns.len()) {
            break;
        }
    }
    Ok(greatest)
}
