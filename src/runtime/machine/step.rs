//! The meaning of each operation, in full and in safe code.

use std::rc::Rc;

use super::Vm;
use super::threaded::Flow;
use crate::runtime::bytecode::{Home, Op, Register, Test};
use crate::runtime::operators::{self, access};
use crate::runtime::value::registers::put;
use crate::runtime::value::{Closure, Variable};
use crate::runtime::{
    Collection, Error, ErrorKind, FromValue, Iteration, List, Record, Result, Storage, Symbol, Value,
};
use crate::syntax::ast::QuitScope;

#[cold]
fn unassigned_local(name: Option<Symbol>) -> Error {
    match name {
        Some(name) => Error::new(format!("the local variable `{name}` has no value"))
            .hint(format!("assign it with `{name} := ...;` before it is used")),
        None => Error::new("this expression has no value"),
    }
}

/// Literals nest only a few levels deep.
fn copy_literal(literal: &Value) -> Value {
    let Value::List(list) = literal else { return literal.clone() };
    match &*list.storage() {
        Storage::Values(entries) => {
            List::from_entries(entries.iter().map(|entry| entry.as_ref().map(copy_literal)).collect())
        }
        compact => List::from_storage(compact.clone()),
    }
    .into()
}

impl Vm {
    #[inline]
    fn register(&mut self, register: Register) -> &mut Option<Value> {
        let base = self.frame().base;
        &mut self.stack[base + register.index()]
    }

    #[inline]
    fn borrow(&self, register: Register) -> Result<&Value> {
        let frame = self.frame();
        let unassigned =
            || unassigned_local(frame.closure.prototype.variables.get(register.index()).copied());
        self.stack[frame.base + register.index()].as_ref().ok_or_else(unassigned)
    }

    #[inline]
    fn read(&self, register: Register) -> Result<Value> {
        self.borrow(register).cloned()
    }

    /// The box of a variable that is shared between functions.
    fn shared(&self, home: Home) -> &Rc<Variable> {
        match home {
            Home::Captured(index) => &self.frame().closure.captures[index as usize],
            Home::Boxed(register) if let Ok(Value::Variable(variable)) = self.borrow(register) => variable,
            _ => unreachable!("only boxed variables are shared"),
        }
    }

    fn read_shared(&self, home: Home) -> Result<Value> {
        let prototype = &self.frame().closure.prototype;
        self.shared(home).get().ok_or_else(|| {
            unassigned_local(match home {
                Home::Captured(index) => Some(prototype.captures[index as usize].0),
                Home::Boxed(register) => Some(prototype.variables[register.index()]),
                _ => None,
            })
        })
    }

    fn write(&mut self, home: Home, value: Option<Value>) -> Result<()> {
        match home {
            Home::Local(register) => *self.register(register) = value,
            Home::Global(slot) => self.write_global(slot, value)?,
            Home::Boxed(_) | Home::Captured(_) => self.shared(home).set(value),
        }
        Ok(())
    }

    fn is_bound(&mut self, home: Home) -> Result<bool> {
        Ok(match home {
            Home::Local(register) => self.register(register).is_some(),
            Home::Global(slot) => self.lookup(slot)?.is_some(),
            Home::Boxed(_) | Home::Captured(_) => self.shared(home).get().is_some(),
        })
    }

    fn passes(&mut self, test: Test, left: Register, right: Register) -> Result<bool> {
        Ok(self.relate(test.relation, &self.read(left)?, &self.read(right)?)? == test.when)
    }

    /// Runs an operation other than a call or a successful return.
    #[inline(never)]
    pub(super) fn step(&mut self, op: Op) -> Result<Flow> {
        let (to, value) = match op {
            Op::LoadInt { to, value } => (to, Value::Int(value)),
            Op::LoadBool { to, value } => (to, Value::Bool(value)),
            Op::LoadConstant { to, index } => {
                (to, self.frame().closure.prototype.constants[index as usize].clone())
            }
            Op::CopyConstant { to, index } => {
                (to, copy_literal(&self.frame().closure.prototype.constants[index as usize]))
            }
            Op::Copy { to, from } => (to, self.read(from)?),
            Op::GetGlobal { to, slot } => (to, self.read_global(slot)?),
            Op::GetBoxed { to, variable } => (to, self.read_shared(Home::Boxed(variable))?),
            Op::GetCaptured { to, index } => (to, self.read_shared(Home::Captured(index))?),
            Op::IsBoundVariable { to, home } => (to, self.is_bound(home)?.into()),
            Op::Box { variable } => {
                (variable, Value::Variable(Variable::new(self.register(variable).take())))
            }
            Op::MakeClosure { to, index } => {
                let prototype = self.frame().closure.prototype.functions[index as usize].clone();
                let captures =
                    prototype.captures.iter().map(|&(_, home)| self.shared(home).clone()).collect();
                (to, Value::Closure(Closure::new(prototype, captures)))
            }

            Op::Arithmetic { operator, to, left, right } => {
                (to, self.operate(operator, &self.read(left)?, &self.read(right)?)?)
            }
            Op::Negate { to, from } => (to, self.negate(&self.read(from)?)?),
            Op::Compare { test, to, left, right } => (to, self.passes(test, left, right)?.into()),

            Op::NewList { to, capacity } => {
                (to, List::from_entries(Vec::with_capacity(capacity as usize)).into())
            }
            Op::NewRecord { to, capacity } => (to, Record::with_capacity(capacity as usize).into()),
            Op::NewRange { stepped, to, first } => {
                let second = stepped.then(|| self.borrow(first.plus(1))).transpose()?;
                let last = self.borrow(first.plus(1 + u32::from(stepped)))?;
                (to, operators::range(self.borrow(first)?, second, last, &self.budget)?.into())
            }
            Op::NewPermutation { to, cycles } => {
                (to, operators::permutation(self.borrow(cycles)?, &self.budget)?.into())
            }
            Op::Tilde { to, literal } => {
                match self.borrow(literal)? {
                    Value::List(list) => list.suspect(),
                    Value::Record(record) => record.suspect(),
                    _ => {}
                }
                (to, self.read(literal)?)
            }

            Op::GetEntry { depth, to, list, position } => {
                let (list, position) = (self.read(list)?, self.read(position)?);
                (
                    to,
                    access::get_at_depth(self, &list, depth, &|vm, list| access::entry(vm, list, &position))?,
                )
            }
            Op::GetSublist { depth, to, list, positions } => {
                let (list, positions) = (self.read(list)?, self.read(positions)?);
                (
                    to,
                    access::get_at_depth(self, &list, depth, &|vm, list| {
                        access::sublist(vm, list, &positions)
                    })?,
                )
            }
            Op::IsBoundEntry { to, list, position } => {
                let (list, position) = (self.read(list)?, self.read(position)?);
                (to, access::has_entry(self, &list, &position)?.into())
            }
            Op::GetComponent { to, record, name } => (to, self.component(&self.read(record)?, name)?),
            Op::GetNamed { to, record, name } => {
                (to, self.component(&self.read(record)?, access::name(self.borrow(name)?)?)?)
            }
            Op::IsBoundNamed { to, record, name } => (
                to,
                self.optional_component(&self.read(record)?, access::name(self.borrow(name)?)?)?
                    .is_some()
                    .into(),
            ),
            _ => return self.step_for_effect(op),
        };
        put(self.register(to), value);
        Ok(Flow::Next)
    }

    fn step_for_effect(&mut self, op: Op) -> Result<Flow> {
        match op {
            Op::SetGlobal { slot, from } => self.write_global(slot, Some(self.read(from)?))?,
            Op::SetVariable { home, from } => self.write(home, Some(self.read(from)?))?,
            Op::UnbindVariable { home } => self.write(home, None)?,
            Op::InitEntry { list, position, from } => {
                if let Value::List(list) = self.borrow(list)? {
                    list.initialize(position as usize, self.read(from)?);
                }
            }
            Op::InitComponent { record, name, from } => {
                access::record(self.borrow(record)?)?.initialize(name, self.read(from)?)
            }
            Op::SetEntry { depth, list, position, from } => {
                let position = access::position(self.borrow(position)?)?;
                let set = |list: &List, value: &Value| list.set(position, value.clone(), &self.budget);
                access::set_at_depth(self.borrow(list)?, depth, self.borrow(from)?, &set)?;
            }
            Op::SetSublist { depth, list, positions, from } => {
                let positions = self.borrow(positions)?;
                let set =
                    |list: &List, values: &Value| access::set_sublist(list, positions, values, &self.budget);
                access::set_at_depth(self.borrow(list)?, depth, self.borrow(from)?, &set)?;
            }
            Op::UnbindEntry { list, position } => {
                access::list(self.borrow(list)?)?
                    .unbind(access::position(self.borrow(position)?)?, &self.budget)?;
            }
            Op::SetComponent { record, name, from } => {
                access::record(self.borrow(record)?)?.set(name, self.read(from)?)?
            }
            Op::SetNamed { record, name, from } => {
                access::record(self.borrow(record)?)?
                    .set(access::name(self.borrow(name)?)?, self.read(from)?)?;
            }
            Op::UnbindNamed { record, name } => {
                access::record(self.borrow(record)?)?.unbind(access::name(self.borrow(name)?)?)?
            }

            Op::Jump { .. } => return Ok(Flow::Jump),
            Op::Branch { test, left, right, .. } => return self.passes(test, left, right).map(Flow::jump_if),
            Op::BranchIf { when, condition, .. } => {
                return match self.borrow(condition)? {
                    Value::Bool(truth) => Ok(Flow::jump_if(*truth == when)),
                    other => Err(Error::new(format!(
                        "a condition must be true or false, not {}",
                        other.describe()
                    ))
                    .hint("compare explicitly, as in `x <> 0` or `x <> fail`")),
                };
            }
            Op::BeginFor { state } => self.begin_for(state)?,
            Op::NextFor { state, to, .. } => match self.next_for(state)? {
                None => *self.register(state) = None,
                value => {
                    *self.register(to) = value;
                    return Ok(Flow::Jump);
                }
            },
            Op::Return { from } => drop(self.read(from)?),
            Op::PushOptions { from } => self.push_options(access::record(&self.read(from)?)?),
            Op::PopOptions => drop(self.pop_options()),
            Op::Quit { scope: QuitScope::Input } => return Err(Error::of_kind(ErrorKind::EndOfInput, "")),
            Op::Quit { scope: QuitScope::Program } => return Err(Error::exit(0)),
            _ => unreachable!("{op:?} is a call or a return"),
        }
        Ok(Flow::Next)
    }

    fn begin_for(&mut self, state: Register) -> Result<()> {
        let items = self.read(state)?;
        let items = match &items {
            Value::List(_) => items,
            _ if items.downcast::<Iteration>().is_some() => items,
            Value::Object(object) if let Some(iteration) = object.iterate(self)? => iteration.into(),
            _ if let Some(collection) = Collection::from_value(&items) => collection.list(self)?.into(),
            _ => {
                let message = format!(
                    "a loop runs over a list, a collection or an iterator, not over {}",
                    items.describe()
                );
                return Err(Error::new(message).hint("count with a range, as in `for i in [1 .. n] do`"));
            }
        };
        *self.register(state) = Some(items);
        *self.register(state.plus(1)) = Some(Value::Int(0));
        Ok(())
    }

    fn next_for(&mut self, state: Register) -> Result<Option<Value>> {
        match (&self.read(state)?, self.read(state.plus(1))?) {
            (Value::List(list), Value::Int(start)) => Ok((start as usize..list.len()).find_map(|position| {
                *self.register(state.plus(1)) = Some((position + 1).into());
                list.get(position)
            })),
            (items, _) => items.downcast::<Iteration>().map_or(Ok(None), |iteration| iteration.next(self)),
        }
    }
}
