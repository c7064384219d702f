//! How a computation runs: threads, seed, kernels, limits, reports and cancellation.

use std::fmt;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;

use crate::{Error, ErrorKind, Limit, Random, Result};

/// A family of vector instructions, from the narrowest to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain 64-bit arithmetic.
    Portable,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// AVX-512 with 52-bit integer multiply-add.
    Avx512Ifma,
}

/// What a running computation tells its observer.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// One line on the method that runs and why. Its wording is for people and may change.
    Explanation(&'a str),
    /// How far a stage has come.
    Progress {
        /// What is being counted.
        stage: &'a str,
        /// The steps that have ended.
        done: u64,
        /// The steps expected, where that is known.
        total: Option<u64>,
    },
}

/// A switch that stops, from any thread, each computation that was given a clone of it.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A switch that has not been thrown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the computations return [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

type Observer = dyn Fn(Event<'_>) + Send + Sync;

/// How a computation runs. No option changes an answer.
#[derive(Clone)]
pub struct Options {
    threads: usize,
    seed: u64,
    kernel: Kernel,
    limits: [u64; Limit::ALL.len()],
    observer: Option<Arc<Observer>>,
    cancellation: Cancellation,
    pool: Arc<OnceLock<Option<rayon::ThreadPool>>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            threads: processors(),
            seed: 0,
            kernel: Kernel::Avx512Ifma,
            limits: Limit::ALL.map(Limit::default_value),
            observer: None,
            cancellation: Cancellation::new(),
            pool: Arc::default(),
        }
    }
}

fn processors() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
}

impl Options {
    /// All processors, the widest kernels, seed 0 and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this many threads, 1024 at most; 0 means one for each processor.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = if threads == 0 { processors() } else { threads.min(1024) };
        self.pool = Arc::default();
        self
    }

    /// Draws random points and primes from this seed.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Uses no wider kernel than this one, whatever the processor has.
    #[must_use]
    pub fn with_kernel(mut self, kernel: Kernel) -> Self {
        self.kernel = kernel;
        self
    }

    /// Moves one limit.
    #[must_use]
    pub fn with_limit(mut self, limit: Limit, value: u64) -> Self {
        self.limits[limit as usize] = value;
        self
    }

    /// Sends explanations and progress to `observer`, which any thread may call.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Sends no explanations or progress.
    #[must_use]
    pub fn without_observer(mut self) -> Self {
        self.observer = None;
        self
    }

    /// Lets `cancellation` stop the work.
    #[must_use]
    pub fn with_cancellation(mut self, cancellation: Cancellation) -> Self {
        self.cancellation = cancellation;
        self
    }

    /// The number of threads.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// The widest kernel allowed.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The value of one limit.
    pub fn limit(&self, limit: Limit) -> u64 {
        self.limits[limit as usize]
    }

    /// A generator drawn from the seed. Different purposes get independent ones.
    #[doc(hidden)]
    pub fn random(&self, purpose: &str) -> Random {
        let mix = |mut state: Random, byte: u8| Random::new(state.word() ^ u64::from(byte));
        purpose.bytes().fold(Random::new(self.seed), mix)
    }

    /// Refuses when `what` needs an `amount` above the limit. A float holds any forecast.
    #[doc(hidden)]
    pub fn require(&self, limit: Limit, amount: f64, what: &str) -> Result<()> {
        // Exponents are 32-bit words, and the sum of two must fit.
        let ceiling = if limit == Limit::Exponent { i32::MAX as u64 } else { u64::MAX };
        let bound = self.limit(limit).min(ceiling) as f64;
        if amount <= bound {
            return Ok(());
        }
        let (needed, allowed) = (limit.describe(amount), limit.describe(bound));
        let message = format!("{what} is too large: it needs {needed}, and the limit is {allowed}");
        Err(Error::new(ErrorKind::Limit(limit), message))
    }

    /// Fails once the work is cancelled. Long loops call it many times a second.
    #[doc(hidden)]
    pub fn checkpoint(&self) -> Result<()> {
        if self.cancellation.0.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled"));
        }
        Ok(())
    }

    /// Tells the observer which method runs and why. The line is built only if someone listens.
    #[doc(hidden)]
    pub fn explain(&self, line: impl FnOnce() -> String) {
        if let Some(observer) = &self.observer {
            observer(Event::Explanation(&line()));
        }
    }

    /// Tells the observer how far a stage has come; also a [`checkpoint`](Self::checkpoint).
    #[doc(hidden)]
    pub fn progress(&self, stage: &str, done: u64, total: Option<u64>) -> Result<()> {
        if let Some(observer) = &self.observer {
            observer(Event::Progress { stage, done, total });
        }
        self.checkpoint()
    }

    /// The results of `task` on `0..count`, in order, shared among the threads. Calls may nest.
    #[doc(hidden)]
    pub fn map<T: Send>(
        &self,
        count: usize,
        task: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let step = |index| self.checkpoint().and_then(|()| task(index));
        match (count > 1).then(|| self.pool()).flatten() {
            Some(pool) => {
                pool.install(|| (0..count).into_par_iter().with_max_len(1).map(step).collect())
            }
            None => (0..count).map(step).collect(),
        }
    }

    /// Where threads cannot be started, the caller's thread does the work.
    fn pool(&self) -> Option<&rayon::ThreadPool> {
        let start = || rayon::ThreadPoolBuilder::new().num_threads(self.threads).build().ok();
        (self.threads > 1).then(|| self.pool.get_or_init(start))?.as_ref()
    }

    /// The results of two tasks, which may run at once.
    #[doc(hidden)]
    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> Result<A> + Send,
        second: impl FnOnce() -> Result<B> + Send,
    ) -> Result<(A, B)> {
        let Some(pool) = self.pool() else { return Ok((first()?, second()?)) };
        let (first, second) = pool.join(first, second);
        Ok((first?, second?))
    }

    /// Runs a task that shares many short steps on one of the threads, so that none falls asleep
    /// between the steps.
    #[doc(hidden)]
    pub fn among_threads<T: Send>(&self, task: impl FnOnce() -> T + Send) -> T {
        match self.pool() {
            Some(pool) => pool.install(task),
            None => task(),
        }
    }

    /// The results of `task` on the ranges of length `share` that cover `0..count`, in order.
    #[doc(hidden)]
    pub fn map_ranges<T: Send>(
        &self,
        count: usize,
        share: usize,
        task: impl Fn(Range<usize>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let share = share.max(1);
        self.map(count.div_ceil(share), |k| task(k * share..count.min((k + 1) * share)))
    }

    /// Runs `task` on each item, such as the chunks of a slice, shared among the threads.
    #[doc(hidden)]
    pub fn for_each<T: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        task: impl Fn(T) -> Result<()> + Sync,
    ) -> Result<()> {
        let slots: Vec<_> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
        let take = |index: usize| slots[index].lock().ok().and_then(|mut slot| slot.take());
        self.map(slots.len(), |index| take(index).map_or(Ok(()), &task)).map(drop)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("kernel", &self.kernel)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
