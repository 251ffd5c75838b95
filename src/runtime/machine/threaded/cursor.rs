//! What a handler may do to the machine. All unchecked access is here.
//!
//! The methods trust that a field is read as the kind of operand that `link` has put into it. The compiler guarantees
//! what `Prototype` states, a frame's registers lie inside the stack, and no global variable is ever removed.

use std::cell::Cell;
use std::rc::Rc;

use super::{Flow, Handled, Handler, Position};
use crate::algebra::{Budget, Perm};
use crate::runtime::bytecode::{Register, Slot};
use crate::runtime::machine::calls::{Entrance, Frame};
use crate::runtime::machine::globals::Global;
use crate::runtime::value::Closure;
use crate::runtime::value::registers::{
    Moving, any_has_reference, has_reference, release, release_if_shared, shared_copy, try_release, unbind,
};
use crate::runtime::{Protection, Value, Vm};

pub(super) struct Cursor<'a> {
    at: Position,
    registers: *mut Option<Value>,
    vm: &'a mut Vm,
    has_garbage: bool,
}

/// A kind of operand.
pub(super) trait Source {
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
pub(super) trait Destination {
    fn address(cursor: &Cursor, field: u32) -> *mut Option<Value>;

    fn require_writable(cursor: &Cursor, field: u32) -> Option<()>;
}

/// A kind of operand that holds the function of a call.
pub(super) trait Callee: Source {
    const IS_TEMPORARY: bool;
}

impl Callee for InRegister {
    const IS_TEMPORARY: bool = true;
}

impl Callee for InGlobal {
    const IS_TEMPORARY: bool = false;
}

/// Fields count in words, which an address can be scaled by at no cost.
const WORD: usize = size_of::<u64>();

fn field_of<T>(index: u32) -> u32 {
    index.checked_mul((size_of::<T>() / WORD) as u32).expect("a script has fewer variables than bytes")
}

pub(super) struct InRegister;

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

pub(super) struct InGlobal;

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
pub(super) struct Immediate;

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

    /// The first of the registers of a call with `count` arguments after the register `callee`, and its place on the
    /// stack, if the call needs no more than a new frame.
    #[inline(always)]
    fn prepared(&self, called: &Entrance, callee: u32, count: u32) -> Option<(*mut Option<Value>, usize)> {
        if called.arguments != count || self.vm.frames.len() == self.vm.frames.capacity() {
            return None;
        }
        let registers = InRegister::address(self, callee).wrapping_add(1);
        // SAFETY: the callee lies inside the stack.
        let base = unsafe { registers.offset_from_unsigned(self.vm.stack.as_ptr()) };
        (base + called.registers as usize <= self.vm.stack.len()).then_some((registers, base))
    }

    /// Makes the call of the instruction `call`, unless a dead temporary under one of the new locals still refers to
    /// something. The closure comes from the operand `field`; a register gives it up.
    #[inline(always)]
    pub fn enter<C: Callee>(&mut self, field: u32, call: Position, count: u32) -> Option<Handled> {
        let Value::Closure(closure) = C::value(self, field)? else { return None };
        let (registers, base) = self.prepared(&closure.entrance, call.instruction().fields[1], count)?;
        // SAFETY: there is room for the frame and its registers, and the closure is in none of them.
        unsafe {
            let mut locals_end = closure.entrance.variables;
            while locals_end > count {
                locals_end -= 1;
                let local = &mut *registers.add(locals_end as usize);
                if has_reference(local) {
                    return None;
                }
                Moving::new(None).write_over(local);
            }
            let closure = if C::IS_TEMPORARY { std::ptr::read(closure) } else { shared_copy(closure) };
            if C::IS_TEMPORARY {
                registers.sub(1).write(None);
            }
            (self.at, self.registers) = (closure.entrance.start, registers);
            let depth = self.vm.frames.len();
            self.vm.frames.as_mut_ptr().add(depth).write(Frame { closure, base, call: Some(call) });
            self.vm.frames.set_len(depth + 1);
        }
        Some(Handled::Moved)
    }

    /// Unbinds the temporaries that would keep [`Cursor::enter`] from making its call.
    #[inline(always)]
    pub fn clear_locals(&mut self, callee: u32, count: u32) -> Option<()> {
        let Value::Closure(closure) = InRegister::value(self, callee)? else { return None };
        let (registers, _) = self.prepared(&closure.entrance, callee, count)?;
        // SAFETY: the registers lie inside the stack, and the closure is in none of them.
        (count..closure.entrance.variables)
            .for_each(|local| unbind(unsafe { &mut *registers.add(local as usize) }));
        Some(())
    }

    /// The fields of the instruction that has called the running function, unless Rust has.
    #[inline(always)]
    pub fn call_fields(&self) -> Option<[u32; 3]> {
        self.frame().call.map(|call| call.instruction().fields)
    }

    /// # Safety
    /// The frame has `count` registers.
    #[inline(always)]
    unsafe fn frame_registers(&mut self, count: u32) -> &mut [Option<Value>] {
        // SAFETY: these are the frame's registers, and the cursor is held exclusively.
        unsafe { std::slice::from_raw_parts_mut(self.registers, count as usize) }
    }

    /// The variable for the result of the running function, and the registers of its caller.
    #[inline(always)]
    fn way_back(&mut self) -> (*mut Option<Value>, *mut Option<Value>) {
        let Some([to, callee, _]) = self.call_fields() else {
            return (&raw mut self.vm.returned, self.registers);
        };
        let registers = self.registers.wrapping_sub(1).wrapping_byte_sub(callee as usize * WORD);
        (registers.wrapping_byte_add(to as usize * WORD), registers)
    }

    /// Returns what the register `from` holds, if none of the `count` registers of the frame refers to anything, nor
    /// the place of the result.
    #[inline(always)]
    pub fn leave_plainly(&mut self, from: u32, count: u32) -> Option<Handled> {
        // SAFETY: `link` has taken `count` from the prototype.
        unsafe {
            if any_has_reference(self.frame_registers(count)) {
                return None;
            }
            self.leave_released(from, |result| !has_reference(result))
        }
    }

    /// The same if what they refer to lives on. The frame may have let go of some of it when this gives up.
    #[inline(always)]
    pub fn leave_sharing(&mut self, from: u32, count: u32) -> Option<Handled> {
        let kept = InRegister::address(self, from).cast_const();
        // SAFETY: as in `leave_plainly`.
        unsafe {
            for register in self.frame_registers(count) {
                if has_reference(register) && !std::ptr::eq(register, kept) && !try_release(register) {
                    return None;
                }
            }
            self.leave_released(from, try_release)
        }
    }

    /// # Safety
    /// No register but `from` refers to anything, nor does the place of the result once `is_free` has said so.
    #[inline(always)]
    unsafe fn leave_released(
        &mut self,
        from: u32,
        is_free: impl FnOnce(&mut Option<Value>) -> bool,
    ) -> Option<Handled> {
        let (result, registers) = self.way_back();
        // SAFETY: the variables exist. The closure lives on, and the frame that has given it up is forgotten.
        unsafe {
            is_free(&mut *result).then_some(())?;
            let (call, depth) = (self.frame().call, self.vm.frames.len() - 1);
            release_if_shared(&self.frame().closure).then_some(())?;
            self.vm.frames.set_len(depth);
            Moving::out_of(&mut *InRegister::address(self, from)).write_over(&mut *result);
            Some(self.resume(call, registers))
        }
    }

    /// Returns what the register `from` holds, or nothing.
    #[inline(always)]
    pub fn leave(&mut self, from: Option<u32>) -> Handled {
        let (result, registers) = self.way_back();
        // SAFETY: the variables exist, and so does the frame. Its instructions are not read once it is dropped.
        unsafe {
            from.map_or(Moving::new(None), |from| Moving::out_of(&mut *InRegister::address(self, from)))
                .write_to(&mut *result);
            self.frame_registers(self.closure().entrance.registers).iter_mut().for_each(release);
            let Frame { call, closure, .. } = self.vm.frames.pop().unwrap_unchecked();
            drop(closure);
            self.resume(call, registers)
        }
    }

    #[inline(always)]
    fn resume(&mut self, call: Option<Position>, registers: *mut Option<Value>) -> Handled {
        let Some(call) = call else { return Handled::Finished };
        (self.at, self.registers) = (call.advanced(Flow::Next), registers);
        Handled::Moved
    }
}
