//! `eliminant implicitize`.

use eliminant::poly::{Input, Polynomial, Ring};
use eliminant::project::{BezierShape, Implicitization, implicitize, read_bezier_nets};
use eliminant::rewrite::Rewriter;
use eliminant::{Error, Result};
use serde_json::json;

use super::Command;
use super::eliminate::{kept, note_branches};
use super::ideal::WholeIdeal;
use crate::answer::Answer;
use crate::plot::Plot;
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// The equation of a parametrized curve, surface or hypersurface
///
/// The input is one line `x = ...` for each coordinate, and --vars names the variables on the right.
/// The answer is irreducible, whatever the base points, and comes with the number of times that the
/// map covers its image.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  eliminant implicitize --vars t -e 'x = (1-t^2)/(1+t^2), y = 2t/(1+t^2)'"
)]
pub struct Implicitize {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Read Bézier control points, in the .bpt or the indexed layout: one equation for each net
    #[arg(long, conflicts_with_all = ["vars", "keep", "imaginary", "input_format", "ideal"])]
    pub bezier: bool,
    /// The last number of each control point is its weight
    #[arg(long, requires = "bezier")]
    pub weights: bool,
    /// Take only this curve or patch of the file, counted from 1
    #[arg(long, requires = "bezier", value_name = "N")]
    pub patch: Option<usize>,
    /// All the equations, in place of one
    #[command(flatten)]
    pub whole: WholeIdeal,
    /// The picture
    #[command(flatten)]
    pub plot: Plot,
}

impl Command for Implicitize {
    fn run(&self, session: &Session) -> Result<Answer> {
        if self.bezier {
            return self.run_on_nets(session);
        }
        let (input, []) = self.source.read_problem(session, Unknowns::EveryName, [])?;
        if !input.declares_unknowns() {
            return Err(Error::input("--vars must name the variables of the parametrization")
                .with_help("such as --vars t for a curve, or --vars s,t for a surface"));
        }
        let (coordinates, functions): (Vec<_>, Vec<_>) = input.assignments()?.into_iter().unzip();
        if input.has_applications() || !input.square_roots().is_empty() {
            return self.rewritten(&input, &coordinates, session);
        }
        if self.whole.ideal {
            return self.whole.implicitize(&functions, &coordinates, &input.unknowns(), session);
        }
        self.plot.check(input.ring(), &coordinates)?;
        let image = implicitize(&functions, &coordinates, &input.unknowns(), session.options())?;
        let picture = self.plot.curve(image.polynomial(), &coordinates, session.options())?;
        Ok(answer(&image).with_picture(picture))
    }
}

impl Implicitize {
    /// The answer for a map with angles or roots.
    fn rewritten(&self, input: &Input, coordinates: &[&str], session: &Session) -> Result<Answer> {
        let options = session.options();
        let problem = Rewriter::new().rewrite_map(input, options)?;
        note_branches(&problem, session);
        let plane = |occurring: &[&str]| -> Vec<String> {
            let others =
                kept(&problem, occurring).into_iter().filter(|name| !coordinates.contains(name));
            coordinates.iter().copied().chain(others).map(str::to_owned).collect()
        };
        if self.whole.ideal {
            let graph = problem.projection()?;
            let names = plane(&graph.kept());
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            return self.whole.eliminate(graph.equations(), &names, graph.nonzero(), session);
        }
        self.plot.check(input.ring(), coordinates)?;
        let image = problem.implicitize(options)?;
        let names = plane(&image.polynomial().variables());
        self.plot.check(input.ring(), &names.iter().map(String::as_str).collect::<Vec<_>>())?;
        let picture = self.plot.curve(image.polynomial(), coordinates, options)?;
        let answer = Answer::polynomial(image.polynomial().clone())
            .record("map_degree", json!(image.map_degree()));
        let answer = match image.map_degree() {
            Some(degree @ 2..) => {
                answer.comment(format!("the map covers its image {degree} times"))
            }
            _ => answer,
        };
        Ok(answer.with_picture(picture))
    }

    fn run_on_nets(&self, session: &Session) -> Result<Answer> {
        let (options, mut ring) = (session.options(), Ring::new([""; 0])?);
        if let Some(p) = self.source.modulus() {
            ring = ring.modulo(p)?;
        }
        let all = read_bezier_nets(&self.source.text(session)?, &ring, self.weights, options)?;
        let (first, nets) = match self.patch {
            None => (1, &all[..]),
            Some(n) if (1..=all.len()).contains(&n) => (n, &all[n - 1..n]),
            Some(n) => {
                return Err(Error::input(format!(
                    "there is no net {n}: the file has 1 to {}",
                    all.len()
                )));
            }
        };
        let planar = nets.iter().all(|net| matches!(net.shape(), BezierShape::Curve(_)));
        self.plot.check(&ring, &["x", "y", "z"][..if planar { 2 } else { 3 }])?;
        // A failure is kept as a value, so that the first one is told whatever the threads.
        let images = options.map(nets.len(), |i| Ok(nets[i].implicitize(options)))?;
        let place = |(image, n): (Result<Implicitization>, usize)| {
            image.map_err(|error| {
                let error = Error::new(error.kind(), format!("net {n}: {error}"));
                if nets.len() > 1 {
                    error.with_help("--patch takes one net at a time")
                } else {
                    error
                }
            })
        };
        let images = images.into_iter().zip(first..).map(place).collect::<Result<Vec<_>>>()?;
        let equations: Vec<Polynomial> =
            images.iter().map(|image| image.polynomial().clone()).collect();
        let picture = self.plot.nets(nets, &equations, options)?;

        let degrees: Vec<_> = images.iter().map(Implicitization::map_degree).collect();
        let text = match &images[..] {
            [image] => answer(image),
            _ => images.iter().zip(first..).fold(
                Answer::new().print("polynomials", equations.clone()),
                |text, (image, n)| match covering(image) {
                    Some(remark) => text.comment(format!("net {n}: {remark}")),
                    None => text,
                },
            ),
        };
        Ok(text
            .record("polynomials", equations)
            .record("map_degrees", json!(degrees))
            .with_picture(picture))
    }
}

fn answer(image: &Implicitization) -> Answer {
    let answer = Answer::polynomial(image.polynomial().clone())
        .record("map_degree", json!(image.map_degree()));
    match covering(image) {
        Some(remark) => answer.comment(remark),
        None => answer,
    }
}

/// What to say of a map that is not one to one.
fn covering(image: &Implicitization) -> Option<String> {
    match image.map_degree() {
        Some(1) => None,
        Some(degree) => Some(format!("the map covers its image {degree} times")),
        None => Some("the map covers its image infinitely many times".to_owned()),
    }
}
