//! Structured families from cryptanalysis, from their definitions.

use eliminant_poly::{Polynomial, Ring};

use super::Result;
use super::applications::{each, written};
use super::families::{Draw, ring};
use super::job::{Job, Task, joined};

/// A prime of 60 bits, modulo which cubing is a permutation.
pub(super) const LARGE_PRIME: u64 = 1_152_921_504_606_846_869;

fn constant(draw: &mut Draw, ring: &Ring) -> Polynomial {
    ring.integer(draw.up_to(ring.characteristic()).integer())
}

/// Semaev's summation polynomial in n points of y² = x³ + ax + b, as a chain of the one in three.
/// Modulo a prime, the curve and the last point are drawn.
pub(super) fn semaev(draw: &mut Draw, n: usize, p: Option<u64>) -> Result<Job> {
    let link = |k: usize| match k {
        0 => "x1".to_owned(),
        _ if k == n - 2 => format!("x{n}"),
        _ => format!("u{k}"),
    };
    let summation = |k: usize| {
        let (x, y, z) = (link(k - 1), format!("x{}", k + 1), link(k));
        format!(
            "({x} - {y})^2*{z}^2 - 2*(({x} + {y})*({x}*{y} + a) + 2*b)*{z} + ({x}*{y} - a)^2 - 4*b*({x} + {y})"
        )
    };
    let parameters = each(1..=n, " ", |k| format!("x{k}")) + " a b";
    let mut job = written(
        Task::Eliminate,
        &each(1..=n - 3, " ", link),
        &parameters,
        &each(1..=n - 2, ",", summation),
    )?;
    if let Some(p) = p {
        let (whole, kept) = (job.ring.modulo(p)?, job.ring.variable_count() - 3);
        let values: Vec<_> = (kept..kept + 3).map(|v| (v, constant(draw, &whole))).collect();
        let ring = Ring::new(&whole.names()[..kept])?.modulo(p)?;
        let fixed = |f: &Polynomial| {
            Ok(f.to_ring(&whole)?.substitute(&values, &Default::default())?.to_ring(&ring)?)
        };
        job = Job::new(
            Task::Eliminate,
            job.unknowns,
            job.equations.iter().map(fixed).collect::<Result<_>>()?,
        );
    }
    Ok(Job { guide: Some("chain(f, names)".into()), ..job })
}

/// Poseidon with cubes, of which the first and the last round are full. The inputs are unknown,
/// two more cells are zero, and as many outputs as inputs must vanish. Each cube has an unknown.
pub(super) fn poseidon(draw: &mut Draw, rounds: usize, inputs: usize) -> Result<Job> {
    let width = inputs + 2;
    let boxes = |round: usize| if round == 0 || round == rounds - 1 { width } else { 1 };
    let cubes = each(0..=rounds - 1, " ", |round| {
        each(0..=boxes(round) - 1, " ", |k| format!("y{round}_{k}"))
    });
    let ring = ring(&format!("{} {cubes}", each(1..=inputs, " ", |k| format!("x{k}"))))?
        .modulo(LARGE_PRIME)?;
    let cauchy = |i: usize| (0..width).map(|j| Ok(ring.fraction(1, width + i + j)?)).collect();
    let matrix: Vec<Vec<Polynomial>> = (0..width).map(cauchy).collect::<Result<_>>()?;
    let mixed = |state: &[Polynomial]| -> Vec<Polynomial> {
        matrix
            .iter()
            .map(|row| Polynomial::sum(&ring, row.iter().zip(state).map(|(m, s)| m * s)))
            .collect()
    };
    let list = |numbers: &[Polynomial]| format!("[{}]", joined(numbers, ", "));
    let mut state: Vec<_> = (0..inputs).map(|v| ring.variable(v)).collect();
    let (mut equations, mut schedule) = (Vec::new(), Vec::new());
    for round in 0..rounds {
        let constants: Vec<_> = (0..width).map(|_| constant(draw, &ring)).collect();
        state = mixed(&state).into_iter().zip(&constants).map(|(s, c)| s + c).collect();
        for cell in &mut state[..boxes(round)] {
            let cube = ring.variable(inputs + equations.len());
            equations.push(&cube - cell.pow(3));
            *cell = cube;
        }
        schedule.push(format!("({}, {})", boxes(round), list(&constants)));
    }
    equations.extend(mixed(&state).into_iter().take(inputs));
    let rows = joined(matrix.iter().map(|row| list(row)), ", ");
    let guide = format!("poseidon({LARGE_PRIME}, {inputs}, [{rows}], [{}])", schedule.join(", "));
    Ok(Job { guide: Some(guide), ..Job::new(Task::FieldPoints, ring.variable_count(), equations) })
}

/// Anemoi on two cells, with cubes. One input is zero, and one output must vanish. In each round,
/// w is the cube root that the Flystel takes, and u its first output.
pub(super) fn anemoi(draw: &mut Draw, rounds: usize, p: u64) -> Result<Job> {
    let ring =
        ring(&format!("x {}", each(1..=rounds, " ", |k| format!("w{k} u{k}"))))?.modulo(p)?;
    let (mut x, mut y, mut equations) = (ring.zero(), ring.variable(0), Vec::new());
    let mixed = |x: Polynomial, y: Polynomial| (2 * &x + &y, x + y);
    for round in 0..rounds {
        (x, y) = mixed(x + constant(draw, &ring), y + constant(draw, &ring));
        let (w, u) = (ring.variable(2 * round + 1), ring.variable(2 * round + 2));
        let inner = &x - 7 * y.pow(2);
        equations.push(w.pow(3) - &inner);
        y -= w;
        equations.push(&u - inner - 7 * y.pow(2) - ring.fraction(1, 7)?);
        x = u;
    }
    equations.push(mixed(x, y).0);
    Ok(Job::new(Task::FieldPoints, ring.variable_count(), equations))
}
