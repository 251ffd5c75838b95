//! The one handle that every long computation takes: it says when to stop and collects progress.

mod allocator;
mod detached;
mod leftovers;
pub mod memory;
mod progress;

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub(crate) use detached::Cost;
pub use progress::{Ending, Progress, Task};

/// Why a computation ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// Ctrl-C, or [`Budget::interrupt`].
    Interrupted,
    /// A deadline passed.
    Timeout,
    /// The memory limit would be passed. `reached` says how far the computation got.
    Memory { limit: usize, reached: Option<Box<str>> },
    /// The input or the answer is beyond a stated limit; the text says which.
    Limit(Box<str>),
    /// A result failed its independent check, which is a fault in fgs.
    Unverified(Box<str>),
}

impl Stop {
    pub fn limit(message: impl Into<Box<str>>) -> Self {
        Stop::Limit(message.into())
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Interrupted => f.write_str("interrupted"),
            Stop::Timeout => f.write_str("the time limit has passed"),
            Stop::Memory { limit, reached } => {
                write!(f, "out of memory: the limit is {}", memory::Bytes(*limit))?;
                reached.iter().try_for_each(|reached| write!(f, " ({reached})"))
            }
            Stop::Limit(message) => f.write_str(message),
            Stop::Unverified(message) => write!(f, "verification failed: {message}"),
        }
    }
}

impl std::error::Error for Stop {}

/// An amount of work for one turn of a resumable search, in steps of about one table look-up.
///
/// Searches take turns by effort and never by the clock, so that answers don't depend on timing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effort(pub u64);

impl Effort {
    pub const UNLIMITED: Effort = Effort(u64::MAX);

    #[must_use]
    pub fn doubled(self) -> Effort {
        Effort(self.0.saturating_mul(2))
    }
}

/// Interruption, deadlines, the memory limit and progress counters. Clones share all of them.
#[derive(Clone, Default)]
pub struct Budget(Arc<Shared>);

#[derive(Default)]
struct Shared {
    /// Set whenever there may be a reason to stop, so that `check` is two loads.
    attention: AtomicBool,
    interrupted: AtomicBool,
    verifying: AtomicBool,
    /// Zero stands for no limit.
    memory_limit: AtomicUsize,
    deadlines: Mutex<Vec<Instant>>,
    tasks: Mutex<Vec<Arc<progress::Counters>>>,
    /// The budget of the thread that this one's owner waits for.
    detached: Mutex<Option<Budget>>,
    is_detached: bool,
}

/// No invariant spans two updates of the guarded lists, so a poisoned lock is still sound.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Budget {
    /// A budget with no deadline and no memory limit.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Fails if the computation has to stop. Cheap enough for all but the innermost loops.
    #[inline]
    pub fn check(&self) -> Result<(), Stop> {
        if self.needs_attention() { self.reason_to_stop() } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn needs_attention(&self) -> bool {
        self.0.attention.load(Relaxed) | memory::alarm_raised()
    }

    #[inline]
    pub(crate) fn is_interrupted(&self) -> bool {
        self.0.interrupted.load(Relaxed)
    }

    #[cold]
    fn reason_to_stop(&self) -> Result<(), Stop> {
        if self.is_interrupted() {
            return Err(Stop::Interrupted);
        }
        if self.deadline_passed() {
            return Err(Stop::Timeout);
        }
        if memory::confirm_alarm() { Err(self.out_of_memory()) } else { Ok(()) }
    }

    fn deadline_passed(&self) -> bool {
        let now = Instant::now();
        lock(&self.0.deadlines).iter().any(|&deadline| deadline <= now)
    }

    /// Fails unless `count` more values of type `T` fit in memory. Call it before a large allocation.
    #[inline]
    pub fn reserve<T>(&self, count: usize) -> Result<(), Stop> {
        let bytes = count.saturating_mul(size_of::<T>());
        if bytes < memory::SMALL || bytes <= self.memory_left() { Ok(()) } else { Err(self.out_of_memory()) }
    }

    /// Collects items that are each made quickly, but may be hundreds of millions.
    #[inline]
    pub(crate) fn collect<T>(&self, items: impl Iterator<Item = T>) -> Result<Vec<T>, Stop> {
        const PIECE: usize = 1 << 16;
        let expected = items.size_hint().0;
        self.reserve::<T>(expected)?;
        let (mut collected, mut items) = (Vec::with_capacity(expected), items);
        loop {
            let before = collected.len();
            collected.extend(items.by_ref().take(PIECE));
            if collected.len() < before + PIECE {
                return Ok(collected);
            }
            self.check()?;
        }
    }

    /// The bytes that may still be allocated.
    pub fn memory_left(&self) -> usize {
        self.memory_limit().saturating_sub(memory::in_use())
    }

    pub fn memory_limit(&self) -> usize {
        match self.0.memory_limit.load(Relaxed) {
            0 => memory::available(),
            limit => limit,
        }
    }

    pub fn set_memory_limit(&self, bytes: usize) {
        self.0.memory_limit.store(bytes.max(1), Relaxed);
    }

    /// The error for a full memory, with the counters of the innermost task.
    pub fn out_of_memory(&self) -> Stop {
        let reached = self.progress().last().map(|task| task.to_string().into());
        Stop::Memory { limit: self.memory_limit(), reached }
    }

    /// Makes every `check` fail until [`Budget::resume`]. May be called from any thread.
    pub fn interrupt(&self) {
        self.0.interrupted.store(true, Relaxed);
        self.0.attention.store(true, Relaxed);
    }

    /// Forgets an interruption.
    pub fn resume(&self) {
        self.0.interrupted.store(false, Relaxed);
        self.refresh_attention();
    }

    fn refresh_attention(&self) {
        self.0.attention.store(false, Relaxed);
        if self.deadline_passed() || self.is_interrupted() {
            self.0.attention.store(true, Relaxed);
        }
    }

    /// Makes every `check` fail once `limit` has passed, for as long as the result is kept.
    #[must_use]
    pub fn deadline(&self, limit: Duration) -> Deadline {
        let at = Instant::now().checked_add(limit);
        let (cancel, cancelled) = mpsc::channel::<()>();
        if let Some(at) = at {
            lock(&self.0.deadlines).push(at);
            let budget = self.clone();
            std::thread::spawn(move || {
                if cancelled.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) {
                    budget.0.attention.store(true, Relaxed);
                }
            });
        }
        Deadline { budget: self.clone(), at, _cancel: cancel }
    }

    /// The text of a value, which may be long. A `Display` that takes long before it writes should write `""` at times.
    pub(crate) fn written(&self, value: impl fmt::Display) -> Result<String, Stop> {
        struct Checked<'a>(String, &'a Budget);
        impl fmt::Write for Checked<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.push_str(text);
                self.1.check().map_err(|_| fmt::Error)
            }
        }
        let mut text = Checked(String::new(), self);
        let outcome = fmt::Write::write_fmt(&mut text, format_args!("{value}"));
        outcome.map(|()| text.0).map_err(|_| self.check().err().unwrap_or_else(|| self.out_of_memory()))
    }

    /// Turns the checks of [`Budget::verify`] on or off.
    pub fn set_verifying(&self, verifying: bool) {
        self.0.verifying.store(verifying, Relaxed);
    }

    /// When verifying, runs `holds`, a simple check of a result just made, and fails with `claim` if it is false.
    pub fn verify(&self, claim: &str, holds: impl FnOnce() -> Result<bool, Stop>) -> Result<(), Stop> {
        if self.0.verifying.load(Relaxed) && !holds()? { Err(Stop::Unverified(claim.into())) } else { Ok(()) }
    }
}

/// A time limit that holds until it is dropped.
pub struct Deadline {
    budget: Budget,
    at: Option<Instant>,
    _cancel: mpsc::Sender<()>,
}

impl Deadline {
    pub fn has_passed(&self) -> bool {
        self.at.is_some_and(|at| at <= Instant::now())
    }
}

impl Drop for Deadline {
    fn drop(&mut self) {
        let mut deadlines = lock(&self.budget.0.deadlines);
        if let Some(position) = deadlines.iter().rposition(|&at| Some(at) == self.at) {
            deadlines.remove(position);
        }
        drop(deadlines);
        self.budget.refresh_attention();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interruption_holds_until_resumed() {
        let budget = Budget::unlimited();
        budget.clone().interrupt();
        assert_eq!(budget.check(), Err(Stop::Interrupted));
        budget.resume();
        assert_eq!(budget.check(), Ok(()));
    }

    #[test]
    fn a_deadline_ends_with_its_guard() {
        let budget = Budget::unlimited();
        let deadline = budget.deadline(Duration::ZERO);
        while budget.check().is_ok() {}
        assert_eq!(budget.check(), Err(Stop::Timeout));
        drop(deadline);
        assert_eq!(budget.check(), Ok(()));
    }

    #[test]
    fn a_refused_reservation_says_how_far_the_task_got() {
        let budget = Budget::unlimited();
        budget.set_memory_limit(1 << 30);
        let task = budget.task("listing an orbit", Ending::Certain, &["points"]);
        task.report(&[12]);
        let message = budget.reserve::<u32>(1 << 30).unwrap_err().to_string();
        assert_eq!(message, "out of memory: the limit is 1.0 GB (listing an orbit: 12 points)");
    }
}
