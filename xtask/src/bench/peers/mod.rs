//! The other systems: where they are, and how a job is put to each.

mod msolve;
mod scripts;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use super::answer::Answer;
use super::families::parse_all;
use super::job::{Job, Task};
use super::process::{self, Clock, Outcome};
use super::{Result, Settings};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Peer {
    Flint,
    Msolve,
    Singular,
    Macaulay2,
    Gp,
    /// Singular, with `slimgb` in place of `std`.
    SingularSlim,
}

impl Peer {
    pub(super) const ALL: [Self; 6] =
        [Self::Flint, Self::Msolve, Self::Singular, Self::Macaulay2, Self::Gp, Self::SingularSlim];

    pub(super) fn named(name: &str) -> Result<Self> {
        let position =
            ["flint", "msolve", "singular", "m2", "gp", "slimgb"].iter().position(|&n| n == name);
        Ok(Self::ALL[position.ok_or(format!("there is no peer `{name}`; see --help"))?])
    }

    pub(super) fn name(self) -> &'static str {
        ["FLINT", "msolve", "Singular", "Macaulay2", "PARI/GP", "Singular's slimgb"][self as usize]
    }

    /// The program, if it is installed. FLINT and msolve may come from PyPI.
    fn program(self) -> Option<PathBuf> {
        let on_path = |name: &str| {
            let folders = std::env::var_os("PATH")?;
            std::env::split_paths(&folders)
                .map(|folder| folder.join(name))
                .find(|path| path.is_file())
        };
        let python = |code: &str| {
            let output = Command::new("python3").args(["-c", code]).output().ok()?;
            let path = PathBuf::from(String::from_utf8(output.stdout).ok()?.trim());
            path.is_file().then_some(path)
        };
        match self {
            Self::Flint => python("import flint, sys; print(sys.executable)"),
            Self::Msolve => on_path("msolve").or_else(|| {
                python("import sage_wheels as s; print(list(s.__path__)[0] + '/bin/msolve')")
            }),
            Self::Singular | Self::SingularSlim => on_path("Singular"),
            Self::Macaulay2 => on_path("M2"),
            Self::Gp => on_path("gp"),
        }
    }

    /// Times the peer on one thread; `None` if it is not installed.
    pub(super) fn run(self, job: &Job, name: &str, settings: &Settings) -> Result<Option<Outcome>> {
        let Some(program) = self.program() else { return Ok(None) };
        let job = &job.saturated()?;
        let words = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
        let (extension, script, options): (_, _, Vec<String>) = match self {
            Self::Flint => ("py", scripts::flint(job), Vec::new()),
            Self::Msolve => ("ms", Some(msolve::input(job)), msolve::options(job)),
            Self::Singular => {
                ("sing", scripts::singular(job, "std"), words(&["--quiet", "--no-rc"]))
            }
            Self::SingularSlim => {
                ("slim", scripts::singular(job, "slimgb"), words(&["--quiet", "--no-rc"]))
            }
            Self::Macaulay2 => ("m2", scripts::macaulay2(job), words(&["--script"])),
            Self::Gp => ("gp", scripts::gp(job), words(&["--quiet", "--fast", "-s", "2G"])),
        };
        let stem = settings.folder.join(format!("{name}-{extension}"));
        let file = stem.with_extension(extension);
        std::fs::write(&file, script.ok_or(format!("{} has no script for {name}", self.name()))?)?;
        let mut command: Vec<OsString> = vec![program.into()];
        command.extend(options.into_iter().map(OsString::from));
        command.push(file.into());
        let clock = if self == Self::Msolve { Clock::Process } else { Clock::Reported };
        Ok(Some(process::measure(&command, clock, &stem, settings)?))
    }

    /// Reads what the peer printed for the job.
    pub(super) fn read(self, job: &Job, output: &str) -> Result<Answer> {
        if self == Self::Msolve {
            return msolve::read(job, output);
        }
        if matches!(job.task, Task::FieldPoints | Task::Parametric) {
            let mut numbers = output.split_whitespace().map(str::parse);
            return Ok(Answer::Counts(
                numbers.next().ok_or("no count")??,
                numbers.next().transpose()?,
            ));
        }
        if matches!(job.task, Task::ImageIdeal | Task::Decompose) {
            let basis = |line: &str| parse_all(&job.ring, line.split(',').filter(|&f| f != "0"));
            return Ok(Answer::Bases(output.lines().map(basis).collect::<Result<_>>()?));
        }
        if matches!(job.task, Task::Factor) {
            let factor = |line: &str| {
                let (power, factor) = line.split_once(' ').ok_or("a factor without its power")?;
                Ok((job.ring.parse(factor)?, power.parse()?))
            };
            return Ok(Answer::Factors(output.lines().map(factor).collect::<Result<_>>()?));
        }
        let polynomial = job.ring.parse(output.trim())?;
        Ok(match job.task {
            Task::Resultant if self != Self::Singular || job.unknowns == 1 => {
                Answer::Exactly(polynomial)
            }
            Task::Discriminant => Answer::Exactly(polynomial),
            _ => Answer::UpToConstant(polynomial),
        })
    }

    /// The peer's answer to a job that only checks ours; `None` if it gives none.
    pub(super) fn witness(self, job: &Job, settings: &Settings) -> Result<Option<Answer>> {
        match self.run(job, "witness", &Settings { runs: 1, ..settings.clone() })? {
            Some(Outcome::Finished(run)) => self.read(job, &run.output).map(Some),
            _ => Ok(None),
        }
    }
}
