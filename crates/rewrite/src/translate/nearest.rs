//! The root of a polynomial that is nearest to a given number.

use eliminant_control::{Options, Result};
use eliminant_factor::squarefree_part;
use eliminant_poly::{BigInt, Rational, Ring};
use eliminant_solve::{System, solve};

use super::Call;
use crate::circle::Rule;
use crate::problem::{Algebraic, Branch, Disc, rational_parts};

/// The variable for `RootOf(f, near)`, with a disc that holds that root and no other.
pub(super) fn root(
    call: &Call<'_>,
    near: &[Rational; 2],
    ring: &Ring,
    options: &Options,
) -> Result<Algebraic> {
    let (x, quiet) = (call.variable, &options.clone().without_observer());
    let f = squarefree_part(&call.argument().numerator().to_ring(ring)?, quiet)?;
    let system = System::new(std::slice::from_ref(&f), &[call.application.name()])?;
    let mut digits =
        20 + near.iter().map(|part| part.numerator().bits() as usize / 3).max().unwrap_or(0);
    let disc = loop {
        let roots = solve(&system, digits, quiet)?;
        let mut roots = roots
            .iter()
            .map(|root| rational_parts(&root.point()[0]))
            .collect::<Result<Vec<_>>>()?;
        roots.sort_by_cached_key(|root| Disc::squared_distance(root, near));
        let (centre, others) = (roots[0].clone(), &roots[1..]);
        let gap = others
            .iter()
            .map(|other| Disc::squared_distance(other, &centre))
            .min()
            .unwrap_or(1.into());
        // The roots are told apart once the rounding is far below the gap.
        let size = Disc::squared_distance(&centre, &[0.into(), 0.into()]);
        if &gap * Rational::from(BigInt::from(100).pow(digits as u32 - 4)) <= size {
            digits *= 2;
            continue;
        }
        let own = Disc::squared_distance(&centre, near) * Rational::from(2);
        if others.first().is_some_and(|next| Disc::squared_distance(next, near) <= own) {
            return Err(call
                .error("two roots are about equally near this number")
                .with_help("give more of its digits"));
        }
        break Disc { centre, squared_radius: gap / Rational::from(4), digits };
    };
    let (degree, leading) =
        (f.degree(x), f.terms().next().map(|(_, c)| c.clone()).unwrap_or_default());
    let rule = Rule {
        variable: x,
        degree,
        value: ring.variable(x).pow(degree) - f.numerator().divide_by_integer(&leading)?,
    };
    Ok(Algebraic { rule, below: ring.one(), branch: Branch::Within(disc), constant: true })
}
