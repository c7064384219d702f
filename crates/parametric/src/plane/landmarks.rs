//! The coordinates at which the shape of a real plane curve can change.

use eliminant_control::{Options, Result};
use eliminant_poly::Polynomial;
use eliminant_resultant::resultant;
use eliminant_solve::real_roots;

/// Past this degree the tangents are not sought: their resultant has its square for degree.
const TANGENT_DEGREE: u64 = 24;

fn roots(f: &Polynomial, options: &Options) -> Result<Vec<f64>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let values = real_roots(f, 15, options)?.into_iter().map(|root| root.value().to_f64());
    Ok(values.filter(|value| value.is_finite()).collect())
}

/// For each coordinate, the values at which the shape of a curve can change: its tangents and
/// asymptotes along the other axis, and its singular points. Where these are too few to give a scale,
/// its crossings with a line are added.
pub fn landmarks(f: &Polynomial, options: &Options) -> Result<[Vec<f64>; 2]> {
    let mut marks = [Vec::new(), Vec::new()];
    for (k, other) in [(0, 1), (1, 0)] {
        if f.degree(other) > 0 && f.total_degree() <= TANGENT_DEGREE {
            let name = f.ring().names()[other].as_str();
            let critical = resultant(&[f.clone(), f.derivative(other)], &[name], options)?;
            marks[k] = roots(&critical, options)?;
        }
    }
    for (k, other) in [(0, 1), (1, 0)] {
        if marks[k].len() < 2 {
            let level = marks[other].get(marks[other].len() / 2).unwrap_or(&0.0);
            let line = [(other, f.ring().parse(&format!("{level:e}"))?)];
            marks[k].extend(roots(&f.substitute(&line, options)?, options)?);
        }
    }
    Ok(marks)
}
