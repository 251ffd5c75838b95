//! The kinds of operands, and how a field of an instruction leads to each.

use super::Cursor;
use crate::runtime::bytecode::{Register, Slot};
use crate::runtime::machine::globals::Global;
use crate::runtime::value::registers::Moving;
use crate::runtime::{Protection, Value};

/// A kind of operand.
pub(in super::super) trait Source {
    /// `None` for an unbound variable, and for an operand that is not stored as a value.
    fn value<'a>(cursor: &'a Cursor, field: u32) -> Option<&'a Value>;

    #[inline(always)]
    fn int(cursor: &Cursor, field: u32) -> Option<i64> {
        if let Value::Int(n) = Self::value(cursor, field)? { Some(*n) } else { None }
    }

    #[inline(always)]
    fn copied(cursor: &Cursor, field: u32) -> Option<Moving> {
        Some(Moving::copy_of(Self::value(cursor, field)?))
    }

    #[inline(always)]
    fn cloned(cursor: &Cursor, field: u32) -> Option<Value> {
        Self::copied(cursor, field)?.into_contents()
    }
}

/// A kind of operand that takes a result.
pub(in super::super) trait Destination {
    fn address(cursor: &Cursor, field: u32) -> *mut Option<Value>;

    fn require_writable(cursor: &Cursor, field: u32) -> Option<()>;
}

/// A kind of operand that holds the function of a call.
pub(in super::super) trait Callee: Source {
    const IS_TEMPORARY: bool;
}

impl Callee for InRegister {
    const IS_TEMPORARY: bool = true;
}

impl Callee for InGlobal {
    const IS_TEMPORARY: bool = false;
}

/// Fields count in words, which an address can be scaled by at no cost.
pub(super) const WORD: usize = size_of::<u64>();

fn field_of<T>(index: u32) -> u32 {
    index.checked_mul((size_of::<T>() / WORD) as u32).expect("a script has fewer variables than bytes")
}

pub(in super::super) struct InRegister;

impl InRegister {
    pub fn field(register: Register) -> u32 {
        field_of::<Option<Value>>(register.0)
    }

    /// The field of the next register.
    #[inline(always)]
    pub fn after(field: u32) -> u32 {
        field + (size_of::<Option<Value>>() / WORD) as u32
    }
}

impl Destination for InRegister {
    #[inline(always)]
    fn address(cursor: &Cursor, field: u32) -> *mut Option<Value> {
        cursor.registers.wrapping_byte_add(field as usize * WORD)
    }

    #[inline(always)]
    fn require_writable(_: &Cursor, _: u32) -> Option<()> {
        Some(())
    }
}

impl Source for InRegister {
    #[inline(always)]
    fn value<'a>(cursor: &'a Cursor, field: u32) -> Option<&'a Value> {
        // SAFETY: the register exists, and a write needs the cursor exclusively.
        unsafe { (*InRegister::address(cursor, field)).as_ref() }
    }
}

pub(in super::super) struct InGlobal;

impl InGlobal {
    pub fn field(slot: Slot) -> u32 {
        field_of::<Global>(slot.0)
    }

    #[inline(always)]
    fn global(cursor: &Cursor, field: u32) -> *mut Global {
        cursor.vm.globals.table.as_ptr().cast_mut().wrapping_byte_add(field as usize * WORD)
    }
}

impl Destination for InGlobal {
    #[inline(always)]
    fn address(cursor: &Cursor, field: u32) -> *mut Option<Value> {
        // SAFETY: the slot exists.
        unsafe { &raw mut (*InGlobal::global(cursor, field)).value }
    }

    #[inline(always)]
    fn require_writable(cursor: &Cursor, field: u32) -> Option<()> {
        // SAFETY: the slot exists.
        (unsafe { (*InGlobal::global(cursor, field)).protection } == Protection::Writable).then_some(())
    }
}

impl Source for InGlobal {
    #[inline(always)]
    fn value<'a>(cursor: &'a Cursor, field: u32) -> Option<&'a Value> {
        // SAFETY: the slot exists, and a write needs the cursor exclusively.
        unsafe { (*InGlobal::address(cursor, field)).as_ref() }
    }
}

/// A small integer in the instruction itself.
pub(in super::super) struct Immediate;

impl Source for Immediate {
    #[inline(always)]
    fn value<'a>(_: &'a Cursor, _: u32) -> Option<&'a Value> {
        None
    }

    #[inline(always)]
    fn int(_: &Cursor, field: u32) -> Option<i64> {
        Some(field.cast_signed().into())
    }

    #[inline(always)]
    fn copied(cursor: &Cursor, field: u32) -> Option<Moving> {
        Some(Value::Int(Immediate::int(cursor, field)?).into())
    }
}
