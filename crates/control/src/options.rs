//! How a computation runs: threads, seed, kernels, limits, reports and cancellation.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::threads::{Deferred, Slot};
use crate::{Error, ErrorKind, Kernel, Limit, Random, Result, Threshold, threads};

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
    thresholds: Vec<(String, f64)>,
    /// The operations spent against [`Limit::Work`], by all clones.
    spent: Option<Arc<AtomicU64>>,
    observer: Option<Arc<Observer>>,
    cancellation: Cancellation,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            threads: threads::processors(),
            seed: 0,
            kernel: Kernel::Avx512Ifma,
            limits: Limit::ALL.map(Limit::default_value),
            thresholds: Vec::new(),
            spent: None,
            observer: None,
            cancellation: Cancellation::new(),
        }
    }
}

impl Options {
    /// All processors, the widest kernels, seed 0 and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this many threads, 1024 at most; 0 means one for each processor. All options with the
    /// same number share one pool.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads =
            if threads == 0 { threads::processors() } else { threads.min(threads::MOST) };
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

    /// Moves the [`Threshold`] with this name.
    #[doc(hidden)]
    #[must_use]
    pub fn with_threshold(mut self, name: &str, value: f64) -> Self {
        self.thresholds.push((name.to_owned(), value));
        self
    }

    /// The value of one threshold.
    #[doc(hidden)]
    pub fn threshold(&self, threshold: Threshold) -> f64 {
        let moved = self.thresholds.iter().rfind(|(name, _)| name == threshold.name);
        moved.map_or(threshold.value, |&(_, value)| value)
    }

    /// Starts a fresh budget of counted operations, which the clones of these options share.
    #[doc(hidden)]
    #[must_use]
    pub fn with_budget(self, operations: f64) -> Self {
        Self { spent: Some(Arc::default()), ..self.with_limit(Limit::Work, operations as u64) }
    }

    /// Counts operations, and fails once the budget is passed; also a [`checkpoint`](Self::checkpoint).
    #[doc(hidden)]
    pub fn spend(&self, operations: f64) -> Result<()> {
        if let Some(spent) = &self.spent {
            // One call counts 2⁵⁶ at most, so the sum passes any useful budget before it can wrap.
            let operations = (operations as u64).min(1 << 56);
            let before = spent.fetch_add(operations, Ordering::Relaxed);
            self.require(Limit::Work, before as f64 + operations as f64, "this method")?;
        }
        self.checkpoint()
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
        Err(Error::new(ErrorKind::Limit(limit), limit.refusal(what, amount, bound)))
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
        let mut results = Vec::with_capacity(count);
        if count < 2 || self.threads == 1 {
            for index in 0..count {
                self.checkpoint()?;
                results.push(task(index)?);
            }
            return Ok(results);
        }
        let slots: Vec<_> = (0..count).map(|_| Slot::new()).collect();
        self.each(count, &|index| task(index).map(|result| slots[index].put(result)))?;
        results.extend(slots.iter().filter_map(Slot::take));
        Ok(results)
    }

    /// Runs `task` on `0..count`. It is not generic, so the thread pool's code is compiled once.
    fn each(&self, count: usize, task: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
        threads::each(self.threads, count, &|index| self.checkpoint().and_then(|()| task(index)))
    }

    /// The results of two tasks, which may run at once.
    #[doc(hidden)]
    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> Result<A> + Send,
        second: impl FnOnce() -> Result<B> + Send,
    ) -> Result<(A, B)> {
        let (first, second) = (Deferred::new(first), Deferred::new(second));
        threads::join(self.threads, &|| first.run(), &|| second.run());
        Ok((first.result()?, second.result()?))
    }

    /// Runs a task that shares many short steps on one of the threads, so that none falls asleep
    /// between the steps.
    #[doc(hidden)]
    pub fn among_threads<T: Send>(&self, task: impl FnOnce() -> T + Send) -> T {
        let task = Deferred::new(task);
        threads::install(self.threads, &|| task.run());
        task.result()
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
        let slots: Vec<_> = items.into_iter().map(Slot::holding).collect();
        self.each(slots.len(), &|index| slots[index].take().map_or(Ok(()), &task))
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
