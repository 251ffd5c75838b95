//! Runs input statement by statement, shows values and errors, and decides when the program ends.

use std::rc::Rc;
use std::time::Duration;

use super::console::Console;
use super::evaluator::Evaluator;
use super::{diagnostics, help};
use crate::algebra::budget::Deadline;
use crate::algebra::{Budget, Stop};
use crate::builtins::library;
use crate::runtime::{Error, ErrorKind, Output, Result};
use crate::syntax::{Parser, Source};

/// What a shell reports for a program that Ctrl-C ended.
pub const INTERRUPTED_STATUS: u8 = 130;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Shows only what is printed, and stops at the first error.
    Script,
    /// Shows values, and goes on after an error.
    Piped,
    PipedUntilError,
    /// As `Piped`, but Ctrl-C and errors leave no trace in the exit status.
    Terminal,
}

/// The input ends here, perhaps with an exit status of its own.
pub struct Ended(Option<u8>);

impl Ended {
    pub const QUIT: Ended = Ended(None);
    pub const FAILED: Ended = Ended(Some(1));
}

pub struct Session {
    pub evaluator: Evaluator,
    pub console: Console,
    mode: Mode,
    timeout: Option<Duration>,
    /// In a script the time limit is for the whole run.
    _script_deadline: Option<Deadline>,
    failed: bool,
    interruptions: usize,
}

impl Session {
    pub fn new(mode: Mode, budget: Budget, console: Console, timeout: Option<Duration>) -> Session {
        let _script_deadline = timeout.filter(|_| mode == Mode::Script).map(|limit| budget.deadline(limit));
        let evaluator = Evaluator::new(budget, Output::new(console.clone()));
        let timeout = timeout.filter(|_| mode != Mode::Script);
        Session { evaluator, console, mode, timeout, _script_deadline, failed: false, interruptions: 0 }
    }

    pub fn budget(&self) -> &Budget {
        &self.evaluator.vm.budget
    }

    /// How many inputs Ctrl-C has cut short.
    pub fn interruptions(&self) -> usize {
        self.interruptions
    }

    /// Where output may be kept, only what is far beyond reading is shortened.
    fn view_limit(&self) -> Option<usize> {
        match self.mode {
            Mode::Script => None,
            Mode::Piped | Mode::PipedUntilError => Some(100_000),
            Mode::Terminal => Some(4_000),
        }
    }

    pub fn run(&mut self, source: Source) -> Result<(), Ended> {
        let source = Rc::new(source);
        self.console.begin_computation();
        for parsed in Parser::new(source.text()) {
            let _deadline = self.timeout.map(|limit| self.budget().deadline(limit));
            let view_limit = self.view_limit();
            let parsed = parsed.map_err(|error| Error::syntax(error, &source));
            if let Err(error) = parsed.and_then(|top| self.evaluator.evaluate(&top, &source, view_limit)) {
                self.fail(&error)?;
                if self.budget().is_interrupted() {
                    self.interruptions += 1;
                    break;
                }
            }
        }
        self.console.end_computation();
        Ok(())
    }

    /// Runs what was entered at a prompt, starting at the given line of the whole input.
    pub fn enter(&mut self, input: String, line: usize) -> Result<(), Ended> {
        if let Some(query) = help::query(&input) {
            return self.print(&help::answer(library(), query));
        }
        let logged = input
            .lines()
            .enumerate()
            .map(|(n, line)| format!("{}> {line}\n", if n == 0 { "fgs" } else { "" }));
        if self.evaluator.vm.output.is_logging() {
            self.evaluator.vm.output.log(logged.collect::<String>()).or_else(|error| self.fail(&error))?;
        }
        self.run(Source::new("input", input).starting_at_line(line))
    }

    pub fn print(&mut self, text: &str) -> Result<(), Ended> {
        self.evaluator.vm.output.write(text).or_else(|error| self.fail(&error))
    }

    pub fn flush(&mut self) -> Result<(), Ended> {
        self.evaluator.vm.output.flush().or_else(|error| self.fail(&error))
    }

    /// Shows an error, and says whether the input goes on.
    pub fn fail(&mut self, error: &Error) -> Result<(), Ended> {
        match error.kind() {
            ErrorKind::Exit(status) => return Err(Ended(Some(*status))),
            ErrorKind::EndOfInput => return Err(Ended::QUIT),
            _ => self.report(error),
        }
        match (self.mode, error.kind()) {
            (Mode::Terminal, _) => Ok(()),
            (_, ErrorKind::Stopped(Stop::Interrupted)) => Err(Ended(Some(INTERRUPTED_STATUS))),
            (Mode::Piped, _) => Ok(()),
            (Mode::Script | Mode::PipedUntilError, _) => Err(Ended::FAILED),
        }
    }

    /// Shows an error, which makes the exit status 1.
    pub fn report(&mut self, error: &Error) {
        self.failed = self.mode != Mode::Terminal;
        self.console.write_error(&diagnostics::draw(error, diagnostics::Palette::for_standard_error()));
        if self.evaluator.vm.output.is_logging() {
            let _ = self.evaluator.vm.output.log(diagnostics::draw(error, diagnostics::Palette::Plain));
        }
    }

    /// The exit status. Values are not freed one by one, since the process is about to end.
    pub fn finish(mut self, ended: Result<(), Ended>) -> u8 {
        self.console.end_computation();
        let status = |ended: Result<(), Ended>| {
            ended.err().and_then(|Ended(status)| status).filter(|&status| status != 0)
        };
        let chosen_success = matches!(ended, Err(Ended(Some(0))));
        let failed_before = self.failed && !chosen_success;
        self.failed = false;
        let flushed = self.flush();
        self.evaluator.vm.drop_states();
        let status = status(ended).or(status(flushed)).unwrap_or(u8::from(failed_before || self.failed));
        std::mem::forget(self);
        status
    }
}
