//! Systems that fall into parts.

use eliminant_control::{Options, Result};
use eliminant_factor::factor;
use itertools::Itertools;

use crate::matching::Matching;
use crate::system::System;

/// The largest equations that are factored. Past these, factoring could outlast the elimination.
const FACTORED_DEGREE: u64 = 64;
const FACTORED_TERMS: usize = 5000;

/// At most `most` systems, made of factors of the equations, whose solutions together are those of
/// this one; `None` if no equation has two factors or a repeated one.
pub fn components(system: &System, most: usize, options: &Options) -> Result<Option<Vec<System>>> {
    let (mut choices, mut count) = (Vec::new(), 1);
    for f in &system.equations {
        let mut factors = vec![f.clone()];
        if (2..=FACTORED_DEGREE).contains(&f.total_degree()) && f.term_count() <= FACTORED_TERMS {
            let found = factor(f, &options.clone().without_observer())?.into_factors();
            if count * found.len() <= most {
                factors = found.into_iter().map(|(factor, _)| factor).collect();
            }
        }
        count *= factors.len();
        choices.push(factors);
    }
    if choices.iter().flatten().eq(&system.equations) {
        return Ok(None);
    }
    options.explain(|| format!("shape: equations factor, which leaves {count} systems"));
    let systems = choices.into_iter().multi_cartesian_product();
    Ok(Some(systems.map(|equations| system.with_equations(&equations)).collect()))
}

/// The equations that outnumber the unknowns in them, if there are others too. The others decide
/// further unknowns, and for generic values of these put no condition on the parameters. The
/// projection of the part holds that of the whole.
pub fn overdetermined_part(system: &System) -> Option<System> {
    let occurring =
        |degrees: Vec<u32>| system.unknowns.iter().positions(|&x| degrees[x] > 0).collect_vec();
    let rows = system.equations.iter().map(|f| occurring(f.degrees())).collect_vec();
    let matching = Matching::new(&rows);
    let part = matching.closure((0..rows.len()).filter(|&k| !matching.is_matched(k)).collect())?;
    if part.is_empty() || part.len() == rows.len() {
        return None;
    }
    let equations = part.iter().sorted().map(|&k| system.equations[k].clone()).collect_vec();
    let inside = |x: &usize| part.iter().any(|&k| rows[k].contains(x));
    let mut nonzero = system.nonzero.clone();
    nonzero.retain(|g| occurring(g.degrees()).iter().all(inside));
    Some(System::new(&system.ring, &equations, &nonzero, &system.unknowns))
}
