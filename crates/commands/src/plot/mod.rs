//! `--plot`: pictures in SVG.

mod curves;
mod frame;
mod pattern;
mod polygons;
mod regions;
mod svg;
mod window;

use std::path::{Path, PathBuf};

use eliminant::factor::squarefree_part;
use eliminant::parametric::Classification;
use eliminant::poly::{BigInt, Input, Polynomial, Ring};
use eliminant::project::BezierNet;
use eliminant::resultant::{MixedSubdivision, ResultantMatrix};
use eliminant::solve::{Representation, Solution};
use eliminant::{Error, Options, Result};

use curves::Scene;
pub(crate) use window::Window;
use window::axes;

/// The exact values at the nodes take a time that grows as the square of the degree.
const MOST_DEGREE: u64 = 200;

/// A picture, and the file that the request names for it.
pub struct Picture {
    /// Where to save it.
    pub path: PathBuf,
    /// The SVG document.
    pub svg: String,
}

/// The options of a command that can draw plane curves. Without `--plot`, nothing is drawn.
#[derive(clap::Args, Default)]
pub struct Plot {
    /// Also draw the real plane curves, in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// The part of the plane to draw [default: around the curves' features]
    #[arg(long, value_name = "X0,X1,Y0,Y1", requires = "plot", value_parser = parse_window, allow_hyphen_values = true)]
    pub window: Option<Window>,
}

impl Plot {
    /// Refuses at once what cannot be drawn: the plane must be real, and have these two coordinates.
    pub(crate) fn check(&self, ring: &Ring, plane: &[&str]) -> Result<()> {
        if self.plot.is_some() && ring.field().is_some() {
            return Err(Error::input("--plot draws real points, so it does not go with --mod"));
        }
        if self.plot.is_some() && plane.len() != 2 {
            let names = if plane.is_empty() { "no variable".to_owned() } else { plane.join(", ") };
            return Err(Error::input(format!(
                "--plot draws curves in two variables, and the answer is in {names}"
            )));
        }
        Ok(())
    }

    /// Draws one curve.
    pub(crate) fn curve(
        &self,
        f: &Polynomial,
        plane: &[&str],
        options: &Options,
    ) -> Result<Option<Picture>> {
        if self.plot.is_none() {
            return Ok(None);
        }
        self.draw(Scene::new(std::slice::from_ref(f)), plane, options)
    }

    /// Draws the curves of a system in two unknowns, and its real solutions.
    pub(crate) fn system(
        &self,
        input: &Input,
        solved: &Representation,
        options: &Options,
    ) -> Result<Option<Picture>> {
        if self.plot.is_none() {
            return Ok(None);
        }
        let (ring, scale) = (input.ring(), BigInt::from(10).pow(30));
        let root = |(name, square): (&str, BigInt)| {
            Ok((
                ring.indices(&[name])?[0],
                ring.fraction((square * &scale * &scale).sqrt(), scale.clone())?,
            ))
        };
        let roots = input.square_roots().into_iter().map(root).collect::<Result<Vec<_>>>()?;
        let mut scene = Scene::new(input.cleared()?.numerators());
        for f in &mut scene.curves {
            *f = f.substitute(&roots, options)?;
        }
        let point = |solution: &Solution| [0, 1].map(|k| solution.point()[k].re().to_f64());
        scene.solutions = Some(solved.real_solutions(17, options)?.iter().map(point).collect());
        self.draw(scene, &input.unknowns(), options)
    }

    /// Draws the whole curves of Bézier nets, with their control polygons.
    pub(crate) fn nets(
        &self,
        nets: &[BezierNet],
        curves: &[Polynomial],
        options: &Options,
    ) -> Result<Option<Picture>> {
        if self.plot.is_none() {
            return Ok(None);
        }
        let polygon =
            |net: &BezierNet| net.points().iter().map(|p| [float(&p[0]), float(&p[1])]).collect();
        let mut scene = Scene::new(curves);
        scene.polygons = nets.iter().map(polygon).collect();
        self.draw(scene, &["x", "y"], options)
    }

    /// Refuses at once to draw the regions of more than two parameters.
    pub(crate) fn check_parameters(&self, names: &[impl AsRef<str>]) -> Result<()> {
        if self.plot.is_none() || names.len() <= 2 {
            return Ok(());
        }
        let names = names.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
        Err(Error::input(format!("--plot draws one or two parameters, and the system has {names}"))
            .with_help("put numbers in the place of the others"))
    }

    /// Colours the regions of a classification by their count.
    pub(crate) fn regions(
        &self,
        found: &Classification,
        options: &Options,
    ) -> Result<Option<Picture>> {
        let Some(path) = &self.plot else { return Ok(None) };
        self.check_parameters(found.parameters())?;
        let (options, plane) =
            (&options.clone().without_observer(), Ring::new(found.parameters())?);
        let drawn = found
            .boundary()
            .iter()
            .filter(|f| plane.variable_count() == 2 && f.total_degree() <= MOST_DEGREE);
        let curves = drawn.map(|f| f.to_ring(&plane)).collect::<Result<Vec<_>>>()?;
        let window = self.window.map_or_else(|| regions::window(found, &curves, options), Ok)?;
        let svg = regions::draw(found, &curves, &axes(window)?, options)?;
        Ok(Some(Picture { path: path.clone(), svg }))
    }

    fn draw(&self, mut scene: Scene, plane: &[&str], options: &Options) -> Result<Option<Picture>> {
        let Some(path) = &self.plot else { return Ok(None) };
        let options = &options.clone().without_observer();
        let ring = Ring::new(plane.iter().copied())?;
        for f in &mut scene.curves {
            *f = drawable(f, &ring, options)?;
        }
        let window = match self.window {
            Some(window) => window,
            None => scene.window(options)?,
        };
        let svg = scene.draw(ring.names(), &axes(window)?, options)?;
        Ok(Some(Picture { path: path.clone(), svg }))
    }
}

/// A polynomial of the plane that changes sign across the same curve.
fn drawable(f: &Polynomial, plane: &Ring, options: &Options) -> Result<Polynomial> {
    let names = f.ring().names().iter().zip(f.degrees());
    if let Some((name, _)) =
        { names }.find(|(name, degree)| *degree > 0 && plane.index(name).is_none())
    {
        return Err(Error::input(format!("--plot cannot draw a curve that depends on {name}"))
            .with_help("put a number in its place"));
    }
    if f.total_degree() > MOST_DEGREE {
        let degree = f.total_degree();
        return Err(Error::input(format!(
            "--plot draws curves of degree {MOST_DEGREE} at most, and this one has degree {degree}"
        )));
    }
    squarefree_part(&f.to_ring(plane)?, options)
}

/// A constant, to some fifteen digits.
fn float(constant: &Polynomial) -> f64 {
    let Some((_, numerator)) = constant.terms().next() else { return 0.0 };
    let digits = (constant.denominator().bits() / 3 + 20) as u32;
    let scaled = numerator * BigInt::from(10).pow(digits) / constant.denominator();
    format!("{scaled}e-{digits}").parse().unwrap_or(f64::NAN)
}

/// Draws the pattern of a matrix.
pub(crate) fn pattern(path: &Path, matrix: &ResultantMatrix) -> Picture {
    Picture { path: path.to_owned(), svg: pattern::draw(matrix) }
}

/// Draws the Newton polygons of three polynomials, and a mixed subdivision of their sum.
pub(crate) fn polygons(
    path: &Path,
    system: &[Polynomial],
    unknowns: &[&str],
    options: &Options,
) -> Result<Picture> {
    if unknowns.len() != 2 || system.len() != 3 {
        return Err(Error::input(
            "--plot draws the Newton polygons of three polynomials in two unknowns",
        ));
    }
    let subdivision = MixedSubdivision::new(system, unknowns, options)?;
    Ok(Picture { path: path.to_owned(), svg: polygons::draw(&subdivision, unknowns) })
}

pub(crate) fn parse_window(text: &str) -> Result<Window, &'static str> {
    let numbers: Option<Vec<f64>> =
        text.split(',').map(|number| number.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[a, b, c, d]) if a < b && c < d && (b - a + d - c).is_finite() => {
            Ok([[a, b], [c, d]])
        }
        _ => Err("give the least and greatest x, then y, such as -2,2,0,1.5"),
    }
}
