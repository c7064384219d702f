//! `eliminate --ideal` and `implicitize --ideal`.

use eliminant::poly::{Polynomial, RationalFunction};
use eliminant::{Error, Result};

use crate::answer::Answer;
use crate::session::Session;

/// The options that ask for all the equations of an image.
#[derive(clap::Args, Default)]
pub struct WholeIdeal {
    /// Give all the equations, in any codimension, as a reduced Gröbner basis
    #[arg(long)]
    pub ideal: bool,
    /// With --ideal: give fewer generators, which need not be a Gröbner basis
    #[arg(long, requires = "ideal")]
    pub minimal: bool,
}

impl WholeIdeal {
    /// The ideal of the projection, in the names `kept` and in their order.
    pub(super) fn eliminate(
        &self,
        _equations: &[Polynomial],
        _kept: &[&str],
        _nonzero: &[Polynomial],
        _: &Session,
    ) -> Result<Answer> {
        Err(Error::input("--ideal is not available"))
    }

    /// The ideal of the image.
    pub(super) fn implicitize(
        &self,
        _functions: &[RationalFunction],
        _coordinates: &[&str],
        _unknowns: &[&str],
        _: &Session,
    ) -> Result<Answer> {
        Err(Error::input("--ideal is not available"))
    }
}
