//! A thread beside the script: it flushes output, shows progress, and acts on signals.

use std::io::{ErrorKind, Write};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicI32, AtomicUsize};
use std::time::Duration;

use super::console::Console;
use super::session::{INTERRUPTED_STATUS, Mode};
use crate::algebra::budget::memory::{self, Bytes};
use crate::algebra::{Budget, Ending};
use crate::runtime::Output;

const TICK: Duration = Duration::from_millis(50);
/// How long a program without a prompt may take to report Ctrl-C. It may be waiting for input.
const PATIENCE_IN_TICKS: u32 = 4;

/// The signal that asks the program to end, or zero.
static TERMINATION: AtomicI32 = AtomicI32::new(0);

static CTRL_C_COUNT: AtomicUsize = AtomicUsize::new(0);

/// How often Ctrl-C has interrupted the budget.
pub fn ctrl_c_count() -> usize {
    CTRL_C_COUNT.load(Acquire)
}

pub fn start(budget: &Budget, console: &Console, mode: Mode) {
    let interrupted = budget.clone();
    // Without a handler Ctrl-C still ends the program.
    let _ = ctrlc::set_handler(move || {
        interrupted.interrupt();
        CTRL_C_COUNT.fetch_add(1, Release);
    });
    catch_termination();
    let (budget, console) = (budget.clone(), console.clone());
    std::thread::spawn(move || watch(&budget, console, mode));
}

#[cfg(unix)]
fn catch_termination() {
    extern "C" fn note(signal: libc::c_int) {
        TERMINATION.store(signal, Relaxed);
    }
    let handler = note as extern "C" fn(libc::c_int) as libc::sighandler_t;
    // SAFETY: the handler only stores to an atomic, which is allowed in a signal handler.
    unsafe {
        libc::signal(libc::SIGTERM, handler);
        // Under `nohup` a hang-up has to stay ignored.
        if libc::signal(libc::SIGHUP, handler) == libc::SIG_IGN {
            libc::signal(libc::SIGHUP, libc::SIG_IGN);
        }
        // A file that passes its size limit is then an error of the write.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

#[cfg(not(unix))]
fn catch_termination() {}

fn watch(budget: &Budget, mut console: Console, mode: Mode) {
    let mut ticks_interrupted = 0;
    loop {
        std::thread::sleep(TICK);
        let signal = TERMINATION.load(Relaxed);
        if console.flush().is_err_and(|error| error.kind() == ErrorKind::BrokenPipe) {
            std::process::exit(Output::CLOSED_PIPE_STATUS.into());
        }
        ticks_interrupted += u32::from(mode != Mode::Terminal && budget.is_interrupted());
        if signal != 0 || ticks_interrupted > PATIENCE_IN_TICKS {
            console.end_computation();
            std::process::exit(if signal == 0 { INTERRUPTED_STATUS.into() } else { 128 + signal });
        }
        console.report_progress(|age| describe(budget, age));
    }
}

fn describe(budget: &Budget, age: Duration) -> String {
    let tasks = budget.progress();
    let activity = tasks.last().map_or("running".into(), ToString::to_string);
    let warning =
        if tasks.iter().any(|task| task.ending == Ending::MayNeverEnd) { "may never end, " } else { "" };
    format!("[{} s, {}] {warning}{activity}", age.as_secs(), Bytes(memory::in_use()))
}
