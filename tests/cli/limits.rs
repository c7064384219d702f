//! Every command refuses what is past a limit, and stops when its time is up.

use crate::harness::{Outcome, eliminant};

fn run(arguments: &str, input: &str) -> Outcome {
    eliminant(&arguments.split(' ').collect::<Vec<_>>(), input)
}

#[track_caller]
fn refused(outcome: &Outcome, option: &str) {
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(4), ""), "{outcome}");
    assert!(outcome.stderr.contains(option), "{outcome}");
}

#[test]
fn each_command_keeps_the_limits_on_its_input() {
    let commands = "resultant, discriminant, eliminate, solve, roots, gcd, lcm, factor, divide, \
        subresultants, covariants, local, expand, matrix --kind macaulay, complex --kind koszul";
    for command in commands.split(", ") {
        for (limit, input) in [
            ("--max-nesting", "((((x))))"),
            ("--max-exponent", "x^4"),
            ("--max-terms", "(x + 1)^3"),
        ] {
            refused(&run(&format!("{command} {limit} 3"), input), limit);
        }
    }
}

#[test]
fn a_large_matrix_is_refused_before_it_is_built() {
    let curves = "x^300 + y^299 + x y - a, y^300 + x^299 + 3x - 2, x^300 + 2y^300 + y + b";
    for command in
        ["resultant", "matrix --kind macaulay", "matrix --kind jouanolou", "matrix --kind morley"]
    {
        refused(&run(&format!("{command} --vars x,y"), curves), "--max-");
    }
}

#[test]
fn too_many_solutions_are_refused_before_they_are_counted() {
    let outcome = run("solve", "x^1000000 + y - 1, y^1000000 + x - 2");
    refused(&outcome, "--max-");
    // A count that had crept up to the limit would be just above it.
    assert!(!outcome.stderr.contains("needs 4097 MiB"), "{outcome}");
}

#[test]
fn endless_work_stops_at_the_time_limit() {
    refused(
        &run("expand --timeout 0.1", "(x + y + z + w + 1)^60 (x + y + z + w + 2)^60"),
        "--timeout",
    );
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses_is_a_limit() {
    let script = "ulimit -v 200000; exec \"$0\" expand --threads 1 --max-memory 1T /dev/zero";
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script]).arg(crate::harness::binary()).output().unwrap();
    assert_eq!(output.status.code(), Some(4));
}

#[test]
fn a_huge_product_of_schur_functors_is_refused() {
    let staircase = "12,11,10,9,8,7,6,5,4,3,2,1";
    let arguments = format!("schur --partition {staircase} --times {staircase} --max-terms 100000");
    refused(&run(&arguments, ""), "--max-terms");
}

#[test]
fn a_huge_bezoutian_is_refused_before_it_is_built() {
    let curves = "x^9000 + y^8999 + x y - a, y^9000 + x^8999 + 3x - 2, x^9000 + 2y^9000 + y + b";
    refused(&run("matrix --kind bezoutian --vars x,y", curves), "--max-");
}

/// Lets the program wait for its input after a line of shell, and sends it a signal.
#[cfg(target_os = "linux")]
fn signalled(setup: &str, signal: &str) -> std::process::ExitStatus {
    let work = "expand --max-memory 200M --timeout 20";
    let script = format!("{setup}; (sleep 0.5; kill -{signal} $$) & exec \"$0\" {work}");
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &script]).arg(crate::harness::binary()).stdin(std::process::Stdio::piped());
    let mut child = shell.spawn().unwrap();
    let _open_input = child.stdin.take();
    child.wait().unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn an_abort_with_memory_to_spare_is_no_limit() {
    use std::os::unix::process::ExitStatusExt;
    assert_eq!(signalled("ulimit -c 0", "ABRT").signal(), Some(6));
}
