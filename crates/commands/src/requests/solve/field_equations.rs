//! `eliminant solve --field-equations`.

use eliminant::solve::System;
use eliminant::{Error, Result};

use crate::answer::Answer;
use crate::session::Session;

pub(super) fn solve(_: &System, _: &Session) -> Result<Answer> {
    Err(Error::input("--field-equations is not available"))
}
