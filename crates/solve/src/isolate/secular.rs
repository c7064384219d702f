//! All complex roots, by Aberth's iteration on secular equations (after Bini and Robol).
//!
//! For distinct nodes zᵢ and wᵢ = f(zᵢ)/(aₙ∏(zᵢ − zⱼ)), the roots of f are those of
//! 1 + Σ wᵢ/(x − zᵢ). Only the f(zᵢ) need long arithmetic: the equation is solved in floats, its
//! roots become the next nodes, and each round is better conditioned than the last. The discs of
//! radius n|wᵢ| about the nodes are Gerschgorin's for a matrix whose eigenvalues are the roots, so
//! once they are disjoint each holds exactly one.

use eliminant_control::{Options, Result};
use num_traits::Signed;

use super::cluster;
use super::nodes::{Node, Term, term};
use super::root::Root;
use crate::numeric::{Ball, Dense, Dyadic, Wide};

/// Aberth's step for the approximation zᵢ + offsetᵢ; `None` once rounding hides the residual.
fn step(terms: &[Term], offsets: &[Wide], i: usize) -> Option<Wide> {
    let (d, own) = (offsets[i], terms[i].weight);
    // The equation times x − zᵢ is d·sum + wᵢ, which has no pole nearby.
    let (mut sum, mut size, mut slope, mut pull) = (Wide::ONE, Wide::ONE, Wide::ZERO, Wide::ZERO);
    for (j, &difference) in terms[i].differences.iter().enumerate().filter(|(j, _)| *j != i) {
        let gap = difference + d;
        let inverse = gap.inv();
        let fraction = terms[j].weight * inverse;
        (sum, size, slope) = (sum + fraction, size + fraction.size(), slope + fraction * inverse);
        if !offsets[j].is_zero() {
            pull = pull + (inverse - (gap - offsets[j]).inv());
        }
    }
    let residual = d * sum + own;
    let noise = (d.size() * size + own.size()).rough_log() - 47.0;
    let step = residual * (sum - d * slope + residual * pull).inv();
    (residual.rough_log() > noise && step.rough_log() > d.rough_log() - 48.0).then_some(step)
}

/// The offsets from the nodes to the roots of the secular equation. Settled nodes stay.
fn aberth(terms: &[Term], options: &Options) -> Result<Vec<Wide>> {
    let mut offsets = vec![Wide::ZERO; terms.len()];
    let mut moving: Vec<usize> = (0..terms.len()).filter(|&i| !terms[i].settled).collect();
    // Each round gains at most the 53 bits of a float, at a bit or more for each sweep.
    for _ in 0..64 {
        let mut still = Vec::with_capacity(moving.len());
        for i in moving {
            options.checkpoint()?;
            if let Some(step) = step(terms, &offsets, i) {
                offsets[i] = offsets[i] - step;
                still.push(i);
            }
        }
        moving = still;
    }
    Ok(offsets)
}

/// The root in a settled disc; `None` if it is the lower one of a conjugate pair.
fn root(node: Node, term: &Term) -> Option<Root> {
    if node.z.imaginary_part().log() > term.radius + 0.1 {
        let (upper, ball) = (node.z.im.is_positive(), Ball { centre: node.z, radius: term.radius });
        return upper.then_some(Root::Disc { ball, clearance: term.nearest - 0.1 });
    }
    // The root's conjugate is within four radii of the node, where there is no other root.
    let unit = term.radius.ceil() as i64;
    let (centre, reach) = (node.z.real_part().rounded(unit), Dyadic::real(3, unit));
    Some(Root::between(&centre - &reach, &centre + &reach))
}

/// The real roots and those above the real axis, of a squarefree polynomial with a constant term.
pub(super) fn complex_roots(f: &Dense, options: &Options) -> Result<Vec<Root>> {
    let n = f.degree();
    let mut nodes: Vec<Node> = cluster::spread(&f.logs()).map(|z| Node::new(z.into())).collect();
    let mut restarted = false;
    let mut round = 0u32;
    loop {
        round += 1;
        let found = options.map(n, |i| term(f, &nodes, i, options))?;
        let turn = |i: usize| 0.137 + 0.618 * (i as f64 + f64::from(round));
        if let Some(i) = found.iter().position(Option::is_none) {
            let z = &nodes[i].z;
            let grain = z.exponent as f64 - 8.0;
            nodes[i] = Node::new(z + &Wide::polar(grain, turn(i)).into());
            continue;
        }
        let terms: Vec<Term> = found.into_iter().flatten().collect();
        nodes.iter_mut().zip(&terms).for_each(|(node, term)| node.value = Some(term.value));
        let settled = terms.iter().filter(|term| term.settled).count();
        options.progress("complex roots", settled as u64, Some(n as u64))?;
        if settled == n {
            options.explain(|| format!("{n} complex roots isolated in {round} rounds"));
            return Ok(nodes.into_iter().zip(&terms).filter_map(|(z, t)| root(z, t)).collect());
        }
        restarted = !restarted && cluster::restart(f, &mut nodes, &terms, options)?;
        if restarted {
            continue;
        }
        for (i, offset) in aberth(&terms, options)?.into_iter().enumerate() {
            if !terms[i].settled {
                // A nudge under the accuracy of the offset breaks any symmetry that traps the nodes.
                let scale = if offset.is_zero() { terms[i].nearest + 40.0 } else { offset.log() };
                let offset = offset + Wide::polar(scale - 48.0, turn(i));
                let z = (&nodes[i].z + &offset.into()).rounded(scale as i64 - 54);
                nodes[i] = Node::new(z);
            }
        }
    }
}
