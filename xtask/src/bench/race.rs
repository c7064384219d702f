//! The race: one row of the table for each workload.

use super::answer::Answer;
use super::families::Draw;
use super::job::{Job, Task};
use super::peers::Peer;
use super::process::{Finished, Outcome, duration};
use super::workloads::{Input, Target, Workload};
use super::{Field, Result, Settings};

/// Two threads should be this much faster than one, on a job over a second.
const TWO_THREADS: f64 = 1.7;

/// What the peers did with one job.
#[derive(Default)]
struct Rivals {
    /// The least time, and whether it is only a time-out.
    best: Option<(f64, bool)>,
    times: Vec<String>,
    /// Who or what confirmed or contradicted our answer.
    verdicts: Vec<(&'static str, bool)>,
}

impl Rivals {
    fn record(&mut self, seconds: f64, timed_out: bool) {
        if self.best.is_none_or(|(best, _)| seconds < best) {
            self.best = Some((seconds, timed_out));
        }
    }
}

/// Prints the table, and returns what failed or was wrong.
pub(super) fn run(workloads: &[Workload], settings: &Settings) -> Result<Vec<String>> {
    println!("| workload | Eliminant | peers | ratio | target | memory | two threads | answer |");
    println!("|---|--:|---|--:|---|--:|--:|---|");
    let mut faults = Vec::new();
    for workload in workloads {
        let name = workload.name;
        let job = match (&workload.input, &settings.teapot) {
            (Input::Drawn(draw), _) => draw(&mut Draw::new(settings.seed))?,
            (Input::Teapot(read), Some(path)) => read(
                std::fs::read_to_string(path)
                    .map_err(|error| format!("cannot read {}: {error}", path.display()))?,
            )?,
            (Input::Teapot(_), None) => {
                println!("| {name} | skipped: it needs `--teapot FILE` | | | | | | |");
                continue;
            }
        };
        let fault = match job.run(&["--threads", "1"], &settings.folder.join(name), settings)? {
            Outcome::Finished(ours) => {
                let (cells, fault) = row(workload, &job, &ours, settings)?;
                println!("| {name} | {} |", cells.join(" | "));
                faults.extend(fault.map(|fault| format!("{name}: {fault}")));
                continue;
            }
            Outcome::TimedOut(seconds) => format!("over {}", duration(seconds)),
            Outcome::Failed(_, message) => format!("failed: {}", message.replace('|', "/")),
        };
        println!("| {name} | **{fault}** | | | | | | |");
        faults.push(format!("{name}: {fault}"));
    }
    println!(
        "\nEliminant and msolve are timed as whole processes, the others on the computation alone."
    );
    println!("A peer that does not finish counts as the time-out. Bold figures miss their target.");
    if workloads.iter().any(|workload| workload.drsolve.is_some()) {
        println!("† Not run: DRSolve is in no registry, and its time was recorded on an AMD EPYC.");
    }
    Ok(faults)
}

fn row(
    workload: &Workload,
    job: &Job,
    ours: &Finished,
    settings: &Settings,
) -> Result<([String; 7], Option<String>)> {
    let mut rivals = race(workload, job, ours, settings)?;
    let ratio = rivals.best.map(|(seconds, timed_out)| (seconds / ours.seconds, timed_out));
    let (target, slow, behind) = match workload.target {
        Some(Target::Seconds(most)) => {
            (format!("under {}", duration(most)), ours.seconds > most, false)
        }
        Some(Target::Ratio(least)) => {
            (format!("{least}×"), false, ratio.is_some_and(|(ratio, _)| ratio < least))
        }
        None => (format!("{TWO_THREADS}× on two threads"), false, false),
    };
    let ratio = ratio.map_or(String::new(), |(ratio, timed_out)| {
        let digits = if ratio < 10.0 { 2 } else { 0 };
        bold(format!("{}{ratio:.digits$}×", if timed_out { "over " } else { "" }), behind)
    });
    let heavy = workload.megabytes.is_some_and(|most| ours.megabytes > most);

    let mut threads = String::new();
    let has_two_cores = std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
    if has_two_cores && !settings.cpu_time && (ours.seconds > 1.0 || workload.target.is_none()) {
        let same;
        (threads, same) = two_threads(job, ours, workload.name, settings)?;
        rivals.verdicts.push(("two threads", same));
    }

    let who = |verdict: bool| {
        let names = rivals.verdicts.iter().filter(|(_, agrees)| *agrees == verdict);
        names.map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
    };
    let fault =
        Some(who(false)).filter(|who| !who.is_empty()).map(|who| format!("differs from {who}"));
    let answer = match &fault {
        Some(fault) => bold(fault.clone(), true),
        None if rivals.verdicts.is_empty() => "not compared".to_owned(),
        None => format!("agrees with {}", who(true)),
    };
    let cells = [
        bold(duration(ours.seconds), slow),
        rivals.times.join(", "),
        ratio,
        target,
        bold(format!("{:.0} MB", ours.megabytes), heavy),
        threads,
        answer,
    ];
    Ok((cells, fault))
}

fn race(workload: &Workload, job: &Job, ours: &Finished, settings: &Settings) -> Result<Rivals> {
    let mut rivals = Rivals::default();
    if workload.target.is_none() {
        return Ok(rivals);
    }
    let answer = Answer::read(job, &ours.output)?;
    let chosen = |peer: &&Peer| match &settings.field {
        Field::Fastest => true,
        Field::These(peers) => peers.contains(peer),
    };
    for &peer in workload.peers.iter().filter(chosen) {
        let name = peer.name();
        // msolve takes no prime above 2³¹, so it gets the same problem at 30 bits.
        let stand_in =
            workload.at_30_bits.map(|draw| draw(&mut Draw::new(settings.seed))).transpose()?;
        let job = stand_in.as_ref().unwrap_or(job);
        let Some(outcome) = peer.run(job, workload.name, settings)? else {
            rivals.times.push(format!("{name} not installed"));
            continue;
        };
        match outcome {
            Outcome::Finished(theirs) => {
                let is_whole_process = peer == Peer::Msolve;
                let memory = if is_whole_process {
                    format!(" in {:.0} MB", theirs.megabytes)
                } else {
                    String::new()
                };
                rivals.record(theirs.seconds, false);
                rivals.times.push(format!("{name} {}{memory}", duration(theirs.seconds)));
                rivals.verdicts.push((name, peer.read(job, &theirs.output)?.agrees_with(&answer)));
            }
            Outcome::TimedOut(seconds) => {
                rivals.record(seconds, true);
                rivals.times.push(format!("{name} over {}", duration(seconds)));
            }
            Outcome::Failed(_, message) => {
                eprintln!("{}: {name} failed: {message}", workload.name);
                rivals.times.push(format!("{name} failed"));
                continue;
            }
        }
        // Either of Singular's algorithms may be the faster over a field of parameters.
        if matches!(settings.field, Field::Fastest) && !matches!(job.task, Task::Parametric) {
            break;
        }
    }
    if let Some(seconds) = workload.drsolve {
        rivals.record(seconds, false);
        rivals.times.push(format!("DRSolve {}†", duration(seconds)));
    }
    if let Some((by, check)) = workload.check {
        rivals.verdicts.extend(check(job, &answer, settings)?.map(|agrees| (by, agrees)));
    }
    Ok(rivals)
}

/// The gain over the run on one thread, and whether the output is the same.
pub(super) fn two_threads(
    job: &Job,
    one: &Finished,
    name: &str,
    settings: &Settings,
) -> Result<(String, bool)> {
    let stem = settings.folder.join(format!("{name}-threads"));
    let (once, mut best) =
        (&Settings { runs: 1, ..settings.clone() }, [one.seconds, f64::INFINITY]);
    // In turns, so that a busy spell of the machine does not fall on one side only.
    for turn in 1..2 * settings.runs.max(1) {
        let threads = (1 + turn % 2).to_string();
        match job.run(&["--threads", &threads], &stem, once)? {
            Outcome::Finished(run) if run.output == one.output => {
                best[turn % 2] = run.seconds.min(best[turn % 2]);
            }
            Outcome::TimedOut(_) => {}
            _ => return Ok((String::new(), false)),
        }
    }
    let gain = best[0] / best[1];
    Ok((bold(format!("{gain:.2}×"), gain < TWO_THREADS && best[0] > 1.0), true))
}

fn bold(text: String, missed: bool) -> String {
    if missed { format!("**{text}**") } else { text }
}
