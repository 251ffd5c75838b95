//! How much memory the process uses and may use.
//!
//! Use is known only in a program that installs [`CountingAllocator`]. Without it a budget still refuses a
//! single request that is larger than its limit.

use std::cell::Cell;
use std::fmt;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::Relaxed};

pub use super::allocator::CountingAllocator;

/// Threads publish their counts in batches of this size, and smaller requests are never refused.
pub(super) const SMALL: usize = 1 << 18;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static ALARM_LEVEL: AtomicUsize = AtomicUsize::new(usize::MAX);
static ALARM: AtomicBool = AtomicBool::new(false);

thread_local! {
    static UNPUBLISHED: Cell<isize> = const { Cell::new(0) };
}

/// The bytes allocated and not yet freed.
pub fn in_use() -> usize {
    IN_USE.load(Relaxed).max(0) as usize
}

/// Makes every budget's `check` fail while more than `level` bytes are in use.
pub(crate) fn set_alarm(level: usize) {
    ALARM_LEVEL.store(level, Relaxed);
}

#[inline]
pub(super) fn alarm_raised() -> bool {
    ALARM.load(Relaxed)
}

/// Whether use is still above the alarm level; lowers the alarm if not.
pub(super) fn confirm_alarm() -> bool {
    let above = in_use() > ALARM_LEVEL.load(Relaxed);
    ALARM.store(above, Relaxed);
    above
}

/// Counts bytes taken (or, if negative, given back). Memory mapped past the allocator is reported here too.
#[inline]
pub(crate) fn count(bytes: isize) {
    let pending = UNPUBLISHED.get() + bytes;
    if pending.unsigned_abs() < SMALL { UNPUBLISHED.set(pending) } else { publish(pending) }
}

#[cold]
fn publish(bytes: isize) {
    UNPUBLISHED.set(0);
    IN_USE.fetch_add(bytes, Relaxed);
    if in_use() > ALARM_LEVEL.load(Relaxed) {
        ALARM.store(true, Relaxed);
    }
}

/// The default limit: three quarters of what the machine and the process's control groups allow.
pub fn available() -> usize {
    static AVAILABLE: OnceLock<usize> = OnceLock::new();
    *AVAILABLE.get_or_init(|| {
        let membership = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let limit = cgroup_limit(Path::new("/sys/fs/cgroup"), &membership).unwrap_or(usize::MAX);
        physical_memory().min(limit) / 4 * 3
    })
}

#[cfg(unix)]
fn physical_memory() -> usize {
    // SAFETY: `sysconf` only reads its argument.
    let (pages, size) = unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    if pages > 0 && size > 0 { (pages as usize).saturating_mul(size as usize) } else { 8 << 30 }
}

#[cfg(not(unix))]
fn physical_memory() -> usize {
    8 << 30
}

/// The least limit on the groups in `membership` and on their ancestors, in either version of the interface.
fn cgroup_limit(root: &Path, membership: &str) -> Option<usize> {
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (mount, file) = match controllers {
            "" => (root.to_path_buf(), "memory.max"),
            "memory" => (root.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group| std::fs::read_to_string(mount.join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(read).min()
    };
    membership.lines().filter_map(limit_of).min()
}

/// A number of bytes, shown in the largest unit that fits.
pub(crate) struct Bytes(pub usize);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 >> 20 {
            megabytes @ ..1024 => write!(f, "{megabytes} MB"),
            megabytes => write!(f, "{:.1} GB", megabytes as f64 / 1024.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_ancestor_limits_a_control_group() {
        let root = tempfile::tempdir().unwrap();
        std::fs::create_dir_all(root.path().join("jobs/one")).unwrap();
        std::fs::write(root.path().join("jobs/memory.max"), "4096\n").unwrap();
        std::fs::write(root.path().join("jobs/one/memory.max"), "max\n").unwrap();
        assert_eq!(cgroup_limit(root.path(), "0::/jobs/one\n"), Some(4096));
        assert_eq!(cgroup_limit(root.path(), "0::/\n"), None);
    }
}
