//! The prompt in a terminal.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Cmd, CompletionType, Config, Editor, KeyCode, KeyEvent, Modifiers};

use super::cli::Arguments;
use super::console::Console;
use super::diagnostics::{self, Palette};
use super::editor::Assistant;
use super::pasted::{Gatherer, Paste, Piece};
use super::worker::{Next, Worker};
use crate::algebra::Budget;
use crate::runtime::Error;

const PROMPT: &str = "fgs> ";
const HISTORY_LENGTH: usize = 10_000;
/// Lines that follow each other faster than this were pasted together.
pub const PASTE_GAP: Duration = Duration::from_millis(200);

/// In the platform's folder for state, or for local data where there is none.
fn history_file() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("fgs");
    std::fs::create_dir_all(&folder).ok()?;
    let file = folder.join("history");
    // An existing file is appended to under a lock, so two prompts never overwrite each other's entries.
    std::fs::File::options().create(true).append(true).open(&file).ok()?;
    Some(file)
}

fn new_editor() -> rustyline::Result<Editor<Assistant, FileHistory>> {
    let config =
        Config::builder().max_history_size(HISTORY_LENGTH)?.completion_type(CompletionType::List).build();
    let mut editor = Editor::with_config(config)?;
    editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), Cmd::Newline);
    Ok(editor)
}

/// Gives the exit status.
pub fn run(budget: Budget, mut console: Console, arguments: &Arguments) -> u8 {
    if arguments.shows_banner() {
        let _ = writeln!(console, "fgs {}. Type ? for help, and quit; to leave.", env!("CARGO_PKG_VERSION"));
        let _ = console.flush();
    }
    let worker = Worker::start(budget, console.clone(), arguments.timeout);
    let outcome = worker.map_err(|error| Error::io("start a thread", &error)).and_then(|mut worker| {
        let read = read_inputs(&mut worker, &mut console);
        let status = worker.finish();
        read.map(|()| status).map_err(|error| Error::new(format!("cannot read from the terminal: {error}")))
    });
    outcome.unwrap_or_else(|error| {
        report(&mut console, &error);
        1
    })
}

fn report(console: &mut Console, error: &Error) {
    console.write_notice(&diagnostics::draw(error, Palette::for_standard_error()));
}

fn read_inputs(worker: &mut Worker, console: &mut Console) -> rustyline::Result<()> {
    let mut editor = new_editor()?;
    // Without a history the prompt is still usable.
    let history = history_file().inspect(|file| drop(editor.load_history(file)));
    // Input stays pending here only if the terminal is too simple to edit several lines.
    let mut gatherer = Gatherer::default();
    loop {
        let shown = Instant::now();
        editor.set_helper(Some(Assistant::new(worker.names(), gatherer.paste(), shown)));
        let read = editor.readline(if gatherer.awaited().is_some() { "> " } else { PROMPT });
        editor.set_helper(None);
        let text = match read {
            Ok(text) if ["quit", "exit"].contains(&text.trim()) => return Ok(()),
            Ok(text) => text.replace("\r\n", "\n").replace('\r', "\n"),
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Interrupted) => {
                gatherer = Gatherer::default();
                continue;
            }
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                let error = Error::new("the terminal sent bytes that are not UTF-8");
                report(console, &error.hint("set its encoding to UTF-8"));
                continue;
            }
            Err(error) => return Err(error),
        };
        if shown.elapsed() > PASTE_GAP && gatherer.awaited().is_none() {
            gatherer = Gatherer::continuing(Paste::Plain);
        }
        let pieces: Vec<Piece> =
            text.lines().zip(1..).filter_map(|(line, number)| gatherer.push(line, number)).collect();
        let entry: String = pieces.iter().map(|piece| piece.text.as_str()).collect();
        if editor.add_history_entry(entry.trim_end()).unwrap_or(false) {
            history.iter().for_each(|file| drop(editor.append_history(file)));
        }
        if !pieces.is_empty() && worker.run(pieces) == Next::Leave {
            return Ok(());
        }
    }
}
