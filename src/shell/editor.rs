//! What the line editor asks of fgs: colours, completions, and whether the input is whole.

use std::borrow::Cow;
use std::time::Instant;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper};

use super::diagnostics::Palette;
use super::pasted::{Gatherer, Paste};
use super::repl::PASTE_GAP;
use super::worker::Names;
use crate::builtins::library;
use crate::syntax::{Flaw, KEYWORDS, Lexer, Span, Token};

pub struct Assistant {
    names: Names,
    /// Whether the input before was part of a transcript, and when this prompt was shown.
    paste: Paste,
    shown: Instant,
    /// The bracket at the cursor is marked only while the input is edited.
    editing: std::cell::Cell<bool>,
}

impl Assistant {
    pub fn new(names: Names, paste: Paste, shown: Instant) -> Assistant {
        Assistant { names, paste, shown, editing: true.into() }
    }

    fn awaited(&self, input: &str) -> Option<&'static str> {
        let mut gatherer =
            Gatherer::continuing(if self.shown.elapsed() > PASTE_GAP { Paste::Plain } else { self.paste });
        input.lines().for_each(|line| drop(gatherer.push(line, 1)));
        gatherer.awaited().filter(|_| !["quit", "exit"].contains(&input.trim()))
    }
}

impl Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(self
            .awaited(context.input())
            .map_or(ValidationResult::Valid(None), |_| ValidationResult::Incomplete))
    }
}

/// Says why the prompt is still waiting. It is never inserted.
pub struct Waiting(String);

impl Hint for Waiting {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Waiting;

    fn hint(&self, input: &str, cursor: usize, _: &Context) -> Option<Waiting> {
        let on_new_line = cursor == input.len() && input.ends_with('\n');
        on_new_line.then(|| self.awaited(input))?.map(|closer| Waiting(format!("  (waiting for {closer} )")))
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, input: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &input[..cursor];
        if let Some((Err(Flaw::OpenString), span)) = Lexer::new(before).last() {
            let (start, files) =
                FilenameCompleter::new().complete_path(&before[span.range()], span.range().len())?;
            return Ok((span.start as usize + start, files));
        }
        let path = &before
            [before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "_@.".contains(c)).len()..];
        let (mut names, prefix) = match path.rsplit("..").next().unwrap_or(path) {
            "" => return Ok((cursor, vec![Pair { display: String::new(), replacement: "  ".into() }])),
            path if let Some((record, prefix)) = path.rsplit_once('.') => {
                (self.names.of(Some(record)), prefix)
            }
            prefix => {
                let variables = self.names.of(None).into_iter();
                (variables.chain(library().public_names()).chain(KEYWORDS.iter().copied()).collect(), prefix)
            }
        };
        names.retain(|name| name.starts_with(prefix));
        names.sort_unstable();
        names.dedup();
        Ok((
            cursor - prefix.len(),
            names.into_iter().map(|name| Pair { display: name.into(), replacement: name.into() }).collect(),
        ))
    }
}

/// The starts of the bracket at or just before the cursor and of its partner.
fn matching_brackets(input: &str, cursor: usize) -> Option<[u32; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (token, span) in Lexer::new(input) {
        match token {
            Ok(Token::OpenParen | Token::OpenBracket | Token::OpenBrace) => open.push(span.start),
            Ok(Token::CloseParen | Token::CloseBracket | Token::CloseBrace) => {
                pairs.extend(open.pop().map(|start| [start, span.start]))
            }
            _ => {}
        }
    }
    [cursor, cursor.wrapping_sub(1)]
        .into_iter()
        .find_map(|at| pairs.iter().copied().find(|pair| pair.contains(&(at as u32))))
}

/// The terminal's code for a token.
fn colour(token: &Result<Token, Flaw>, span: Span, input: &str) -> Option<&'static str> {
    Some(match token {
        Ok(Token::Comment) => "2",
        Ok(Token::String(_) | Token::Char(_)) | Err(Flaw::OpenString | Flaw::OpenLongString) => "32",
        Ok(Token::Integer(_) | Token::Float(_) | Token::True | Token::False) => "36",
        Ok(Token::Name(name)) if library().has_public(name.as_str()) => "34",
        Err(_) if super::help::query(input).is_none() => "31",
        _ if KEYWORDS.contains(&&input[span.range()]) => "1;35",
        _ => return None,
    })
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, input: &'l str, cursor: usize) -> Cow<'l, str> {
        if Palette::for_standard_error() == Palette::Plain {
            return input.into();
        }
        let brackets = matching_brackets(input, cursor).filter(|_| self.editing.get());
        let (mut painted, mut done) = (String::new(), 0);
        for (token, span) in Lexer::new(input) {
            let is_matched = brackets.is_some_and(|pair| pair.contains(&span.start));
            if let Some(code) = if is_matched { Some("1;4") } else { colour(&token, span, input) } {
                painted += &format!(
                    "{}\x1b[{code}m{}\x1b[0m",
                    &input[done..span.start as usize],
                    &input[span.range()]
                );
                done = span.end as usize;
            }
        }
        (painted + &input[done..]).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        format!("\x1b[2m{hint}\x1b[0m").into()
    }

    /// Redrawing costs the length of the input, which would be quadratic for a long paste.
    fn highlight_char(&self, input: &str, _: usize, kind: CmdKind) -> bool {
        self.editing.set(kind != CmdKind::ForcedRefresh);
        input.len() < 2000 || !self.editing.get()
    }
}
