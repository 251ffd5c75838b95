//! Copying values, and writing them to registers and variables.
//!
//! A value is made by two stores of a word each. Copying it with one wide load, as the compiler would, stalls the
//! processor until both are done, and the derived `clone` and `drop` jump through a table. Avoiding both makes
//! calls and loops more than twice as fast.

use std::cell::RefCell;
use std::mem::{self, MaybeUninit};
use std::rc::Rc;

use super::Value;

/// Set in the tags of exactly those values that hold an `Rc`, so that one test serves for many registers.
pub(super) const REFERENCE_BIT: u64 = 16;

const _: () = assert!(tag(&None) & REFERENCE_BIT == 0);

#[inline(always)]
const fn tag(register: &Option<Value>) -> u64 {
    // SAFETY: a value starts with its tag. An optional one is no larger, so `None` is one more tag.
    unsafe { *std::ptr::from_ref(register).cast::<u64>() }
}

/// Stands for the `Rc` of any value while only its count changes, and never to zero.
///
/// An `Rc` is one pointer, and finds its counts in the same way for all contents that are aligned like a word. The
/// library doesn't promise this, so a test checks it. With a `match` on the real types the compiler often leaves a jump
/// table, or a call that costs a handler its jump.
type Counted = Rc<usize>;

/// Where a value with a reference keeps it.
#[inline(always)]
fn counted<T>(value: *const T) -> *mut Counted {
    value.cast::<Counted>().wrapping_add(1).cast_mut()
}

/// The contents of a register on their way to another, in a form that stays in two machine registers.
///
/// It has no destructor: one that is not stored leaks its value.
#[must_use]
pub struct Moving {
    tag: MaybeUninit<u64>,
    payload: MaybeUninit<u64>,
}

impl Moving {
    #[inline(always)]
    pub fn new(contents: Option<Value>) -> Moving {
        // SAFETY: the words may hold anything.
        let [tag, payload] = unsafe { mem::transmute::<Option<Value>, [MaybeUninit<u64>; 2]>(contents) };
        Moving { tag, payload }
    }

    /// # Safety
    /// `from` points to a value, or to an optional one. The caller has added a reference, or forgets the original.
    #[inline(always)]
    unsafe fn read<T>(from: *const T) -> Moving {
        let words = from.cast::<MaybeUninit<u64>>();
        // SAFETY: a value is two aligned words. An optional one is no larger, so it has the same bits if it is there.
        unsafe { Moving { tag: words.read_volatile(), payload: words.add(1).read_volatile() } }
    }

    #[inline(always)]
    pub fn copy_of(value: &Value) -> Moving {
        // SAFETY: a value has its tag, and a reference if the tag says so. The added reference is the copy's.
        unsafe {
            let copy = Moving::read(value);
            if copy.tag.assume_init() & REFERENCE_BIT != 0 {
                mem::forget(shared_copy(&*counted(value)));
            }
            copy
        }
    }

    /// Leaves the register unbound.
    #[inline(always)]
    pub fn out_of(register: &mut Option<Value>) -> Moving {
        // SAFETY: the register forgets the value next.
        let contents = unsafe { Moving::read(register) };
        forget(register);
        contents
    }

    /// What the register held is not dropped.
    #[inline(always)]
    pub fn write_over(self, register: &mut Option<Value>) {
        let words = std::ptr::from_mut(register).cast::<MaybeUninit<u64>>();
        // SAFETY: these are the bits of an optional value, which is moved.
        unsafe {
            words.write(self.tag);
            words.add(1).write(self.payload);
        }
    }

    #[inline(always)]
    pub fn write_to(self, register: &mut Option<Value>) {
        release(register);
        self.write_over(register);
    }

    #[inline(always)]
    pub fn into_contents(self) -> Option<Value> {
        // SAFETY: as in `write_over`.
        unsafe { mem::transmute([self.tag, self.payload]) }
    }
}

impl From<Value> for Moving {
    #[inline(always)]
    fn from(value: Value) -> Moving {
        Moving::new(Some(value))
    }
}

#[inline(always)]
pub fn shared_copy<T>(reference: &Rc<T>) -> Rc<T> {
    // SAFETY: 2^64 references are never made. The test for that would need a call.
    unsafe { std::hint::assert_unchecked(Rc::strong_count(reference).wrapping_add(1) != 0) };
    Rc::clone(reference)
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Value {
        // SAFETY: the copy of a value is there.
        unsafe { Moving::copy_of(self).into_contents().unwrap_unchecked() }
    }
}

#[inline(always)]
fn forget(register: &mut Option<Value>) {
    // SAFETY: a write through a reference is valid.
    unsafe { std::ptr::write(register, None) }
}

#[inline(always)]
pub fn has_reference(register: &Option<Value>) -> bool {
    tag(register) & REFERENCE_BIT != 0
}

#[inline(always)]
pub fn any_has_reference(registers: &[Option<Value>]) -> bool {
    registers.iter().fold(0, |tags, register| tags | tag(register)) & REFERENCE_BIT != 0
}

/// Gives up one of several references; does nothing and returns false for the last.
///
/// # Safety
/// After `true`, `reference` is never dropped or used.
#[inline(always)]
pub unsafe fn release_if_shared<T>(reference: &mut Rc<T>) -> bool {
    let shared = Rc::strong_count(reference) > 1;
    if shared {
        // SAFETY: the caller forgets it. Dropping a copy would give a handler a local variable, and cost it its jump.
        unsafe { std::ptr::drop_in_place(reference) };
    }
    shared
}

/// Leaves nothing in the register that has to be dropped, unless that would free something: then it returns false.
#[inline(always)]
pub fn try_release(register: &mut Option<Value>) -> bool {
    if !has_reference(register) {
        return true;
    }
    // SAFETY: there is a value with a reference, and it is forgotten once it has given that up.
    let is_released = unsafe { release_if_shared(&mut *counted(std::ptr::from_mut(register))) };
    if is_released {
        forget(register);
    }
    is_released
}

/// Gives up what a register refers to. A plain value stays.
#[inline(always)]
pub fn release(register: &mut Option<Value>) {
    /// With this calling convention it cannot unwind, so callers keep their values in machine registers.
    #[inline(never)]
    extern "C" fn drop_last(register: &mut Option<Value>) {
        *register = None;
    }
    if !try_release(register) {
        drop_last(register);
    }
}

#[inline(always)]
pub fn unbind(register: &mut Option<Value>) {
    release(register);
    forget(register);
}

#[inline(always)]
pub fn put(register: &mut Option<Value>, value: Value) {
    // SAFETY: `value` is not dropped.
    unsafe { Moving::read::<Value>(&*mem::ManuallyDrop::new(value)) }.write_to(register);
}

/// `Vec::push` for an item that was just made. That one spills the item in case it has to grow, and then stalls.
#[inline(always)]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    // It leaks if growing fails.
    let item = mem::ManuallyDrop::new(item);
    items.reserve(1);
    // SAFETY: there is room for one more, and it is written before it counts.
    unsafe {
        items.as_mut_ptr().add(items.len()).write(mem::ManuallyDrop::into_inner(item));
        items.set_len(items.len() + 1);
    }
}

/// Reads a cell without counting the borrow, which saves two stores. `None` while it is being changed.
///
/// # Safety
/// `read` borrows no cell mutably, and drops no value.
#[inline(always)]
pub unsafe fn glance<T, R>(cell: &RefCell<T>, read: impl FnOnce(&T) -> Option<R>) -> Option<R> {
    // SAFETY: the reference ends with `read`.
    read(unsafe { cell.try_borrow_unguarded() }.ok()?)
}

/// Moves the value out of a register that has one.
#[inline(always)]
pub fn take(register: &mut Option<Value>) -> Value {
    Moving::out_of(register).into_contents().unwrap_or_else(|| unreachable!("the register is unbound"))
}

impl Value {
    /// Drops it, without a call unless it holds the last reference.
    #[inline(always)]
    pub fn discard(self) {
        unbind(&mut mem::ManuallyDrop::new(Some(self)));
    }

    #[inline(always)]
    pub fn push_to(self, entries: &mut Vec<Option<Value>>) {
        let value = mem::ManuallyDrop::new(self);
        // SAFETY: `value` is not dropped.
        unsafe { Moving::read::<Value>(&*value) }.write_over(entries.push_mut(None));
    }
}

#[cfg(test)]
mod tests {
    use dashu::integer::IBig;
    use dashu::rational::RBig;

    use super::*;
    use crate::algebra::{Budget, Perm};
    use crate::groups::Family;
    use crate::runtime::library::Library;
    use crate::runtime::value::{List, ObjectRef, Record, Variable};
    use crate::runtime::{Output, Vm};
    use crate::syntax::Source;

    /// By the real type.
    fn count_of(value: &Value) -> Option<usize> {
        Some(match value {
            Value::BigInt(reference) => Rc::strong_count(reference),
            Value::Rational(reference) => Rc::strong_count(reference),
            Value::Perm(reference) => Rc::strong_count(reference),
            Value::Word(reference) => Rc::strong_count(reference),
            Value::List(List(reference)) => Rc::strong_count(reference),
            Value::Record(Record(reference)) => Rc::strong_count(reference),
            Value::Closure(reference) => Rc::strong_count(reference),
            Value::Object(ObjectRef(reference)) => Rc::strong_count(reference),
            Value::Variable(reference) => Rc::strong_count(reference),
            Value::Int(_) | Value::Bool(_) | Value::Fail | Value::Char(_) | Value::Float(_) => return None,
            Value::Infinity | Value::MinusInfinity | Value::Builtin(_) => return None,
        })
    }

    #[test]
    fn every_kind_of_value_is_copied_and_released_by_its_own_count() {
        let library = Box::leak(Box::new(Library::new([].into_iter(), &[], [].into_iter(), |_| None)));
        let mut vm = Vm::new(library, Budget::unlimited(), Output::new(std::io::sink()));
        let closure = vm.run(Source::new("function", "x -> x;".into())).unwrap().unwrap();
        let family = Family::numbered("f", 1);
        assert!(!has_reference(&None));
        for value in [
            Value::Int(16),
            true.into(),
            Value::Fail,
            Value::Char(16),
            Value::Float(0.5),
            Value::Infinity,
            Value::MinusInfinity,
            (IBig::ONE << 70).into(),
            (RBig::ONE / RBig::from(2)).into(),
            Perm::identity().into(),
            family.identity().into(),
            family.group().into(),
            List::default().into(),
            Record::default().into(),
            Value::Variable(Variable::new(None)),
            closure,
        ] {
            let mut registers = [None, Some(value.clone()), Some(Value::Fail)];
            let is_counted = count_of(&value).is_some();
            assert_eq!(
                (count_of(&value), any_has_reference(&registers)),
                (is_counted.then_some(2), is_counted)
            );
            assert!(try_release(&mut registers[1]));
            assert_eq!(count_of(&value), is_counted.then_some(1));
            assert_eq!(try_release(&mut Some(value)), !is_counted);
        }
    }
}
