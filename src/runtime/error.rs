//! Errors of a running script. They are described for miette here, and drawn by the shell.

use std::fmt;
use std::rc::Rc;

use miette::{Diagnostic, LabeledSpan, SourceCode};

use super::Value;
use crate::algebra::Stop;
use crate::groups::GroupError;
use crate::syntax::{Source, Span, SyntaxError};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Whoever raises an error gives a message and perhaps a hint. The machine adds the place and the calls.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    /// An operation that makes no sense, or that the system refused.
    Runtime,
    /// From `Error` or `Assert`.
    Raised,
    Stopped(Stop),
    /// No fault: `quit` leaves the file that is being read.
    EndOfInput,
    /// No fault: the program ends with this status.
    Exit(u8),
}

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    /// The library function that the script called.
    function: Option<&'static str>,
    /// The position of the argument at fault, to be marked in place of the whole call.
    argument: Option<usize>,
    place: Option<Place>,
    related: Option<(Span, String)>,
    callers: Vec<Place>,
    omitted_callers: usize,
}

/// A span, and the function of the script that it lies in.
#[derive(Clone, Debug)]
pub struct Place {
    pub source: Rc<Source>,
    pub span: Span,
    pub function: Option<&'static str>,
}

impl Error {
    const MAX_CALLERS: usize = 12;

    /// An error in lower case, without a full stop. The name of the library function is put before it.
    #[cold]
    pub fn new(message: impl Into<String>) -> Error {
        Error::of_kind(ErrorKind::Runtime, message)
    }

    #[cold]
    pub fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details {
            kind,
            message: message.into(),
            hint: None,
            function: None,
            argument: None,
            place: None,
            related: None,
            callers: Vec::new(),
            omitted_callers: 0,
        }))
    }

    /// "`<name>` must be `expected`, not `found`".
    #[cold]
    pub fn argument(name: &str, expected: &str, found: &Value) -> Error {
        Error::new(format!("<{name}> must be {expected}, not {}", found.describe()))
    }

    /// A failure of the operating system, as in "cannot write data.txt: ...".
    #[cold]
    pub fn io(action: impl fmt::Display, error: &std::io::Error) -> Error {
        if let Some(stop) = error.get_ref().and_then(|inner| inner.downcast_ref::<Stop>()) {
            return stop.clone().into();
        }
        let reason = error.to_string();
        Error::new(format!("cannot {action}: {}", reason.split(" (os error").next().unwrap_or(&reason)))
    }

    pub fn exit(status: u8) -> Error {
        Error::of_kind(ErrorKind::Exit(status), "")
    }

    pub fn syntax(error: SyntaxError, source: &Rc<Source>) -> Error {
        let mut converted = Error::of_kind(ErrorKind::Syntax, error.message);
        converted.0.place = Some(Place { source: source.clone(), span: error.span, function: None });
        (converted.0.hint, converted.0.related) = (error.hint, error.related);
        converted
    }

    /// Says what to do about it.
    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Error {
        self.0.hint = Some(hint.into());
        self
    }

    #[must_use]
    pub(super) fn or_hint(mut self, hint: impl FnOnce() -> String) -> Error {
        if self.0.kind == ErrorKind::Runtime && self.0.place.is_none() {
            self.0.hint.get_or_insert_with(hint);
        }
        self
    }

    #[must_use]
    pub(super) fn at_argument(mut self, position: usize) -> Error {
        self.0.argument = Some(position);
        self
    }

    /// Forgets the position of the argument, for a call that the script did not write itself.
    #[must_use]
    pub(super) fn indirect(mut self) -> Error {
        self.0.argument = None;
        self
    }

    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The calls that led to the place, innermost first, and how many more there were.
    pub fn callers(&self) -> (&[Place], usize) {
        (&self.0.callers, self.0.omitted_callers)
    }

    /// Notes that the error leaves a builtin.
    #[must_use]
    pub(super) fn leaving_builtin(mut self, name: &'static str) -> Error {
        if self.0.place.is_none() && self.0.kind != ErrorKind::Raised {
            self.0.function.get_or_insert(name);
        }
        self
    }

    /// Notes that the error leaves a function of the standard library, whose inside the user need not see.
    pub(super) fn leave_stdlib(&mut self, name: Option<&'static str>) {
        if self.0.place.is_none() {
            self.0.function = name.or(self.0.function);
            self.0.argument = None;
        }
    }

    /// Notes that the error leaves the script's code at `place`.
    pub fn leave(&mut self, mut place: Place) {
        let details = &mut *self.0;
        if details.place.is_none() {
            let argument = details
                .argument
                .and_then(|n| crate::syntax::argument_span(place.source.text(), place.span, n));
            place.span = argument.unwrap_or(place.span);
            details.place = Some(place);
        } else if details.callers.len() < Error::MAX_CALLERS {
            details.callers.push(place);
        } else {
            details.omitted_callers += 1;
            details.callers[Error::MAX_CALLERS - 1] = place;
        }
    }
}

impl From<Stop> for Error {
    #[cold]
    fn from(stop: Stop) -> Error {
        let error = Error::of_kind(ErrorKind::Stopped(stop.clone()), stop.to_string());
        match stop {
            Stop::Memory { .. } => {
                error.hint("`--memory 16G` sets another limit, and `Unbind` frees a large value")
            }
            Stop::Timeout => {
                error.hint("`--timeout` sets the limit; `CallWithTimeout` lets a script go on after one")
            }
            Stop::Unverified(_) => error.hint("this is a fault in fgs: please report it with the script"),
            _ => error,
        }
    }
}

impl From<GroupError> for Error {
    #[cold]
    fn from(error: GroupError) -> Error {
        match (error.hint(), error) {
            (_, GroupError::Stopped(stop)) => stop.into(),
            (Some(hint), error) => Error::new(error.to_string()).hint(hint),
            (None, error) => Error::new(error.to_string()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.function.iter().try_for_each(|function| write!(f, "{function}: "))?;
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

impl Diagnostic for Error {
    fn code<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(match self.0.kind {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Stopped(_) => "stopped",
            _ => "runtime",
        }))
    }

    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(self.0.hint.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&*self.place()?.source)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place = self.place()?;
        let text = match (&self.0.kind, place.function) {
            (ErrorKind::Syntax, _) => "syntax error".into(),
            (_, Some(function)) => format!("here, in {function}"),
            (_, None) => "here".into(),
        };
        let related = self.0.related.iter().map(|(span, text)| LabeledSpan::at(span.range(), text));
        Some(Box::new(std::iter::once(LabeledSpan::at(place.span.range(), text)).chain(related)))
    }
}
