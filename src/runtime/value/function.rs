//! Functions of a script, and the variables that they capture.

use std::cell::RefCell;
use std::rc::Rc;

use super::Value;
use super::heap::{self, Header};
use super::registers::Moving;
use crate::runtime::Relation;
use crate::runtime::bytecode::{Op, Prototype, Register};
use crate::runtime::machine::Entrance;

pub struct Closure {
    pub(super) header: Header,
    pub(in crate::runtime) entrance: Entrance,
    pub(in crate::runtime) prototype: Rc<Prototype>,
    pub(in crate::runtime) captures: Box<[Rc<Variable>]>,
}

impl Closure {
    pub(in crate::runtime) fn new(prototype: Rc<Prototype>, captures: Box<[Rc<Variable>]>) -> Rc<Closure> {
        Rc::new(Closure {
            header: Header::default(),
            entrance: Entrance::of(&prototype),
            prototype,
            captures,
        })
    }

    pub fn parameter_names(&self) -> impl Iterator<Item = &'static str> {
        self.prototype.variables[..self.prototype.parameters].iter().map(|name| name.as_str())
    }

    /// Whether the last parameter takes the list of all further arguments.
    pub fn is_variadic(&self) -> bool {
        self.prototype.variadic
    }
}

impl Value {
    /// For a function such as `{x, y} -> x > y`: the relation, which a sort can then apply without calling it.
    pub fn as_relation(&self) -> Option<Relation> {
        let Value::Closure(closure) = self else { return None };
        let [Op::Compare { test, to, left, right }, Op::Return { from }, ..] = closure.prototype.code[..]
        else {
            return None;
        };
        let is_binary = closure.prototype.parameters == 2 && !closure.is_variadic();
        (is_binary && to == from && (left, right) == (Register(0), Register(1))).then_some(test.relation)
    }
}

/// A local variable that an inner function uses, and that may therefore outlive its call.
pub struct Variable {
    pub(super) header: Header,
    pub(super) value: RefCell<Option<Value>>,
}

impl Variable {
    pub(in crate::runtime) fn new(value: Option<Value>) -> Rc<Variable> {
        Rc::new(Variable { header: Header::default(), value: RefCell::new(value) })
    }

    #[inline]
    pub(in crate::runtime) fn get(&self) -> Option<Value> {
        self.value.borrow().clone()
    }

    #[inline(always)]
    pub(in crate::runtime) fn copy(&self) -> Option<Moving> {
        Some(Moving::copy_of(self.value.borrow().as_ref()?))
    }

    #[inline]
    pub(in crate::runtime) fn set(self: &Rc<Self>, value: Option<Value>) {
        if value.as_ref().is_some_and(Value::is_container) {
            self.header.suspect(|| heap::Suspect::Variable(Rc::downgrade(self)));
        }
        self.value.replace(value);
    }
}

impl Drop for Variable {
    fn drop(&mut self) {
        if let Some(value) = self.value.get_mut().take_if(|value| value.is_container()) {
            heap::release(value);
        }
    }
}
