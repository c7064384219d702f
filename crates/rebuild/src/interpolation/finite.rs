//! Interpolation in one finite field, for an answer over its prime field.

use eliminant_control::{Options, Random, Result};
use eliminant_modular::Field;
use eliminant_poly::Polynomial;

use super::dense::Grid;
use super::frame::Frame;
use super::support::Support;
use super::{ATTEMPTS, SMALL_GRID, Target, check, zippel};
use crate::black_box::Image;

/// The polynomials with this image. With `dense_up_to`, only a grid of at most so many points is
/// tried. `None` when that does not suffice, or when the field is too small.
pub(crate) fn interpolate<F: Field>(
    field: &F,
    image: &dyn Image,
    target: Target<'_>,
    dense_up_to: Option<f64>,
    options: &Options,
) -> Result<Option<Vec<Polynomial>>> {
    // A random choice must be good far more often than not.
    if field.order() / 64 < target.shape.total_degree {
        return Ok(None);
    } else if target.length == 0 {
        return Ok(Some(Vec::new()));
    }
    let random = &mut options.random("interpolation in one field");
    for _ in 0..ATTEMPTS {
        let Some((frame, line)) = Frame::probe(field, image, target, random, options)? else {
            continue;
        };
        if line.is_none() && dense_up_to.is_some_and(|most| frame.grid_size() > most) {
            return Ok(None);
        }
        let may_be_sparse = dense_up_to.is_none()
            && frame.free.len() > 1
            && frame.grid_size() > options.threshold(SMALL_GRID);
        let sparse = match may_be_sparse {
            true => zippel::interpolate(field, image, &frame, random, options)?,
            false => zippel::Outcome::Dense,
        };
        let (method, found) = match sparse {
            zippel::Outcome::Found(support, values) => ("sparse", Some((support, values))),
            zippel::Outcome::Dense => {
                ("dense", on_grid(field, image, &frame, line, random, options)?)
            }
            zippel::Outcome::Unlucky => continue,
        };
        let Some((support, mut values)) = found else { continue };
        if let Some(&first) = values.iter().find(|&&c| c != 0).filter(|_| target.projective) {
            field.scale(&mut values, field.inv(first));
        }
        let coefficients = values.into_iter().map(Into::into).collect();
        if let Some(answer) = frame.assemble(target.shape, &support, coefficients, options)?
            && check::in_field(&answer, field, image, target, random, options)?
        {
            options.explain(|| {
                let count = support.count;
                format!("interpolation: {method}, {count} monomials in one field; checked at fresh points")
            });
            return Ok(Some(answer));
        }
    }
    Ok(None)
}

/// The coefficients of all the monomials of the frame, which one `line` may have given already.
fn on_grid<F: Field>(
    field: &F,
    image: &dyn Image,
    frame: &Frame,
    line: Option<Vec<u64>>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<(Support, Vec<u64>)>> {
    let grid = Grid::new(frame, options)?;
    let values = match line {
        Some(coefficients) => Some(coefficients),
        None => grid.interpolate(field, image, frame, random, options)?,
    };
    Ok(values.map(|values| (grid.support(frame), values)))
}
