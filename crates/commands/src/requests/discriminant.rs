//! `eliminant discriminant`.

use eliminant::project::sparse_discriminant;
use eliminant::resultant::discriminant;
use eliminant::{Error, Result};

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::{Fractions, powers, quotient};
use crate::source::{Source, Unknowns};

/// The discriminant of one polynomial or one form
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant discriminant --vars x -e 'a x^2 + b x + c'
  eliminant discriminant --vars x,y,z -e 'x^3 + y^3 + z^3 - 3t x y z'")]
pub struct Discriminant {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// The discriminant for the input's own support, up to a constant, such as a hyperdeterminant
    #[arg(long)]
    pub sparse: bool,
}

impl Command for Discriminant {
    fn run(&self, session: &Session) -> Result<Answer> {
        let input = self.source.read(session, Unknowns::Required)?;
        let (unknowns, options) = (input.unknowns(), session.options());
        if self.sparse {
            return match &input.laurent_polynomials()?[..] {
                [f] => sparse_discriminant(f, &unknowns, options).map(Answer::polynomial),
                all => {
                    Err(Error::input(format!("expected one polynomial, and found {}", all.len())))
                }
            };
        }
        let [f, denominator] = Fractions::single(&input, options)?;
        let found = discriminant(&f, &unknowns, options)?;
        // For a form of degree d in n unknowns, its degree in the coefficients is n(d − 1)ⁿ⁻¹.
        let positions: Vec<usize> = (0..unknowns.len()).collect();
        let is_form = unknowns.len() > 1 && f.is_homogeneous_in(&positions);
        let n = unknowns.len() as u64 + u64::from(!is_form);
        let degree = f.degree_in(&positions).saturating_sub(1).saturating_pow(n as u32 - 1);
        let below = powers(&[denominator], &[degree.saturating_mul(n)], options)?;
        quotient("polynomial", found, below, options)
    }
}
