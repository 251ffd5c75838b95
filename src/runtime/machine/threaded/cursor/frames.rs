//! Entering and leaving frames, in the cases that cannot fail.

use super::super::{Flow, Handled, Position};
use super::Cursor;
use super::operands::{Callee, Destination, InRegister, Source, WORD};
use crate::runtime::Value;
use crate::runtime::machine::calls::{Entrance, Frame};
use crate::runtime::value::registers::{
    Moving, any_has_reference, has_reference, release, release_if_shared, shared_copy, try_release, unbind,
};

impl Cursor<'_> {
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
            release_if_shared(&mut self.vm.frames.get_unchecked_mut(depth).closure).then_some(())?;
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
