//! The thread pools. Tasks come as trait objects, so that rayon's generic code is compiled once.

use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::ThreadPool;
use rayon::prelude::*;

use crate::Result;

/// The most threads in one pool.
pub(crate) const MOST: usize = 1024;

pub(crate) fn processors() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from).min(MOST))
}

/// The process's pool of this size, started at its first use. Where threads cannot be started
/// there is none, and the caller's thread does the work.
fn pool(threads: usize) -> Option<&'static ThreadPool> {
    /// A child of `fork` inherits the pools but not their threads, so each names its process.
    static POOLS: Mutex<Vec<(u32, usize, Option<&'static ThreadPool>)>> = Mutex::new(Vec::new());
    if threads < 2 || cfg!(target_family = "wasm") {
        return None;
    }
    let process = std::process::id();
    let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = pools.iter().find(|known| (known.0, known.1) == (process, threads)) {
        return known.2;
    }
    let started = rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok();
    let started = started.map(|pool| &*Box::leak(Box::new(pool)));
    pools.push((process, threads, started));
    started
}

/// Runs `task` on `0..count`, until one fails.
pub(crate) fn each(
    threads: usize,
    count: usize,
    task: &(dyn Fn(usize) -> Result<()> + Sync),
) -> Result<()> {
    match (count > 1).then(|| pool(threads)).flatten() {
        Some(pool) => {
            pool.install(|| (0..count).into_par_iter().with_max_len(1).try_for_each(task))
        }
        None => (0..count).try_for_each(task),
    }
}

/// Runs two tasks at once. With one thread it runs neither, and leaves them to the caller.
pub(crate) fn join(threads: usize, first: &(dyn Fn() + Sync), second: &(dyn Fn() + Sync)) {
    if let Some(pool) = pool(threads) {
        pool.join(first, second);
    }
}

/// Runs a task on one of the pool's threads. With one thread it is left to the caller.
pub(crate) fn install(threads: usize, task: &(dyn Fn() + Sync)) {
    if let Some(pool) = pool(threads) {
        pool.install(task);
    }
}

/// A value that one thread leaves for another.
pub(crate) struct Slot<T>(Mutex<Option<T>>);

impl<T> Slot<T> {
    pub(crate) fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub(crate) fn holding(value: T) -> Self {
        Self(Mutex::new(Some(value)))
    }

    pub(crate) fn put(&self, value: T) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(value);
    }

    pub(crate) fn take(&self) -> Option<T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// A task that runs once: on the thread that calls `run`, or else when its result is asked for.
pub(crate) struct Deferred<F, T> {
    task: Slot<F>,
    result: Slot<T>,
}

impl<F: FnOnce() -> T, T> Deferred<F, T> {
    pub(crate) fn new(task: F) -> Self {
        Self { task: Slot::holding(task), result: Slot::new() }
    }

    pub(crate) fn run(&self) {
        if let Some(task) = self.task.take() {
            self.result.put(task());
        }
    }

    pub(crate) fn result(self) -> T {
        self.run();
        self.result.take().expect("a task that has run has left its result")
    }
}
