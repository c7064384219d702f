//! Approximate roots, and the weight and Gerschgorin disc of each in the secular equation.

use eliminant_control::{Options, Result};

use crate::numeric::{Dense, Dyadic, Wide, log_sum, log2};

/// An approximate root.
pub(super) struct Node {
    pub(super) z: Dyadic,
    /// z as a sum of two floats.
    split: [Wide; 2],
    /// f(z), with log₂ of its error.
    pub(super) value: Option<(Wide, f64)>,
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
    pub(super) value: (Wide, f64),
    pub(super) weight: Wide,
    /// log₂ of the radius of Gerschgorin's disc.
    pub(super) radius: f64,
    /// log₂ of the distance to the nearest other node, or to zero.
    pub(super) nearest: f64,
    /// Whether the disc is over 256n times smaller than that distance.
    pub(super) settled: bool,
}

/// The term of node i; `None` if it meets another node or zero.
pub(super) fn term(f: &Dense, nodes: &[Node], i: usize, options: &Options) -> Result<Option<Term>> {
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
