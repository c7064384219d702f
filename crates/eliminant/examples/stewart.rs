//! The poses of a Stewart platform, from its joints and the lengths of its legs (Busé 4.4).
//!
//! `cargo run --release -p eliminant --example stewart`; add `-- 10000` to time so many solves.

mod figures;

use eliminant::poly::{Polynomial, Ring};
use eliminant::solve::{PreparedSolver, Representation, System};
use eliminant::{Options, Result};

/// The joints on the ground and on the platform, each in a frame with its origin at the first.
const GROUND: [[i32; 3]; 6] =
    [[0, 0, 0], [5, 0, 0], [12, -15, 0], [18, -6, 3], [20, 1, -3], [10, 8, 5]];
const PLATFORM: [[i32; 3]; 6] =
    [[0, 0, 0], [4, 0, 0], [8, -6, 0], [13, -3, -5], [14, 5, 2], [6, 10, 3]];
const LENGTHS: [i32; 6] = [14, 12, 17, 15, 23, 19];

/// Cayley's parameters c of the rotation R, the translation p, and q = R⁻¹p.
const UNKNOWNS: [&str; 9] = ["c1", "c2", "c3", "p1", "p2", "p3", "q1", "q2", "q3"];

type Vector = [Polynomial; 3];

fn dot(a: &Vector, b: &Vector) -> Polynomial {
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2]
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

/// The equations |p + RY − X|² = l² of the legs, and those that tie q to p.
fn platform(ring: &Ring, lengths: [Polynomial; 6]) -> Result<System> {
    let [c, p, q] = [0, 3, 6].map(|first| [0, 1, 2].map(|k| ring.variable(first + k)));
    let (one, two) = (ring.one(), ring.integer(2));
    let norm = &one + dot(&c, &c);
    let mut equations = vec![dot(&p, &p) - lengths[0].pow(2)];
    for leg in 1..6 {
        let [x, y] = [GROUND[leg], PLATFORM[leg]].map(|joint| joint.map(|n| ring.integer(n)));
        // X·RY, times the denominator of R.
        let turned = (&one - dot(&c, &c)) * dot(&x, &y)
            + &two * (dot(&c, &x) * dot(&c, &y) + dot(&x, &cross(&c, &y)));
        let squares = dot(&x, &x) + dot(&y, &y) + lengths[0].pow(2) - lengths[leg].pow(2);
        equations.push(&norm * (squares + &two * (dot(&y, &q) - dot(&x, &p))) - &two * turned);
    }
    let moment = cross(&c, &[0, 1, 2].map(|k| &p[k] + &q[k]));
    equations.extend((0..3).map(|k| &moment[k] + &q[k] - &p[k]));
    // Where the denominator vanishes, c stands for no rotation.
    System::new(&equations, &UNKNOWNS)?.with_nonzero(&[norm])
}

fn main() -> Result<()> {
    let options = Options::new().with_threads(1);
    let ring = Ring::new(UNKNOWNS.into_iter().chain(["l1", "l2", "l3", "l4", "l5", "l6"]))?;

    let exact = Representation::new(&platform(&ring, LENGTHS.map(|l| ring.integer(l)))?, &options)?;
    let poses = exact.real_solutions(10, &options)?;
    println!("Legs of lengths {LENGTHS:?}: {} poses, {} of them real.", exact.count(), poses.len());
    for pose in &poses {
        let [c, p] =
            [0, 3].map(|first| [0, 1, 2].map(|k| pose.point()[first + k].to_string()).join(", "));
        println!("  c = ({c}), p = ({p})");
    }

    let family = platform(&ring, [9, 10, 11, 12, 13, 14].map(|k| ring.variable(k)))?;
    let solver = PreparedSolver::new(&family, &options)?;
    println!("\nThe real poses as the first leg grows, by a prepared solver:");
    for first in [12.5, 13.0, 13.5, 14.0, 14.5, 15.0] {
        let mut lengths = LENGTHS.map(f64::from);
        lengths[0] = first;
        let instance = solver.solve(&lengths, &options)?;
        println!("  l1 = {first}: {}", instance.solutions().iter().filter(|s| s.is_real()).count());
    }
    figures::report(&solver, 10.0..25.0, &options)
}
