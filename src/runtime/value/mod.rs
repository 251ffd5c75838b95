//! What a variable can hold.

mod compare;
mod convert;
mod copy;
mod function;
mod hash;
mod heap;
mod iteration;
mod list;
mod object;
mod print;
mod record;
pub(super) mod registers;

use std::rc::Rc;

use dashu::integer::IBig;
use dashu::rational::RBig;

pub(super) use function::{Closure, Variable};
pub use heap::collect_cycles;
pub use iteration::{Generator, Iteration};
pub use list::{List, Progression, Storage};
pub use object::{Object, ObjectRef, Side};
pub use print::{Printer, Style};
pub use record::Record;

use super::library::Builtin;
use crate::algebra::Perm;
use crate::groups::WordElement;

/// Sixteen bytes, also as `Option<Value>`, which stands for a variable or a list entry that may be unbound.
///
/// Make numbers with `Value::from`, which picks the smallest variant that fits.
#[repr(u64)]
pub enum Value {
    Int(i64),
    Bool(bool),
    Fail,
    Char(u8),
    Float(f64),
    Infinity,
    Builtin(&'static Builtin),
    /// Outside the range of `Int`.
    BigInt(Rc<IBig>) = registers::REFERENCE_BIT,
    /// Not an integer.
    Rational(Rc<RBig>),
    Perm(Rc<Perm>),
    Word(Rc<WordElement>),
    /// Strings and ranges too.
    List(List),
    Record(Record),
    Closure(Rc<Closure>),
    Object(ObjectRef),
    /// A captured variable. It is found only in the machine's registers.
    Variable(Rc<Variable>),
    /// It comes last so that `None`, whose tag is the next, has no reference bit either.
    MinusInfinity = 2 * registers::REFERENCE_BIT,
}

const _: () = assert!(size_of::<Option<Value>>() == 16);

impl Value {
    pub fn is_integer(&self) -> bool {
        matches!(self, Value::Int(_) | Value::BigInt(_))
    }

    pub fn is_rational(&self) -> bool {
        matches!(self, Value::Int(_) | Value::BigInt(_) | Value::Rational(_))
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Value::Builtin(_) | Value::Closure(_))
    }

    /// The name under which a function was defined, such as `IsPermGroup` when it is given as a filter.
    pub fn function_name(&self) -> Option<&'static str> {
        match self {
            Value::Builtin(builtin) => Some(builtin.name),
            Value::Closure(closure) => closure.prototype.name,
            _ => None,
        }
    }

    #[inline]
    pub fn is_mutable(&self) -> bool {
        match self {
            Value::List(list) => list.is_mutable(),
            Value::Record(record) => record.is_mutable(),
            Value::Object(object) => object.is_mutable(),
            _ => false,
        }
    }

    /// The object of type `T` that this value is, if it is one.
    #[inline]
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        match self {
            Value::Object(object) => object.downcast(),
            _ => None,
        }
    }

    /// What kind of value it is, with the value itself if that is short: "the integer 3", "a record".
    pub fn describe(&self) -> String {
        let kind = match self {
            Value::Bool(_) | Value::Fail | Value::Infinity | Value::MinusInfinity => {
                return format!("`{self:?}`");
            }
            Value::Builtin(_) | Value::Closure(_) | Value::Variable(_) => {
                return self
                    .function_name()
                    .map_or("a function".into(), |name| format!("the function {name}"));
            }
            Value::Object(object) => return object.kind().into(),
            Value::Int(_) | Value::BigInt(_) => "an integer",
            Value::Rational(_) => "a rational",
            Value::Float(_) => "a float",
            Value::Char(_) => "a character",
            Value::Perm(_) => "a permutation",
            Value::Word(_) => "a word",
            Value::List(list) if list.is_text() => "a string",
            Value::List(_) => "a list",
            Value::Record(_) => "a record",
        };
        match (self.short_view(), kind.split_once(' ')) {
            (Some(view), Some((_, noun))) => format!("the {noun} {view}"),
            _ => kind.into(),
        }
    }
}

impl std::fmt::Debug for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.short_view().as_deref().unwrap_or("..."))
    }
}
