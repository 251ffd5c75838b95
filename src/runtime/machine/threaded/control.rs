//! Handlers for comparisons, branches and loops.

use std::marker::PhantomData;

use super::arithmetic::Operation;
use super::cursor::{Cursor, Destination, InGlobal, InRegister, Source};
use super::{Handled, Handler, NEXT, Run, threaded};
use crate::runtime::Value;

/// A relation between machine integers.
pub(super) trait Comparison {
    /// For `=` and `<>`: the outcome for equal operands.
    const ON_EQUALS: Option<bool>;

    fn holds(left: i64, right: i64) -> bool;
}

macro_rules! comparisons {
    ($($name:ident: $operator:tt, $on_equals:expr;)*) => {$(
        pub(super) struct $name;

        impl Comparison for $name {
            const ON_EQUALS: Option<bool> = $on_equals;

            #[inline(always)]
            fn holds(left: i64, right: i64) -> bool {
                left $operator right
            }
        }
    )*};
}

comparisons! {
    Equal: ==, Some(true);
    NotEqual: !=, Some(false);
    Less: <, None;
    LessOrEqual: <=, None;
    Greater: >, None;
    GreaterOrEqual: >=, None;
}

/// What becomes of the outcome of a comparison.
pub(super) trait Verdict {
    fn deliver(cursor: &mut Cursor, holds: bool) -> Option<Handled>;
}

pub(super) struct Branched;

impl Verdict for Branched {
    #[inline(always)]
    fn deliver(_: &mut Cursor, holds: bool) -> Option<Handled> {
        Some(if holds { Handled::Jump } else { Handled::Next })
    }
}

/// In the register of the first field.
pub(super) struct Stored;

impl Verdict for Stored {
    #[inline(always)]
    fn deliver(cursor: &mut Cursor, holds: bool) -> Option<Handled> {
        cursor.write::<InRegister>(cursor.fields()[0], Value::Bool(holds));
        NEXT
    }
}

/// Compares the second field with the third.
pub(super) struct Compare<C, V, L, R>(PhantomData<(C, V, L, R)>);

impl<C: Comparison, V: Verdict, L: Source, R: Source> Handler for Compare<C, V, L, R> {
    const OTHERWISE: Run = threaded::<CompareAtSight<C, V, L, R>>;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [_, left, right] = cursor.fields();
        let holds = C::holds(L::int(cursor, left)?, R::int(cursor, right)?);
        V::deliver(cursor, holds)
    }
}

/// Equalities such as `x = fail` and `list <> []`.
struct CompareAtSight<C, V, L, R>(PhantomData<(C, V, L, R)>);

impl<C: Comparison, V: Verdict, L: Source, R: Source> Handler for CompareAtSight<C, V, L, R> {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let ([_, left, right], on_equals) = (cursor.fields(), C::ON_EQUALS?);
        let are_equal = L::value(cursor, left)?.equals_at_sight(R::value(cursor, right)?)?;
        V::deliver(cursor, are_equal == on_equals)
    }
}

/// A branch on `x mod m = r` or its like. The fields are `r`, `x` and `m`.
pub(super) struct BranchOnResidue<O, C, L>(PhantomData<(O, C, L)>);

impl<O: Operation, C: Comparison, L: Source> Handler for BranchOnResidue<O, C, L> {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [residue, number, modulus] = cursor.fields();
        let found = O::apply(L::int(cursor, number)?, modulus.into())?;
        Branched::deliver(cursor, C::holds(found, residue.cast_signed().into()))
    }
}

/// Jumps if the second field is `WHEN`.
pub(super) struct BranchIf<const WHEN: bool>;

impl<const WHEN: bool> Handler for BranchIf<WHEN> {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let &Value::Bool(truth) = InRegister::value(cursor, cursor.fields()[1])? else { return None };
        Branched::deliver(cursor, truth == WHEN)
    }
}

pub(super) struct Jump;

impl Handler for Jump {
    #[inline(always)]
    fn run(_: &mut Cursor) -> Option<Handled> {
        Some(Handled::Jump)
    }
}

/// The first fields of a loop are its variable and the register of its list. The next register has the position there.
pub(super) struct BeginFor;

impl Handler for BeginFor {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let items = cursor.fields()[1];
        let Value::List(_) = InRegister::value(cursor, items)? else { return None };
        cursor.write::<InRegister>(InRegister::after(items), Value::Int(0));
        NEXT
    }
}

/// Puts the next entry into `to`, and returns whether there was one.
#[inline(always)]
fn advance<D: Destination>(cursor: &mut Cursor, to: u32) -> Option<bool> {
    let items = cursor.fields()[1];
    let Value::List(list) = InRegister::value(cursor, items)? else { return None };
    let next = InRegister::int(cursor, InRegister::after(items))? as usize;
    D::require_writable(cursor, to)?;
    let Some(entry) = list.copy_at(next) else {
        // Unless this is a hole, the loop lets go of the list.
        (next >= list.len_at_a_glance()?).then(|| cursor.write::<InRegister>(items, Value::Fail))?;
        return Some(false);
    };
    cursor.counter(InRegister::after(items)).into_iter().for_each(|position| *position += 1);
    cursor.write::<D>(to, entry);
    Some(true)
}

pub(super) struct NextFor;

impl Handler for NextFor {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        Some(if advance::<InRegister>(cursor, cursor.fields()[0])? { Handled::Jump } else { Handled::Next })
    }
}

/// The body starts by storing the entry to the global variable of the third field. This does that, and jumps past it.
pub(super) struct NextForGlobal;

impl Handler for NextForGlobal {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        Some(if advance::<InGlobal>(cursor, cursor.fields()[2])? { Handled::JumpPast } else { Handled::Next })
    }
}
