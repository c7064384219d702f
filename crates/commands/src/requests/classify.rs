//! `eliminant classify`.

use std::path::PathBuf;

use eliminant::Result;
use eliminant::parametric::{Classification, Region, classify};
use eliminant::poly::{Formula, Rational, Ring};
use eliminant::rewrite::Rewriter;
use serde_json::json;

use super::Command;
use crate::answer::{Answer, Value};
use crate::plot::{Plot, Window, parse_window};
use crate::session::Session;
use crate::source::{Source, Unknowns};

/// How the number of real solutions depends on the parameters
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eliminant classify --vars x -e 'x^3 + p x + q = 0, x > 0'
  eliminant classify --vars x,y -e 'x^2 + 4y^2 = 4, 4y(x - p) = x(y - q)'")]
pub struct Classify {
    /// The input
    #[command(flatten)]
    pub source: Source,
    /// Leave out the solutions at which any of these polynomials vanishes
    #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
    pub nonzero: Vec<String>,
    /// Also colour the regions of one or two parameters by their count, in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// The part of the plane to draw [default: around the boundary's features]
    #[arg(long, value_name = "X0,X1,Y0,Y1", requires = "plot", value_parser = parse_window, allow_hyphen_values = true)]
    pub window: Option<Window>,
}

fn in_words(count: usize) -> String {
    match count {
        0 => "no real solution".to_owned(),
        1 => "1 real solution".to_owned(),
        _ => format!("{count} real solutions"),
    }
}

fn answer(found: &Classification, ring: &Ring, session: &Session) -> Result<Answer> {
    let (regions, factors) = (found.regions(), found.boundary());
    if session.is_json() {
        let record = |region: &Region| {
            let sample: Vec<_> = region.sample().iter().map(Rational::to_string).collect();
            json!({ "sample": sample, "real_count": region.real_count() })
        };
        let boundary = factors
            .iter()
            .try_fold(ring.one(), |product, f| product.checked_mul(f, session.options()))?;
        return Ok(Answer::new()
            .record("parameters", found.parameters().to_vec())
            .record("boundary", boundary)
            .record("regions", regions.iter().map(record).collect::<Vec<_>>())
            .record("counts", found.counts()));
    }
    let mut samples = Vec::new();
    for region in regions {
        let mut sample = Vec::new();
        for (name, x) in found.parameters().iter().zip(region.sample()) {
            sample
                .push((ring.variable(ring.indices(&[name])?[0]), Formula::from(ring.constant(x)?)));
        }
        samples.push(sample);
    }
    let boundary = Value::Product(ring.one(), factors.iter().map(|f| (f.clone(), 1)).collect());
    let mut answer = Answer::new()
        .comment("the number of real solutions changes only across the zeros of this polynomial")
        .print("boundary", boundary)
        .comment(match regions {
            [] => "no open set of parameters meets the inequalities",
            _ => "a sample of each open region",
        });
    if !session.is_text() {
        return Ok(answer
            .print("samples", samples.into_iter().map(Value::Solution).collect::<Vec<_>>())
            .print("counts", regions.iter().map(Region::real_count).collect::<Vec<_>>()));
    }
    for (sample, region) in samples.iter().zip(regions) {
        let values: Vec<_> = sample.iter().map(|(name, x)| format!("{name} = {x}")).collect();
        answer =
            answer.line(format!("[{}]  # {}", values.join(", "), in_words(region.real_count())));
    }
    Ok(answer)
}

impl Command for Classify {
    fn run(&self, session: &Session) -> Result<Answer> {
        let nonzero = (!self.nonzero.is_empty()).then(|| self.nonzero.join(", "));
        let (input, [nonzero]) = self.source.read_problem(
            session,
            Unknowns::Required,
            [("--nonzero", nonzero.as_deref())],
        )?;
        let rewriter = Rewriter::new().with_nonzero(nonzero.as_ref()).with_own_angles();
        let real = rewriter.rewrite(&input, session.options())?.real_system()?;
        let system = real.system();
        let plot = Plot { plot: self.plot.clone(), window: self.window };
        plot.check_parameters(&system.parameters())?;
        let found = classify(system, real.inequalities(), session.options())?;
        let picture = plot.regions(&found, session.options())?;
        Ok(answer(&found, system.ring(), session)?.with_picture(picture))
    }
}
