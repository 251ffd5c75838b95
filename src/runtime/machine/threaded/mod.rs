//! The inner loop, as threaded code: the common cases of the common operations. Everything else is left to `step`.
//!
//! An instruction holds the address of its handler, and stands for one or more operations. A handler ends by calling
//! the next one, which the compiler turns into a jump that the processor predicts for each handler apart. With
//! unchecked registers this is about twice as fast as a loop around a `match`.
//!
//! A handler never fails and never calls the script. If it meets a case that is not its own, it changes nothing that
//! the script could see.

mod arithmetic;
mod calls;
mod control;
mod cursor;
mod data;
mod link;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::atomic::{Ordering, compiler_fence};

use super::Vm;
use crate::runtime::Value;
use crate::runtime::bytecode::Address;
use cursor::Cursor;
pub(in crate::runtime) use link::link;

/// How many instructions run between two looks at the budget. It also bounds the stack where the calls of handlers
/// stay calls, as they do without optimization.
const FUEL: u32 = if cfg!(debug_assertions) { 32 } else { 512 };

pub(in crate::runtime) struct Instruction {
    run: Run,
    /// Operands, as the handler reads them.
    fields: [u32; 3],
    /// How many instructions further on its jump leads.
    jump: i32,
    /// The operations that it stands for. Only the last may be a jump or a call.
    pub(super) ops: Range<Address>,
}

/// An instruction of a prototype that a frame or a closure keeps alive.
#[derive(Clone, Copy)]
pub(super) struct Position(NonNull<Instruction>);

impl Position {
    pub fn start(code: &[Instruction]) -> Position {
        Position(NonNull::from(code).cast())
    }

    #[inline(always)]
    pub fn instruction(&self) -> &Instruction {
        // SAFETY: a position is used only while its frame or closure is there, and stays inside the code (see `advanced`).
        unsafe { self.0.as_ref() }
    }

    /// Where an instruction that doesn't return goes on.
    #[inline(always)]
    pub fn advanced(self, flow: Flow) -> Position {
        let distance = if flow == Flow::Jump { self.instruction().jump as isize } else { 1 };
        // SAFETY: `link` checks that jumps stay inside the code, and that the last instruction returns.
        Position(unsafe { self.0.offset(distance) })
    }
}

/// Whether an instruction takes its jump.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    Next,
    Jump,
}

impl Flow {
    #[inline(always)]
    pub fn jump_if(is_taken: bool) -> Flow {
        if is_taken { Flow::Jump } else { Flow::Next }
    }
}

/// Why the handlers have stopped.
#[derive(Clone, Copy)]
pub(super) enum Pause {
    /// The fuel ran out before this instruction.
    Rest(Position),
    /// No handler has run this instruction.
    Unhandled(Position),
    /// A frame that was entered from Rust is gone, and `Vm::returned` has its value.
    Finished,
}

/// What a handler has done.
enum Handled {
    Next,
    Jump,
    /// Its own work and that of the instruction that it jumps to.
    JumpPast,
    /// The cursor says where to go on.
    Moved,
    Finished,
    /// Nothing, and no other handler can.
    Passed,
}

const NEXT: Option<Handled> = Some(Handled::Next);

/// Runs the instruction at a position of the topmost frame, whose registers are given, and those after it.
///
/// It returns where it has paused, unless it has finished. With a result of two words, such as a [`Pause`], the
/// compiler keeps the calls of handlers as calls, and scripts run at a third of the speed.
type Run = unsafe fn(Position, *mut Option<Value>, &mut Vm, u32) -> Option<Position>;

trait Handler {
    /// What is tried next in the cases that are not this handler's.
    const OTHERWISE: Run = unhandled;
    /// Whether it calls other functions. It then gets a function of its own, since a local variable whose address is
    /// passed on would keep the call of the next handler from becoming a jump.
    const IS_HEAVY: bool = false;

    fn run(cursor: &mut Cursor) -> Option<Handled>;
}

fn unhandled(at: Position, _: *mut Option<Value>, _: &mut Vm, _: u32) -> Option<Position> {
    Some(at)
}

/// # Safety
/// As for [`Cursor::new`], and the instruction is one that `link` has made for `H`.
#[inline(never)]
unsafe fn threaded<H: Handler>(
    at: Position,
    registers: *mut Option<Value>,
    vm: &mut Vm,
    fuel: u32,
) -> Option<Position> {
    // SAFETY: the caller vouches for this instruction. The cursor keeps the registers in step with the position.
    unsafe {
        let mut cursor = Cursor::new(at, registers, vm);
        let handled = if H::IS_HEAVY { cursor.run_apart::<H>() } else { H::run(&mut cursor) };
        let next = match handled {
            Some(Handled::Next) => at.advanced(Flow::Next),
            Some(Handled::Jump) => {
                // Keeps the branch from becoming a conditional move, which could not be predicted.
                compiler_fence(Ordering::SeqCst);
                at.advanced(Flow::Jump)
            }
            Some(Handled::JumpPast) => {
                compiler_fence(Ordering::SeqCst);
                at.advanced(Flow::Jump).advanced(Flow::Next)
            }
            Some(Handled::Moved) => cursor.position(),
            Some(Handled::Finished) => return None,
            Some(Handled::Passed) => return Some(at),
            None => return H::OTHERWISE(at, registers, vm, fuel),
        };
        let registers = cursor.registers();
        if cursor.has_garbage() { sweep(next, registers, vm, fuel) } else { go_on(next, registers, vm, fuel) }
    }
}

/// # Safety
/// As for [`Cursor::new`].
#[inline(always)]
unsafe fn go_on(at: Position, registers: *mut Option<Value>, vm: &mut Vm, fuel: u32) -> Option<Position> {
    match fuel.wrapping_sub(1) {
        0 => {
            vm.is_resting = true;
            Some(at)
        }
        // SAFETY: the handler is the instruction's own.
        fuel => unsafe { (at.instruction().run)(at, registers, vm, fuel) },
    }
}

/// Frees what a handler has overwritten. A handler that makes no call needs to save no machine registers.
///
/// # Safety
/// As for [`Cursor::new`].
#[inline(never)]
unsafe fn sweep(at: Position, registers: *mut Option<Value>, vm: &mut Vm, fuel: u32) -> Option<Position> {
    vm.garbage = None;
    // SAFETY: the caller vouches for it, and dropping a value doesn't touch the machine.
    unsafe { go_on(at, registers, vm, fuel) }
}

impl Vm {
    /// Runs the topmost frame, which starts at `base`, from `at`, which is one of its instructions.
    #[inline(always)]
    pub(super) fn run_threaded(&mut self, at: Position, base: usize) -> Pause {
        debug_assert_eq!(base, self.frame().base);
        // SAFETY: these are the position and the registers of the topmost frame, which lie inside the stack.
        match unsafe { (at.instruction().run)(at, self.stack.as_mut_ptr().add(base), self, FUEL) } {
            None => Pause::Finished,
            Some(at) if std::mem::take(&mut self.is_resting) => Pause::Rest(at),
            Some(at) => Pause::Unhandled(at),
        }
    }
}
