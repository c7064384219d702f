//! The checks that stand in where no peer finishes.

use eliminant_control::{Options, Random};
use eliminant_poly::{Polynomial, Ring};

use super::answer::Answer;
use super::families::{self, PRIME, parse_all, ring};
use super::job::{Job, Task};
use super::peers::Peer::{Flint, Singular};
use super::{Result, Settings};

/// Whether an answer is right; `None` when the peer that would tell gives no answer.
pub(super) type Check = fn(&Job, &Answer, &Settings) -> Result<Option<bool>>;

/// An eliminant on a random line of parameters modulo a prime: by FLINT if the job guides it, and
/// otherwise by Singular.
pub(super) fn on_a_line(job: &Job, answer: &Answer, settings: &Settings) -> Result<Option<bool>> {
    let Answer::Exactly(ours) = answer else { return Ok(Some(false)) };
    let p = Some(job.ring.characteristic()).filter(|&p| p > 0).unwrap_or(PRIME);
    let (whole, random) = (job.ring.modulo(p)?, &mut Random::new(settings.seed));
    let line = Ring::new(&job.ring.names()[..=job.unknowns])?.modulo(p)?;
    let on_line =
        |v| (v, whole.variable(job.unknowns) * random.below(p) as i64 + random.below(p) as i64);
    let values: Vec<_> = (job.unknowns + 1..whole.variable_count()).map(on_line).collect();
    let restrict = |f: &Polynomial| -> Result<Polynomial> {
        Ok(f.to_ring(&whole)?.substitute(&values, &Options::new())?.to_ring(&line)?)
    };
    let equations = job.equations.iter().map(restrict).collect::<Result<_>>()?;
    let nonzero = job.nonzero.as_ref().map(restrict).transpose()?;
    let restricted = Job {
        nonzero,
        guide: job.guide.clone(),
        ..Job::new(Task::Eliminate, job.unknowns, equations)
    };
    let theirs =
        if job.guide.is_some() { Flint } else { Singular }.witness(&restricted, settings)?;
    let ours = Answer::Exactly(restrict(ours)?);
    Ok(theirs.map(|theirs| theirs.agrees_with(&ours)))
}

pub(super) fn multiplicity_200(_: &Job, answer: &Answer, _: &Settings) -> Result<Option<bool>> {
    Ok(Some(answer.agrees_with(&Answer::Numbers(vec![200]))))
}

/// On a line of the plane of (s, t), the residual resultant is the eliminant of the system in the
/// chart w = 1, away from a quadric through the base.
pub(super) fn residual_on_a_line(
    job: &Job,
    answer: &Answer,
    settings: &Settings,
) -> Result<Option<bool>> {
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

pub(super) fn last_covariant(
    job: &Job,
    answer: &Answer,
    settings: &Settings,
) -> Result<Option<bool>> {
    let affine = |f: &Polynomial| Ok(f.substitute(&[(1, job.ring.one())], &Options::new())?);
    let pair = job.equations.iter().map(affine).collect::<Result<_>>()?;
    let theirs = Flint.witness(&Job::new(Task::Resultant, 1, pair), settings)?;
    Ok(theirs.map(|theirs| theirs.agrees_with(answer)))
}

/// (n!·V)²·2ⁿ is the determinant of the matrix of the e_0i² + e_0j² − e_ij².
pub(super) fn cayley_menger(job: &Job, answer: &Answer, _: &Settings) -> Result<Option<bool>> {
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
    // The parameters are V and the n(n + 1)/2 edges.
    let n = (2 * (job.parameter_names().len() - 1)).isqrt();
    let row = |i| parse_all(&job.ring, (1..=n).map(|j| entry(i, j)));
    let gram = (1..=n).map(row).collect::<Result<Vec<_>>>()?;
    let volume = job.ring.parse(&format!("2^{n}*({}*V)^2", (1..=n).product::<usize>()))?;
    let expected = laplace(&job.ring, &gram, &Vec::from_iter(0..n)) - volume;
    Ok(Some(answer.agrees_with(&Answer::UpToConstant(expected))))
}

/// Each equation vanishes at a random point of its patch modulo p, and not beside it.
pub(super) fn on_the_patches(
    job: &Job,
    answer: &Answer,
    settings: &Settings,
) -> Result<Option<bool>> {
    let (Task::Bezier(text), Answer::Equations(equations)) = (&job.task, answer) else {
        return Ok(Some(false));
    };
    let (random, patches) = (&mut Random::new(settings.seed), families::bezier_patches(text)?);
    let fits =
        patches.iter().zip(equations).map(|(patch, equation)| holds_on(patch, equation, random));
    Ok(Some(
        patches.len() == equations.len()
            && fits.collect::<Result<Vec<_>>>()?.iter().all(|&fits| fits),
    ))
}

/// The equation vanishes at a random point of the image, and not beside it.
pub(super) fn on_the_image(
    job: &Job,
    answer: &Answer,
    settings: &Settings,
) -> Result<Option<bool>> {
    let Answer::Exactly(equation) = answer else { return Ok(Some(false)) };
    holds_on(job, equation, &mut Random::new(settings.seed)).map(Some)
}

fn holds_on(map: &Job, equation: &Polynomial, random: &mut Random) -> Result<bool> {
    let p = Some(map.ring.characteristic()).filter(|&p| p > 0).unwrap_or(PRIME);
    let field = map.ring.modulo(p)?.field().ok_or("a prime field")?;
    let beside: Vec<u64> = map.ring.names().iter().map(|_| random.below(p)).collect();
    let mut point = beside[..map.unknowns].to_vec();
    point.extend(map.equations.iter().flat_map(|f| f.evaluate(&field, &beside)));
    let vanishes = |point: &[u64]| equation.evaluate(&field, point) == Some(0);
    Ok(vanishes(&point) && !vanishes(&beside))
}
