//! The workloads from applications, with their targets.

use super::applications::{self as family, modular};
use super::checks::{cayley_menger, on_a_line, on_the_image};
use super::families::{PRIME, katsura};
use super::hashes::{LARGE_PRIME, anemoi, poseidon, semaev};
use super::job::Task;
use super::peers::Peer::{Flint, Msolve, Singular};
use super::workloads::Workload;

/// A smaller member of a family should only be no slower than its peer.
const LEVEL: f64 = 1.0;

pub(super) fn all() -> Vec<Workload> {
    let (new, line) = (Workload::new, "a line of parameters modulo p");
    vec![
        new("apollonius-2", |_| family::apollonius(2)).ratio(LEVEL, &[Singular]),
        new("apollonius-3", |_| family::apollonius(3)).ratio(10.0, &[Singular]),
        new("rpr-pose", |_| family::planar_platform())
            .ratio(200.0, &[Singular])
            .checked(line, on_a_line),
        new("ellipsoid-2", |_| family::ellipsoid_offset(2)).ratio(LEVEL, &[Msolve]),
        new("ellipsoid-3", |_| family::ellipsoid_offset(3)).ratio(20.0, &[Msolve]),
        new("hyperdet-2-2-3", |_| family::hyperdeterminant([2, 2, 3])).ratio(LEVEL, &[Singular]),
        new("hyperdet-2-3-3", |_| family::hyperdeterminant([2, 3, 3])).ratio(3.0, &[Singular]),
        new("heron-4", |_| family::heron(4))
            .ratio(LEVEL, &[Msolve])
            .checked("Cayley and Menger", cayley_menger),
        new("heron-6", |_| family::heron(6))
            .ratio(30.0, &[Msolve])
            .checked("Cayley and Menger", cayley_menger),
        new("polygon-4-area", |_| family::cyclic_polygon(4)).ratio(LEVEL, &[Msolve]),
        new("polygon-5-area", |_| family::cyclic_polygon(5)).ratio(15.0, &[Msolve]),
        new("semaev-4", |draw| semaev(draw, 4, None)).ratio(LEVEL, &[Flint]),
        new("semaev-5", |draw| semaev(draw, 5, None)).ratio(3.0, &[Flint]),
        new("semaev-6-60", |draw| semaev(draw, 6, Some(LARGE_PRIME)))
            .ratio(12.0, &[Flint])
            .checked(line, on_a_line),
        new("logistic-5", |_| family::logistic(5))
            .ratio(LEVEL, &[Singular])
            .checked(line, on_a_line),
        new("logistic-7", |_| family::logistic(7))
            .ratio(60.0, &[Singular])
            .checked(line, on_a_line),
        new("factor-analysis-5-2", |_| family::factor_analysis(Task::Implicitize, 5))
            .ratio(1.0, &[Singular]),
        new("six-quadrics-mod-p", family::quadric_map)
            .seconds(20.0, &[])
            .checked("a point of the image", on_the_image),
        new("factor-analysis-6-2", |_| family::factor_analysis(Task::ImageIdeal, 6))
            .ratio(1.0, &[Singular]),
        new("binomial-mixture-7", |_| family::binomial_mixture(7)).ratio(1.0, &[Msolve]),
        new("knot-11-13-24", |_| family::chebyshev_knot([11, 13, 24])).ratio(1.0, &[Singular]),
        new("cyclic-6", |_| family::cyclic(6)).ratio(LEVEL, &[Msolve]),
        new("cyclic-7", |_| family::cyclic(7)).ratio(4.0, &[Msolve]),
        new("noon-5", |_| family::noon(5)).ratio(LEVEL, &[Msolve]),
        new("noon-6", |_| family::noon(6)).ratio(3.0, &[Msolve]),
        new("eco-9", |_| family::eco(9)).ratio(LEVEL, &[Msolve]),
        new("eco-11", |_| family::eco(11)).ratio(3.0, &[Msolve]),
        new("katsura-9", |_| katsura(9)).ratio(3.0, &[Msolve]),
        new("six-joint-arm", family::six_joint_arm).ratio(3.0, &[Msolve]),
        new("cyclic-7-mod-p", |_| modular(family::cyclic(7))).ratio(2.0, &[Msolve]),
        new("katsura-10-mod-p", |_| modular(katsura(10))).ratio(1.5, &[Msolve]),
        new("eco-12-mod-p", |_| modular(family::eco(12))).ratio(1.5, &[Msolve]),
        new("noon-7-mod-p", |_| modular(family::noon(7))).ratio(1.5, &[Msolve]),
        new("poseidon-6-1-60", |draw| poseidon(draw, 6, 1)).ratio(LEVEL, &[Flint]),
        new("poseidon-8-1-60", |draw| poseidon(draw, 8, 1)).ratio(3.0, &[Flint]),
        new("poseidon-4-2-60", |draw| poseidon(draw, 4, 2)).ratio(3.0, &[Flint]),
        Workload {
            at_30_bits: Some(|draw| anemoi(draw, 4, PRIME)),
            ..new("anemoi-4-60", |draw| anemoi(draw, 4, LARGE_PRIME)).ratio(LEVEL, &[Msolve])
        },
        Workload {
            at_30_bits: Some(|draw| anemoi(draw, 5, PRIME)),
            ..new("anemoi-5-60", |draw| anemoi(draw, 5, LARGE_PRIME)).ratio(1.0, &[Msolve])
        },
    ]
}
