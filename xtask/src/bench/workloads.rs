//! The workloads, their targets, and the checks that stand in where no peer answers.

use eliminant_control::{Options, Random};
use eliminant_poly::{Polynomial, Ring};

use super::answer::Answer;
use super::families::{self, Draw, PRIME, parse_all, ring};
use super::job::{Job, Task};
use super::peers::Peer::{self, Flint, Gp, Macaulay2, Msolve, Singular};
use super::{Result, Settings};

/// Newell's first patch of the spout, counted from 0.
const SPOUT: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Target {
    /// The fastest peer's time over ours.
    Ratio(f64),
    Seconds(f64),
}

#[derive(Clone, Copy)]
pub(super) enum Input {
    Drawn(fn(&mut Draw) -> Result<Job>),
    /// Made from the text of the teapot's file.
    Teapot(fn(String) -> Result<Job>),
}

/// Whether an answer is right; `None` when the peer that would tell gives no answer.
pub(super) type Check = fn(&Job, &Answer, &Settings) -> Result<Option<bool>>;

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
    pub(super) check: Option<(&'static str, Check)>,
}

impl Workload {
    fn new(name: &'static str, draw: fn(&mut Draw) -> Result<Job>) -> Self {
        let input = Input::Drawn(draw);
        Self { name, input, target: None, megabytes: None, peers: &[], drsolve: None, check: None }
    }

    fn teapot(name: &'static str, read: fn(String) -> Result<Job>) -> Self {
        Self { input: Input::Teapot(read), ..Self::new(name, |_| unreachable!()) }
    }

    fn ratio(self, ratio: f64, peers: &'static [Peer]) -> Self {
        Self { target: Some(Target::Ratio(ratio)), peers, ..self }
    }

    fn seconds(self, seconds: f64, peers: &'static [Peer]) -> Self {
        Self { target: Some(Target::Seconds(seconds)), peers, ..self }
    }

    fn megabytes(self, megabytes: f64) -> Self {
        Self { megabytes: Some(megabytes), ..self }
    }

    fn drsolve(self, seconds: f64) -> Self {
        Self { drsolve: Some(seconds), ..self }
    }

    fn checked(self, by: &'static str, check: Check) -> Self {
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

pub(super) fn all() -> Vec<Workload> {
    let new = Workload::new;
    vec![
        new("bivariate-30", |draw| pair(draw.up_to(i32::MAX), "x y", 30))
            .ratio(50.0, &[Singular, Gp, Flint])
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
            .checked("Singular on a line modulo p", on_a_line)
            .megabytes(256.0),
        new("ternary-quartic-net", |draw| draw.ternary_net(4, 2))
            .ratio(100.0, &[Msolve, Singular])
            .megabytes(256.0),
        new("three-of-degree-12-mod-p", |draw| draw.modular(3, 12)).ratio(1.0, &[Msolve, Singular]),
        new("four-quintics-mod-p", |draw| draw.modular(4, 5)).ratio(0.5, &[Msolve, Singular]),
        new("eight-quadrics-mod-p", |draw| draw.modular(8, 2)).ratio(0.5, &[Msolve, Singular]),
        new("simplex-volume-5", |_| families::simplex_volume(5))
            .ratio(5.0, &[Msolve, Singular])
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
        new("stewart-platform", Draw::stewart_platform).ratio(1.0, &[Msolve]).megabytes(512.0),
        new("solve-two-of-degree-16", |draw| draw.square(2, 16))
            .ratio(2.0, &[Msolve])
            .megabytes(512.0),
        new("solve-three-sextics", |draw| draw.square(3, 6)).ratio(1.0, &[Msolve]).megabytes(512.0),
        new("katsura-8", |_| families::katsura(8)).ratio(0.5, &[Msolve]).megabytes(512.0),
        new("sparse-gcd", |draw| draw.sparse_gcd(300)).ratio(0.33, &[Flint]).megabytes(512.0),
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
            let (task, ring) = (Task::Bezier(text), ring("s t x y z")?);
            Ok(Job { task, ring, unknowns: 0, equations: Vec::new() })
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

fn multiplicity_200(_: &Job, answer: &Answer, _: &Settings) -> Result<Option<bool>> {
    Ok(Some(answer.agrees_with(&Answer::Numbers(vec![200]))))
}

/// On a line of the plane of (s, t), the residual resultant is the eliminant of the system in the
/// chart w = 1, away from a quadric through the base.
fn on_a_line(job: &Job, answer: &Answer, settings: &Settings) -> Result<Option<bool>> {
    let (Task::Residual(base), Answer::Exactly(ours)) = (&job.task, answer) else {
        return Ok(Some(false));
    };
    let [whole, line] = [job.ring.modulo(PRIME)?, ring("u x y z s")?.modulo(PRIME)?];
    let chart = [(3, whole.one()), (5, whole.parse("1234577*s + 7654337")?)];
    let restrict = |f: &Polynomial| -> Result<Polynomial> {
        Ok(f.to_ring(&whole)?.substitute(&chart, &Options::new())?.to_ring(&line)?)
    };
    let mut equations = job.equations.iter().map(restrict).collect::<Result<Vec<_>>>()?;
    equations.push(line.variable(0) * restrict(&base[0])? - line.one());
    let theirs = Singular.witness(&Job::new(Task::Eliminate, 4, equations), settings)?;
    let ours = Answer::Exactly(restrict(ours)?);
    Ok(theirs.map(|theirs| theirs.agrees_with(&ours)))
}

fn last_covariant(job: &Job, answer: &Answer, settings: &Settings) -> Result<Option<bool>> {
    let affine = |f: &Polynomial| Ok(f.substitute(&[(1, job.ring.one())], &Options::new())?);
    let pair = job.equations.iter().map(affine).collect::<Result<_>>()?;
    let theirs = Flint.witness(&Job::new(Task::Resultant, 1, pair), settings)?;
    Ok(theirs.map(|theirs| theirs.agrees_with(answer)))
}

/// (n!·V)²·2ⁿ is the determinant of the matrix of the e_0i² + e_0j² − e_ij².
fn cayley_menger(job: &Job, answer: &Answer, _: &Settings) -> Result<Option<bool>> {
    fn laplace(ring: &Ring, rows: &[Vec<Polynomial>], columns: &[usize]) -> Polynomial {
        let Some((row, rows)) = rows.split_first() else { return ring.one() };
        (0..columns.len()).rev().fold(ring.zero(), |sum, k| {
            let others = [&columns[..k], &columns[k + 1..]].concat();
            &row[columns[k]] * laplace(ring, rows, &others) - sum
        })
    }
    let entry = |i: usize, j: usize| match i == j {
        true => format!("2*e0{i}^2"),
        false => format!("e0{i}^2 + e0{j}^2 - e{}{}^2", i.min(j), i.max(j)),
    };
    let row = |i| parse_all(&job.ring, (1..=5).map(|j| entry(i, j)));
    let gram = (1..=5).map(row).collect::<Result<Vec<_>>>()?;
    let expected = laplace(&job.ring, &gram, &[0, 1, 2, 3, 4]) - job.ring.parse("32*(120*V)^2")?;
    Ok(Some(answer.agrees_with(&Answer::UpToConstant(expected))))
}

/// Each equation vanishes at a random point of its patch modulo p, and not beside it.
fn on_the_patches(job: &Job, answer: &Answer, settings: &Settings) -> Result<Option<bool>> {
    let (Task::Bezier(text), Answer::Equations(equations)) = (&job.task, answer) else {
        return Ok(Some(false));
    };
    let field = job.ring.modulo(PRIME)?.field().ok_or("a prime field")?;
    let mut random = Random::new(settings.seed);
    let patches = families::bezier_patches(text)?;
    let fits = |(patch, equation): (&Job, &Polynomial)| {
        let beside = [0; 5].map(|_| random.below(PRIME));
        let mut point = beside[..2].to_vec();
        point.extend(patch.equations.iter().flat_map(|f| f.evaluate(&field, &beside)));
        let vanishes = |point: &[u64]| equation.evaluate(&field, point) == Some(0);
        vanishes(&point) && !vanishes(&beside)
    };
    Ok(Some(patches.len() == equations.len() && patches.iter().zip(equations).all(fits)))
}
