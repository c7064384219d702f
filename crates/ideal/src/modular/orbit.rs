//! The powers of one variable in a quotient of infinite dimension.
//!
//! If the variable is algebraic modulo the ideal, the normal forms of its powers have bounded
//! degree. Multiplication cut off above that degree then has its minimal polynomial, at a small part
//! of the cost of an elimination order.

use eliminant_control::{Options, Result};
use eliminant_modular::Field;

use super::basis::Basis;
use super::multiplication::Multiplication;
use super::quotient::Quotient;

/// The most standard monomials tried: a dense matrix of this size takes 128 MiB.
const LARGEST: usize = 4096;

impl<F: Field> Basis<F> {
    /// A degree that the normal form of no power of x reaches, for a basis in grevlex. `None` if none
    /// is found, as when x is transcendental.
    pub fn orbit_bound(&self, x: usize, options: &Options) -> Result<Option<u32>> {
        let highest = self.leading_monomials().map(|m| m.iter().sum()).max().unwrap_or(0u32);
        for bound in highest.max(1)..=highest.saturating_mul(4) {
            let Some(part) = self.part_up_to(bound, options)? else { break };
            let below = part.monomials().partition_point(|m| m.iter().sum::<u32>() < bound);
            let times_x = part.multiplication(x, options)?;
            let mut power: Vec<u64> = (0..part.dimension()).map(|i| u64::from(i == 0)).collect();
            let stays = |power: &[u64]| power[below..].iter().all(|&c| c == 0);
            // Past as many steps as dimensions, each power is a combination of earlier ones.
            for _ in 0..below {
                options.checkpoint()?;
                if stays(&power) {
                    power = times_x.times(&power);
                }
            }
            if stays(&power) {
                return Ok(Some(bound));
            }
        }
        Ok(None)
    }

    /// Multiplication by x on the standard monomials of degree below `bound`, and zero on those of
    /// that degree; `None` if they are too many. For an [`orbit_bound`](Self::orbit_bound), its
    /// [`minimal_polynomial`](Multiplication::minimal_polynomial) is that of x.
    pub fn bounded_multiplication(
        &self,
        x: usize,
        bound: u32,
        options: &Options,
    ) -> Result<Option<Multiplication<F>>> {
        self.part_up_to(bound, options)?.map(|part| part.multiplication(x, options)).transpose()
    }

    fn part_up_to(&self, bound: u32, options: &Options) -> Result<Option<Quotient<F>>> {
        let staircase = self.plans.staircase(Some((bound, LARGEST)), options)?;
        Ok(staircase.map(|staircase| Quotient::new(self.clone(), staircase)))
    }
}
