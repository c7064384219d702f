//! Interruption, and the abort that follows a failed allocation.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use signal_hook::consts::{SIGABRT, SIGINT};
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};

use crate::system;

/// When the system refuses memory, Rust says so and aborts. That is a limit, so it exits with 4.
///
/// Stable Rust has no hook for a failed allocation. So an abort is taken for one only while the
/// system would refuse a request that our own limit allows, and never after a panic.
pub(crate) struct Shortage {
    memory: u64,
    possible: Arc<AtomicBool>,
    panicked: Arc<AtomicBool>,
}

impl Shortage {
    pub(crate) fn new(memory: u64) -> Self {
        let shortage = Self { memory, possible: Arc::default(), panicked: Arc::default() };
        let (possible, panicked) = (Arc::clone(&shortage.possible), Arc::clone(&shortage.panicked));
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            panicked.store(true, Ordering::SeqCst);
            possible.store(false, Ordering::SeqCst);
            report(panic);
        }));
        shortage
    }

    /// Looks at the memory again. The first sign of a shortage installs the handler.
    pub(crate) fn update(&self) {
        let is_short = system::grantable_bytes().is_none_or(|bytes| bytes < self.memory);
        if is_short
            && !self.panicked.load(Ordering::SeqCst)
            && !self.possible.swap(true, Ordering::SeqCst)
        {
            drop(flag::register_conditional_shutdown(SIGABRT, 4, Arc::clone(&self.possible)));
        }
    }
}

/// On Ctrl-C, calls `handler` with a function that ends the process. Where the signal is ignored,
/// or may be, it is left alone.
pub(crate) fn on_interrupt(handler: impl FnOnce(&dyn Fn()) + Send + 'static) {
    if system::ignores(SIGINT) != Some(false) {
        return;
    }
    let wait = move || {
        if Signals::new([SIGINT]).is_ok_and(|mut signals| signals.forever().next().is_some()) {
            // Dying of the signal, not exiting, is what stops a shell's loop.
            handler(&|| drop(low_level::emulate_default_handler(SIGINT)));
        }
    };
    drop(thread::Builder::new().stack_size(1 << 18).spawn(wait));
}
