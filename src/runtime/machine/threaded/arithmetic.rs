//! Handlers for the operators. The fields are the result, the left operand and the right one.

use std::marker::PhantomData;
use std::rc::Rc;

use super::cursor::{Cursor, Destination, Source};
use super::{Handled, Handler, NEXT, Run, threaded, unhandled};
use crate::algebra::{Perm, Point};
use crate::runtime::Value;
use crate::runtime::value::registers::Moving;

/// An operator on machine integers.
pub(super) trait Operation {
    /// `None` if the result is no machine integer.
    fn apply(left: i64, right: i64) -> Option<i64>;
}

macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident: |$left:ident, $right:ident| $result:expr;)*) => {$(
        $(#[$doc])*
        pub(super) struct $name;

        impl Operation for $name {
            #[inline(always)]
            fn apply($left: i64, $right: i64) -> Option<i64> {
                $result
            }
        }
    )*};
}

operations! {
    Sum: |a, b| a.checked_add(b);
    Difference: |a, b| a.checked_sub(b);
    Product: |a, b| a.checked_mul(b);
    Quotient: |a, b| (a.checked_rem(b)? == 0).then(|| a / b);
    Remainder: |a, b| if a >= 0 && b > 0 {
        Some((a.cast_unsigned() % b.cast_unsigned()).cast_signed())
    } else {
        std::hint::cold_path();
        a.checked_rem_euclid(b)
    };
    Power: |a, b| a.checked_pow(b.try_into().ok()?);
    /// The quotient by a power of two.
    Shifted: |a, b| (a & (b - 1) == 0).then(|| a >> b.trailing_zeros());
    /// The remainder modulo a power of two.
    Masked: |a, b| Some(a & (b - 1));
}

/// Other operands are left to the handler `Else`.
pub(super) struct OnIntegers<O, D, L, R, Else = Nothing>(PhantomData<(O, D, L, R, Else)>);

/// What a handler falls back on.
pub(super) trait Fallback {
    const RUN: Run;
}

pub(super) struct Nothing;

impl Fallback for Nothing {
    const RUN: Run = unhandled;
}

impl<H: Handler> Fallback for H {
    const RUN: Run = threaded::<H>;
}

impl<O: Operation, D: Destination, L: Source, R: Source, Else: Fallback> Handler
    for OnIntegers<O, D, L, R, Else>
{
    const OTHERWISE: Run = Else::RUN;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, left, right] = cursor.fields();
        let result = O::apply(L::int(cursor, left)?, R::int(cursor, right)?)?;
        D::require_writable(cursor, to)?;
        cursor.write::<D>(to, Value::Int(result));
        NEXT
    }
}

/// The product of two permutations or two words.
pub(super) struct GroupProduct<D, L, R>(PhantomData<(D, L, R)>);

impl<D: Destination, L: Source, R: Source> Handler for GroupProduct<D, L, R> {
    const IS_HEAVY: bool = true;

    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, left, right] = cursor.fields();
        D::require_writable(cursor, to)?;
        // One product can take long, or double the memory in use.
        if cursor.budget().needs_attention() {
            return None;
        }
        let product: Moving = match (L::value(cursor, left)?, R::value(cursor, right)?) {
            (Value::Perm(a), Value::Perm(b)) => {
                Value::Perm(multiply_perms(a, b, cursor.spare_perm().replace(Some(a.clone())))).into()
            }
            (Value::Word(a), Value::Word(b)) => {
                Value::from(a.multiply_within(b, cursor.budget()).ok()?).into()
            }
            _ => return None,
        };
        cursor.write::<D>(to, product);
        NEXT
    }
}

#[inline(always)]
fn multiply_perms(left: &Perm, right: &Perm, spare: Option<Rc<Perm>>) -> Rc<Perm> {
    if let Some(mut product) = spare
        && let Some(unused) = Rc::get_mut(&mut product).filter(|unused| unused.degree() <= 2 * left.degree())
    {
        unused.assign_product(left, right);
        return product;
    }
    Rc::new(left * right)
}

/// The image of a point under a permutation.
pub(super) struct Image<D, L, R>(PhantomData<(D, L, R)>);

impl<D: Destination, L: Source, R: Source> Handler for Image<D, L, R> {
    #[inline(always)]
    fn run(cursor: &mut Cursor) -> Option<Handled> {
        let [to, left, right] = cursor.fields();
        let Value::Perm(perm) = R::value(cursor, right)? else { return None };
        let image = perm.image(Point::try_from(L::int(cursor, left)?.wrapping_sub(1)).ok()?);
        D::require_writable(cursor, to)?;
        cursor.write::<D>(to, Value::Int(i64::from(image) + 1));
        NEXT
    }
}
