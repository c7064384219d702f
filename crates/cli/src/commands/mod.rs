//! The table of commands. A new one is a file here, its `mod` line, and a row of the table.

mod completions;
mod complex;
mod covariants;
mod discriminant;
mod divide;
mod eliminate;
mod expand;
mod factor;
mod gcd;
mod implicitize;
mod local;
mod man;
mod matrix;
mod resultant;
mod roots;
mod schur;
mod solve;
mod subresultants;

use clap::Subcommand;
use eliminant::Result;

use crate::answer::Answer;
use crate::session::Session;

/// A command is its arguments. Its doc comment is its help, and `after_help` holds an example.
pub(crate) trait Command: clap::Args {
    fn run(&self, session: &Session) -> Result<Answer>;
}

macro_rules! commands {
    ($($module:ident::$name:ident,)*) => {
        #[derive(Subcommand)]
        pub(crate) enum Commands {
            $($name($module::$name),)*
        }

        impl Commands {
            pub(crate) fn run(&self, session: &Session) -> Result<Answer> {
                match self {
                    $(Self::$name(command) => command.run(session),)*
                }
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
    solve::Solve,
    roots::Roots,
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
    completions::Completions,
    man::Man,
}
