//! Structured families from geometry, robotics, statistics and dynamics, from their definitions.

use std::ops::RangeInclusive;

use eliminant_poly::{BigInt, Polynomial};

use super::Result;
use super::families::{Draw, PRIME, parse_all, ring};
use super::job::{Job, Task, joined};

/// The texts for each index of a range, with a separator between.
pub(super) fn each(
    range: RangeInclusive<usize>,
    separator: &str,
    text: impl Fn(usize) -> String,
) -> String {
    joined(range.map(text), separator)
}

/// A job from its unknowns, its parameters and its equations, which commas separate.
pub(super) fn written(
    task: Task,
    unknowns: &str,
    parameters: &str,
    equations: &str,
) -> Result<Job> {
    let ring = ring(&format!("{unknowns} {parameters}"))?;
    Ok(Job::new(task, unknowns.split_whitespace().count(), parse_all(&ring, equations.split(','))?))
}

/// The solutions of a system over Q, modulo the benchmark's prime.
pub(super) fn modular(job: Result<Job>) -> Result<Job> {
    let job = job?;
    let ring = job.ring.modulo(PRIME)?;
    let equations = job.equations.iter().map(|f| Ok(f.to_ring(&ring)?)).collect::<Result<_>>()?;
    Ok(Job::new(Task::Solve, job.unknowns, equations))
}

fn avoiding(job: Result<Job>, nonzero: &str) -> Result<Job> {
    let job = job?;
    Ok(Job { nonzero: Some(job.ring.parse(nonzero)?), ..job })
}

/// The radius r of a sphere that touches n + 1 spheres in n dimensions.
pub(super) fn apollonius(n: usize) -> Result<Job> {
    let sphere =
        |i| each(1..=n, " + ", |k| format!("(x{k} - a{i}{k})^2")) + &format!(" - (r + r{i})^2");
    let given = each(0..=n, " ", |i| each(1..=n, " ", |k| format!("a{i}{k}")) + &format!(" r{i}"));
    written(
        Task::Eliminate,
        &each(1..=n, " ", |k| format!("x{k}")),
        &format!("{given} r"),
        &each(0..=n, ",", sphere),
    )
}

/// The cosine c of the angle of a planar platform on three legs, with every length a parameter.
pub(super) fn planar_platform() -> Result<Job> {
    let equations = "x^2 + y^2 - r1^2, (x + l*c - a)^2 + (y + l*s)^2 - r2^2, \
        (x + u*c - v*s - b)^2 + (y + u*s + v*c - d)^2 - r3^2, c^2 + s^2 - 1";
    written(Task::Eliminate, "x y s", "a b c d l r1 r2 r3 u v", equations)
}

/// The offset at distance r of an ellipsoid in n dimensions, by Lagrange's multiplier m.
pub(super) fn ellipsoid_offset(n: usize) -> Result<Job> {
    let axes = |left_out| {
        each(1..=n, "*", |k| if k == left_out { format!("u{k}^2") } else { format!("a{k}^2") })
    };
    let surface = format!("{} - {}", each(1..=n, " + ", axes), axes(0));
    let distance = each(1..=n, " + ", |k| format!("(x{k} - u{k})^2")) + " - r^2";
    let normal = each(1..=n, ",", |k| format!("a{k}^2*(x{k} - u{k}) - m*u{k}"));
    let (unknowns, parameters) =
        (each(1..=n, " ", |k| format!("u{k}")), each(1..=n, " ", |k| format!("a{k} x{k}")));
    let job = written(
        Task::Eliminate,
        &(unknowns + " m"),
        &(parameters + " r"),
        &[surface, distance, normal].join(","),
    );
    avoiding(job, &each(1..=n, "*", |k| format!("a{k}")))
}

/// The hyperdeterminant of a format: a trilinear form and its derivatives, in an affine chart.
pub(super) fn hyperdeterminant([p, q, r]: [usize; 3]) -> Result<Job> {
    let cells = || (0..p * q * r).map(|n| (n / (q * r), n / r % q, n % r));
    let block = |stem: &str, size| each(1..=size - 1, " ", |k| format!("{stem}{k}"));
    let term = |(i, j, k)| {
        format!("a{i}{j}{k}*x{i}*y{j}*z{k}")
            .replace("*x0", "")
            .replace("*y0", "")
            .replace("*z0", "")
    };
    let unknowns = [block("x", p), block("y", q), block("z", r)].join(" ");
    let entries = joined(cells().map(|(i, j, k)| format!("a{i}{j}{k}")), " ");
    let mut job = written(Task::Eliminate, &unknowns, &entries, &joined(cells().map(term), " + "))?;
    let form = job.equations[0].clone();
    job.equations.extend((0..job.unknowns).map(|v| form.derivative(v)));
    Ok(job)
}

/// The volume V of an n-simplex from its edges, with every coordinate an unknown.
pub(super) fn heron(n: usize) -> Result<Job> {
    let at = |i: usize, k: usize| if k > i { "0".to_owned() } else { format!("x{i}{k}") };
    let edge = |i, j| {
        each(1..=j, " + ", |k| format!("({} - {})^2", at(j, k), at(i, k)))
            + &format!(" - e{i}{j}^2")
    };
    let edges = each(1..=n, ",", |j| each(0..=j - 1, ",", |i| edge(i, j)));
    let volume = format!("{} - {}*V", each(1..=n, "*", |i| at(i, i)), (1..=n).product::<usize>());
    let lengths = each(1..=n, " ", |j| each(0..=j - 1, " ", |i| format!("e{i}{j}")));
    let unknowns = each(1..=n, " ", |i| each(1..=i, " ", |k| at(i, k)));
    written(Task::Eliminate, &unknowns, &(lengths + " V"), &format!("{edges},{volume}"))
}

/// The area K of an n-gon in a circle with centre (a1/2, h), from its sides.
pub(super) fn cyclic_polygon(n: usize) -> Result<Job> {
    let vertex = |i: usize| match i % n {
        0 => ["0".into(), "0".into()],
        1 => ["a1".into(), "0".into()],
        _ => [format!("x{i}"), format!("y{i}")],
    };
    let along =
        |i: usize, text: fn([String; 2], [String; 2]) -> String| text(vertex(i), vertex(i + 1));
    let circle = each(2..=n - 1, ",", |i| format!("x{i}^2 + y{i}^2 - a1*x{i} - 2*h*y{i}"));
    let sides = each(1..=n - 1, ",", |i| {
        along(i, |[x, y], [u, v]| format!("({x} - {u})^2 + ({y} - {v})^2"))
            + &format!(" - a{}^2", i + 1)
    });
    let area = each(1..=n - 2, " + ", |i| along(i, |[x, y], [u, v]| format!("{x}*{v} - {u}*{y}")))
        + " - 2*K";
    let unknowns = each(2..=n - 1, " ", |i| vertex(i).join(" ")) + " h";
    let parameters = each(1..=n, " ", |i| format!("a{i}")) + " K";
    avoiding(
        written(Task::Eliminate, &unknowns, &parameters, &[circle, sides, area].join(",")),
        "a1",
    )
}

/// The values of r at which an orbit of period n of the logistic map doubles its period.
pub(super) fn logistic(n: usize) -> Result<Job> {
    let orbit = each(1..=n, ",", |k| format!("x{} - r*x{k}*(1 - x{k})", k % n + 1));
    let multiplier = each(1..=n, "*", |k| format!("r*(1 - 2*x{k})"));
    written(
        Task::Eliminate,
        &each(1..=n, " ", |k| format!("x{k}")),
        "r",
        &format!("{orbit},{multiplier} + 1"),
    )
}

/// The covariances of n variables under two factors, with triangular loadings.
pub(super) fn factor_analysis(task: Task, n: usize) -> Result<Job> {
    let pairs = |separator, text: &dyn Fn(usize, usize) -> String| {
        each(0..=n - 2, separator, |i| each(i + 1..=n - 1, separator, |j| text(i, j)))
    };
    let covariance = |i, j| each(0..=usize::from(i > 0), " + ", |k| format!("l{i}{k}*l{j}{k}"));
    let loadings = "l00 ".to_owned() + &each(1..=n - 1, " ", |i| format!("l{i}0 l{i}1"));
    written(task, &loadings, &pairs(" ", &|i, j| format!("s{i}{j}")), &pairs(",", &covariance))
}

/// The first n probabilities of a mixture of two binomial laws of n trials.
pub(super) fn binomial_mixture(n: usize) -> Result<Job> {
    let choose = |k: usize| (0..k).fold(1, |c, i| c * (n - i) / (i + 1));
    let law =
        |k| format!("{}*(w*a^{k}*(1 - a)^{m} + (1 - w)*b^{k}*(1 - b)^{m})", choose(k), m = n - k);
    written(
        Task::ImageIdeal,
        "w a b",
        &each(0..=n - 1, " ", |k| format!("p{k}")),
        &each(0..=n - 1, ",", law),
    )
}

/// The space curve whose coordinates are Chebyshev's polynomials of these degrees.
pub(super) fn chebyshev_knot(degrees: [usize; 3]) -> Result<Job> {
    let ring = ring("t x y z")?;
    let t = ring.variable(0);
    let chebyshev =
        |n| (0..n).fold((ring.one(), t.clone()), |(a, b), _| (b.clone(), 2 * &t * b - a)).0;
    Ok(Job::new(Task::ImageIdeal, 1, degrees.map(chebyshev).to_vec()))
}

/// Six dense quadrics in five variables modulo 32003, whose image has degree 16 in a projective space.
pub(super) fn quadric_map(draw: &mut Draw) -> Result<Job> {
    let ring = ring("a b c d e y0 y1 y2 y3 y4 y5")?.modulo(32003)?;
    Ok(Job::new(
        Task::Implicitize,
        5,
        (0..6).map(|_| draw.up_to(16_000).dense(&ring, 5, [2])).collect(),
    ))
}

fn square(n: usize, equations: &str) -> Result<Job> {
    written(Task::SolveReal, &each(1..=n, " ", |k| format!("x{k}")), "", equations)
}

/// The cyclic n-roots.
pub(super) fn cyclic(n: usize) -> Result<Job> {
    let run = |start: usize, length| each(1..=length, "*", |k| format!("x{}", (start + k) % n + 1));
    let sums = each(1..=n - 1, ",", |length| each(1..=n, " + ", |start| run(start, length)));
    square(n, &format!("{sums},{} - 1", run(0, n)))
}

/// Noonburg's network of n neurons.
pub(super) fn noon(n: usize) -> Result<Job> {
    let squares = each(1..=n, " + ", |k| format!("x{k}^2"));
    square(n, &each(1..=n, ",", |k| format!("10*x{k}*({squares} - x{k}^2) - 11*x{k} + 10")))
}

/// Morgan's economic model in n unknowns.
pub(super) fn eco(n: usize) -> Result<Job> {
    let products = |k: usize| each(1..=n - k - 1, "", |i| format!(" + x{i}*x{}", i + k));
    let balances = each(1..=n - 1, ",", |k| format!("(x{k}{})*x{n} - {k}", products(k)));
    square(n, &format!("{balances},{} + 1", each(1..=n - 1, " + ", |k| format!("x{k}"))))
}

/// A rigid motion, as the first three rows of its matrix.
struct Motion([[Polynomial; 4]; 3]);

impl Motion {
    /// Denavit and Hartenberg's link, from the joint's and the twist's cosine and sine, its length
    /// and its offset.
    fn link([c, s]: &[Polynomial; 2], [p, q]: &[Polynomial; 2], [a, d]: &[Polynomial; 2]) -> Self {
        let last = [c.ring().zero(), q.clone(), p.clone(), d.clone()];
        Self([[c.clone(), -(s * p), s * q, a * c], [s.clone(), c * p, -(c * q), a * s], last])
    }

    fn then(&self, other: &Self) -> Self {
        Self(self.0.each_ref().map(|row| {
            let start = |j| if j == 3 { row[3].clone() } else { row[3].ring().zero() };
            std::array::from_fn(|j| (0..3).fold(start(j), |sum, k| sum + &row[k] * &other.0[k][j]))
        }))
    }

    fn inverse(&self) -> Self {
        let m = &self.0;
        let back = |i: usize| -(&m[0][i] * &m[0][3] + &m[1][i] * &m[1][3] + &m[2][i] * &m[2][3]);
        Self([0, 1, 2].map(|i| [m[0][i].clone(), m[1][i].clone(), m[2][i].clone(), back(i)]))
    }
}

/// The inverse kinematics of a general arm with six revolute joints, with 16 solutions.
pub(super) fn six_joint_arm(draw: &mut Draw) -> Result<Job> {
    let ring = ring(&each(1..=6, " ", |k| format!("c{k} s{k}")))?;
    let mut number = || draw.up_to(9).integer() + 11;
    let mut pairs = Vec::new();
    for _ in 0..6 {
        let mut angle = || -> Result<_> {
            let (m, n): (BigInt, BigInt) = (number(), number() + 20);
            let norm = &m * &m + &n * &n;
            Ok([ring.fraction(&n * &n - &m * &m, norm.clone())?, ring.fraction(2 * m * n, norm)?])
        };
        pairs.push([
            angle()?,
            angle()?,
            [ring.fraction(number(), 10)?, ring.fraction(number(), 10)?],
        ]);
    }
    let joint = |k: usize| [ring.variable(2 * k), ring.variable(2 * k + 1)];
    let a: Vec<_> = (0..6).map(|k| Motion::link(&joint(k), &pairs[k][1], &pairs[k][2])).collect();
    let posed = pairs.iter().map(|[angle, twist, lengths]| Motion::link(angle, twist, lengths));
    let hand = posed.reduce(|motion, link| motion.then(&link)).ok_or("an arm has links")?;
    let left = a[2].then(&a[3]).then(&a[4]);
    let right = a[1].inverse().then(&a[0].inverse()).then(&hand).then(&a[5].inverse());
    let mut equations: Vec<_> =
        left.0.iter().flatten().zip(right.0.iter().flatten()).map(|(l, r)| l - r).collect();
    equations.extend((0..6).map(joint).map(|[c, s]| c.pow(2) + s.pow(2) - 1));
    Ok(Job::new(Task::SolveReal, 12, equations))
}
