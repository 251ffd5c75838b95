//! Equality, and GAP's order: numbers, permutations, booleans, characters, lists, records.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu::rational::RBig;
use rustc_hash::FxHashSet;

use super::{List, Record, Storage, Value};
use crate::algebra::Budget;
use crate::algebra::budget::Cost;
use crate::runtime::{Error, FromValue, Result};
use crate::syntax::deeper;

impl Value {
    /// `=`. In a finitely presented group this is a search.
    #[inline]
    pub fn equals(&self, other: &Value, budget: &Budget) -> Result<bool> {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => Ok(a == b),
            _ => Ok(Comparer::new(Question::Equality, budget).values(self, other)?.is_eq()),
        }
    }

    /// `=`, where that takes little time and cannot fail.
    #[inline]
    pub(in crate::runtime) fn equals_at_sight(&self, other: &Value) -> Option<bool> {
        const SHORT: usize = 1 << 10;
        match (self, other) {
            (Value::Bool(a), Value::Bool(b)) => Some(a == b),
            (Value::Char(a), Value::Char(b)) => Some(a == b),
            (Value::Fail, Value::Fail) => Some(true),
            (Value::Object(_), _) | (_, Value::Object(_)) => None,
            (Value::Bool(_) | Value::Fail, _) | (_, Value::Bool(_) | Value::Fail) => Some(false),
            (Value::List(a), Value::List(b)) => (a.len() != b.len()).then_some(false),
            (Value::Perm(a), Value::Perm(b)) => (a.degree() < SHORT).then(|| a == b),
            (Value::Word(a), Value::Word(b)) if a.family() == b.family() && a.family().has_no_relations() => {
                (a.word().len() < SHORT).then(|| a.word() == b.word())
            }
            _ => None,
        }
    }

    /// `<`, `=` or `>`.
    #[inline]
    pub fn compare(&self, other: &Value, budget: &Budget) -> Result<Ordering> {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => Ok(a.cmp(b)),
            (Value::Word(a), Value::Word(b)) => Ok(a.compare(b, budget)?),
            _ => Comparer::new(Question::Order, budget).values(self, other),
        }
    }

    /// Whether both are the same object in memory, or the same small value.
    pub fn is_identical(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Char(a), Value::Char(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a.to_bits() == b.to_bits(),
            (Value::Fail, Value::Fail) | (Value::Infinity, Value::Infinity) => true,
            (Value::MinusInfinity, Value::MinusInfinity) => true,
            (Value::Builtin(a), Value::Builtin(b)) => std::ptr::eq(*a, *b),
            (Value::BigInt(a), Value::BigInt(b)) => Rc::ptr_eq(a, b),
            (Value::Rational(a), Value::Rational(b)) => Rc::ptr_eq(a, b),
            (Value::Perm(a), Value::Perm(b)) => Rc::ptr_eq(a, b),
            (Value::Word(a), Value::Word(b)) => Rc::ptr_eq(a, b),
            (Value::Object(a), Value::Object(b)) => a.is_same(b),
            _ => self.is_container() && self.address() == other.address(),
        }
    }

    /// Values of different ranks compare by rank.
    fn rank(&self) -> Option<u8> {
        Some(match self {
            Value::MinusInfinity => 0,
            Value::Int(_) | Value::BigInt(_) | Value::Rational(_) | Value::Float(_) => 1,
            Value::Infinity => 2,
            Value::Perm(_) => 3,
            Value::Bool(true) => 4,
            Value::Bool(false) => 5,
            Value::Fail => 6,
            Value::Char(_) => 7,
            Value::List(_) => 8,
            Value::Record(_) => 9,
            Value::Word(_) => 10,
            _ => return None,
        })
    }
}

/// For equality, any ordering but `Equal` just means "different".
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Equality,
    Order,
}

struct Comparer<'a> {
    question: Question,
    budget: &'a Budget,
    containers_met: usize,
    /// Pairs that are being compared or were found equal. Meeting one again adds no difference, so cycles end.
    assumed_equal: FxHashSet<(usize, usize)>,
}

fn ordering_if(equal: bool) -> Ordering {
    if equal { Ordering::Equal } else { Ordering::Less }
}

impl Comparer<'_> {
    /// Most comparisons end before this many containers, and need no table.
    const UNRECORDED: usize = 1000;

    fn new(question: Question, budget: &Budget) -> Comparer<'_> {
        Comparer { question, budget, containers_met: 0, assumed_equal: FxHashSet::default() }
    }

    fn values(&mut self, left: &Value, right: &Value) -> Result<Ordering> {
        let equality = self.question == Question::Equality;
        Ok(match (left, right) {
            (Value::Int(a), Value::Int(b)) => a.cmp(b),
            (Value::Char(a), Value::Char(b)) => a.cmp(b),
            (Value::BigInt(a), Value::BigInt(b)) => a.cmp(b),
            (Value::Perm(a), Value::Perm(b)) => a.cmp(b),
            (Value::Word(a), Value::Word(b)) if equality => ordering_if(a.equals(b, self.budget)?),
            (Value::Word(a), Value::Word(b)) => a.compare(b, self.budget)?,
            (Value::Float(a), Value::Float(b)) => {
                a.partial_cmp(b).unwrap_or(if a.is_nan() { Ordering::Greater } else { Ordering::Less })
            }
            (Value::List(a), Value::List(b)) => {
                self.containers(left, right, |comparer| comparer.lists(a, b))?
            }
            (Value::Record(a), Value::Record(b)) => {
                self.containers(left, right, |comparer| comparer.records(a, b))?
            }
            _ if left.is_identical(right) => Ordering::Equal,
            (Value::Object(object), other) | (other, Value::Object(object)) if equality => {
                ordering_if(object.equals(other, self.budget)?)
            }
            (Value::Object(object), _) => {
                object.compare(right, self.budget)?.ok_or_else(|| unordered(left, right))?
            }
            (_, Value::Object(object)) => {
                object.compare(left, self.budget)?.ok_or_else(|| unordered(left, right))?.reverse()
            }
            _ => match (left.rank(), right.rank()) {
                (Some(1), Some(1)) => numbers(left, right, self.budget)?,
                (Some(a), Some(b)) => a.cmp(&b),
                _ if equality => Ordering::Less,
                _ => return Err(unordered(left, right)),
            },
        })
    }

    fn containers(
        &mut self,
        left: &Value,
        right: &Value,
        compare: impl FnOnce(&mut Self) -> Result<Ordering>,
    ) -> Result<Ordering> {
        self.containers_met += 1;
        if left.address() == right.address() {
            return Ok(Ordering::Equal);
        }
        if self.containers_met < 16 {
            return compare(self);
        }
        self.budget.check()?;
        let is_shared = |value: &Value| value.header().is_some_and(|(_, references)| references > 1);
        let recorded = self.containers_met > Comparer::UNRECORDED && (is_shared(left) || is_shared(right));
        if recorded && !self.assumed_equal.insert((left.address(), right.address())) {
            return Ok(Ordering::Equal);
        }
        deeper(|| compare(self))
    }

    /// A hole is less than any value.
    #[inline]
    fn entries(&mut self, left: &Option<Value>, right: &Option<Value>) -> Result<Ordering> {
        match (left, right) {
            (Some(Value::Int(a)), Some(Value::Int(b))) => Ok(a.cmp(b)),
            (Some(a), Some(b)) => self.values(a, b),
            _ => Ok(left.is_some().cmp(&right.is_some())),
        }
    }

    fn lists(&mut self, left: &List, right: &List) -> Result<Ordering> {
        let (left, right) = (left.storage(), right.storage());
        let lengths = left.len().cmp(&right.len());
        if self.question == Question::Equality && lengths.is_ne() {
            return Ok(lengths);
        }
        let shared = match (&*left, &*right) {
            (Storage::Text(a), Storage::Text(b)) => return Ok(a.cmp(b)),
            // Two entries determine a range.
            (Storage::Range(a), Storage::Range(b)) => a.len.min(b.len).min(2),
            _ => left.len().min(right.len()),
        };
        for position in 0..shared {
            let ordering = match (&*left, &*right) {
                (Storage::Values(a), Storage::Values(b)) => self.entries(&a[position], &b[position])?,
                _ => self.entries(&left.get(position), &right.get(position))?,
            };
            if ordering.is_ne() {
                return Ok(ordering);
            }
        }
        Ok(lengths)
    }

    /// As lists indexed by all names in alphabetical order, with holes for missing components.
    fn records(&mut self, left: &Record, right: &Record) -> Result<Ordering> {
        let (left, right) = (left.sorted_fields(), right.sorted_fields());
        for (a, b) in left.iter().zip(&right) {
            let ordering = if a.0 == b.0 { self.values(&a.1, &b.1)? } else { b.0.as_str().cmp(a.0.as_str()) };
            if ordering.is_ne() {
                return Ok(ordering);
            }
        }
        Ok(left.len().cmp(&right.len()))
    }
}

fn numbers(left: &Value, right: &Value, budget: &Budget) -> Result<Ordering> {
    let compare = |a: &RBig, b: &RBig| {
        let bits = [a, b].map(Cost::bits_of_fraction);
        Ok(budget.arithmetic(Cost::Quasilinear(bits[0].min(bits[1])), a, b, RBig::cmp)?)
    };
    match (left, right) {
        (Value::Rational(a), Value::Rational(b)) => compare(a, b),
        _ => match (RBig::from_value(left), RBig::from_value(right)) {
            (Some(a), Some(b)) => compare(&a, &b),
            _ => {
                Err(unordered(left, right).hint("floats compare only with floats: write `1.0` or `Float(x)`"))
            }
        },
    }
}

fn unordered(left: &Value, right: &Value) -> Error {
    Error::new(format!("cannot compare {} with {}", left.describe(), right.describe()))
}
