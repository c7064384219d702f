//! `cargo xtask bench`: races the release binary against other systems on seeded inputs.

mod answer;
mod applications;
mod checks;
mod families;
mod hashes;
mod job;
mod listed;
mod peers;
mod process;
mod race;
mod structured;
mod sweep;
mod workloads;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use peers::Peer;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
cargo xtask bench [OPTIONS] [NAME...]

Runs the workloads whose names contain a NAME, or all of them, and prints a Markdown table.
It fails if a run fails or an answer differs. It needs GNU time and timeout.

  --list           name the workloads, or with --sweep the series
  --sweep          grow one size at a time, and time each method of `eliminate`
  --peers LIST     `fastest` (the default), `all`, `none`, or some of flint,msolve,singular,m2,gp
  --teapot FILE    Newell's teapot as indexed Bézier patches, for the two teapot workloads
  --kernel NAME    the widest vector instructions for Eliminant (avx2, which the targets assume)
  --timeout S      stop a run after S seconds (60)
  --runs N         take the best of N runs, for runs under 3 s (5)
  --seed N         draw other inputs from the same families (1)
  --binary FILE    time this binary, and build none
  --cpu-time       on a busy machine: count processor time, in steps of 10 ms";

/// Which peers race.
#[derive(Clone)]
enum Field {
    Fastest,
    These(Vec<Peer>),
}

#[derive(Clone)]
struct Settings {
    names: Vec<String>,
    list: bool,
    sweep: bool,
    field: Field,
    teapot: Option<PathBuf>,
    kernel: String,
    timeout: Duration,
    runs: usize,
    seed: u64,
    binary: PathBuf,
    cpu_time: bool,
    /// Where the inputs, the peers' scripts and the answers are left.
    folder: PathBuf,
}

impl Settings {
    fn read(arguments: &[String], target: &Path) -> Result<Self> {
        let mut settings = Self {
            names: Vec::new(),
            list: false,
            sweep: false,
            field: Field::Fastest,
            teapot: None,
            kernel: "avx2".into(),
            timeout: Duration::from_secs(60),
            runs: 5,
            seed: 1,
            binary: PathBuf::new(),
            cpu_time: false,
            folder: target.join("bench"),
        };
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
            let unreadable = || format!("{argument} needs a positive number");
            match argument.as_str() {
                "--list" => settings.list = true,
                "--sweep" => settings.sweep = true,
                "--cpu-time" => settings.cpu_time = true,
                "--teapot" => settings.teapot = Some(value()?.into()),
                "--kernel" => settings.kernel = value()?.into(),
                "--binary" => settings.binary = value()?.into(),
                "--runs" => settings.runs = value()?.parse().map_err(|_| unreadable())?,
                "--seed" => settings.seed = value()?.parse().map_err(|_| unreadable())?,
                "--timeout" => {
                    let seconds = value()?.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
                    settings.timeout =
                        Duration::try_from_secs_f64(seconds.ok_or_else(unreadable)?)?;
                }
                "--peers" => {
                    settings.field = match value()?.as_str() {
                        "fastest" => Field::Fastest,
                        "all" => Field::These(Peer::ALL.to_vec()),
                        "none" => Field::These(Vec::new()),
                        list => {
                            Field::These(list.split(',').map(Peer::named).collect::<Result<_>>()?)
                        }
                    }
                }
                _ if argument.starts_with('-') => {
                    return Err(format!("there is no option {argument}\n\n{USAGE}").into());
                }
                name => settings.names.push(name.to_owned()),
            }
        }
        Ok(settings)
    }

    /// The items that the names given select. A name that selects none is a mistake.
    fn select<T>(&self, mut items: Vec<T>, name: impl Fn(&T) -> &str) -> Result<Vec<T>> {
        for wanted in &self.names {
            if !items.iter().any(|item| name(item).contains(wanted)) {
                return Err(format!("no name contains `{wanted}`; see --list").into());
            }
        }
        let wanted = |item: &T| self.names.iter().any(|wanted| name(item).contains(wanted));
        items.retain(|item| self.names.is_empty() || wanted(item));
        if self.list {
            items.drain(..).for_each(|item| println!("{}", name(&item)));
        }
        Ok(items)
    }

    /// What the figures were measured on.
    fn describe(&self) -> String {
        let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = processors.lines().find_map(|line| line.strip_prefix("model name"));
        format!(
            "{}; kernel {}; seed {}; {} time, best of {}; time-out {} s.",
            model.map_or("Unknown processor", |model| model.trim_start_matches([':', ' ', '\t'])),
            self.kernel,
            self.seed,
            if self.cpu_time { "processor" } else { "wall" },
            self.runs,
            self.timeout.as_secs_f64(),
        )
    }
}

/// Runs the task with the arguments that follow `bench`.
pub(crate) fn run(arguments: &[String]) -> Result<()> {
    if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        println!("{USAGE}");
        return Ok(());
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?;
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(root.join("target"), PathBuf::from);
    let mut settings = Settings::read(arguments, &target)?;
    let series =
        if settings.sweep { settings.select(sweep::series(), |s| s.name)? } else { vec![] };
    let workloads = if settings.sweep {
        vec![]
    } else {
        settings.select(
            workloads::dense().into_iter().chain(structured::all()).chain(listed::all()).collect(),
            |w| w.name,
        )?
    };
    if settings.list {
        return Ok(());
    }
    if settings.binary.as_os_str().is_empty() {
        let mut build = Command::new(env!("CARGO"));
        build.args(["build", "--release", "--bin", "eliminant", "--manifest-path"]);
        if !build.arg(root.join("Cargo.toml")).status()?.success() {
            return Err("the release build failed".into());
        }
        settings.binary = target.join("release/eliminant");
    }
    std::fs::create_dir_all(&settings.folder)?;
    println!("{}\n", settings.describe());
    let faults = if settings.sweep {
        sweep::run(&series, &settings)?
    } else {
        race::run(&workloads, &settings)?
    };
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}
