//! The two checks on a complex: d∘d = 0, and exactness at a random point.

use eliminant_control::{Limit, Options, Random, Result};
use eliminant_modular::{ExtensionField, Field, random_prime};
use eliminant_poly::Matrix;

use crate::complex::ranks;
use crate::{Complex, Strand};

/// The points tried before a complex is declared not exact. Each field has 2³¹ elements or more.
const ATTEMPTS: usize = 4;

impl Complex {
    /// Whether d∘d = 0, by multiplying the maps exactly.
    pub fn is_complex(&self, options: &Options) -> Result<bool> {
        for pair in self.maps.windows(2) {
            if !pair[0].mul(&pair[1], options)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the ranks of the maps add up to those of the modules, F₀ included, at a random
    /// value of every variable: that is, whether a complex is exact over the field of fractions.
    ///
    /// "Yes" is proved. "No" rests on four points of a large field.
    pub fn is_generically_exact(&self, options: &Options) -> Result<bool> {
        is_generically_exact(&self.maps, options)
    }
}

impl Strand {
    /// Whether the strand is exact at a random value of the parameters; see
    /// [`Complex::is_generically_exact`].
    pub fn is_generically_exact(&self, options: &Options) -> Result<bool> {
        is_generically_exact(self.maps(), options)
    }
}

fn is_generically_exact(maps: &[Matrix], options: &Options) -> Result<bool> {
    let mut random = options.random("exactness");
    for _ in 0..ATTEMPTS {
        let field = maps[0].ring().field().unwrap_or_else(|| random_prime(&mut random, options));
        let exact = if field.order() >> 31 > 0 {
            is_exact_at_random(maps, &field, &mut random, options)?
        } else {
            let extension = ExtensionField::with_order_at_least(field, 1 << 31);
            is_exact_at_random(maps, &extension, &mut random, options)?
        };
        if exact {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_exact_at_random<F: Field>(
    maps: &[Matrix],
    field: &F,
    random: &mut Random,
    options: &Options,
) -> Result<bool> {
    let point: Vec<u64> = maps[0].ring().names().iter().map(|_| field.random(random)).collect();
    is_exact_at(maps, field, &point, options)
}

pub(crate) fn is_exact_at<F: Field>(
    maps: &[Matrix],
    field: &F,
    point: &[u64],
    options: &Options,
) -> Result<bool> {
    let sizes = ranks(maps);
    // The rank that the next map must have: the dimension of the kernel of the one before.
    let mut kernel = sizes[0];
    for (map, &size) in maps.iter().zip(&sizes[1..]) {
        let bytes = 8.0 * map.rows() as f64 * map.columns() as f64;
        options.require(Limit::Memory, bytes, "the check of exactness")?;
        let Some(value) = map.evaluate(field, point) else { return Ok(false) };
        if value.checked_echelon(options)?.rank() != kernel {
            return Ok(false);
        }
        kernel = size - kernel;
    }
    Ok(kernel == 0)
}
