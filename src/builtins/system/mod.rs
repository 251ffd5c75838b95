//! Output, files, variables and control.

mod control;
mod files;
mod functions;
mod keyboard;
mod messages;
mod printing;
mod streams;
mod values;
mod variables;

pub use control::processor_time;
pub(super) use files::{FileName, Mode, write_file};
pub use files::{read_script, read_text};

use crate::runtime::Topic;

pub(super) const TOPICS: &[Topic] = &[
    printing::TOPIC,
    messages::TOPIC,
    functions::TOPIC,
    values::TOPIC,
    variables::TOPIC,
    control::TOPIC,
    files::TOPIC,
    streams::TOPIC,
];
