//! Printing an answer in a session's format.

use eliminant::Result;

use crate::answer::Answer;
use crate::render;
use crate::session::Session;

impl Answer {
    /// The whole output, with its last line ended.
    pub fn render(&self, session: &Session) -> Result<String> {
        render::answer(self, session.format(), session.options())
    }
}
