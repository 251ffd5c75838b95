//! Calls from Rust into the script, such as those of `List`.

use std::rc::Rc;

use super::Vm;
use super::calls::{Frame, no_value, not_callable, too_deep};
use super::threaded::{Pause, Position};
use crate::runtime::value::Closure;
use crate::runtime::value::registers::{Moving, push, shared_copy, take, unbind};
use crate::runtime::{Error, Result, Value};
use crate::syntax::deeper;

/// How many calls may be under way through builtins, which use the stack of the process.
const MAX_REENTRIES: usize = 250_000;

#[cold]
fn no_truth(found: &Value) -> Error {
    Error::new(format!("the function must return true or false, not {}", found.describe()))
}

impl Vm {
    /// Calls a function that has to return a value.
    #[inline(always)]
    pub fn call(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        self.call_to_return(function, arguments)?;
        if self.returned.is_some() {
            Ok(take(&mut self.returned))
        } else {
            Err(no_value(function.function_name()))
        }
    }

    /// Appends the value of `function` on `argument` to `results`, without a copy that would stall.
    #[inline(always)]
    pub fn call_into(
        &mut self,
        function: &Value,
        argument: &Value,
        results: &mut Vec<Option<Value>>,
    ) -> Result<()> {
        self.call_to_return(function, std::slice::from_ref(argument))?;
        if self.returned.is_none() {
            return Err(no_value(function.function_name()));
        }
        Moving::out_of(&mut self.returned).write_over(results.push_mut(None));
        Ok(())
    }

    /// Calls a function that has to return `true` or `false`.
    #[inline(always)]
    pub fn test(&mut self, function: &Value, arguments: &[Value]) -> Result<bool> {
        self.call_to_return(function, arguments)?;
        if let Some(Value::Bool(truth)) = self.returned {
            unbind(&mut self.returned);
            return Ok(truth);
        }
        Err(self.returned.take().map_or_else(|| no_value(function.function_name()), |found| no_truth(&found)))
    }

    /// Calls a function that may return nothing.
    pub fn call_procedure(&mut self, function: &Value, arguments: &[Value]) -> Result<Option<Value>> {
        self.call_to_return(function, arguments).map(|()| self.returned.take())
    }

    /// Leaves the result in `returned`.
    #[inline(always)]
    fn call_to_return(&mut self, function: &Value, arguments: &[Value]) -> Result<()> {
        match (function, arguments) {
            (Value::Closure(closure), [argument]) => self.call_closure_on_one(closure, argument),
            (Value::Closure(closure), _) => self.call_closure(closure, arguments),
            _ => self.call_other(function, arguments),
        }
    }

    fn call_other(&mut self, function: &Value, arguments: &[Value]) -> Result<()> {
        let Value::Builtin(builtin) = function else { return Err(not_callable(function)) };
        let mut outcome = None;
        self.reenter(|vm| builtin.call(vm, arguments, &mut outcome)).map_err(Error::indirect)?;
        if outcome.is_some() {
            Moving::out_of(&mut outcome).write_to(&mut self.returned);
        }
        Ok(())
    }

    /// Calls a function of the library by name, in whichever form fits.
    pub fn call_library(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        let function = self.library_value(name)?;
        self.call(&function, arguments)
    }

    /// One level of a recursion in Rust whose depth the script decides: checks the budget, the depth and the stack.
    #[inline(always)]
    pub fn reenter<T>(&mut self, call: impl FnOnce(&mut Vm) -> Result<T>) -> Result<T> {
        self.check_budget()?;
        if self.reentries == MAX_REENTRIES {
            return Err(too_deep(MAX_REENTRIES));
        }
        self.reentries += 1;
        let outcome = if self.reentries.is_multiple_of(16) { deeper(|| call(self)) } else { call(self) };
        self.reentries -= 1;
        outcome
    }

    /// The commonest case, compiled without the loop over the arguments.
    #[inline(never)]
    fn call_closure_on_one(&mut self, closure: &Rc<Closure>, argument: &Value) -> Result<()> {
        self.run_closure(closure, std::slice::from_ref(argument))
    }

    #[inline(never)]
    fn call_closure(&mut self, closure: &Rc<Closure>, arguments: &[Value]) -> Result<()> {
        self.run_closure(closure, arguments)
    }

    #[inline(always)]
    fn run_closure(&mut self, closure: &Rc<Closure>, arguments: &[Value]) -> Result<()> {
        let floor = self.frames.len();
        let base = self.frames.last().map_or(0, Frame::end);
        let start = match self.enter_plainly(closure, base, arguments) {
            Some(start) => start,
            None => self.enter_with_checks(closure, base, arguments)?,
        };
        match self.run_threaded(start, base) {
            Pause::Finished => Ok(()),
            pause => self.execute_nested(pause, floor),
        }
    }

    /// Starts the frame, if that takes no new memory and cannot fail.
    #[inline(always)]
    fn enter_plainly(&mut self, closure: &Rc<Closure>, base: usize, arguments: &[Value]) -> Option<Position> {
        let entrance = closure.entrance;
        if entrance.arguments as usize != arguments.len()
            || self.frames.len() == self.frames.capacity()
            || self.budget.needs_attention()
        {
            return None;
        }
        let registers = self.stack.get_mut(base..base + entrance.registers as usize)?;
        let (parameters, locals) =
            registers.get_mut(..entrance.variables as usize)?.split_at_mut_checked(arguments.len())?;
        for (to, from) in parameters.iter_mut().zip(arguments) {
            Moving::copy_of(from).write_to(to);
        }
        locals.iter_mut().for_each(unbind);
        push(&mut self.frames, Frame { closure: shared_copy(closure), call: None, base });
        Some(entrance.start)
    }

    #[inline(never)]
    fn enter_with_checks(
        &mut self,
        closure: &Rc<Closure>,
        base: usize,
        arguments: &[Value],
    ) -> Result<Position> {
        self.check_budget()?;
        self.extend_stack(base + arguments.len());
        self.stack[base..]
            .iter_mut()
            .zip(arguments)
            .for_each(|(to, from)| Moving::copy_of(from).write_to(to));
        self.enter(closure.clone(), base, arguments.len(), None)
    }

    /// Handlers call no builtins and push no options, so a call counts as a recursion in Rust only from here on.
    #[inline(never)]
    fn execute_nested(&mut self, pause: Pause, floor: usize) -> Result<()> {
        let (Pause::Rest(at) | Pause::Unhandled(at)) = pause else { return Ok(()) };
        let options = self.options.len();
        self.reenter(
            #[inline(always)]
            |vm| Ok(vm.execute(pause, floor)),
        )
        .unwrap_or_else(|error| Err(self.unwind(error, at.instruction().ops.start, floor)))
        .inspect_err(|_| self.options.truncate(options))
    }
}
