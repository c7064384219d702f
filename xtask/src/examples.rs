//! Runs the examples in the README, the book and `--help`, so that none goes stale.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::Result;
use crate::cargo::{Build, build, clear, copy_folder, output, pages, root, shown, target};

pub(crate) fn run(arguments: &[&str]) -> Result {
    let update = arguments.contains(&"--update");
    let only = arguments.iter().find(|&&argument| argument != "--update").unwrap_or(&"");
    let mut runner =
        Runner::new(build("--release --package eliminant-cli")?, root(), Judge::Exact)?;
    for page in pages()?.iter().filter(|page| shown(page).contains(only)) {
        runner.page(page, update)?;
    }
    if only.is_empty() {
        runner.help()?;
    }
    runner
        .finish("examples")
        .map_err(|_| "`cargo xtask examples --update` rewrites the outputs that differ".into())
}

/// How much of an example's output must be as the page says.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Judge {
    /// All of it, on both streams.
    Exact,
    /// What a release promises: an answer's text and the exit code 3. Messages may be reworded,
    /// and a refusal with the code 2 or 4 may become an answer.
    Promise,
}

impl Judge {
    fn accepts(self, expected: &[&str], found: &[&str]) -> bool {
        let code = |lines: &[&str]| {
            lines.last().filter(|line| line.starts_with("[exit ")).map(|line| line.to_string())
        };
        match (self, code(expected), code(found)) {
            (Self::Exact, ..) => agree(expected, found),
            (Self::Promise, None, _) => agree(&without_notes(expected), &without_notes(found)),
            (Self::Promise, Some(old), None) => old != "[exit 3]",
            (Self::Promise, old, new) => old == new,
        }
    }
}

fn without_notes<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    lines.iter().copied().filter(|line| !line.starts_with("note: ")).collect()
}

pub(crate) struct Runner {
    build: Build,
    /// Stands for the repository's root, so that what the examples write does not litter it.
    folder: PathBuf,
    judge: Judge,
    passed: usize,
    failed: usize,
}

impl Runner {
    /// For the pages of the checkout at `root`.
    pub(crate) fn new(build: Build, root: &Path, judge: Judge) -> Result<Self> {
        let folder = target().join("examples");
        clear(&folder)?;
        copy_folder(&root.join("docs"), &folder.join("docs"))?;
        Ok(Self { build, folder, judge, passed: 0, failed: 0 })
    }

    /// Runs a page's transcripts and its Rust blocks.
    pub(crate) fn page(&mut self, page: &Path, update: bool) -> Result {
        let text = fs::read_to_string(page)?;
        let fresh = self.transcripts(page, &text, update)?;
        if update && fresh != text {
            fs::write(page, fresh)?;
        }
        if text.lines().any(|line| line.starts_with("```rust")) {
            self.succeeds(self.compiler("rustdoc").arg("--test").arg(page))?;
        }
        Ok(())
    }

    /// Compiles a program against the libraries, and runs it.
    pub(crate) fn program(&mut self, source: &Path) -> Result {
        let binary = self.folder.join("program");
        if self.succeeds(self.compiler("rustc").arg("-O").arg(source).arg("-o").arg(&binary))? {
            self.succeeds(&mut Command::new(binary))?;
        }
        Ok(())
    }

    pub(crate) fn finish(self, what: &str) -> Result {
        println!("{what}: {} passed, {} failed", self.passed, self.failed);
        if self.failed > 0 {
            Err(format!("{} of {what} failed", self.failed).into())
        } else {
            Ok(())
        }
    }

    fn record(&mut self, passed: bool, failure: impl FnOnce() -> String) {
        *(if passed { &mut self.passed } else { &mut self.failed }) += 1;
        if !passed {
            eprintln!("{}\n", failure());
        }
    }

    /// The lines that a command prints, and its exit code unless that is 0.
    fn execute(&self, command: &str) -> Result<Vec<String>> {
        let script = command.replace("cargo run --release --", "eliminant");
        let paths = env::var_os("PATH").unwrap_or_default();
        let paths = self
            .build
            .binary
            .parent()
            .map(Path::to_owned)
            .into_iter()
            .chain(env::split_paths(&paths));
        let output = (Command::new("sh").args(["-c", &format!("exec 2>&1\n{script}")]))
            .env("PATH", env::join_paths(paths)?)
            .current_dir(&self.folder)
            .stdin(Stdio::null())
            .output()?;
        let text = String::from_utf8(output.stdout)?;
        let mut lines: Vec<String> = text.lines().map(|line| line.trim_end().to_owned()).collect();
        if !output.status.success() {
            lines.push(format!("[exit {}]", output.status.code().unwrap_or(-1)));
        }
        Ok(lines)
    }

    /// Checks a page's `console` blocks, and returns it with the outputs that they now give.
    fn transcripts(&mut self, page: &Path, text: &str, update: bool) -> Result<String> {
        let mut fresh = String::new();
        let mut lines = text.lines().enumerate().peekable();
        let mut inside = false;
        while let Some((number, line)) = lines.next() {
            inside = if line.starts_with("```") { line == "```console" } else { inside };
            let Some(command) = line.strip_prefix("$ ").filter(|_| inside) else {
                fresh += &format!("{line}\n");
                continue;
            };
            let mut command = command.to_owned();
            while let Some((_, more)) = lines.next_if(|_| goes_on(&command)) {
                command += &format!("\n{more}");
            }
            let is_output =
                |(_, line): &(usize, &str)| !line.starts_with("$ ") && !line.starts_with("```");
            let mut expected: Vec<&str> =
                std::iter::from_fn(|| lines.next_if(is_output)).map(|(_, line)| line).collect();
            let blanks = expected.iter().rev().take_while(|line| line.is_empty()).count();
            expected.truncate(expected.len() - blanks);
            let found = self.execute(&command)?;
            let found: Vec<&str> = found.iter().map(String::as_str).collect();
            let agree = self.judge.accepts(&expected, &found);
            self.record(agree || update, || {
                let (expected, found) = (expected.join("\n"), found.join("\n"));
                format!(
                    "{}:{}\n$ {command}\n--- expected\n{expected}\n--- found\n{found:.2000}",
                    shown(page),
                    number + 1
                )
            });
            fresh += &format!("$ {command}\n");
            fresh.extend(
                if agree { &expected } else { &found }.iter().map(|line| format!("{line}\n")),
            );
            fresh += &"\n".repeat(blanks);
        }
        Ok(fresh)
    }

    /// `rustc` or `rustdoc`, with our libraries at hand.
    fn compiler(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.args(["--edition", "2024"]).current_dir(&self.folder);
        command.arg(format!("-Ldependency={}", self.build.binary.with_file_name("deps").display()));
        for (name, library) in &self.build.libraries {
            command.arg(format!("--extern={name}={}", library.display()));
        }
        command
    }

    fn succeeds(&mut self, command: &mut Command) -> Result<bool> {
        let output = command.output()?;
        let told = [output.stdout, output.stderr].concat();
        self.record(output.status.success(), || String::from_utf8_lossy(&told).into_owned());
        Ok(output.status.success())
    }

    /// Each command's help must have an example, which must give an answer.
    fn help(&mut self) -> Result {
        let binary = self.build.binary.clone();
        let help =
            |command: Option<&str>| output(Command::new(&binary).args(command).arg("--help"));
        let overview = help(None)?;
        let table = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
        let names =
            table.map_while(|line| line.split_whitespace().next()).filter(|&name| name != "help");
        for name in names.map(Some).chain([None]) {
            let (text, name) = (help(name)?, name.unwrap_or_default());
            let mut lines = text.lines().skip_while(|line| !line.starts_with("Example"));
            let mut count = 0;
            while let Some(first) =
                lines.find(|line| line.starts_with("  ") && line.contains("eliminant "))
            {
                let mut command = first.to_owned();
                while goes_on(&command)
                    && let Some(more) = lines.next()
                {
                    command += &format!("\n{more}");
                }
                let found = self.execute(&command)?;
                let failed = found.last().is_some_and(|line| line.starts_with("[exit "));
                self.record(!failed, || format!("{name} --help\n{command}\n{}", found.join("\n")));
                count += 1;
            }
            if count == 0 {
                self.record(false, || format!("`eliminant {name} --help` has no example"));
            }
        }
        Ok(())
    }
}

/// Whether a shell would want another line.
fn goes_on(command: &str) -> bool {
    let open = command.chars().fold(None, |open, c| match open {
        None if c == '\'' || c == '"' => Some(c),
        Some(quote) if quote == c => None,
        _ => open,
    });
    open.is_some() || command.ends_with(['\\', '|'])
}

/// Compares outputs, where `...` stands for any text, or alone for any lines but an exit code.
fn agree(expected: &[&str], found: &[&str]) -> bool {
    match (expected, found) {
        (["...", rest @ ..], _) => {
            let skippable = found.iter().take_while(|line| !line.starts_with("[exit ")).count();
            (0..=skippable).any(|skipped| agree(rest, &found[skipped..]))
        }
        ([pattern, rest @ ..], [line, others @ ..]) => {
            fits(pattern.trim_end(), line) && agree(rest, others)
        }
        _ => expected.is_empty() && found.is_empty(),
    }
}

fn fits(pattern: &str, line: &str) -> bool {
    let mut pieces = pattern.split("...").collect::<Vec<_>>().into_iter();
    let (first, last) = (pieces.next().unwrap_or(""), pieces.next_back());
    let rest = line.strip_prefix(first).and_then(|rest| {
        pieces.try_fold(rest, |rest, piece| rest.split_once(piece).map(|(_, after)| after))
    });
    rest.is_some_and(|rest| last.map_or(rest.is_empty(), |last| rest.ends_with(last)))
}

#[test]
fn dots_stand_for_text_but_never_for_a_failure() {
    assert!(agree(&["x^2 + ... + 1", "...", "z"], &["x^2 + x + 1", "a", "b", "z"]));
    assert!(!agree(&["x^2 + ... + 1"], &["x^2 + x + 2"]));
    assert!(!agree(&["x"], &["x + 1"]));
    assert!(!agree(&["x"], &["x", "y"]));
    assert!(!agree(&["..."], &["error", "[exit 2]"]));
}

#[test]
fn a_release_promises_answers_and_failed_hypotheses() {
    let accepts = |expected, found| Judge::Promise.accepts(expected, found);
    assert!(accepts(&["x"], &["note: new", "x"]) && !accepts(&["x"], &["y"]));
    assert!(accepts(&["error", "[exit 2]"], &["x"]) && !accepts(&["error", "[exit 3]"], &["x"]));
    assert!(accepts(&["old", "[exit 3]"], &["new", "[exit 3]"]));
    assert!(!accepts(&["x"], &["x", "[exit 2]"]) && !accepts(&["[exit 4]"], &["[exit 1]"]));
}
