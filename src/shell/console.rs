//! Standard output and standard error, shared between the script and the thread that watches it.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A computation shorter than this shows no progress.
const QUIET_TIME: Duration = Duration::from_secs(1);

const BUFFER_BYTES: usize = 1 << 16;

/// Output is buffered, and flushed by the watcher several times a second.
#[derive(Clone)]
pub struct Console {
    state: Arc<Mutex<State>>,
    /// Not under the lock, which a long text keeps taking.
    is_muted: Arc<AtomicBool>,
}

struct State {
    out: BufWriter<Stdout>,
    at_line_start: bool,
    progress: Progress,
    /// When the running computation began.
    started: Option<Instant>,
}

enum Progress {
    Hidden,
    /// One line on the terminal, redrawn in place.
    Live {
        drawn: bool,
    },
    /// Lines for a log, and the age of the computation at which the next is due.
    Logged(Duration),
}

/// Replaces the terminal's present line. Wrapping is off meanwhile, so a long text is cut at the margin.
fn draw_line(text: &str) {
    let _ = io::stderr().write_all(format!("\r\x1b[?7l{text}\x1b[K\x1b[?7h\r").as_bytes());
}

impl State {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.clear_progress();
        self.out.write_all(bytes)?;
        self.at_line_start = bytes.last().map_or(self.at_line_start, |&last| last == b'\n');
        Ok(())
    }

    fn clear_progress(&mut self) {
        if let Progress::Live { drawn: drawn @ true } = &mut self.progress {
            *drawn = false;
            draw_line("");
        }
    }
}

impl Console {
    pub fn new(always_report: bool) -> Console {
        let progress = match (
            io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb"),
            always_report,
        ) {
            (true, _) => Progress::Live { drawn: false },
            (false, true) => Progress::Logged(QUIET_TIME),
            (false, false) => Progress::Hidden,
        };
        let out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout());
        let state = State { out, at_line_start: true, progress, started: None };
        Console { state: Arc::new(Mutex::new(state)), is_muted: Arc::default() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn begin_computation(&self) {
        let mut state = self.state();
        state.started = Some(Instant::now());
        if let Progress::Logged(due) = &mut state.progress {
            *due = QUIET_TIME;
        }
    }

    pub fn end_computation(&self) {
        let mut state = self.state();
        state.started = None;
        state.clear_progress();
    }

    /// Drops the output and the errors of an interrupted computation that is still going on.
    pub fn mute(&self) {
        self.is_muted.store(true, Relaxed);
        self.end_computation();
    }

    pub fn unmute(&self) {
        self.is_muted.store(false, Relaxed);
    }

    /// Shows what `describe` says of a computation of the given age, if a report is due.
    pub fn report_progress(&self, describe: impl FnOnce(Duration) -> String) {
        let state = &mut *self.state();
        let Some(age) = state.started.map(|started| started.elapsed()).filter(|&age| age >= QUIET_TIME)
        else {
            return;
        };
        // Drawing would erase a line that the script has begun.
        let line_is_free =
            state.out.buffer().is_empty() && (state.at_line_start || !io::stdout().is_terminal());
        match &mut state.progress {
            Progress::Live { drawn } if line_is_free => {
                *drawn = true;
                draw_line(&describe(age));
            }
            Progress::Logged(due) if age >= *due => {
                *due = age + (age / 4).clamp(QUIET_TIME, Duration::from_secs(60));
                let _ = writeln!(io::stderr(), "# {}", describe(age));
            }
            _ => {}
        }
    }

    /// Ends a line that the script has left open, so that a prompt or an error does not overwrite it.
    pub fn end_open_line(&mut self) {
        let mut state = self.state();
        if !state.at_line_start && io::stdout().is_terminal() {
            let _ = state.write(b"\n");
        }
    }

    /// A notice from the computation.
    pub fn write_error(&mut self, text: &str) {
        if !self.is_muted.load(Relaxed) {
            self.write_notice(text);
        }
    }

    /// Writes to standard error, after all that was printed before. There is nowhere to report a failure.
    pub fn write_notice(&mut self, text: &str) {
        self.end_open_line();
        let _ = self.flush();
        self.state().clear_progress();
        let _ = io::stderr().write_all(text.as_bytes());
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_muted.load(Relaxed) {
            return Ok(bytes.len());
        }
        let piece = &bytes[..bytes.len().min(BUFFER_BYTES)];
        self.state().write(piece).map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.state().out.flush()
    }
}
