//! GAP's viewed and printed forms. Lines are not wrapped.

use std::fmt::{self, Display, Write};

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::{Closure, List, Progression, Record, Storage, Value};
use crate::algebra::Budget;
use crate::algebra::budget::Cost;
use crate::runtime::{Error, Result, Symbol};
use crate::syntax::{deeper, unparse};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Short, as at the prompt.
    View,
    /// Complete, as by `Print`.
    Print,
    /// Complete and on one line, as by `String`.
    String,
    /// As by `Display`. Only objects are asked for it; they write no final line end, and may fall back on `Print`.
    Display,
}

/// Collects the text of values.
pub struct Printer<'a> {
    text: Vec<u8>,
    style: Style,
    budget: &'a Budget,
    /// Writing fails once the text is longer.
    limit: usize,
    indent: usize,
    /// How the present value is reached, and where on that path each open container is: for `~`.
    path: Vec<Step>,
    open: FxHashMap<usize, usize>,
}

enum Step {
    Position(usize),
    Component(Symbol),
}

impl Value {
    /// The value as it appears inside a list: a string has its quotes.
    pub fn spelled(&self, style: Style, budget: &Budget) -> Result<Vec<u8>> {
        let mut printer = Printer::new(style, usize::MAX, budget);
        printer.value(self)?;
        Ok(printer.text)
    }

    /// The value as an argument of `Print` or `String`: a string stands for itself.
    pub fn printed(&self, style: Style, budget: &Budget) -> Result<Vec<u8>> {
        match self {
            Value::Int(n) => Ok(decimal(*n, &mut [0; 20]).to_vec()),
            Value::List(list) if list.is_text() => Ok(list.bytes().unwrap_or_default()),
            _ => self.spelled(style, budget),
        }
    }

    /// The viewed form, or as an error its start if it is longer than `limit`.
    pub fn view_within(&self, limit: usize, budget: &Budget) -> Result<Result<Vec<u8>, Vec<u8>>> {
        let mut printer = Printer::new(Style::View, limit, budget);
        match printer.value(self) {
            _ if printer.text.len() > limit => Ok(Err(printer.text)),
            written => written.map(|()| Ok(printer.text)),
        }
    }

    /// The viewed form, if it fits into a message. It starts no long computation.
    pub(in crate::runtime) fn short_view(&self) -> Option<String> {
        let budget = Budget::unlimited();
        budget.interrupt();
        String::from_utf8(self.view_within(48, &budget).ok()?.ok()?).ok()
    }
}

/// The first and last digits of a long integer, found without writing out the rest.
fn abridged(n: &IBig) -> String {
    let (size, ten) = (n.unsigned_abs(), UBig::from(10u8));
    let digits = size.ilog(&ten) + 1;
    let (sign, first, last) =
        (if *n < IBig::ZERO { "-" } else { "" }, &size / ten.pow(digits - 3), &size % 1000u16);
    format!("<integer {sign}{first}...{last:03} ({digits} digits)>")
}

impl List {
    /// The string that an integer prints as.
    pub fn decimal(n: i64) -> List {
        List::copied_text(decimal(n, &mut [0; 20]))
    }
}

fn decimal(n: i64, digits: &mut [u8; 20]) -> &[u8] {
    let (mut start, mut rest) = (20, n.unsigned_abs());
    while rest > 0 || start == 20 {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    digits[start - 1] = b'-';
    &digits[start - usize::from(n < 0)..]
}

/// Stops a long `Display` when the printer has to stop.
struct Checked<'p, 'a> {
    printer: &'p mut Printer<'a>,
    /// How many empty texts have come. Many of them are the signs of life of a long computation.
    pulses: usize,
    outcome: Result<()>,
}

impl Write for Checked<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.printer.put(text);
        self.pulses += usize::from(text.is_empty());
        let budget = if self.pulses > 4 { self.printer.budget.check() } else { Ok(()) };
        self.outcome = budget.map_err(Error::from).and_then(|()| self.printer.check());
        if self.outcome.is_ok() { Ok(()) } else { Err(fmt::Error) }
    }
}

impl<'a> Printer<'a> {
    fn new(style: Style, limit: usize, budget: &'a Budget) -> Printer<'a> {
        Printer {
            text: Vec::new(),
            style,
            budget,
            limit,
            indent: 0,
            path: Vec::new(),
            open: FxHashMap::default(),
        }
    }

    pub fn style(&self) -> Style {
        self.style
    }

    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    pub fn text(&mut self, text: impl Display) -> Result<()> {
        let mut checked = Checked { printer: self, pulses: 0, outcome: Ok(()) };
        let _ = write!(checked, "{text}");
        checked.outcome
    }

    fn put(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    fn check(&self) -> Result<()> {
        if self.text.len() > self.limit {
            return Err(Error::new("the text is too long"));
        }
        if self.text.len() > 1024 {
            self.budget.check()?;
        }
        Ok(())
    }

    pub fn value(&mut self, value: &Value) -> Result<()> {
        self.check()?;
        match value {
            Value::Int(n) => self.text(n),
            Value::BigInt(n) if self.style == Style::View && n.bit_len() / 4 > self.limit.max(1000) => self
                .text(
                    self.budget.arithmetic(Cost::Quasilinear(n.bit_len()), &**n, &(), |n, ()| abridged(n))?,
                ),
            Value::BigInt(n) => {
                self.text(
                    self.budget
                        .arithmetic(Cost::Quasilinear(n.bit_len()), &**n, &(), |n, ()| n.to_string())?,
                )
            }
            Value::Rational(q) => {
                let cost = Cost::Quasilinear(Cost::bits_of_fraction(q));
                self.text(self.budget.arithmetic(cost, &**q, &(), |q, ()| q.to_string())?)
            }
            Value::Bool(truth) => self.text(truth),
            Value::Fail => self.text("fail"),
            Value::Infinity => self.text("infinity"),
            Value::MinusInfinity => self.text("-infinity"),
            Value::Float(x) => self.text(unparse::float(*x, self.float_digits())),
            Value::Char(b'"') if self.style != Style::View => self.text("'\"'"),
            Value::Char(b'\'') if self.style == Style::Print => self.text("'\\''"),
            Value::Char(byte) => {
                unparse::character(*byte, &mut self.text);
                Ok(())
            }
            Value::Perm(perm) => self.text(perm),
            Value::Word(word) => self.text(word),
            Value::Builtin(builtin) => {
                self.text(format_args!("function( {} ) ... end", builtin.parameter_list()))
            }
            Value::Closure(closure) => self.closure(closure),
            Value::List(list) => self.list(value, list),
            Value::Record(record) => self.container(value, |printer| printer.record(record)),
            Value::Object(object) => {
                match object.name().borrow().as_ref().filter(|_| self.style != Style::Display) {
                    Some(name) => self.text(name),
                    None => self.container(value, |printer| object.write(printer)),
                }
            }
            Value::Variable(_) => self.text("<variable>"),
        }
    }

    fn float_digits(&self) -> usize {
        match self.style {
            Style::View => 6,
            Style::Print | Style::Display => 16,
            Style::String => 17,
        }
    }

    fn closure(&mut self, closure: &Closure) -> Result<()> {
        if self.style == Style::View {
            let names = closure.parameter_names().collect::<Vec<_>>().join(", ");
            return self.text(format_args!(
                "function( {names}{} ) ... end",
                if closure.is_variadic() { "..." } else { "" }
            ));
        }
        let text = unparse::function(&closure.prototype.source.text()[closure.prototype.span.range()]);
        if self.style == Style::String {
            self.text(text.lines().map(str::trim).collect::<Vec<_>>().join(" "))
        } else {
            self.text(text)
        }
    }

    /// A container inside itself is written as the path to it from the outermost value, `~`.
    fn container(&mut self, value: &Value, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if let Some(&steps) = self.open.get(&value.address()) {
            let spell = |step: &Step| match step {
                Step::Position(position) => format!("[{}]", position + 1),
                Step::Component(name) => format!(".{}", unparse::component(*name)),
            };
            return self.text(format_args!("~{}", self.path[..steps].iter().map(spell).collect::<String>()));
        }
        self.open.insert(value.address(), self.path.len());
        let written = deeper(|| write(self));
        self.open.remove(&value.address());
        written
    }

    fn child(&mut self, step: Step, value: &Value) -> Result<()> {
        self.path.push(step);
        self.indent += 4;
        self.value(value)?;
        self.indent -= 4;
        self.path.pop();
        Ok(())
    }

    fn list(&mut self, value: &Value, list: &List) -> Result<()> {
        match *list.storage() {
            Storage::Range(range) if range.len > 2 || range.len == 2 && self.style != Style::View => {
                return self.range(range);
            }
            _ if list.is_text() => {
                unparse::string(&list.bytes().unwrap_or_default(), &mut self.text);
                return self.check();
            }
            _ => {}
        }
        self.container(value, |printer| {
            printer.put("[ ");
            for position in 0..list.len() {
                printer.put(if position == 0 { "" } else { "," });
                if let Some(entry) = list.get(position) {
                    printer.put(if position == 0 { "" } else { " " });
                    printer.child(Step::Position(position), &entry)?;
                }
                printer.check()?;
            }
            printer.text(" ]")
        })
    }

    fn range(&mut self, range: Progression) -> Result<()> {
        let (first, last) = (range.first, range.at(range.len - 1));
        match range.step {
            1 => self.text(format_args!("[ {first} .. {last} ]")),
            _ => self.text(format_args!("[ {first}, {} .. {last} ]", range.at(1))),
        }
    }

    fn record(&mut self, record: &Record) -> Result<()> {
        // Indentation stops growing, or a deep record would print a quadratic amount of it.
        let gap = match self.style {
            Style::View | Style::String => " ".into(),
            Style::Print | Style::Display => format!("\n{:1$}", "", self.indent.min(60) + 2),
        };
        self.text(format_args!("rec({gap}"))?;
        for (position, (name, field)) in record.sorted_fields().into_iter().enumerate() {
            if position > 0 {
                self.text(format_args!(",{gap}"))?;
            }
            self.text(format_args!("{} := ", unparse::component(name)))?;
            self.child(Step::Component(name), &field)?;
        }
        self.text(" )")
    }
}
