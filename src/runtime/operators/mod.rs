//! The operators of the language on all kinds of values.

pub(super) mod access;
mod constructors;
mod lists;
mod numbers;

use std::cmp::Ordering;

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::IBig;

pub(super) use constructors::{permutation, range};

use super::{Collection, Error, FromValue, Operator, Relation, Result, Side, Value, Vm};
use crate::algebra::{Perm, Point};
use crate::groups::GroupError;

#[cold]
fn undefined(operator: Operator, left: &Value, right: &Value) -> Error {
    let is_text = |value: &Value| matches!(value, Value::List(list) if list.is_text());
    let hint = match (operator, left, right) {
        (_, Value::Word(_), Value::Perm(_)) | (_, Value::Perm(_), Value::Word(_)) => {
            return GroupError::DifferentGroups.into();
        }
        (_, Value::Fail, _) | (_, _, Value::Fail) => {
            "an earlier function gave `fail`; test for it with `x = fail`"
        }
        (Operator::Add, ..) if is_text(left) || is_text(right) => "`Concatenation` joins strings",
        (Operator::Power, Value::Int(_), Value::Perm(_))
        | (Operator::Divide, Value::Int(_), Value::Perm(_)) => "a permutation acts on the positive integers",
        (Operator::Power, Value::List(_), Value::Perm(_)) => {
            "act on a list with `OnTuples`, `OnSets` or `Permuted`"
        }
        (Operator::Power, _, Value::Rational(_)) => "an exponent is an integer; `RootInt` takes roots",
        (Operator::Multiply | Operator::Divide, Value::Word(_), Value::Int(_))
        | (_, Value::Int(_), Value::Word(_)) => "the identity of a group G is `One(G)`, and a power is `w^n`",
        _ if left.is_function() || right.is_function() => {
            "a function is called with parentheses, as in `f(x)`"
        }
        _ => "look at the two operands with `Print`",
    };
    let (spelling, left, right) = (operator.spelling(), left.describe(), right.describe());
    Error::new(format!("`{spelling}` is not defined for {left} and {right}")).hint(hint)
}

/// The image of a positive integer under `map`, which fixes all that is no point.
fn map_point(n: &Value, map: impl FnOnce(Point) -> Point) -> Option<Value> {
    match n {
        Value::Int(n @ 1..) => {
            Some(Point::try_from(n - 1).map_or(Value::Int(*n), |point| Value::Int(i64::from(map(point)) + 1)))
        }
        Value::BigInt(big) if **big > IBig::ZERO => Some(n.clone()),
        _ => None,
    }
}

impl Vm {
    pub fn operate(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        use Operator::{Divide, Multiply, Power};
        use Value::{BigInt, Int, Perm, Word};
        let result = match (operator, left, right) {
            (Multiply, Word(a), Word(b)) => Some(a.multiply_within(b, &self.budget)?.into()),
            (Divide, Word(a), Word(b)) => Some(a.divide(b)?.into()),
            (Power, Word(a), Word(b)) => Some(a.conjugate(b)?.into()),
            (Power, Word(a), Int(n)) => Some(a.pow(*n, &self.budget)?.into()),
            (Power, Word(a), BigInt(n)) => Some(a.big_pow(n, &self.budget)?.into()),
            (Multiply, Perm(a), Perm(b)) => Some((&**a * b).into()),
            (Divide, Perm(a), Perm(b)) => Some((&**a * &b.inverse()).into()),
            (Power, Perm(a), Perm(b)) => Some(a.conjugate(b).into()),
            (Power, Perm(a), Int(-1)) => Some(a.inverse().into()),
            (Power, Perm(a), Int(n)) => Some(a.pow(*n).into()),
            (Power, Perm(a), BigInt(n)) => Some(a.big_pow(n).into()),
            (Power, _, Perm(perm)) if left.is_integer() => map_point(left, |point| perm.image(point)),
            (Divide, _, Perm(perm)) if left.is_integer() => map_point(left, |point| perm.preimage(point)),
            (_, Value::Object(_), _) | (_, _, Value::Object(_)) => {
                self.operate_on_objects(operator, left, right)?
            }
            (_, Value::List(_), _) | (_, _, Value::List(_)) => {
                self.operate_on_lists(operator, left, right)?
            }
            _ => numbers::operate(operator, left, right, &self.budget)?,
        };
        result.ok_or_else(|| undefined(operator, left, right))
    }

    pub fn add(&mut self, left: &Value, right: &Value) -> Result<Value> {
        self.operate(Operator::Add, left, right)
    }

    pub fn multiply(&mut self, left: &Value, right: &Value) -> Result<Value> {
        self.operate(Operator::Multiply, left, right)
    }

    fn operate_on_objects(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        for (operand, side, other) in [(left, Side::Left, right), (right, Side::Right, left)] {
            if let Value::Object(object) = operand
                && let Some(result) = object.operate(operator, side, other, self)?
            {
                return Ok(Some(result));
            }
        }
        match (left, right) {
            (Value::List(_), _) | (_, Value::List(_)) if operator != Operator::Power => {
                self.operate_on_lists(operator, left, right)
            }
            _ => self.operate_by_products(operator, left, right),
        }
    }

    /// Quotients, powers and conjugates of anything that can be multiplied.
    fn operate_by_products(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        if operator == Operator::Power
            && let Some(exponent) = IBig::from_value(right)
        {
            return self.power_by_squaring(left, &exponent);
        }
        if !matches!(operator, Operator::Divide | Operator::Power) {
            return Ok(None);
        }
        let Some(inverse) = self.existing_inverse(right)? else { return Ok(None) };
        Ok(Some(match operator {
            Operator::Divide => self.multiply(left, &inverse)?,
            _ => {
                let half = self.multiply(&inverse, left)?;
                self.multiply(&half, right)?
            }
        }))
    }

    fn power_by_squaring(&mut self, base: &Value, exponent: &IBig) -> Result<Option<Value>> {
        let base = match exponent.cmp(&IBig::ZERO) {
            Ordering::Equal => return self.optional_one(base),
            Ordering::Less => self.existing_inverse(base)?,
            Ordering::Greater if matches!(base, Value::List(_)) => Some(base.clone()),
            Ordering::Greater => self.optional_one(base)?.map(|_| base.clone()),
        };
        let Some(base) = base else { return Ok(None) };
        let (bits, mut power) = (exponent.unsigned_abs(), base.structural_copy(&self.budget)?);
        for bit in (0..bits.bit_len() - 1).rev() {
            self.budget.check()?;
            power = self.multiply(&power, &power)?;
            if bits.bit(bit) {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(Some(power))
    }

    fn optional_one(&mut self, value: &Value) -> Result<Option<Value>> {
        Ok(match value {
            Value::Float(_) => Some(Value::Float(1.0)),
            Value::Perm(_) => Some(Perm::identity().into()),
            Value::Word(word) => Some(word.family().identity().into()),
            Value::List(list) => self.identity_matrix(list)?,
            Value::Object(object) => object.one(self)?,
            _ => value.is_rational().then_some(Value::Int(1)),
        })
    }

    /// `value^0`.
    pub fn one(&mut self, value: &Value) -> Result<Value> {
        self.optional_one(value)?
            .ok_or_else(|| Error::new(format!("there is no identity element for {}", value.describe())))
    }

    fn optional_inverse(&mut self, value: &Value) -> Result<Option<Value>> {
        Ok(match value {
            Value::Int(0) => Some(Value::Fail),
            Value::Perm(perm) => Some(perm.inverse().into()),
            Value::Word(word) => Some(word.inverse().into()),
            Value::List(list) => self.inverse_matrix(list)?,
            Value::Object(object) => object.inverse(self)?,
            _ => numbers::operate(Operator::Divide, &Value::Int(1), value, &self.budget)?,
        })
    }

    fn existing_inverse(&mut self, value: &Value) -> Result<Option<Value>> {
        match self.optional_inverse(value)? {
            Some(Value::Fail) if value.is_rational() => Err(numbers::division_by_zero()),
            Some(Value::Fail) => Err(Error::new(format!("cannot invert {}", value.describe()))
                .hint("`Inverse(x)` gives `fail` where there is no inverse")),
            inverse => Ok(inverse),
        }
    }

    /// The inverse, or `fail` for zero, a singular matrix and the like.
    pub fn inverse(&mut self, value: &Value) -> Result<Value> {
        self.optional_inverse(value)?
            .ok_or_else(|| Error::new(format!("there is no inverse for {}", value.describe())))
    }

    pub fn negate(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::List(list) if !list.is_text() => self.map_entries(list, list.is_mutable(), Vm::negate),
            _ => numbers::negate(value).ok_or_else(|| {
                Error::new(format!("`-` is not defined for {}", value.describe()))
                    .hint("the inverse of a group element is `x^-1`")
            }),
        }
    }

    pub fn relate(&mut self, relation: Relation, left: &Value, right: &Value) -> Result<bool> {
        if let (Value::Word(a), Value::Word(b)) = (left, right) {
            // Words of a free group and of its quotient look alike, so "not equal" would mislead.
            if let Err(mixed @ GroupError::FreeAndQuotient) = a.family().require_same(b.family()) {
                return Err(mixed.into());
            }
        }
        let is_nan = |value: &Value| matches!(value, Value::Float(x) if x.is_nan());
        let order = |vm: &Vm| {
            left.compare(right, &vm.budget)
                .map(|ordering| Some(ordering).filter(|_| !is_nan(left) && !is_nan(right)))
        };
        Ok(match relation {
            Relation::Equal => left.equals(right, &self.budget)?,
            Relation::NotEqual => !left.equals(right, &self.budget)?,
            Relation::Less => order(self)?.is_some_and(|ordering| ordering.is_lt()),
            Relation::Greater => order(self)?.is_some_and(|ordering| ordering.is_gt()),
            Relation::LessOrEqual => order(self)?.is_none_or(|ordering| ordering.is_le()),
            Relation::GreaterOrEqual => order(self)?.is_none_or(|ordering| ordering.is_ge()),
            Relation::In => self.contains(right, left)?,
        })
    }

    /// `value in container`.
    pub fn contains(&mut self, container: &Value, value: &Value) -> Result<bool> {
        if let Value::Object(object) = container
            && let Some(answer) = object.contains(value, self)?
        {
            return Ok(answer);
        }
        let collection = Collection::from_value(container).ok_or_else(|| {
            Error::new(format!(
                "`in` needs a list or a collection on its right, not {}",
                container.describe()
            ))
            .hint("test for a record's component with `IsBound(r.name)`")
        })?;
        Ok(collection.list(self)?.position(value, 0, &self.budget)?.is_some())
    }
}
