//! Frames: entering and leaving functions, and running what the handlers leave.

use std::rc::Rc;

use smallvec::SmallVec;

use super::Vm;
use super::threaded::{Flow, Pause, Position};
use crate::algebra::Stop;
use crate::runtime::bytecode::{Address, Need, Op, Origin, Prototype, Register};
use crate::runtime::library::Builtin;
use crate::runtime::value::Closure;
use crate::runtime::value::registers::{Moving, take, unbind};
use crate::runtime::{Error, List, Place, Result, Value};

/// How many calls may be under way.
const MAX_FRAMES: usize = 1 << 20;

/// What a call needs of a prototype. Each closure has a copy, since a call mostly waits for its chain of loads.
#[derive(Clone, Copy)]
pub(in crate::runtime) struct Entrance {
    pub(super) start: Position,
    /// How many it takes. No call has as many as a variadic function gives here.
    pub(super) arguments: u32,
    pub(super) variables: u32,
    pub(super) registers: u32,
}

impl Entrance {
    pub fn of(prototype: &Prototype) -> Entrance {
        Entrance {
            start: Position::start(&prototype.instructions),
            arguments: if prototype.variadic { u32::MAX } else { prototype.parameters as u32 },
            variables: prototype.variables.len() as u32,
            registers: prototype.registers as u32,
        }
    }
}

pub(super) struct Frame {
    pub closure: Rc<Closure>,
    /// The instruction of the frame below that has called it; `None` if Rust has.
    pub call: Option<Position>,
    /// Where its registers start on the stack. They all lie inside it.
    pub base: usize,
}

impl Frame {
    /// Where its registers end on the stack.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.base + self.closure.entrance.registers as usize
    }

    /// The operation that has called it, if the script has.
    fn call_address(&self) -> Address {
        self.call.map_or(0, |call| call.instruction().ops.start)
    }
}

#[cold]
pub(super) fn too_deep(limit: usize) -> Error {
    Error::new(format!("the recursion is more than {limit} calls deep"))
        .hint("does the function reach the case in which it stops?")
}

#[cold]
pub(super) fn no_value(function: Option<&str>) -> Error {
    Error::new(format!("{} returned no value", function.unwrap_or("the function")))
        .hint("a function gives a value with `return value;`; one that only changes its argument is called as a statement")
}

#[cold]
fn wrong_count(closure: &Closure, found: usize) -> Error {
    let (name, variadic) = (closure.prototype.name.unwrap_or("the function"), closure.is_variadic());
    let least = closure.prototype.parameters - usize::from(variadic);
    let noun = if variadic {
        "or more arguments"
    } else if least == 1 {
        "argument"
    } else {
        "arguments"
    };
    let parameters = closure.parameter_names().collect::<Vec<_>>().join(", ");
    Error::new(format!("{name} expected {least} {noun}, found {found}"))
        .hint(format!("its parameters are ({parameters}{})", if variadic { "..." } else { "" }))
}

#[cold]
pub(super) fn not_callable(value: &Value) -> Error {
    Error::new(format!("expected a function to call, found {}", value.describe())).hint(match value {
        Value::List(_) => "an entry of a list is `list[i]`",
        Value::Object(_) => "the image under a map is `Image(f, x)` or `x^f`",
        _ => "a product needs `*`, as in `a*(b*c)`",
    })
}

impl Vm {
    #[inline]
    pub(super) fn extend_stack(&mut self, length: usize) {
        if self.stack.len() < length {
            self.stack.resize(length + 256, None);
        }
    }

    /// Starts a frame whose `count` arguments are on the stack at `base`, and returns its first instruction.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        closure: Rc<Closure>,
        base: usize,
        count: usize,
        call: Option<Position>,
    ) -> Result<Position> {
        let prototype = &*closure.prototype;
        self.extend_stack(base + prototype.registers);
        if self.frames.len() >= MAX_FRAMES {
            return Err(too_deep(MAX_FRAMES));
        }
        if prototype.variadic && count + 1 >= prototype.parameters {
            self.gather(base + prototype.parameters - 1..base + count);
        } else if count != prototype.parameters {
            return Err(wrong_count(&closure, count));
        }
        self.stack[base + prototype.parameters..base + prototype.variables.len()].iter_mut().for_each(unbind);
        let start = closure.entrance.start;
        self.frames.push(Frame { closure, call, base });
        Ok(start)
    }

    /// Replaces the arguments in these registers by the list of them.
    #[inline(never)]
    fn gather(&mut self, arguments: std::ops::Range<usize>) {
        let rest = List::from_entries(self.stack[arguments.clone()].iter_mut().map(Option::take).collect());
        self.stack[arguments.start] = Some(rest.into());
    }

    fn leave(&mut self) -> Frame {
        let frame = self.frames.pop().expect("a running function has a frame");
        self.stack[frame.base..frame.end()].iter_mut().for_each(unbind);
        frame
    }

    pub(super) fn frame(&self) -> &Frame {
        self.frames.last().expect("a running function has a frame")
    }

    /// The operation `Call` at `at`. Returns where to go on.
    #[inline(always)]
    fn call_registers(
        &mut self,
        at: Position,
        need: Need,
        to: Register,
        callee: Register,
        count: usize,
    ) -> Result<Position> {
        let caller = self.frame().base;
        let base = caller + callee.index() + 1;
        let Some(Value::Builtin(builtin)) = self.stack[base - 1] else {
            return match self.stack[base - 1].take().unwrap_or(Value::Fail) {
                Value::Closure(closure) => self.enter(closure, base, count, Some(at)),
                other => Err(not_callable(&other)),
            };
        };
        let result = caller + to.index();
        let called = match count {
            1 => self.call_with_few::<1>(builtin, base, need, result),
            2 => self.call_with_few::<2>(builtin, base, need, result),
            _ => {
                let arguments: SmallVec<[Value; 4]> =
                    self.stack[base..base + count].iter_mut().map(take).collect();
                self.call_builtin(builtin, &arguments, need, result)
            }
        };
        called.map(|()| at.advanced(Flow::Next))
    }

    #[inline(always)]
    fn call_with_few<const COUNT: usize>(
        &mut self,
        builtin: &Builtin,
        base: usize,
        need: Need,
        result: usize,
    ) -> Result<()> {
        let arguments: [Value; COUNT] =
            std::array::from_fn(|position| take(&mut self.stack[base + position]));
        let called = self.call_builtin(builtin, &arguments, need, result);
        for argument in arguments {
            if called.is_ok() { argument.discard() } else { self.budget.abandon(argument) }
        }
        called
    }

    #[inline(always)]
    fn call_builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &[Value],
        need: Need,
        result: usize,
    ) -> Result<()> {
        let mut outcome = None;
        builtin.call(self, arguments, &mut outcome)?;
        self.refuse_late_result()?;
        match outcome {
            Some(_) => Moving::out_of(&mut outcome).write_to(&mut self.stack[result]),
            None if need == Need::Value => return Err(no_value(Some(builtin.name))),
            None => unbind(&mut self.stack[result]),
        }
        Ok(())
    }

    /// Goes on after a pause, until the frame above `floor` returns.
    #[inline(never)]
    pub(super) fn execute(&mut self, mut pause: Pause, floor: usize) -> Result<()> {
        loop {
            let (Pause::Rest(at) | Pause::Unhandled(at)) = pause else { return Ok(()) };
            let mut address = at.instruction().ops.start;
            let checked = self.check_budget();
            let next = match checked {
                Ok(()) if matches!(pause, Pause::Unhandled(_)) => self.run_in_full(at, &mut address),
                _ => checked.map(|()| at),
            };
            match next {
                Ok(next) => pause = self.run_threaded(next, self.frame().base),
                Err(error) => return Err(self.unwind(error, address, floor)),
            }
        }
    }

    /// Runs the operations of an instruction, and returns where to go on. An error leaves `address` at its place.
    #[inline(always)]
    fn run_in_full(&mut self, at: Position, address: &mut Address) -> Result<Position> {
        loop {
            let flow = match self.frame().closure.prototype.code[*address as usize] {
                Op::Call { need, to, callee, count } => {
                    return self.call_registers(at, need, to, callee, count as usize);
                }
                // Its handler refuses only if the caller needs a value.
                Op::ReturnNothing => {
                    let finished = self.leave();
                    *address = finished.call_address();
                    return Err(no_value(finished.closure.prototype.name));
                }
                op => self.step(op)?,
            };
            self.refuse_late_result()?;
            *address += 1;
            if *address == at.instruction().ops.end {
                return Ok(at.advanced(flow));
            }
        }
    }

    /// An operation that has outlasted Ctrl-C fails all the same, so that its result is assigned to no global variable.
    #[inline(always)]
    fn refuse_late_result(&self) -> Result<()> {
        if self.budget.is_interrupted() { Err(Stop::Interrupted.into()) } else { Ok(()) }
    }

    /// Leaves the frames above `floor`, and notes them in the error. The topmost has got to `address`.
    #[cold]
    pub(super) fn unwind(&mut self, mut error: Error, mut address: Address, floor: usize) -> Error {
        let first = self.frames.get(floor).map_or(self.stack.len(), |frame| frame.base);
        let end = self.frames.last().map_or(0, Frame::end).max(first);
        self.budget.abandon(self.stack[first..end].iter_mut().filter_map(Option::take).collect::<Vec<_>>());
        while self.frames.len() > floor {
            let frame = self.leave();
            let prototype = &frame.closure.prototype;

            match prototype.origin {
                Origin::Library => {
                    error.leave_stdlib(prototype.name.filter(|name| self.library().has_public(name)))
                }
                Origin::Script => {
                    let span = prototype.spans[address as usize];
                    error.leave(Place { source: prototype.source.clone(), span, function: prototype.name });
                }
            }
            address = frame.call_address();
        }
        if self.frames.is_empty() {
            (self.stack, self.frames) = Default::default();
        }
        error
    }
}
