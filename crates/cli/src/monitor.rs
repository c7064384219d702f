//! Watches the work: the progress bar, explanations, and the limits on time and memory.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use eliminant::{Cancellation, Error, ErrorKind, Event, Limit};
use indicatif::{ProgressBar, ProgressStyle};

use crate::settings::Settings;
#[cfg(unix)]
use crate::signals;
use crate::{report, system};

const TICK: Duration = Duration::from_millis(100);
/// Shorter work shows no bar.
const BAR_AFTER: Duration = Duration::from_secs(1);
/// How long cancelled work may take to return before the process ends without it.
const GRACE: Duration = Duration::from_secs(2);

pub(crate) struct Monitor {
    start: Instant,
    explain: bool,
    terminal: bool,
    state: Mutex<State>,
    #[cfg(unix)]
    shortage: signals::Shortage,
}

#[derive(Default)]
struct State {
    stage: String,
    done: u64,
    total: Option<u64>,
    bar: Option<ProgressBar>,
    finished: bool,
}

impl Monitor {
    pub(crate) fn start(settings: &Settings, memory: u64, cancellation: Cancellation) -> Arc<Self> {
        let monitor = Arc::new(Self {
            start: Instant::now(),
            explain: settings.explain,
            terminal: io::stderr().is_terminal(),
            state: Mutex::default(),
            #[cfg(unix)]
            shortage: signals::Shortage::new(memory),
        });
        #[cfg(unix)]
        if monitor.terminal {
            let monitor = Arc::clone(&monitor);
            signals::on_interrupt(move |end| {
                let mut state = monitor.state();
                state.clear();
                end();
            });
        }
        #[cfg(unix)]
        monitor.shortage.update();
        let (watcher, timeout) = (Arc::clone(&monitor), settings.timeout);
        let watch = move || watcher.watch(memory, timeout, &cancellation);
        // Where no thread can be had, the work goes on unwatched.
        drop(thread::Builder::new().stack_size(1 << 18).spawn(watch));
        monitor
    }

    pub(crate) fn observe(&self, event: Event<'_>) {
        match event {
            Event::Explanation(line) if self.explain => {
                self.say(&format!("[{:7.3} s] {line}", self.start.elapsed().as_secs_f64()));
            }
            Event::Progress { stage, done, total } if self.terminal => {
                let mut state = self.state();
                stage.clone_into(&mut state.stage);
                (state.done, state.total) = (done, total);
            }
            _ => {}
        }
    }

    /// Writes a line on standard error, above the bar.
    pub(crate) fn say(&self, line: &str) {
        let write = || drop(writeln!(io::stderr(), "{line}"));
        match &self.state().bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub(crate) fn finish(&self) {
        let mut state = self.state();
        state.clear();
        if !std::mem::replace(&mut state.finished, true) && self.explain {
            drop(state);
            self.observe(Event::Explanation("done"));
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self, memory: u64, timeout: Option<Duration>, cancellation: &Cancellation) {
        loop {
            thread::sleep(TICK);
            #[cfg(unix)]
            self.shortage.update();
            // The lock is held to the exit, so that the answer cannot begin to be written.
            let mut state = self.state();
            if state.finished {
                return;
            }
            let elapsed = self.start.elapsed();
            if system::resident_bytes().is_some_and(|bytes| bytes > memory) {
                let message =
                    format!("the work passed the limit of {} MiB of memory", memory >> 20);
                state.exit(&Error::new(ErrorKind::Limit(Limit::Memory), message));
            }
            if let Some(late) = timeout.and_then(|timeout| elapsed.checked_sub(timeout)) {
                cancellation.cancel();
                if late > GRACE {
                    state.exit(&Error::new(ErrorKind::Cancelled, "the work was stopped"));
                }
            }
            if self.terminal && elapsed > BAR_AFTER && !state.stage.is_empty() {
                state.draw(elapsed);
            }
        }
    }
}

impl State {
    fn draw(&mut self, elapsed: Duration) {
        let template = match self.total {
            Some(_) => "{prefix} {msg} [{bar:30}] {pos}/{len}",
            None => "{prefix} {msg} {spinner} {pos}",
        };
        let bar = self.bar.get_or_insert_with(ProgressBar::new_spinner);
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.update(|shown| {
            shown.set_len(self.total.unwrap_or(0));
            shown.set_pos(self.done);
        });
        bar.set_prefix(format!("{} s", elapsed.as_secs()));
        bar.set_message(self.stage.clone());
    }

    fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }

    fn exit(&mut self, error: &Error) -> ! {
        self.clear();
        report::print(error, &[]);
        process::exit(report::exit_code(error).into())
    }
}
