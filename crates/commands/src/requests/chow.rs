//! `eliminant chow`.

use eliminant::Result;
use eliminant::project::ChowForm;

use super::Command;
use crate::answer::Answer;
use crate::session::Session;
use crate::source::fractions::cleared_items;
use crate::source::{Source, Unknowns, names};

/// The Chow form of a projective variety
///
/// The input is homogeneous in --vars. For a variety of dimension k, the answer vanishes when k + 1
/// hyperplanes have a common point on it.
#[derive(clap::Args)]
#[command(after_help = "Example:
  eliminant chow --vars x,y,z,w --planes a,b --plucker -e 'x z = y^2, x w = y z, y w = z^2'")]
pub struct Chow {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// A name for each hyperplane, such as a,b; the coefficients are then a0, a1, ..., b0, ...
    #[arg(long, value_name = "NAMES")]
    pub planes: String,
    /// Give the form in the maximal minors p01, p02, ... of those coefficients
    #[arg(long)]
    pub plucker: bool,
}

impl Command for Chow {
    fn run(&self, session: &Session) -> Result<Answer> {
        let planes = names(session, "--planes", &self.planes)?;
        let (input, options) = (self.source.read(session, Unknowns::Space)?, session.options());
        let planes = Vec::from_iter(planes.iter().map(String::as_str));
        let form =
            ChowForm::new(&cleared_items(&input, session)?, &input.unknowns(), &planes, options)?;
        Ok(Answer::polynomial(match self.plucker {
            true => form.in_plucker_coordinates("p", options)?,
            false => form.polynomial().clone(),
        }))
    }
}
