//! Starting points from Newton's polygon, and their renewal inside a cluster of roots.
//!
//! Simultaneous iterations approach a cluster only linearly. The centre of m close roots is near a
//! simple root of f⁽ᵐ⁻¹⁾, which Newton's method finds at a quadratic rate.

use eliminant_control::{Options, Result};

use super::nodes::{Node, Term};
use crate::numeric::{Dense, Dyadic, Wide, log_sum, log2};

/// One point for each root, on the circles that the upper hull of (k, log₂|aₖ|) predicts (Bini).
/// The first and last logarithms must be finite.
pub(super) fn spread(logs: &[f64]) -> impl Iterator<Item = Wide> + use<> {
    let radius = |i: usize, j: usize| (logs[i] - logs[j]) / (j - i) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for k in (0..logs.len()).filter(|&k| logs[k].is_finite()) {
        while matches!(hull[..], [.., i, j] if radius(i, j) + 1e-3 >= radius(j, k)) {
            hull.pop();
        }
        hull.push(k);
    }
    let edges: Vec<_> = hull.windows(2).map(|e| (e[0], e[1] - e[0], radius(e[0], e[1]))).collect();
    edges.into_iter().flat_map(|(first, count, log)| {
        let turns = move |k| (k as f64 + 0.113) / count as f64 + 0.618 * first as f64;
        (0..count).map(move |k| Wide::polar(log, turns(k)))
    })
}

/// The sets of unsettled nodes whose discs are connected.
fn components(terms: &[Term]) -> Vec<Vec<usize>> {
    let mut free: Vec<usize> = (0..terms.len()).filter(|&i| !terms[i].settled).collect();
    let mut components = Vec::new();
    while let Some(first) = free.pop() {
        let (mut members, mut visited) = (vec![first], 0);
        while let Some(term) = members.get(visited).map(|&i| &terms[i]) {
            let meets = |j: &mut usize| {
                term.differences[*j].rough_log() < term.radius.max(terms[*j].radius)
            };
            members.extend(free.extract_if(.., meets));
            visited += 1;
        }
        components.push(members);
    }
    components
}

/// Moves the nodes of each tight cluster to the scale of its roots. Says whether any moved.
pub(super) fn restart(
    f: &Dense,
    nodes: &mut [Node],
    terms: &[Term],
    options: &Options,
) -> Result<bool> {
    let mut moved = false;
    for members in components(terms).into_iter().filter(|members| members.len() > 1) {
        if let Some(points) = zoom(f, &nodes[members[0]].z, &members, terms, options)? {
            members.into_iter().zip(points).for_each(|(i, z)| nodes[i] = Node::new(z));
            moved = true;
        }
    }
    Ok(moved)
}

/// New nodes for one component, if it is far from the other nodes and much wider than its roots.
fn zoom(
    f: &Dense,
    start: &Dyadic,
    members: &[usize],
    terms: &[Term],
    options: &Options,
) -> Result<Option<Vec<Dyadic>>> {
    let (m, log_n) = (members.len(), log2(f.degree() as f64));
    let distances = &terms[members[0]].differences;
    let width = members.iter().map(|&j| distances[j].log()).fold(f64::NEG_INFINITY, f64::max);
    let outside = || (0..terms.len()).filter(|j| !members.contains(j)).map(|j| distances[j].log());
    let clearance = outside().fold(start.log(), f64::min);
    let mut scale = members.iter().map(|&j| terms[j].radius - log_n).fold(width, f64::max);
    if scale + log_n + 6.0 > clearance {
        return Ok(None);
    }
    // Near the cluster, f is about 2^leading times a monic polynomial of degree m.
    let leading = f.coefficients()[f.degree()].bits() as f64 + outside().sum::<f64>();
    let mut taylor = vec![f.clone()];
    (1..=m).for_each(|k| taylor.push(taylor[k - 1].derivative(k)));
    let mut centre = start.clone();
    loop {
        let next = 2.0 * scale - clearance + log_n;
        let top = taylor[m].evaluate(&centre, leading + next - scale - 12.0, options)?;
        if (top.log() - leading).abs() > 4.0 {
            return Ok(None);
        }
        let below = taylor[m - 1].evaluate(&centre, leading + next - 12.0, options)?;
        let unit = next.floor() as i64 - 12;
        centre = (&centre - &below.div(&(&top * &Dyadic::real(m, 0)), unit)).rounded(unit);
        scale = next;
        let mut logs = options.map(m, |k| {
            let error = leading + (m - k) as f64 * (scale - 4.0);
            Ok(log_sum(taylor[k].evaluate(&centre, error, options)?.log(), error))
        })?;
        let radii = logs.iter().enumerate().map(|(k, log)| (log - top.log()) / (m - k) as f64);
        let radius = radii.fold(f64::NEG_INFINITY, f64::max);
        if radius > scale + 1.0 {
            logs.push(top.log());
            let place = |offset: Wide| (&centre + &offset.into()).rounded(offset.log() as i64 - 54);
            return Ok((radius < width - 6.0).then(|| spread(&logs).map(place).collect()));
        }
    }
}
