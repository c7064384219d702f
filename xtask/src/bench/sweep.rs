//! The sweep for cliffs: one size grows at a time, and every method races the default.

use eliminant_poly::BigInt;

use super::families::{self, Draw, numbered, parse_all, ring};
use super::job::{Job, Task};
use super::process::{Finished, Outcome, duration};
use super::race::two_threads;
use super::workloads::{forms, pair};
use super::{Result, Settings};

/// What `eliminate --method` takes.
const METHODS: [&str; 6] = ["iterated", "classical", "sparse", "residual", "bezoutian", "groebner"];
/// The default method may be this much slower than the best.
const SLACK: f64 = 2.0;
/// Below this many seconds, a ratio of times tells of the process and not of the method.
const NOISE: f64 = 0.02;

pub(super) struct Series {
    pub(super) name: &'static str,
    sizes: &'static [usize],
    draw: fn(&mut Draw, usize) -> Result<Job>,
}

fn digits(draw: &mut Draw, count: usize) -> &mut Draw {
    draw.up_to(BigInt::from(10).pow(count as u32))
}

fn written(task: Task, variables: &str, texts: &[String]) -> Result<Job> {
    Ok(Job::new(task, 1, parse_all(&ring(variables)?, texts)?))
}

fn eliminated(job: Result<Job>) -> Result<Job> {
    Ok(Job { task: Task::Eliminate, ..job? })
}

/// Each name starts with what grows.
pub(super) fn series() -> Vec<Series> {
    let new = |name, sizes, draw| Series { name, sizes, draw };
    vec![
        new("degree-bivariate", &[15, 30, 42, 60], |draw, d| pair(draw.up_to(i32::MAX), "x y", d)),
        new("degree-trivariate", &[8, 12, 16, 20], |draw, d| pair(draw, "x y z", d)),
        new("degree-univariate", &[250, 500, 1000, 2000], |draw, d| pair(draw, "x", d)),
        new("degree-quaternary", &[3, 4, 5, 6, 7], |draw, d| forms(draw, 4, d)),
        new("degree-ternary-net", &[3, 4, 5, 6], |draw, d| draw.ternary_net(d, 2)),
        new("degree-twisted-cubic-net", &[3, 4], Draw::twisted_cubic_net),
        new("degree-patch", &[2, 3, 4], |draw, d| draw.patch(d as u32)),
        new("degree-solve-two", &[8, 16, 22, 28], |draw, d| draw.square(2, d)),
        new("degree-solve-three", &[4, 6, 7, 8], |draw, d| draw.square(3, d)),
        new("degree-swinnerton-dyer", &[64, 128, 256], |_, d| {
            families::swinnerton_dyer(d.ilog2() as usize)
        }),
        new("degree-covariants", &[10, 20, 30, 40], Draw::binary_forms),
        new("degree-local", &[5, 10, 15, 20], |draw, r| draw.singular_curves(r, 2 * r)),
        new("degree-eliminate-pair", &[4, 8, 12], |draw, d| eliminated(pair(draw, "x y z", d))),
        new("degree-eliminate-net", &[2, 3, 4, 5], |draw, d| eliminated(draw.ternary_net(d, 2))),
        new("degree-eliminate-mod-p", &[4, 8, 12, 16], |draw, d| draw.modular(3, d)),
        new("unknowns-quadrics", &[4, 5, 6, 7, 8], |draw, n| forms(draw, n, 2)),
        new("unknowns-katsura", &[6, 7, 8, 9], |_, n| families::katsura(n)),
        new("unknowns-eliminate-mod-p", &[4, 6, 8, 10], |draw, n| draw.modular(n, 2)),
        new("unknowns-eliminate-simplex", &[3, 4, 5, 6], |_, n| families::simplex_volume(n)),
        new("parameters-discriminant", &[7, 8, 9, 10, 11], |_, d| {
            families::generic_discriminant(d)
        }),
        new("parameters-conic-net", &[1, 2, 4, 6, 8], |draw, k| draw.ternary_net(2, k)),
        new("parameters-quartic-net", &[1, 2, 3], |draw, k| draw.ternary_net(4, k)),
        new("parameters-eliminate-net", &[1, 2, 4, 6], |draw, k| {
            eliminated(draw.ternary_net(2, k))
        }),
        new("parameters-eliminate-sparse", &[2, 3, 4], |draw, k| {
            let (plane, ring) = (ring("x y")?, ring(&format!("x y {}", numbered("t", k)))?);
            let mut equations = vec![ring.one(); 3];
            for term in 0..15 {
                let monomial = draw.up_to(9).sparse(&plane, 1, 3).to_ring(&ring)?;
                let weight = if term < 2 * k { ring.variable(2 + term % k) } else { ring.one() };
                equations[term % 3] = &equations[term % 3] + monomial * weight;
            }
            Ok(Job::new(Task::Eliminate, 2, equations))
        }),
        new("digits-bivariate", &[10, 100, 1000, 10_000], |draw, n| {
            pair(digits(draw, n), "x y", 6)
        }),
        new("digits-ternary", &[10, 100, 1000, 10_000], |draw, n| forms(digits(draw, n), 3, 3)),
        new("digits-solve", &[10, 100, 1000, 10_000], |draw, n| digits(draw, n).square(2, 3)),
        new("digits-eliminate", &[10, 100, 1000, 10_000], |draw, n| {
            eliminated(pair(digits(draw, n), "x y", 4))
        }),
        new("digits-gcd", &[10, 100, 1000, 10_000], |draw, n| {
            let f = digits(draw, n).system(&ring("x y")?, 3, 6);
            Ok(Job::new(Task::Gcd, 0, vec![&f[0] * &f[1], &f[0] * &f[2]]))
        }),
        new("sparsity-trinomial-discriminant", &[100, 300, 1000, 3000], |_, d| {
            written(Task::Discriminant, "x a b", &[format!("x^{d} + a*x + b")])
        }),
        new("sparsity-trinomial-resultant", &[100, 300, 1000, 3000], |_, d| {
            written(
                Task::Resultant,
                "x a b c",
                &[format!("x^{d} + a*x + b"), "x^3 + c*x + 1".into()],
            )
        }),
        new("sparsity-eliminate", &[4, 6, 8, 12], |draw, terms| {
            let ring = ring(&numbered("x", 4))?;
            let equations = (0..3).map(|_| draw.sparse(&ring, terms, 2) + ring.one());
            Ok(Job::new(Task::Eliminate, 2, equations.collect()))
        }),
        new("sparsity-eliminate-lopsided", &[24, 48, 96], |_, d| {
            let texts = [&format!("x^{d}*y + a*y^2 + 1"), "x*y^3 + b*x - 2", "x^2*y^2 + x - 3"];
            Ok(Job::new(Task::Eliminate, 2, parse_all(&ring("x y a b")?, texts)?))
        }),
        new("sparsity-eliminate-binomial", &[100, 300, 1000, 3000], |_, d| {
            let texts = [&format!("x^{d} + a*y + 1"), "y^3 + b*x - 2", "x*y - 1"];
            Ok(Job::new(Task::Eliminate, 2, parse_all(&ring("x y a b")?, texts)?))
        }),
        new("sparsity-gcd", &[100, 300, 600, 900], Draw::sparse_gcd),
        new("sparsity-factor", &[20, 40, 60, 80], Draw::sparse_product),
    ]
}

/// Prints a table for each series, and returns what failed or was wrong.
pub(super) fn run(series: &[Series], settings: &Settings) -> Result<Vec<String>> {
    println!(
        "A growth k means that the figure grew as the k-th power of the size since the last row."
    );
    let mut faults = Vec::new();
    for series in series {
        println!("\n### {}\n", series.name);
        println!(
            "| size | time | growth | memory | growth | output | growth | two threads | other methods |"
        );
        println!("|--:|--:|--:|--:|--:|--:|--:|--:|---|");
        let mut last: Option<(usize, [f64; 3])> = None;
        // A method that ran out of time is not tried on larger sizes.
        let mut methods = METHODS.to_vec();
        for &size in series.sizes {
            let name = format!("{}-{size}", series.name);
            let job = (series.draw)(&mut Draw::new(settings.seed), size)?;
            let ours = match job.run(&["--threads", "1"], &settings.folder.join(&name), settings)? {
                Outcome::Finished(ours) => ours,
                Outcome::TimedOut(seconds) => {
                    println!("| {size} | **over {}** | | | | | | | |", duration(seconds));
                    break;
                }
                Outcome::Failed(_, message) => {
                    println!("| {size} | **failed** | | | | | | | |");
                    faults.push(format!("{name}: {message}"));
                    break;
                }
            };
            let figures = [ours.seconds, ours.megabytes, ours.output.len() as f64 / 1024.0];
            let [time, memory, output] = [0, 1, 2].map(|k| match last {
                Some((before, old)) => {
                    format!("{:.1}", (figures[k] / old[k]).log(size as f64 / before as f64))
                }
                None => String::new(),
            });
            last = Some((size, figures));
            let mut threads = String::new();
            if ours.seconds > 1.0 && !settings.cpu_time {
                let same;
                (threads, same) = two_threads(&job, &ours, &name, settings)?;
                faults.extend((!same).then(|| format!("{name}: two threads give another answer")));
            }
            let mut others = String::new();
            if matches!(job.task, Task::Eliminate) {
                others = other_methods(&job, &ours, &name, &mut methods, &mut faults, settings)?;
            }
            println!(
                "| {size} | {} | {time} | {:.0} MB | {memory} | {:.0} kB | {output} | {threads} | {others} |",
                duration(ours.seconds),
                figures[1],
                figures[2],
            );
        }
    }
    Ok(faults)
}

/// Each method's time; in bold where it beats the default by more than the slack.
fn other_methods(
    job: &Job,
    default: &Finished,
    name: &str,
    methods: &mut Vec<&str>,
    faults: &mut Vec<String>,
    settings: &Settings,
) -> Result<String> {
    let key = |run: &Finished, key: &str| -> Result<serde_json::Value> {
        Ok(serde_json::from_str::<serde_json::Value>(&run.output)?[key].take())
    };
    let mut cells = vec![format!("chose {}", key(default, "method")?.as_str().unwrap_or("?"))];
    // Only a method faster than the default matters, so none is given much longer.
    let patience = std::time::Duration::from_secs_f64(1.0 + SLACK * default.seconds);
    let settings = &Settings { timeout: settings.timeout.min(patience), ..settings.clone() };
    for method in methods.clone() {
        let stem = settings.folder.join(format!("{name}-{method}"));
        match job.run(&["--threads", "1", "--method", method], &stem, settings)? {
            // A method that does not apply hands over to another.
            Outcome::Finished(forced) if key(&forced, "method")? != method => {}
            Outcome::Finished(forced) => {
                let cliff = default.seconds > NOISE && default.seconds > SLACK * forced.seconds;
                let bold = if cliff { "**" } else { "" };
                cells.push(format!("{bold}{method} {}{bold}", duration(forced.seconds)));
                if key(&forced, "polynomial")? != key(default, "polynomial")? {
                    faults.push(format!("{name}: --method {method} gives another answer"));
                }
            }
            Outcome::TimedOut(seconds) => {
                cells.push(format!("{method} over {}", duration(seconds)));
                methods.retain(|&other| other != method);
            }
            // The method's hypothesis fails, or its matrix passes a limit.
            Outcome::Failed(Some(3 | 4), _) => {}
            Outcome::Failed(_, message) => {
                faults.push(format!("{name}: --method {method}: {message}"))
            }
        }
    }
    Ok(cells.join(", "))
}
