//! The thread that runs what is entered in a terminal.
//!
//! Ctrl-C stops a computation at its next look at the budget. A step that has no such look, such as a copy of gigabytes
//! or a read that blocks, must not keep the user waiting. So the prompt has another thread and comes back regardless,
//! and the next input runs once that step is over.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::console::Console;
use super::diagnostics::{self, Palette};
use super::pasted::Piece;
use super::session::{Ended, INTERRUPTED_STATUS, Mode, Session};
use super::watcher::ctrl_c_count;
use crate::algebra::{Budget, Stop};
use crate::runtime::{Error, FromValue, Record, Vm};

/// How long the prompt waits after Ctrl-C, and for names from a thread that is still busy.
const PATIENCE: Duration = Duration::from_millis(100);
const TICK: Duration = Duration::from_millis(10);
/// As much as the first thread of a process usually has.
const STACK_BYTES: usize = 8 << 20;

enum Request {
    Run(Vec<Piece>),
    /// The variables, or the components of the record at a path such as `r.s`.
    Names {
        record: Option<String>,
        reply: Sender<Vec<&'static str>>,
    },
}

/// How the input of a [`Request::Run`] has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Completion {
    Whole,
    Interrupted,
}

/// What the prompt does after an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Read,
    Leave,
}

enum Waited {
    Done(Completion),
    /// Ctrl-C has had no effect in time.
    GaveUp,
    SessionEnded,
}

pub struct Worker {
    requests: Sender<Request>,
    completions: Receiver<Completion>,
    thread: JoinHandle<u8>,
    budget: Budget,
    console: Console,
    /// Whether the prompt has come back without the completion of the last input.
    is_late: bool,
}

/// Asks the worker for names to complete.
pub struct Names {
    requests: Sender<Request>,
    patience: Duration,
}

impl Names {
    /// The variables, or the components of the record at a path.
    pub fn of(&self, record: Option<&str>) -> Vec<&'static str> {
        let (reply, names) = mpsc::channel();
        let _ = self.requests.send(Request::Names { record: record.map(Into::into), reply });
        names.recv_timeout(self.patience).unwrap_or_default()
    }
}

impl Worker {
    pub fn start(budget: Budget, console: Console, timeout: Option<Duration>) -> std::io::Result<Worker> {
        let ((requests, received), (completed, completions)) = (mpsc::channel(), mpsc::channel());
        let shared = (budget.clone(), console.clone());
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut session = Session::new(Mode::Terminal, shared.0, shared.1, timeout);
            let ended = serve(&mut session, &received, &completed);
            session.finish(ended)
        })?;
        Ok(Worker { requests, completions, thread, budget, console, is_late: false })
    }

    pub fn names(&self) -> Names {
        Names {
            requests: self.requests.clone(),
            patience: if self.is_late { PATIENCE } else { Duration::MAX },
        }
    }

    /// Runs an input, after what is left of the one before.
    pub fn run(&mut self, pieces: Vec<Piece>) -> Next {
        let presses = ctrl_c_count();
        if self.is_late {
            self.console.begin_computation();
            match self.wait(presses) {
                Waited::Done(completion) => self.catch_up(completion),
                Waited::GaveUp => {
                    return self.give_up("the input was not run, since the step before it is still going on");
                }
                Waited::SessionEnded => return Next::Leave,
            }
        }
        self.budget.resume();
        if ctrl_c_count() != presses {
            self.budget.interrupt();
        }
        let _ = self.requests.send(Request::Run(pieces));
        match self.wait(presses) {
            Waited::Done(_) => Next::Read,
            Waited::GaveUp => {
                self.give_up("its last step ends in the background, and the next input waits for that")
            }
            Waited::SessionEnded => Next::Leave,
        }
    }

    /// Waits for a completion, but only a little once Ctrl-C has been pressed more often than `presses`.
    fn wait(&self, presses: usize) -> Waited {
        let mut pressed: Option<Instant> = None;
        while pressed.is_none_or(|pressed| pressed.elapsed() < PATIENCE) {
            match self.completions.recv_timeout(TICK) {
                Ok(completion) => return Waited::Done(completion),
                Err(RecvTimeoutError::Disconnected) => return Waited::SessionEnded,
                Err(RecvTimeoutError::Timeout) => {
                    pressed = pressed.or((ctrl_c_count() != presses).then(Instant::now))
                }
            }
        }
        Waited::GaveUp
    }

    fn give_up(&mut self, hint: &str) -> Next {
        self.is_late = true;
        self.console.mute();
        let error = Error::from(Stop::Interrupted).hint(hint);
        self.console.write_notice(&diagnostics::draw(&error, Palette::for_standard_error()));
        Next::Read
    }

    fn catch_up(&mut self, completion: Completion) {
        self.is_late = false;
        self.console.unmute();
        self.console.end_computation();
        if completion == Completion::Whole {
            self.console
                .write_notice("# the interrupted input had got too far to stop, and has run to its end\n");
        }
    }

    /// Ends the session, and gives its exit status. A late step may be writing a file, so only Ctrl-C cuts it off.
    pub fn finish(self) -> u8 {
        if self.is_late {
            self.console.begin_computation();
            if let Waited::GaveUp = self.wait(ctrl_c_count()) {
                self.console.end_computation();
                return INTERRUPTED_STATUS;
            }
        }
        drop(self.requests);
        self.thread.join().unwrap_or(1)
    }
}

fn serve(
    session: &mut Session,
    requests: &Receiver<Request>,
    completed: &Sender<Completion>,
) -> Result<(), Ended> {
    for request in requests {
        match request {
            Request::Run(pieces) => {
                let completion = run_pieces(session, pieces)?;
                session.console.end_open_line();
                session.flush()?;
                let _ = completed.send(completion);
                session.budget().free_leftovers();
            }
            Request::Names { record, reply } => {
                let vm = &mut session.evaluator.vm;
                let names = match record {
                    Some(path) => components(vm, &path).unwrap_or_default(),
                    None => vm.variable_names().collect(),
                };
                let _ = reply.send(names);
            }
        }
    }
    Ok(())
}

fn run_pieces(session: &mut Session, pieces: Vec<Piece>) -> Result<Completion, Ended> {
    let interruptions = session.interruptions();
    for piece in pieces {
        session.enter(piece.text, piece.line)?;
        if session.interruptions() != interruptions {
            return Ok(Completion::Interrupted);
        }
    }
    Ok(Completion::Whole)
}

/// The names that may follow `r.s.`, for the path `r.s`.
fn components(vm: &mut Vm, path: &str) -> Option<Vec<&'static str>> {
    let mut steps = path.split('.');
    let first = steps.next()?;
    let name = vm.variable_names().find(|&name| name == first)?;
    let record = Record::from_value(&vm.global(name).ok()??)?;
    let record = steps.try_fold(record, |record, name| Record::from_value(&record.get(name)?))?;
    Some(record.fields().iter().map(|(name, _)| name.as_str()).collect())
}
