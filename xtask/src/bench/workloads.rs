//! What a workload is, and the dense and random ones with their targets.

use super::Result;
use super::answer::Answer;
use super::checks::{
    Check, cayley_menger, last_covariant, multiplicity_200, on_the_patches, residual_on_a_line,
};
use super::families::{self, Draw, parse_all, ring};
use super::job::{Job, Task};
use super::peers::Peer::{self, Flint, Gp, Macaulay2, Msolve, Singular};

/// Newell's first patch of the spout, counted from 0.
const SPOUT: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Target {
    /// The fastest peer's time over ours.
    Ratio(f64),
    Seconds(f64),
}

type Family = dyn Fn(&mut Draw) -> Result<Job>;

pub(super) enum Input {
    Drawn(Box<Family>),
    /// Made from the text of the teapot's file.
    Teapot(fn(String) -> Result<Job>),
}

pub(super) struct Workload {
    pub(super) name: &'static str,
    pub(super) input: Input,
    /// None for a workload that is there to compare two threads with one.
    pub(super) target: Option<Target>,
    pub(super) megabytes: Option<f64>,
    /// The fastest first.
    pub(super) peers: &'static [Peer],
    /// DRSolve's seconds where it is the fastest: August 2026, one core of an AMD EPYC.
    pub(super) drsolve: Option<f64>,
    /// The same problem modulo a smaller prime, for the peer.
    pub(super) at_30_bits: Option<fn(&mut Draw) -> Result<Job>>,
    pub(super) check: Option<(&'static str, Check)>,
}

impl Workload {
    pub(super) fn new(name: &'static str, draw: fn(&mut Draw) -> Result<Job>) -> Self {
        Self::with_input(name, Input::Drawn(Box::new(draw)))
    }

    pub(super) fn with_input(name: &'static str, input: Input) -> Self {
        Self {
            name,
            input,
            target: None,
            megabytes: None,
            peers: &[],
            drsolve: None,
            at_30_bits: None,
            check: None,
        }
    }

    fn teapot(name: &'static str, read: fn(String) -> Result<Job>) -> Self {
        Self::with_input(name, Input::Teapot(read))
    }

    pub(super) fn ratio(self, ratio: f64, peers: &'static [Peer]) -> Self {
        Self { target: Some(Target::Ratio(ratio)), peers, ..self }
    }

    pub(super) fn seconds(self, seconds: f64, peers: &'static [Peer]) -> Self {
        Self { target: Some(Target::Seconds(seconds)), peers, ..self }
    }

    fn megabytes(self, megabytes: f64) -> Self {
        Self { megabytes: Some(megabytes), ..self }
    }

    fn drsolve(self, seconds: f64) -> Self {
        Self { drsolve: Some(seconds), ..self }
    }

    pub(super) fn checked(self, by: &'static str, check: Check) -> Self {
        Self { check: Some((by, check)), ..self }
    }
}

/// The resultant in x of two dense polynomials.
pub(super) fn pair(draw: &mut Draw, variables: &str, degree: usize) -> Result<Job> {
    Ok(Job::new(Task::Resultant, 1, draw.system(&ring(variables)?, 2, degree)))
}

/// The resultant of dense forms with integer coefficients.
pub(super) fn forms(draw: &mut Draw, count: usize, degree: usize) -> Result<Job> {
    let ring = ring(&families::numbered("x", count))?;
    Ok(Job::new(Task::Resultant, count, draw.forms(&ring, count, degree)))
}

pub(super) fn dense() -> Vec<Workload> {
    let new = Workload::new;
    vec![
        new("bivariate-30", |draw| pair(draw.up_to(i32::MAX), "x y", 30))
            .ratio(100.0, &[Singular, Gp, Flint])
            .megabytes(256.0),
        new("trivariate-12", |draw| pair(draw, "x y z", 12))
            .ratio(100.0, &[Gp, Flint, Singular])
            .megabytes(256.0),
        new("generic-discriminant-9", |_| families::generic_discriminant(9))
            .ratio(2.0, &[Flint, Gp])
            .drsolve(0.587)
            .megabytes(256.0),
        new("generic-ternary-quadrics", |_| families::generic_conics())
            .ratio(10.0, &[Macaulay2])
            .megabytes(256.0),
        new("quaternary-quintics", |draw| forms(draw, 4, 5))
            .ratio(30.0, &[Flint, Macaulay2])
            .megabytes(256.0),
        new("twisted-cubic-net", |draw| draw.twisted_cubic_net(3))
            .ratio(1000.0, &[Macaulay2])
            .checked("Singular on a line modulo p", residual_on_a_line)
            .megabytes(256.0),
        new("ternary-quartic-net", |draw| draw.ternary_net(4, 2))
            .ratio(100.0, &[Msolve, Singular])
            .megabytes(256.0),
        new("three-of-degree-12-mod-p", |draw| draw.modular(3, 12)).ratio(1.5, &[Msolve, Singular]),
        new("four-quintics-mod-p", |draw| draw.modular(4, 5)).ratio(1.5, &[Msolve, Singular]),
        new("eight-quadrics-mod-p", |draw| draw.modular(8, 2)).ratio(1.5, &[Msolve, Singular]),
        new("simplex-volume-5", |_| families::simplex_volume(5))
            .ratio(600.0, &[Msolve, Singular])
            .checked("Cayley and Menger", cayley_menger)
            .megabytes(512.0),
        new("bicubic-patch", |draw| draw.patch(3))
            .ratio(100.0, &[Msolve, Singular])
            .megabytes(512.0),
        Workload::teapot("teapot-spout", |text| {
            let spout = families::bezier_patches(&text)?.into_iter().nth(SPOUT);
            Ok(spout.ok_or("the teapot's file has too few patches")?)
        })
        .ratio(100.0, &[Msolve, Singular])
        .megabytes(512.0),
        new("stewart-platform", Draw::stewart_platform).ratio(3.0, &[Msolve]).megabytes(512.0),
        new("solve-two-of-degree-16", |draw| draw.square(2, 16))
            .ratio(3.0, &[Msolve])
            .megabytes(512.0),
        new("solve-three-sextics", |draw| draw.square(3, 6)).ratio(3.0, &[Msolve]).megabytes(512.0),
        new("katsura-8", |_| families::katsura(8)).ratio(3.0, &[Msolve]).megabytes(512.0),
        new("sparse-gcd", |draw| draw.sparse_gcd(300)).ratio(1.0, &[Flint]).megabytes(512.0),
        new("sparse-factor", |draw| draw.sparse_product(40)).ratio(1.0, &[Flint]).megabytes(512.0),
        new("swinnerton-dyer-128", |_| families::swinnerton_dyer(7))
            .seconds(2.0, &[Flint])
            .megabytes(512.0),
        new("lascoux-4x5", |_| families::generic_lascoux(4, 5, 2)).seconds(1.0, &[]).checked(
            "the known Betti numbers",
            |_, answer, _| {
                Ok(Some(answer.agrees_with(&Answer::Numbers(vec![1, 40, 120, 132, 65, 20, 6]))))
            },
        ),
        Workload::teapot("teapot-32-patches", |text| {
            Ok(Job::textual(Task::Bezier(text), ring("s t x y z")?))
        })
        .seconds(3.0, &[])
        .checked("a point of each patch", on_the_patches)
        .megabytes(512.0),
        new("covariants-20", |draw| draw.binary_forms(20))
            .seconds(1.0, &[])
            .checked("FLINT's resultant, for the last", last_covariant)
            .megabytes(256.0),
        new("local-200-singular", |draw| draw.singular_curves(10, 20))
            .seconds(1.0, &[])
            .checked("the product of the orders", multiplicity_200)
            .megabytes(256.0),
        new("local-200-tangent", |draw| draw.tangent_curves(10))
            .seconds(1.0, &[])
            .checked("the planted contact", multiplicity_200)
            .megabytes(256.0),
        new("small-job", |_| {
            let equations = parse_all(&ring("t x y")?, ["x - t^2 + 1", "y - t^3 + t"])?;
            Ok(Job::new(Task::Eliminate, 1, equations))
        })
        .seconds(0.01, &[Msolve, Singular]),
        new("threads-bivariate-80", |draw| pair(draw.up_to(i32::MAX), "x y", 80)),
        new("threads-trivariate-24", |draw| pair(draw, "x y z", 24)),
        new("threads-quaternary-sextics", |draw| forms(draw, 4, 6)),
        new("threads-ternary-septic-net", |draw| draw.ternary_net(7, 2)),
        new("threads-katsura-9", |_| families::katsura(9)),
        new("threads-eleven-quadrics-mod-p", |draw| draw.modular(11, 2)),
    ]
}
