//! Counters that an algorithm sets and a shell may draw.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Budget, lock};

const MAX_COUNTERS: usize = 4;

/// Whether a computation is known to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Certain,
    MayNeverEnd,
}

pub(super) struct Counters {
    activity: &'static str,
    ending: Ending,
    labels: &'static [&'static str],
    values: [AtomicU64; MAX_COUNTERS],
}

/// A running computation, listed by [`Budget::progress`] until it is dropped.
pub struct Task<'a> {
    budget: &'a Budget,
    counters: Arc<Counters>,
}

/// The state of a task at one moment.
#[derive(Clone, Debug)]
pub struct Progress {
    pub activity: &'static str,
    pub ending: Ending,
    pub counters: Vec<(&'static str, u64)>,
}

impl Budget {
    /// Announces an activity such as "enumerating cosets", with up to four counters such as "alive".
    #[must_use]
    pub fn task(&self, activity: &'static str, ending: Ending, labels: &'static [&'static str]) -> Task<'_> {
        let counters = Arc::new(Counters { activity, ending, labels, values: Default::default() });
        lock(&self.0.tasks).push(counters.clone());
        Task { budget: self, counters }
    }

    /// The running tasks, outermost first.
    pub fn progress(&self) -> Vec<Progress> {
        let read = |task: &Arc<Counters>| Progress {
            activity: task.activity,
            ending: task.ending,
            counters: task.labels.iter().zip(&task.values).map(|(&l, v)| (l, v.load(Relaxed))).collect(),
        };
        let mut tasks: Vec<Progress> = lock(&self.0.tasks).iter().map(read).collect();
        tasks.extend(lock(&self.0.detached).iter().flat_map(Budget::progress));
        tasks
    }
}

impl Task<'_> {
    /// Sets the counters, in the order of their labels.
    pub fn report(&self, values: &[u64]) {
        self.counters.values.iter().zip(values).for_each(|(counter, &value)| counter.store(value, Relaxed));
    }

    /// Adds to the counters, for work that is shared among threads.
    pub fn add(&self, amounts: &[u64]) {
        for (counter, &amount) in self.counters.values.iter().zip(amounts) {
            counter.fetch_add(amount, Relaxed);
        }
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        lock(&self.budget.0.tasks).retain(|task| !Arc::ptr_eq(task, &self.counters));
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.activity)?;
        for (position, (label, value)) in self.counters.iter().enumerate() {
            write!(f, "{} {value} {label}", if position == 0 { ":" } else { "," })?;
        }
        Ok(())
    }
}
