//! Elimination where the coefficients hold constants such as √2.
//!
//! The candidates are the factors of the eliminant with the constants as parameters, and then of
//! the one with the constants eliminated too. Those are kept that divide the true eliminant on a
//! random line, for every conjugate of the constants; together they must give all of it.

use eliminant_control::{Error, ErrorKind, Options, Result};
use eliminant_factor::{factor, primitive_part};
use eliminant_poly::Polynomial;
use eliminant_project::Method;

use super::Projection;
use super::line::Line;
use crate::circle::Rule;
use crate::problem::Problem;

pub(super) fn eliminate(
    problem: &Problem,
    graph: &Projection,
    method: Option<Method>,
    options: &Options,
) -> Result<(Polynomial, Method)> {
    let ring = &problem.ring;
    let square = |(x, n): &(usize, eliminant_poly::BigInt)| Rule {
        variable: *x,
        degree: 2,
        value: ring.integer(n.clone()),
    };
    let mut rules: Vec<Rule> = problem.square_roots.iter().map(square).collect();
    let mut constants: Vec<usize> = rules.iter().map(|rule| rule.variable).collect();
    let mut equations: Vec<Polynomial> =
        rules.iter().map(|rule| ring.variable(rule.variable).pow(2) - &rule.value).collect();
    let mut conjugates = 2f64.powi(rules.len() as i32);
    for algebraic in problem.algebraics.iter().filter(|algebraic| algebraic.constant) {
        constants.push(algebraic.rule.variable);
        equations.push(algebraic.equation());
        conjugates *= f64::from(algebraic.rule.degree);
        rules.extend(algebraic.below.is_one().then(|| algebraic.rule.clone()));
    }
    let reduce =
        |f: &Polynomial| rules.iter().rev().try_fold(f.clone(), |f, rule| rule.reduce(&f, options));
    let whole = graph.with(&constants, equations.clone());
    let (parameters, names) = (whole.parameters(), whole.kept());
    let line = Line::new(&parameters, &constants, ring, options);
    let Some(wanted) = line.condition(&whole, options)?.filter(|wanted| !wanted.is_constant())
    else {
        // There is no hypersurface, and this says why.
        return whole.eliminate(method, options);
    };
    for candidate in [&graph.changed(&reduce)?, &whole] {
        let (found, method) = match candidate.eliminate(method, options) {
            Err(error) if error.kind() == ErrorKind::Hypothesis => continue,
            found => found?,
        };
        let (mut product, mut missing) = (ring.one(), wanted.clone());
        for (f, _) in factor(&found, &options.clone().without_observer())?.into_factors() {
            let f = reduce(&f)?;
            if f.degree_in(&parameters) == 0 {
                continue;
            }
            let f = primitive_part(&f, &names, options)?;
            let alone = Projection {
                equations: vec![f.clone()],
                nonzero: Vec::new(),
                unknowns: Vec::new(),
                ring: ring.clone(),
            };
            let full_degree = |own: &Polynomial| {
                own.total_degree() as f64 == conjugates * f.degree_in(&parameters) as f64
            };
            let own = line
                .condition(&alone.with(&constants, equations.clone()), options)?
                .filter(full_degree);
            if let Some(rest) = own.and_then(|own| missing.divide_exact(&own)) {
                (product, missing) = (reduce(&product.checked_mul(&f, options)?)?, rest);
            }
        }
        if missing.is_constant() {
            return Ok((product, method));
        }
    }
    let name = &ring.names()[constants[0]];
    Err(Error::input(format!("the condition degenerates at the value of `{name}`, and finding it needs a gcd over that number field"))
        .with_help("write the constant as an unknown r, with its equation, such as `r^2 = 2`: that gives the condition for all its conjugates"))
}
