//! Handlers for calls and returns. The fields of a call are its result, its callee and its [`Arity`].

use super::cursor::{Cursor, InGlobal, InRegister, Source};
use super::data::Move;
use super::{Flow, Handled, Handler, NEXT, Run, threaded};
use crate::runtime::Value;
use crate::runtime::bytecode::{Need, Register};
use crate::runtime::library::Shortcut;

/// The number of arguments of a call and whether it needs a value, in one field.
#[derive(Clone, Copy)]
pub(super) struct Arity(pub u32);

impl Arity {
    pub fn new(count: u32, need: Need) -> Arity {
        Arity(count << 1 | u32::from(need == Need::Value))
    }

    #[inline(always)]
    fn count(self) -> u32 {
        self.0 >> 1
    }

    #[inline(always)]
    fn needs_value(self) -> bool {
        self.0 & 1 == 1
    }
}

pub(super) struct Call;

impl Handler for Call {
    const OTHERWISE: Run = threaded::<CallOtherwise>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [_, callee, arity] = cursor.fields();
        cursor.enter::<InRegister>(callee, cursor.position(), Arity(arity).count())
    }
}

/// Stands for the load of a global function, and makes the call that is the next instruction too, if it can.
pub(super) struct CallGlobal;

impl Handler for CallGlobal {
    const OTHERWISE: Run = threaded::<Move<InRegister, InGlobal>>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let call = cursor.position().advanced(Flow::Next);
        cursor.enter::<InGlobal>(cursor.fields()[1], call, Arity(call.instruction().fields[2]).count())
    }
}

struct CallOtherwise;

impl Handler for CallOtherwise {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, callee, arity] = cursor.fields();
        let Value::Builtin(builtin) = InRegister::value(cursor, callee)? else {
            cursor.clear_locals(callee, Arity(arity).count())?;
            return Call::run(cursor);
        };
        let [first, second] = [1, 2].map(|place| callee + InRegister::field(Register(place)));
        match (builtin.shortcut?, Arity(arity).count()) {
            (Shortcut::Length, 1) => {
                let length = match InRegister::value(cursor, first)? {
                    Value::List(list) => list.len(),
                    Value::Word(word) => word.word().len(),
                    _ => return None,
                };
                let length = length.try_into().ok()?;
                cursor.unbind(first);
                cursor.write::<InRegister>(to, Value::Int(length));
            }
            (Shortcut::Add, 2) if !Arity(arity).needs_value() => {
                let Value::List(list) = InRegister::value(cursor, first)? else { return None };
                list.push(InRegister::cloned(cursor, second)?, cursor.budget()).ok()?;
                cursor.unbind(first);
                cursor.unbind(second);
                cursor.unbind(to);
            }
            _ => return None,
        }
        NEXT
    }
}

/// Returns the value of the second field, a register. The third is the number of registers; so is `COUNT` unless it is
/// zero, which saves a loop.
pub(super) struct Return<const COUNT: u32>;

impl<const COUNT: u32> Handler for Return<COUNT> {
    const OTHERWISE: Run = threaded::<ReturnAndRelease>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [_, from, count] = cursor.fields();
        InRegister::value(cursor, from)?;
        cursor.leave_plainly(from, if COUNT == 0 { count } else { COUNT })
    }
}

struct ReturnAndRelease;

impl Handler for ReturnAndRelease {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let from = cursor.fields()[1];
        InRegister::value(cursor, from)?;
        Some(cursor.leave(Some(from)))
    }
}

/// Returns what the second field holds, which may be nothing.
pub(super) struct ReturnOutcome;

impl Handler for ReturnOutcome {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        ReturnAndRelease::run(cursor).or_else(|| ReturnNothing::run(cursor))
    }
}

pub(super) struct ReturnNothing;

impl Handler for ReturnNothing {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let is_missed = cursor.call_fields().is_some_and(|[.., arity]| Arity(arity).needs_value());
        if is_missed { None } else { Some(cursor.leave(None)) }
    }
}
