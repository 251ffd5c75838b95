//! Functions written in Rust. Argument checks, errors, help and the tested example all come from one declaration.

use super::{Documentation, Presence};
use crate::runtime::value::registers::Moving;
use crate::runtime::{Error, Result, Value, Vm};

/// Declares the builtins of a file as its `TOPIC`.
///
/// ```text
/// builtins!(
///     const TITLE: &str = "Lists";
///
///     /// The number of entries of `list`.
///     ///
///     /// gap> Length([4, 5]);
///     /// 2
///     #[also("Len")]
///     fn Length(_: &mut Vm, list: &List) -> Result<usize> {
///         Ok(list.len())
///     }
/// );
/// ```
///
/// Parameter types implement [`super::FromValue`]. The result is `()`, an [`Outcome`] or anything with
/// `Into<Value>`. A name may be declared many times, in any files: a call takes the first form that fits.
macro_rules! builtins {
    (
        const TITLE: &str = $title:literal;
        $(
            $(#[doc = $doc:literal])*
            $(#[also($($alias:literal),*)])?
            fn $name:ident($vm:tt: &mut Vm $(, $parameter:ident: $type:ty)* $(,)?) -> $result:ty $body:block
        )*
    ) => {
        pub(crate) const TOPIC: $crate::runtime::Topic = $crate::runtime::Topic {
            title: $title,
            forms: &[$({
                use $crate::runtime::library as declared;
                #[allow(non_snake_case)]
                fn run($vm: &mut $crate::runtime::Vm $(, $parameter: $type)*) -> $result $body
                #[allow(non_snake_case, unused_variables, unused_mut)]
                fn call(
                    vm: &mut $crate::runtime::Vm,
                    arguments: &[$crate::runtime::Value],
                ) -> std::result::Result<$crate::runtime::Result<declared::Outcome>, declared::Mismatch> {
                    let mut positions = 0..;
                    $(let $parameter: $type = declared::Mismatch::convert(arguments, &mut positions)?;)*
                    Ok(run(vm $(, $parameter)*).map(declared::Outcome::from))
                }
                declared::Form {
                    names: &[stringify!($name) $($(, $alias)*)?],
                    doc: concat!($($doc, "\n"),*),
                    parameters: &[$(declared::Parameter {
                        name: stringify!($parameter),
                        presence: <$type as declared::FromValue>::PRESENCE,
                        expected: <$type as declared::FromValue>::expected,
                        fault: |value| {
                            let refused = <$type as declared::FromValue>::from_value(value).is_none();
                            refused.then(|| <$type as declared::FromValue>::fault(value))
                        },
                    }),*],
                    call,
                }
            }),*],
        };
    };
}
pub(crate) use builtins;

/// The builtins of one file. Topics with one title share a page of the reference.
pub struct Topic {
    pub title: &'static str,
    pub forms: &'static [Form],
}

/// One declaration.
pub struct Form {
    pub names: &'static [&'static str],
    pub doc: &'static str,
    pub parameters: &'static [Parameter],
    pub call: fn(&mut Vm, &[Value]) -> Result<Result<Outcome>, Mismatch>,
}

pub struct Parameter {
    pub name: &'static str,
    pub presence: Presence,
    pub expected: fn() -> String,
    /// Describes a value, if it does not fit.
    pub fault: fn(&Value) -> Option<String>,
}

/// The position of the first argument that does not fit a form.
pub struct Mismatch(usize);

impl Mismatch {
    #[inline]
    pub fn convert<'a, T: super::FromValue<'a>>(
        arguments: &'a [Value],
        positions: &mut std::ops::RangeFrom<usize>,
    ) -> Result<T, Mismatch> {
        let position = positions.start;
        positions.start += 1;
        T::from_arguments(arguments.get(position..).unwrap_or_default()).ok_or(Mismatch(position))
    }
}

/// What a call gives, which may be no value.
pub struct Outcome(pub Option<Value>);

impl From<()> for Outcome {
    fn from((): ()) -> Outcome {
        Outcome(None)
    }
}

impl<T: Into<Value>> From<T> for Outcome {
    #[inline]
    fn from(value: T) -> Outcome {
        Outcome(Some(value.into()))
    }
}

impl Parameter {
    /// A parameter that is not used starts with an underscore.
    fn shown_name(&self) -> &'static str {
        self.name.trim_start_matches('_')
    }
}

impl Form {
    /// How many arguments it takes.
    fn counts(&self) -> std::ops::RangeInclusive<usize> {
        let required =
            self.parameters.iter().filter(|parameter| parameter.presence == Presence::Required).count();
        let unbounded = self.parameters.last().is_some_and(|last| last.presence == Presence::Rest);
        required..=if unbounded { usize::MAX } else { self.parameters.len() }
    }

    fn parameter_list(&self) -> String {
        let mut list = String::new();
        for parameter in self.parameters {
            let (comma, name) = (if list.is_empty() { "" } else { ", " }, parameter.shown_name());
            list += &match parameter.presence {
                Presence::Required => format!("{comma}{name}"),
                Presence::Optional => format!("[{comma}{name}]"),
                Presence::Rest => format!("{comma}{name}..."),
            };
        }
        list
    }
}

struct Overload {
    topic: &'static str,
    form: &'static Form,
    counts: std::ops::RangeInclusive<usize>,
}

/// The builtins that loops call most. The machine runs their common cases without a search for the form.
#[derive(Clone, Copy)]
pub(in crate::runtime) enum Shortcut {
    Length,
    Add,
}

/// All forms of one name.
pub struct Builtin {
    pub name: &'static str,
    pub(in crate::runtime) shortcut: Option<Shortcut>,
    overloads: Vec<Overload>,
}

impl Builtin {
    pub(super) fn new(name: &'static str) -> Builtin {
        let shortcut = match name {
            "Length" => Some(Shortcut::Length),
            "Add" => Some(Shortcut::Add),
            _ => None,
        };
        Builtin { name, shortcut, overloads: Vec::new() }
    }

    pub(super) fn add_form(&mut self, topic: &'static str, form: &'static Form) {
        self.overloads.push(Overload { topic, form, counts: form.counts() });
    }

    /// The number of arguments, if there is only one possibility.
    pub fn argument_count(&self) -> Option<usize> {
        let count = *self.overloads.first()?.counts.start();
        self.overloads.iter().all(|overload| overload.counts == (count..=count)).then_some(count)
    }

    pub(in crate::runtime) fn parameter_list(&self) -> String {
        self.argument_count().map_or("arg...".into(), |_| self.overloads[0].form.parameter_list())
    }

    fn signature(&self, form: &Form) -> String {
        format!("{}({})", self.name, form.parameter_list())
    }

    pub(super) fn documentation(&self) -> Vec<Documentation> {
        let describe = |overload: &Overload| {
            Documentation::new(overload.topic, self.signature(overload.form), overload.form.doc.lines())
        };
        self.overloads.iter().map(describe).collect()
    }

    fn forms_for(&self, count: usize) -> impl Iterator<Item = &'static Form> {
        self.overloads
            .iter()
            .filter(move |overload| overload.counts.contains(&count))
            .map(|overload| overload.form)
    }

    /// The result goes straight to `result`, since copying it again would stall as `registers` explains.
    #[inline(always)]
    pub(in crate::runtime) fn call(
        &self,
        vm: &mut Vm,
        arguments: &[Value],
        result: &mut Option<Value>,
    ) -> Result<()> {
        for form in self.forms_for(arguments.len()) {
            match (form.call)(vm, arguments) {
                Ok(Ok(Outcome(None))) => return Ok(()),
                Ok(Ok(Outcome(ref mut value))) => {
                    Moving::out_of(value).write_to(result);
                    return Ok(());
                }
                Ok(Err(error)) => return Err(self.own(error)),
                Err(_) => {}
            }
        }
        Err(self.refusal(vm, arguments))
    }

    #[cold]
    fn own(&self, error: Error) -> Error {
        if !super::Library::is_public(self.name) {
            return error;
        }
        error
            .leaving_builtin(self.name)
            .or_hint(|| format!("`?{}` at the prompt shows how it is used", self.name))
    }

    /// Names the argument at which the forms that fit best give up.
    #[cold]
    fn refusal(&self, vm: &mut Vm, arguments: &[Value]) -> Error {
        let mismatches: Vec<(usize, &Parameter)> = self
            .forms_for(arguments.len())
            .filter_map(|form| {
                (form.call)(vm, arguments)
                    .err()
                    .map(|Mismatch(position)| (position, &form.parameters[position]))
            })
            .collect();
        let error = match mismatches.iter().map(|mismatch| mismatch.0).max() {
            None => Error::new(format!("expected {}, found {}", self.describe_counts(), arguments.len())),
            Some(position) => {
                let refusing: Vec<&Parameter> =
                    mismatches.iter().filter(|m| m.0 == position).map(|m| m.1).collect();
                let expected =
                    alternatives(distinct(refusing.iter().map(|parameter| (parameter.expected)())));
                let found = arguments[position..].iter().find_map(refusing[0].fault).unwrap_or("this".into());
                let name = refusing[0].shown_name();
                Error::new(format!("argument {} <{name}> must be {expected}, not {found}", position + 1))
                    .at_argument(position)
            }
        };
        let usage = distinct(self.overloads.iter().map(|overload| self.signature(overload.form)));
        error.leaving_builtin(self.name).hint(format!("call it as {}", usage.join(" or ")))
    }

    fn describe_counts(&self) -> String {
        let takes = |count: usize| self.forms_for(count).next().is_some();
        let counts: Vec<String> =
            (0..16).filter(|&count| takes(count)).map(|count| count.to_string()).collect();
        match &counts[..] {
            [least, ..] if takes(usize::MAX) => format!("{least} or more arguments"),
            [one] if one == "1" => "1 argument".into(),
            _ => format!("{} arguments", counts.join(" or ")),
        }
    }
}

/// "a list, a word or a group". What only narrows another choice, such as "a group of matrices", is left out.
fn alternatives(choices: Vec<String>) -> String {
    let narrows = |choice: &str| {
        choices.iter().any(|wider| choice.strip_prefix(wider).is_some_and(|rest| rest.starts_with(" of ")))
    };
    let widest: Vec<&str> = choices.iter().map(String::as_str).filter(|choice| !narrows(choice)).collect();
    match widest.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => widest.concat(),
    }
}

fn distinct(texts: impl Iterator<Item = String>) -> Vec<String> {
    texts.collect::<indexmap::IndexSet<String>>().into_iter().collect()
}
