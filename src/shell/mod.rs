//! The command line, the prompt, help, and the drawing of errors and progress.

mod check;
mod cli;
mod console;
pub mod diagnostics;
mod editor;
mod evaluator;
mod help;
mod pasted;
mod piped;
#[cfg(test)]
mod reference;
mod repl;
mod session;
mod transcript;
mod watcher;
mod worker;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::Parser;

use crate::builtins::read_script;
use crate::syntax::Source;
use cli::{Arguments, Command};
use console::Console;
use session::{Ended, Mode, Session};

/// Runs the `fgs` program with the arguments of this process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(threads) = arguments.threads {
        // This fails only if the host program has set up the threads itself.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
    }
    ExitCode::from(run(&arguments))
}

fn run(arguments: &Arguments) -> u8 {
    let mode = match (&arguments.command, arguments.code.is_empty()) {
        (None, true) if std::io::stdin().is_terminal() => Mode::Terminal,
        (None, true) if arguments.quitonbreak => Mode::PipedUntilError,
        (None, true) => Mode::Piped,
        _ => Mode::Script,
    };
    let console = Console::new(arguments.progress);
    let budget = arguments.budget();
    watcher::start(&budget, &console, mode);
    if mode == Mode::Terminal {
        return repl::run(budget, console, arguments);
    }
    let mut session = Session::new(mode, budget, console, arguments.timeout);
    let ended = match &arguments.command {
        Some(Command::Check { files }) => check::run(&mut session, files),
        Some(Command::Test { files, examples }) => transcript::run(&mut session, files, examples.as_deref()),
        Some(Command::Script(words)) => run_script(&mut session, &arguments.code, words),
        None if mode == Mode::Script => run_script(&mut session, &arguments.code, &[]),
        None => piped::run(&mut session),
    };
    session.finish(ended)
}

/// `words` are the script's file and its arguments.
fn run_script(session: &mut Session, code: &[String], words: &[std::ffi::OsString]) -> Result<(), Ended> {
    session
        .evaluator
        .set_script_arguments(words.iter().skip(1).map(|word| word.to_string_lossy().into_owned()).collect());
    for text in code {
        session.run(Source::new("command line", text.clone()))?;
    }
    let Some(file) = words.first() else { return Ok(()) };

    match read_script(file.as_ref(), session.budget()) {
        Ok(source) => session.run(source),
        Err(error) => session.fail(&error),
    }
}
