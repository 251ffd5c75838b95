//! Handlers for calls and returns. The fields of a call are its result, its callee and its [`Arity`].

use super::cursor::{Cursor, InGlobal, InRegister, Source};
use super::data::Move;
use super::{Flow, Handled, Handler, NEXT, Run, threaded};
use crate::runtime::Value;
use crate::runtime::bytecode::Need;
use crate::runtime::library::{Builtin, Shortcut};
use crate::runtime::value::registers::Moving;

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
    const OTHERWISE: Run = threaded::<CallBuiltin>;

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

/// The builtin in the register `callee`, and the register of its first argument.
#[inline(always)]
fn builtin(cursor: &Cursor, callee: u32) -> Option<(&'static Builtin, u32)> {
    let Value::Builtin(builtin) = InRegister::value(cursor, callee)? else { return None };
    Some((builtin, InRegister::after(callee)))
}

/// Runs `Length`, and passes at once on a builtin that has no shortcut.
struct CallBuiltin;

impl Handler for CallBuiltin {
    const OTHERWISE: Run = threaded::<CallOtherwise>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, callee, arity] = cursor.fields();
        let (builtin, argument) = builtin(cursor, callee)?;
        match builtin.shortcut {
            None => Some(Handled::Passed),
            Some(Shortcut::Length) if Arity(arity).count() == 1 => {
                let length = length_of(cursor, argument)?;
                cursor.try_release(argument)?;
                cursor.write::<InRegister>(to, length);
                NEXT
            }
            Some(_) => None,
        }
    }
}

#[inline(always)]
fn length_of(cursor: &Cursor, argument: u32) -> Option<Moving> {
    let length = match InRegister::value(cursor, argument)? {
        Value::List(list) => list.len_at_a_glance()?,
        Value::Word(word) => word.word().len(),
        _ => return None,
    };
    Some(Value::Int(length.try_into().ok()?).into())
}

struct CallOtherwise;

impl Handler for CallOtherwise {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, callee, arity] = cursor.fields();
        let Some((builtin, first)) = builtin(cursor, callee) else {
            cursor.clear_locals(callee, Arity(arity).count())?;
            return Call::run(cursor);
        };
        match (builtin.shortcut?, Arity(arity).count()) {
            (Shortcut::Length, 1) => {
                let length = length_of(cursor, first)?;
                cursor.unbind(first);
                cursor.write::<InRegister>(to, length);
            }
            (Shortcut::Add, 2) if !Arity(arity).needs_value() => {
                let Value::List(list) = InRegister::value(cursor, first)? else { return None };
                let second = InRegister::after(first);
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
    const OTHERWISE: Run = threaded::<ReturnSharing<COUNT>>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [_, from, count] = cursor.fields();
        InRegister::value(cursor, from)?;
        cursor.leave_plainly(from, if COUNT == 0 { count } else { COUNT })
    }
}

struct ReturnSharing<const COUNT: u32>;

impl<const COUNT: u32> Handler for ReturnSharing<COUNT> {
    const OTHERWISE: Run = threaded::<ReturnAndRelease>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [_, from, count] = cursor.fields();
        InRegister::value(cursor, from)?;
        cursor.leave_sharing(from, if COUNT == 0 { count } else { COUNT })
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
