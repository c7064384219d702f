//! Timing a whole process, with its peak memory and a time-out.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::{Result, Settings};

/// Longer runs are not repeated.
const REPEAT_BELOW_SECONDS: f64 = 3.0;
/// The exit code of `timeout` after it has sent KILL.
const KILLED: i32 = 137;

/// A run that ended well.
pub(super) struct Finished {
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
    pub(super) output: String,
}

pub(super) enum Outcome {
    Finished(Finished),
    /// After so many seconds of the clock in use.
    TimedOut(f64),
    /// The exit code, and the first line of standard error.
    Failed(Option<i32>, String),
}

/// How a run's time is taken.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Clock {
    Process,
    /// The first line of the output holds the seconds that the computation alone took.
    Reported,
}

/// The best of a few runs of a command. Its output stays in the file `stem`.out.
pub(super) fn measure(
    command: &[OsString],
    clock: Clock,
    stem: &Path,
    settings: &Settings,
) -> Result<Outcome> {
    let mut best = match once(command, clock, true, stem, settings)? {
        Outcome::Finished(first) => first,
        other => return Ok(other),
    };
    let start = Instant::now();
    for _ in 1..settings.runs {
        if best.seconds.max(start.elapsed().as_secs_f64()) > REPEAT_BELOW_SECONDS {
            break;
        }
        // The watchers add a millisecond or two, and the command is now known to end.
        match once(command, clock, settings.cpu_time, stem, settings)? {
            Outcome::Finished(again) => best.seconds = best.seconds.min(again.seconds),
            other => return Ok(other),
        }
    }
    Ok(Outcome::Finished(best))
}

fn once(
    words: &[OsString],
    clock: Clock,
    watched: bool,
    stem: &Path,
    settings: &Settings,
) -> Result<Outcome> {
    let [out, err, usage] = ["out", "err", "usage"].map(|kind| stem.with_extension(kind));
    let mut command = Command::new(if watched { "time".as_ref() } else { words[0].as_os_str() });
    if watched {
        command.args(["--quiet", "--format", "%M %U %S", "--output"]).arg(&usage);
        command.args(["timeout", "--foreground", "--signal=KILL"]);
        command.arg(settings.timeout.as_secs_f64().to_string()).arg(&words[0]);
    }
    command.args(&words[1..]).stdin(Stdio::null());
    command.stdout(File::create(&out)?).stderr(File::create(&err)?);
    let start = Instant::now();
    let status = command
        .status()
        .map_err(|error| format!("cannot start {}: {error}", command.get_program().display()))?;
    let elapsed = start.elapsed();
    let usage = fs::read_to_string(usage).unwrap_or_default();
    let figures: Vec<f64> = usage.split_whitespace().flat_map(str::parse).collect();
    let &[kilobytes, user, system] = figures.as_slice() else {
        return Err("the benchmark needs GNU time on the PATH".into());
    };
    let read = |wall: Duration| {
        if settings.cpu_time { (user + system).max(0.005) } else { wall.as_secs_f64() }
    };
    if matches!(status.code(), Some(KILLED | 124)) && elapsed >= settings.timeout {
        return Ok(Outcome::TimedOut(read(settings.timeout)));
    }
    let mut output = fs::read_to_string(out)?;
    let failure = |output: &str| {
        let said = fs::read_to_string(&err).unwrap_or_default() + output;
        let line = said.lines().find(|line| !line.trim().is_empty()).unwrap_or("no message");
        Ok(Outcome::Failed(status.code(), line.trim().chars().take(120).collect()))
    };
    if !status.success() {
        return failure(&output);
    }
    let mut seconds = read(elapsed);
    if clock == Clock::Reported {
        let (first, rest) = output.split_once('\n').unwrap_or_default();
        let Ok(reported) = first.trim().parse() else { return failure(&output) };
        (seconds, output) = (reported, rest.to_owned());
    }
    Ok(Outcome::Finished(Finished { seconds, megabytes: kilobytes / 1024.0, output }))
}

/// A time with about three significant digits.
pub(super) fn duration(seconds: f64) -> String {
    match seconds {
        s if s < 0.1 => format!("{:.1} ms", s * 1e3),
        s if s < 1.0 => format!("{:.0} ms", s * 1e3),
        s if s < 10.0 => format!("{s:.2} s"),
        s => format!("{s:.1} s"),
    }
}
