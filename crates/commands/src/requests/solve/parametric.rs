//! `eliminant solve`, with parameters.

use eliminant::poly::Input;
use eliminant::solve::System;
use eliminant::{Error, Result};

use super::Solve;
use crate::answer::Answer;
use crate::session::Session;

pub(super) fn solve(_: &Solve, _: &Input, _: &System, _: &Session) -> Result<Answer> {
    Err(Error::input("solving with parameters is not available"))
}
