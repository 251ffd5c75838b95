//! What a handler may do to the machine. All unchecked access is in this folder.
//!
//! The methods trust that a field is read as the kind of operand that `link` has put into it. The compiler guarantees
//! what `Prototype` states, a frame's registers lie inside the stack, and no global variable is ever removed.

mod frames;
mod operands;

use std::cell::Cell;
use std::rc::Rc;

use super::{Handled, Handler, Position};
use crate::algebra::{Budget, Perm};
use crate::runtime::machine::calls::Frame;
use crate::runtime::value::Closure;
use crate::runtime::value::registers::{Moving, try_release, unbind};
use crate::runtime::{Value, Vm};
pub(super) use operands::{Destination, Immediate, InGlobal, InRegister, Source};

pub(super) struct Cursor<'a> {
    at: Position,
    registers: *mut Option<Value>,
    vm: &'a mut Vm,
    has_garbage: bool,
}

impl<'a> Cursor<'a> {
    /// # Safety
    /// `at` and `registers` belong to the topmost frame of `vm`.
    #[inline(always)]
    pub unsafe fn new(at: Position, registers: *mut Option<Value>, vm: &'a mut Vm) -> Cursor<'a> {
        Cursor { at, registers, vm, has_garbage: false }
    }

    #[inline(always)]
    pub fn position(&self) -> Position {
        self.at
    }

    #[inline(always)]
    pub fn registers(&self) -> *mut Option<Value> {
        self.registers
    }

    #[inline(always)]
    pub fn has_garbage(&self) -> bool {
        self.has_garbage
    }

    #[inline(always)]
    pub fn fields(&self) -> [u32; 3] {
        self.at.instruction().fields
    }

    #[inline(always)]
    pub fn budget(&self) -> &Budget {
        &self.vm.budget
    }

    #[inline(always)]
    pub fn spare_perm(&self) -> &Cell<Option<Rc<Perm>>> {
        &self.vm.spare_perm
    }

    #[inline(always)]
    fn frame(&self) -> &Frame {
        // SAFETY: a running function has a frame.
        unsafe { self.vm.frames.last().unwrap_unchecked() }
    }

    #[inline(always)]
    pub fn closure(&self) -> &Closure {
        &self.frame().closure
    }

    /// Runs a handler in a function of its own, which gets no address of this cursor.
    #[inline(always)]
    pub fn run_apart<H: Handler>(&mut self) -> Option<Handled> {
        #[inline(never)]
        fn run<H: Handler>(
            at: Position,
            registers: *mut Option<Value>,
            vm: &mut Vm,
        ) -> (Option<Handled>, Position) {
            let mut cursor = Cursor { at, registers, vm, has_garbage: false };
            let handled = H::run(&mut cursor);
            if cursor.has_garbage {
                cursor.vm.garbage = None;
            }
            (handled, cursor.at)
        }
        let (handled, at) = run::<H>(self.at, self.registers, self.vm);
        if let Some(Handled::Moved) = handled {
            (self.at, self.registers) = (at, self.vm.stack.as_mut_ptr().wrapping_add(self.frame().base));
        }
        handled
    }

    /// Writes the result, once for each instruction. An old value that has to be freed becomes the garbage.
    #[inline(always)]
    pub fn write<D: Destination>(&mut self, field: u32, value: impl Into<Moving>) {
        // SAFETY: the variable exists, and nothing else refers to it while the cursor is held exclusively.
        let (variable, value) = (unsafe { &mut *D::address(self, field) }, value.into());
        if !try_release(variable) {
            std::hint::cold_path();
            debug_assert!(!self.has_garbage);
            Moving::out_of(variable).write_over(&mut self.vm.garbage);
            self.has_garbage = true;
        }
        value.write_over(variable);
    }

    #[inline(always)]
    pub fn unbind(&mut self, field: u32) {
        // SAFETY: as in `write`.
        unbind(unsafe { &mut *InRegister::address(self, field) });
    }

    /// Lets go of what a dead temporary refers to, unless that would free it.
    #[inline(always)]
    pub fn try_release(&mut self, field: u32) -> Option<()> {
        // SAFETY: as in `write`.
        try_release(unsafe { &mut *InRegister::address(self, field) }).then_some(())
    }

    /// The integer in a register, to be changed in place.
    #[inline(always)]
    pub fn counter(&mut self, field: u32) -> Option<&mut i64> {
        // SAFETY: as in `write`.
        if let Some(Value::Int(n)) = unsafe { &mut *InRegister::address(self, field) } {
            Some(n)
        } else {
            None
        }
    }
}
