//! `eliminant subresultants`.

use eliminant::poly::{Combination, Polynomial, SubresultantChain};
use eliminant::{Error, Result};

use super::Command;
use super::divide::{pair, unknown};
use crate::answer::Answer;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The subresultants S_j = P_j*f + Q_j*g of two polynomials in one unknown
#[derive(clap::Args)]
#[command(after_help = "Example:\n  eliminant subresultants --vars x -e 'x^3 + p*x + q, 3x^2 + p'")]
pub struct Subresultants {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Leave out the cofactors P_j and Q_j, which take most of the time
    #[arg(long)]
    pub no_cofactors: bool,
    /// Give only P*f + Q*g = F with F free of the unknown; P and Q are not zero even if F is
    #[arg(long, conflicts_with = "no_cofactors")]
    pub eliminate: bool,
}

fn cofactors(member: &Combination) -> Vec<Polynomial> {
    member.cofactors().into_iter().flatten().cloned().collect()
}

impl Command for Subresultants {
    fn run(&self, session: &Session) -> Result<Answer> {
        let input = self.source.read(session, Unknowns::Required)?;
        let [f, g] = pair(&input, session)?;
        let compute = if self.no_cofactors {
            SubresultantChain::new
        } else {
            SubresultantChain::with_cofactors
        };
        let chain = compute(&f, &g, unknown(&input)?, session.options())?;
        if self.eliminate {
            let identity = chain.elimination().ok_or_else(|| {
                Error::hypothesis("a polynomial is zero, or the unknown occurs in neither")
            })?;
            let answer = Answer::new()
                .record("polynomial", identity.polynomial().clone())
                .record("cofactors", cofactors(identity))
                .print("F", identity.polynomial().clone());
            let named = ["P", "Q"].into_iter().zip(cofactors(identity));
            return Ok(named.fold(answer, |answer, (name, value)| answer.print(name, value)));
        }
        let members: Vec<_> = chain.iter().map(|member| member.polynomial().clone()).collect();
        let mut answer = Answer::new().record("subresultants", members);
        if !self.no_cofactors {
            answer = answer.record("cofactors", chain.iter().map(cofactors).collect::<Vec<_>>());
        }
        if chain.iter().len() == 0 {
            answer = answer.comment("the unknown occurs in neither polynomial");
        }
        for (j, member) in chain.iter().enumerate().rev() {
            answer = answer.print(&format!("S_{j}"), member.polynomial().clone());
            for (name, value) in ["P", "Q"].into_iter().zip(cofactors(member)) {
                answer = answer.print(&format!("{name}_{j}"), value);
            }
        }
        Ok(answer)
    }
}
