//! Arithmetic of integers, rationals, floats and infinity.

use dashu::base::{BitTest, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::algebra::budget::Cost;
use crate::algebra::{Budget, Stop};
use crate::runtime::{Error, FromValue, Operator, Result, Value};

/// A product of this size already takes many seconds.
const MAX_BITS: usize = 1 << 30;

pub(super) fn division_by_zero() -> Error {
    Error::new("division by zero").hint("test the divisor with `<> 0` first")
}

fn reserve_bits(bits: usize, budget: &Budget) -> Result<()> {
    if bits > MAX_BITS {
        let error = Error::from(Stop::limit("the integer would have more than 2^30 bits"));
        return Err(error.hint("`PowerModInt` gives a power modulo a number without writing it out"));
    }
    // Fast multiplication needs working space of several times the product.
    Ok(budget.reserve::<u8>(bits)?)
}

/// `None` if the operator is not defined for these values.
pub(super) fn operate(
    operator: Operator,
    left: &Value,
    right: &Value,
    budget: &Budget,
) -> Result<Option<Value>> {
    Ok(match (left, right) {
        (Value::Int(a), Value::Int(b)) if let Some(result) = small(operator, *a, *b) => Some(result),
        (Value::Int(a), Value::Int(b)) => Some(integers(operator, &(*a).into(), &(*b).into(), budget)?),
        (Value::BigInt(a), Value::Int(b)) => Some(integers(operator, a, &(*b).into(), budget)?),
        (Value::Int(a), Value::BigInt(b)) => Some(integers(operator, &(*a).into(), b, budget)?),
        (Value::BigInt(a), Value::BigInt(b)) => Some(integers(operator, a, b, budget)?),
        (Value::Infinity | Value::MinusInfinity, _) | (_, Value::Infinity | Value::MinusInfinity) => {
            infinite(operator, left, right)
        }
        (Value::Float(_), _) | (_, Value::Float(_)) => {
            to_float(left).zip(to_float(right)).and_then(|(a, b)| floats(operator, a, b))
        }
        _ => match (RBig::from_value(left), RBig::from_value(right)) {
            (Some(a), Some(b)) => rationals(operator, a, b, budget)?,
            _ => None,
        },
    })
}

pub(super) fn negate(value: &Value) -> Option<Value> {
    Some(match value {
        Value::Int(n) => (-i128::from(*n)).into(),
        Value::BigInt(n) => (-&**n).into(),
        Value::Rational(q) => (-&**q).into(),
        Value::Float(x) => Value::Float(-x),
        Value::Infinity => Value::MinusInfinity,
        Value::MinusInfinity => Value::Infinity,
        _ => return None,
    })
}

fn small(operator: Operator, a: i64, b: i64) -> Option<Value> {
    let result = match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide => (a.checked_rem(b)? == 0).then(|| a / b),
        Operator::Mod => a.checked_rem_euclid(b),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
    };
    result.map(Value::Int)
}

fn integers(operator: Operator, a: &IBig, b: &IBig, budget: &Budget) -> Result<Value> {
    let bits = a.bit_len() + b.bit_len();
    // An operation with a small integer takes linear time.
    let work = Cost::unless_linear(a.bit_len().min(b.bit_len()), bits);
    Ok(match operator {
        Operator::Add => (a + b).into(),
        Operator::Subtract => (a - b).into(),
        Operator::Multiply => {
            reserve_bits(bits, budget)?;
            budget.arithmetic(Cost::Quasilinear(work), a, b, |a, b| a * b)?.into()
        }
        Operator::Divide | Operator::Mod if b.is_zero() => return Err(division_by_zero()),
        Operator::Divide => budget
            .arithmetic(Cost::Quadratic(work), a, b, |a, b| RBig::from_parts_signed(a.clone(), b.clone()))?
            .into(),
        Operator::Mod => budget.arithmetic(Cost::Quasilinear(work), a, b, |a, b| a.rem_euclid(b))?.into(),
        Operator::Power => power(a.clone().into(), b, budget)?,
    })
}

fn power(base: RBig, exponent: &IBig, budget: &Budget) -> Result<Value> {
    let negative = *exponent < IBig::ZERO;
    if negative && base.is_zero() {
        return Err(division_by_zero());
    }

    let (count, size) =
        (exponent.unsigned_abs(), base.numerator().unsigned_abs().max(base.denominator().clone()));
    // Powers of 0, 1 and -1 repeat with period two.
    let count = if size.is_one() && !count.is_zero() {
        2 - usize::from(count.bit(0))
    } else {
        count.try_into().unwrap_or(usize::MAX)
    };
    let bits = (size.bit_len() - 1).saturating_mul(count);
    reserve_bits(bits, budget)?;
    // Unlike a quotient of powers, the power of a reduced fraction needs no common divisor.
    let count = if negative { -count.cast_signed() } else { count.cast_signed() };
    Ok(budget.arithmetic(Cost::Quasilinear(bits), &base, &count, |base, &count| base.pow(count))?.into())
}

fn rationals(operator: Operator, a: RBig, b: RBig, budget: &Budget) -> Result<Option<Value>> {
    let bits = |q: &RBig| q.numerator().bit_len().max(q.denominator().bit_len());
    let bits = bits(&a) + bits(&b);
    reserve_bits(bits, budget)?;
    let apply = |operation: fn(&RBig, &RBig) -> RBig| {
        budget.arithmetic(Cost::Quadratic(bits), &a, &b, operation).map(Value::from)
    };
    Ok(Some(match operator {
        Operator::Add => apply(|a, b| a + b)?,
        Operator::Subtract => apply(|a, b| a - b)?,
        Operator::Multiply => apply(|a, b| a * b)?,
        Operator::Divide | Operator::Mod if b.is_zero() => return Err(division_by_zero()),
        Operator::Divide => apply(|a, b| a / b)?,
        Operator::Mod | Operator::Power if !b.denominator().is_one() => return Ok(None),
        Operator::Power => power(a, b.numerator(), budget)?,
        Operator::Mod => {
            let residue = |a: &RBig, modulus: &IBig| {
                let (divisor, inverse, _) = IBig::from(a.denominator().clone()).gcd_ext(modulus);
                divisor.is_one().then(|| (a.numerator() * inverse).rem_euclid(modulus))
            };
            let Some(residue) = budget.arithmetic(Cost::Quadratic(bits), &a, b.numerator(), residue)? else {
                let [a, b] =
                    [a, b].map(|number| Value::from(number).short_view().unwrap_or("the number".into()));
                return Err(Error::new(format!("{a} has no residue modulo {b}"))
                    .hint("the denominator must be coprime to the modulus"));
            };
            residue.into()
        }
    }))
}

fn to_float(value: &Value) -> Option<f64> {
    f64::from_value(value).or_else(|| Some(RBig::from_value(value)?.to_f64().value()))
}

fn floats(operator: Operator, a: f64, b: f64) -> Option<Value> {
    Some(Value::Float(match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Mod => a % b,
        Operator::Power => a.powf(b),
    }))
}

/// Only the cases with a definite limit.
fn infinite(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let extended = |value: &Value| match value {
        Value::Infinity => Some(f64::INFINITY),
        Value::MinusInfinity => Some(f64::NEG_INFINITY),
        _ => Some(RBig::from_value(value)?.cmp(&RBig::ZERO) as i8 as f64),
    };
    let (a, b) = (extended(left)?, extended(right)?);
    let result = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide if b != 0.0 => a / b,
        _ => return None,
    };
    result.is_infinite().then_some(if result > 0.0 { Value::Infinity } else { Value::MinusInfinity })
}
