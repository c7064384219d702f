//! The table of commands. A new one is a file here, its `mod` line, and a row of the table.

mod chow;
mod classify;
mod complex;
mod covariants;
mod decompose;
mod determinant;
mod discriminant;
mod divide;
mod dual;
mod eliminate;
mod expand;
mod factor;
mod gcd;
mod groebner;
mod ideal;
mod implicitize;
mod local;
mod matrix;
mod resultant;
mod roots;
mod route;
mod schur;
mod solve;
mod subresultants;

use clap::Subcommand;
use eliminant::Result;

use crate::answer::Answer;
use crate::remedies::reworded;
use crate::session::Session;

/// A command is its arguments. Its doc comment is its help, and `after_help` holds an example.
pub(crate) trait Command: clap::Args {
    fn run(&self, session: &Session) -> Result<Answer>;
}

macro_rules! commands {
    ($($module:ident::$name:ident,)*) => {
        $(pub use $module::$name;)*

        /// A command with its options.
        #[derive(Subcommand)]
        #[expect(missing_docs, reason = "each command's help is the comment on its own type")]
        pub enum Request {
            $($name($name),)*
        }

        impl Request {
            /// Runs the command.
            pub fn answer(&self, session: &Session) -> Result<Answer> {
                let answer = match self {
                    $(Self::$name(command) => command.run(session),)*
                };
                answer.map_err(reworded)
            }
        }
    };
}

// In the order of `--help`.
commands! {
    eliminate::Eliminate,
    resultant::Resultant,
    discriminant::Discriminant,
    implicitize::Implicitize,
    dual::Dual,
    chow::Chow,
    solve::Solve,
    classify::Classify,
    decompose::Decompose,
    groebner::Groebner,
    roots::Roots,
    determinant::Determinant,
    matrix::Matrix,
    complex::Complex,
    schur::Schur,
    gcd::Gcd,
    gcd::Lcm,
    factor::Factor,
    divide::Divide,
    subresultants::Subresultants,
    covariants::Covariants,
    local::Local,
    expand::Expand,
}
