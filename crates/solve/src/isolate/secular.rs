//! All complex roots, by Aberth's iteration on secular equations (after Bini and Robol).
//!
//! For distinct nodes zᵢ and wᵢ = f(zᵢ)/(aₙ∏(zᵢ − zⱼ)), the roots of f are those of
//! 1 + Σ wᵢ/(x − zᵢ). Only the f(zᵢ) need long arithmetic: the equation is solved in floats, its
//! roots become the next nodes, and each round is better conditioned than the last. The discs of
//! radius n|wᵢ| about the nodes are Gerschgorin's for a matrix whose eigenvalues are the roots, so
//! once they are disjoint each holds exactly one.

use eliminant_control::{Options, Result};
use num_traits::Signed;

use super::{Root, cluster};
use crate::numeric::{Ball, Dense, Dyadic, Wide, log_sum, log2};

/// An approximate root.
pub(super) struct Node {
    pub(super) z: Dyadic,
    /// z as a sum of two floats.
    split: [Wide; 2],
    /// f(z), with log₂ of its error.
    value: Option<(Wide, f64)>,
}

impl Node {
    pub(super) fn new(z: Dyadic) -> Self {
        let head = Dyadic::from(z.wide()).rounded(z.log().max(-1e15) as i64 - 48);
        Self { split: [head.wide(), (&z - &head).wide()], z, value: None }
    }

    /// The difference, with at least 45 right bits.
    fn minus(&self, other: &Self) -> Wide {
        let near = (self.split[0] - other.split[0]) + (self.split[1] - other.split[1]);
        if near.rough_log() > self.split[0].rough_log() - 40.0 {
            return near;
        }
        (&self.z - &other.z).wide()
    }
}

/// What the secular equation knows about one node.
pub(super) struct Term {
    /// zᵢ − zⱼ for each j.
    pub(super) differences: Vec<Wide>,
    value: (Wide, f64),
    weight: Wide,
    /// log₂ of the radius of Gerschgorin's disc.
    pub(super) radius: f64,
    /// log₂ of the distance to the nearest other node, or to zero.
    nearest: f64,
    /// Whether the disc is over 256n times smaller than that distance.
    pub(super) settled: bool,
}

/// The term of node i; `None` if it meets another node or zero.
fn term(f: &Dense, nodes: &[Node], i: usize, options: &Options) -> Result<Option<Term>> {
    let (n, node) = (nodes.len(), &nodes[i]);
    let difference = |j: usize| if j == i { Wide::ZERO } else { node.minus(&nodes[j]) };
    let differences: Vec<Wide> = (0..n).map(difference).collect();
    let mut product = Dyadic::real(f.coefficients()[n].clone(), 0).wide();
    let mut nearest = node.split[0].rough_log() - 1.0;
    for (_, &difference) in differences.iter().enumerate().filter(|(j, _)| *j != i) {
        product = product * difference;
        nearest = nearest.min(difference.rough_log());
    }
    if nearest == f64::NEG_INFINITY {
        return Ok(None);
    }
    let enough = product.log() + nearest - 56.0;
    let value = match node.value {
        Some(value) if value.1 <= enough => value,
        _ => (f.evaluate(&node.z, enough - 12.0, options)?.wide(), enough - 12.0),
    };
    let log_n = log2(n as f64);
    let radius = log_sum(value.0.log(), value.1) - product.log() + log_n + 0.1;
    let (weight, settled) = (value.0 * product.inv(), radius + log_n + 8.0 < nearest);
    Ok(Some(Term { differences, value, weight, radius, nearest, settled }))
}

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
