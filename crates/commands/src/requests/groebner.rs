//! `eliminant groebner`.

use eliminant::ideal::{GroebnerBasis, MonomialOrder};
use eliminant::poly::RationalFunction;
use eliminant::{Error, Result};

use super::Command;
use super::ideal::{equations, with_size};
use crate::answer::{Answer, Value};
use crate::session::Session;
use crate::source::fractions::{Fractions, lowest_terms};
use crate::source::{Source, Unknowns};

/// The reduced Gröbner basis
///
/// The first name of --vars is the greatest. Names outside --vars are parameters, and belong to the
/// field of coefficients.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  eliminant groebner --order lex -e 'x^2 + y^2 = 5, x y = 2'
  eliminant groebner --vars t,x,y --order lex:1,grevlex -e 'x = t^2, y = t^3'
  eliminant groebner --vars x,y --reduce 'x^3' -e 'x^2 + y^2 = 1, y = a x'")]
pub struct Groebner {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// grevlex, grlex or lex; or blocks with their numbers of unknowns, such as grevlex:2,lex
    #[arg(long, value_name = "ORDER", default_value = "grevlex")]
    pub order: String,
    /// A positive weight for each unknown, such as 1,2,3, for the degrees in grevlex and grlex
    #[arg(long, value_name = "WEIGHTS", value_delimiter = ',')]
    pub weights: Vec<u32>,
    /// Print the normal forms of these polynomials in place of the basis
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub reduce: Vec<String>,
}

impl Groebner {
    fn order(&self, unknowns: &[&str]) -> Result<MonomialOrder> {
        let bad = |cause: String| {
            Error::input(format!("--order: {cause}"))
                .with_help("give grevlex, grlex or lex, or blocks such as grevlex:2,lex")
        };
        let (blocks, mut rest) = (Vec::from_iter(self.order.split(',')), unknowns);
        let mut order = None::<MonomialOrder>;
        for (k, block) in blocks.iter().enumerate() {
            let (name, size) =
                block.split_once(':').map_or((*block, None), |b| (b.0, Some(b.1.trim())));
            let named = match name.trim() {
                "grevlex" | "degrevlex" => MonomialOrder::grevlex,
                "grlex" | "deglex" => MonomialOrder::grlex,
                "lex" => MonomialOrder::lex,
                name => return Err(bad(format!("`{name}` is not an order"))),
            };
            let size = match size {
                Some(size) => size.parse().map_err(|_| bad(format!("`{size}` is not a number")))?,
                None if k + 1 == blocks.len() => rest.len(),
                None => return Err(bad("each block but the last needs its size".into())),
            };
            let own = rest.split_off(..size).ok_or_else(|| {
                bad(format!("the blocks take more than the {} unknowns", unknowns.len()))
            })?;
            order = Some(order.into_iter().fold(named(own), |last, first| first.then(last)));
        }
        match order.filter(|_| rest.is_empty()) {
            None => Err(bad(format!("no block takes {}", rest.join(", ")))),
            Some(order) if self.weights.is_empty() => Ok(order),
            Some(order) => order.with_weights(&self.weights),
        }
    }
}

impl Command for Groebner {
    fn run(&self, session: &Session) -> Result<Answer> {
        let options = session.options();
        let listed = (!self.reduce.is_empty()).then(|| self.reduce.join(", "));
        let extras = [("--reduce", listed.as_deref())];
        let (input, [dividends]) = self.source.read_with(session, Unknowns::Space, extras)?;
        let unknowns = input.unknowns();
        let generators = Fractions::of(&input, options)?.numerators;
        let dividends = dividends.map(|all| Fractions::of(&all, options)).transpose()?;
        let basis = GroebnerBasis::new(&generators, &self.order(&unknowns)?, options)?;
        let (polynomials, dimension) = (basis.polynomials().to_vec(), basis.dimension());
        let Some(dividends) = dividends else {
            let leading: Vec<_> =
                basis.leading_monomials().iter().map(ToString::to_string).collect();
            return Ok(equations(polynomials, dimension, basis.degree()).record("leading", leading));
        };
        let mut forms = Vec::new();
        for (f, below) in dividends.numerators.iter().zip(&dividends.denominators) {
            let form = basis.normal_form(f, options)?;
            let form = RationalFunction::new(form.numerator().clone(), form.denominator() * below)?;
            forms.push(lowest_terms(form, options)?);
        }
        let mut answer = Answer::new();
        if let [form] = &forms[..] {
            answer = answer.record("polynomial", form.numerator().clone());
            if !form.denominator().is_one() {
                answer = answer.record("denominator", form.denominator().clone());
            }
        }
        let value = |f: RationalFunction| -> Value {
            if f.denominator().is_one() { f.numerator().clone().into() } else { f.into() }
        };
        let answer = answer
            .show("normal_forms", Vec::from_iter(forms.into_iter().map(value)))
            .record("polynomials", polynomials);
        Ok(with_size(answer, dimension, basis.degree()))
    }
}
