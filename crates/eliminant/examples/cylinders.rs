//! The cylinders through five points (Busé 4.2.4).
//!
//! `cargo run --release -p eliminant --example cylinders`; add `-- 10000` to time so many solves.

mod figures;

use eliminant::poly::{Polynomial, Reader};
use eliminant::solve::{PreparedSolver, System, solve};
use eliminant::{Options, Result};

/// That the origin, (x2, 0, 0), (x3, y3, 0) and `fourth` project along (l, m, 1) onto one circle.
///
/// Two such cubics meet in nine directions. Three only join two of the first three points, and
/// this choice of coordinates puts those at infinity.
fn concyclic([x2, x3, y3]: [&str; 3], fourth: [&str; 3]) -> String {
    let distance = |[x, y, z]: [&str; 3]| {
        format!("((l^2 + m^2 + 1)*({x}^2 + {y}^2 + {z}^2) - (l*{x} + m*{y} + {z})^2)")
    };
    let ([x, y, z], third, fourth) = (fourth, distance([x3, y3, "0"]), distance(fourth));
    format!(
        "{x2}*(m^2 + 1)*(l*{y3}*{z} - m*{x3}*{z} + {x3}*{y} - {x}*{y3})
         + (m*{z} - {y})*{third} + {y3}*{fourth}"
    )
}

fn system(triangle: [&str; 3], others: [[&str; 3]; 2], options: &Options) -> Result<System> {
    let text = others.map(|point| concyclic(triangle, point)).join(", ");
    let input =
        Reader::new().with_unknowns(&["l", "m"]).with_square_roots().read(&text, options)?;
    let equations: Vec<Polynomial> = input.polynomials()?;
    let mut system = System::new(&equations, &["l", "m"])?;
    for (name, square) in input.square_roots() {
        system = system.with_square_root(name, &input.ring().integer(square))?;
    }
    Ok(system)
}

fn main() -> Result<()> {
    let options = Options::new().with_threads(1);

    println!("The axes (l, m, 1) for two regular tetrahedra on one face, to 20 digits:");
    let apexes = ["(sqrt(6)/3)", "(-sqrt(6)/3)"].map(|z| ["(1/2)", "(sqrt(3)/6)", z]);
    let bipyramid = system(["1", "(1/2)", "(sqrt(3)/2)"], apexes, &options)?;
    for solution in solve(&bipyramid, 20, &options)? {
        println!("  l = {}, m = {}", solution.point()[0], solution.point()[1]);
    }

    let family = system(["x2", "x3", "y3"], [["x4", "y4", "z4"], ["x5", "y5", "z5"]], &options)?;
    let solver = PreparedSolver::new(&family, &options)?;
    let values = [1.0, 0.4, 0.5, 0.6, 0.9, 0.3, 0.2, 0.8, -0.7];
    println!("\nFive general points lie on {} cylinders.", solver.generic_count());
    println!("The real ones for {:?} = {values:?}:", solver.parameters());
    for solution in solver.solve(&values, &options)?.solutions().iter().filter(|s| s.is_real()) {
        println!("  l = {:.12}, m = {:.12}", solution.point()[0][0], solution.point()[1][0]);
    }
    figures::report(&solver, -1.0..1.0, &options)
}
