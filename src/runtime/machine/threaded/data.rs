//! Handlers that move values between variables, lists and records. A result goes to the first field.

use std::marker::PhantomData;

use super::cursor::{Cursor, Destination, InRegister, Source};
use super::{Handled, Handler, NEXT, Run, threaded};
use crate::runtime::value::registers::Moving;
use crate::runtime::{List, Record, Symbol, Value};

/// Declares handlers that put the value of an expression into a register.
macro_rules! loads {
    (heavy: $is_heavy:literal; $($(#[$doc:meta])* $name:ident$(<$($kind:ident),*>)?: |$cursor:pat_param, $second:pat_param, $third:pat_param| $value:expr;)*) => {$(
        $(#[$doc])*
        pub(super) struct $name$(<$($kind),*>(PhantomData<($($kind,)*)>))?;

        impl$(<$($kind: Source),*>)? Handler for $name$(<$($kind),*>)? {
            const IS_HEAVY: bool = $is_heavy;

            #[inline(always)]
            fn run(cursor: &mut Cursor) -> Option<Handled> {
                let ([to, $second, $third], $cursor) = (cursor.fields(), &*cursor);
                let value = $value;
                cursor.write::<InRegister>(to, value);
                NEXT
            }
        }
    )*};
}

/// Declares handlers that change a list, a record or a captured variable. The expression is `None` if it has not.
macro_rules! stores {
    ($($name:ident<$($kind:ident),*>: |$cursor:ident, $fields:pat_param| $effect:expr;)*) => {$(
        pub(super) struct $name<$($kind),*>(PhantomData<($($kind,)*)>);

        impl<$($kind: Source),*> Handler for $name<$($kind),*> {
            const IS_HEAVY: bool = true;

            #[inline(always)]
            fn run($cursor: &mut Cursor) -> Option<Handled> {
                let $fields = $cursor.fields();
                $effect.and(NEXT)
            }
        }
    )*};
}

pub(super) struct Move<D, S>(PhantomData<(D, S)>);

impl<D: Destination, S: Source> Handler for Move<D, S> {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, from, _] = cursor.fields();
        D::require_writable(cursor, to)?;
        let value = S::copied(cursor, from)?;
        cursor.write::<D>(to, value);
        NEXT
    }
}

#[inline(always)]
fn list<'a, S: Source>(cursor: &'a Cursor, field: u32) -> Option<&'a List> {
    if let Value::List(list) = S::value(cursor, field)? { Some(list) } else { None }
}

#[inline(always)]
fn record<'a, S: Source>(cursor: &'a Cursor, field: u32) -> Option<&'a Record> {
    if let Value::Record(record) = S::value(cursor, field)? { Some(record) } else { None }
}

/// A record, or what is known of the components of an object, such as `G.1`.
#[inline(always)]
fn components<'a, S: Source>(cursor: &'a Cursor, field: u32) -> Option<&'a Record> {
    match S::value(cursor, field)? {
        Value::Record(record) => Some(record),
        Value::Object(object) => object.known_components(),
        _ => None,
    }
}

/// A positive integer, as a position counted from 0.
#[inline(always)]
fn position<S: Source>(cursor: &Cursor, field: u32) -> Option<usize> {
    S::int(cursor, field).filter(|&n| n > 0).and_then(|n| usize::try_from(n - 1).ok())
}

loads! {
heavy: false;
/// The integer is split into its low and its high half.
LoadInt: |_, low, high| Value::Int((u64::from(high) << 32 | u64::from(low)).cast_signed());
LoadBool: |_, truth, _| Value::Bool(truth != 0);
LoadConstant: |cursor, index, _| Moving::copy_of(cursor.closure().prototype.constants.get(index as usize)?);
GetCaptured: |cursor, index, _| cursor.closure().captures.get(index as usize)?.copy()?;
GetBoxed: |cursor, variable, _| match InRegister::value(cursor, variable)? {
    Value::Variable(variable) => variable.copy()?,
    _ => return None,
};

GetEntry<L, P>: |cursor, from, at| list::<L>(cursor, from)?.copy_at(position::<P>(cursor, at)?)?;
IsBoundEntry<L, P>: |cursor, from, at| Value::Bool(list::<L>(cursor, from)?.is_bound(position::<P>(cursor, at)?));
}

loads! {
    heavy: true;
    NewList: |_, capacity, _| Value::List(List::from_entries(Vec::with_capacity(capacity as usize)));
    NewRecord: |_, capacity, _| Value::Record(Record::with_capacity(capacity as usize));
    GetAnyComponent<R>: |cursor, from, component| components::<R>(cursor, from)?.copy_of(Symbol::from_number(component))?;
}

/// Reads from a small record.
pub(super) struct GetComponent<R>(PhantomData<R>);

impl<R: Source> Handler for GetComponent<R> {
    const OTHERWISE: Run = threaded::<GetAnyComponent<R>>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, from, component] = cursor.fields();
        let value = components::<R>(cursor, from)?.copy_among_few(Symbol::from_number(component))?;
        cursor.write::<InRegister>(to, value);
        NEXT
    }
}

/// Adds to the literal of a small record.
pub(super) struct InitComponent<S>(PhantomData<S>);

impl<S: Source> Handler for InitComponent<S> {
    const OTHERWISE: Run = threaded::<InitAnyComponent<S>>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [target, component, from] = cursor.fields();
        record::<InRegister>(cursor, target)?
            .initialize_in_place(Symbol::from_number(component), || S::cloned(cursor, from))
            .and(NEXT)
    }
}

/// Replaces an integer in a list by another.
pub(super) struct SetEntry<L, P, S>(PhantomData<(L, P, S)>);

impl<L: Source, P: Source, S: Source> Handler for SetEntry<L, P, S> {
    const OTHERWISE: Run = threaded::<SetAnyEntry<L, P, S>>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [target, at, from] = cursor.fields();
        list::<L>(cursor, target)?.replace_int(position::<P>(cursor, at)?, S::int(cursor, from)?).and(NEXT)
    }
}

// A failed assignment changes nothing, and `step` repeats it to get the error.
stores! {
    SetAnyEntry<L, P, S>: |cursor, [target, at, from]| {
        let (list, position) = (list::<L>(cursor, target)?, position::<P>(cursor, at)?);
        list.set(position, S::cloned(cursor, from)?, cursor.budget()).ok()
    };
    InitEntry<S>: |cursor, [target, position, from]| {
        list::<InRegister>(cursor, target).zip(S::cloned(cursor, from)).map(|(list, value)| list.initialize(position as usize, value))
    };
    SetComponent<R, S>: |cursor, [target, component, from]| {
        record::<R>(cursor, target)?.set(Symbol::from_number(component), S::cloned(cursor, from)?).ok()
    };
    InitAnyComponent<S>: |cursor, [target, component, from]| {
        let (record, name) = (record::<InRegister>(cursor, target)?, Symbol::from_number(component));
        S::cloned(cursor, from).map(|value| record.initialize(name, value))
    };
    SetCaptured<S>: |cursor, [index, from, _]| {
        let variable = cursor.closure().captures.get(index as usize)?;
        S::cloned(cursor, from).map(|value| variable.set(Some(value)))
    };
    SetBoxed<S>: |cursor, [variable, from, _]| {
        let Value::Variable(variable) = InRegister::value(cursor, variable)? else { return None };
        S::cloned(cursor, from).map(|value| variable.set(Some(value)))
    };
}
