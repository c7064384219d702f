//! A problem, stated once for Eliminant and for its peers.

use std::ffi::OsString;
use std::path::Path;

use eliminant_poly::{Polynomial, Ring};

use super::process::{self, Clock, Outcome};
use super::{Result, Settings};

#[derive(Clone)]
pub(super) enum Task {
    Resultant,
    /// The residual resultant with respect to these generators.
    Residual(Vec<Polynomial>),
    Discriminant,
    Eliminate,
    /// The equations are the coordinates that the ring's last variables name.
    Implicitize,
    /// One equation for each patch in this text.
    Bezier(String),
    /// The same, for all the equations of the image.
    ImageIdeal,
    SolveReal,
    /// All solutions, over Q or modulo a prime, with their univariate representation.
    Solve,
    /// The number of solutions modulo a prime, and those in the prime field.
    FieldPoints,
    /// The solutions as functions of the parameters.
    Parametric,
    Decompose,
    Gcd,
    Factor,
    /// The Lascoux complex of the matrix in this text, at this rank.
    Lascoux(String, usize),
    Covariants,
    /// The multiplicity at the origin.
    Local,
}

#[derive(Clone)]
pub(super) struct Job {
    pub(super) task: Task,
    /// Its first variables are the unknowns.
    pub(super) ring: Ring,
    pub(super) unknowns: usize,
    pub(super) equations: Vec<Polynomial>,
    /// The solutions at which this vanishes are left out.
    pub(super) nonzero: Option<Polynomial>,
    /// The Python expression by which a person who knows the problem's structure would guide FLINT.
    pub(super) guide: Option<String>,
}

/// The items, written one after the other.
pub(super) fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl Job {
    pub(super) fn new(task: Task, unknowns: usize, equations: Vec<Polynomial>) -> Self {
        Self {
            task,
            ring: equations[0].ring().clone(),
            unknowns,
            equations,
            nonzero: None,
            guide: None,
        }
    }

    /// A job whose input is in its task.
    pub(super) fn textual(task: Task, ring: Ring) -> Self {
        Self { task, ring, unknowns: 0, equations: Vec::new(), nonzero: None, guide: None }
    }

    /// The same job with a new first unknown u and the equation u·`nonzero` = 1, as peers take it.
    pub(super) fn saturated(&self) -> Result<Self> {
        let Some(nonzero) = &self.nonzero else { return Ok(self.clone()) };
        let names = ["inverse"].into_iter().chain(self.ring.names().iter().map(String::as_str));
        let ring = Ring::new(names)?.over(self.ring.field());
        let mut equations =
            self.equations.iter().map(|f| Ok(f.to_ring(&ring)?)).collect::<Result<Vec<_>>>()?;
        equations.push(ring.variable(0) * nonzero.to_ring(&ring)? - 1);
        Ok(Self::new(self.task.clone(), self.unknowns + 1, equations))
    }

    pub(super) fn unknown_names(&self) -> &[String] {
        &self.ring.names()[..self.unknowns]
    }

    pub(super) fn parameter_names(&self) -> &[String] {
        &self.ring.names()[self.unknowns..]
    }

    /// Whether the unknowns are coordinates of a projective space.
    pub(super) fn is_projective(&self) -> bool {
        self.unknowns == self.equations.len()
    }

    /// Generators of the ideal that a peer eliminates from or solves, with integer coefficients.
    pub(super) fn generators(&self) -> Vec<Polynomial> {
        let generator = |(k, f): (usize, &Polynomial)| match self.task {
            Task::Implicitize | Task::ImageIdeal => {
                (self.ring.variable(self.unknowns + k) - f).numerator()
            }
            _ => f.numerator(),
        };
        self.equations.iter().enumerate().map(generator).collect()
    }

    fn arguments(&self) -> Vec<String> {
        let text;
        let command: &[&str] = match &self.task {
            Task::Resultant => &["resultant"],
            Task::Residual(base) => {
                text = joined(base, ", ");
                &["resultant", "--base", &text]
            }
            Task::Discriminant => &["discriminant"],
            Task::Eliminate => &["eliminate"],
            Task::Implicitize => &["implicitize"],
            Task::Bezier(_) => &["implicitize", "--bezier"],
            Task::SolveReal => &["solve", "--real"],
            Task::ImageIdeal => &["implicitize", "--ideal"],
            Task::Solve | Task::FieldPoints | Task::Parametric => &["solve"],
            Task::Decompose => &["decompose"],
            Task::Gcd => &["gcd"],
            Task::Factor => &["factor"],
            Task::Lascoux(_, rank) => {
                text = rank.to_string();
                &["complex", "--kind", "lascoux", "--rank", &text]
            }
            Task::Covariants => &["covariants", "--dual", "y1,y2"],
            Task::Local => &["local", "--at", "0,0"],
        };
        let mut arguments: Vec<String> = command.iter().map(|&word| word.to_owned()).collect();
        if self.unknowns > 0 {
            arguments.extend(["--vars".to_owned(), self.unknown_names().join(",")]);
        }
        arguments.extend(self.nonzero.iter().flat_map(|f| ["--nonzero".to_owned(), f.to_string()]));
        // JSON would add a univariate representation, which the peer is not asked for.
        arguments.extend((!matches!(self.task, Task::FieldPoints)).then(|| "--json".to_owned()));
        if self.ring.characteristic() > 0 {
            arguments.extend(["--mod".to_owned(), self.ring.characteristic().to_string()]);
        }
        arguments
    }

    fn input(&self) -> String {
        match &self.task {
            Task::Bezier(text) | Task::Lascoux(text, _) => text.clone(),
            Task::Implicitize | Task::ImageIdeal => {
                let lines = self.parameter_names().iter().zip(&self.equations);
                joined(lines.map(|(name, f)| format!("{name} = {f}")), "\n")
            }
            _ => joined(&self.equations, "\n"),
        }
    }

    /// Times Eliminant on the job, with these further options.
    pub(super) fn run(
        &self,
        options: &[&str],
        stem: &Path,
        settings: &Settings,
    ) -> Result<Outcome> {
        let file = stem.with_extension("txt");
        std::fs::write(&file, self.input() + "\n")?;
        let mut command: Vec<OsString> = vec![settings.binary.clone().into()];
        command.extend(self.arguments().into_iter().map(OsString::from));
        command.extend(options.iter().map(OsString::from));
        command.extend(["--kernel".into(), settings.kernel.clone().into(), file.into()]);
        process::measure(&command, Clock::Process, stem, settings)
    }
}
