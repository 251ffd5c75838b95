//! Integers and rationals: signs, division, roots and common divisors.

use dashu::base::{Abs, BitTest, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::domains::Domain;
use super::items::operands;
use crate::algebra::budget::Cost;
use crate::algebra::numbers::{gcd, lcm, power_mod};
use crate::runtime::{Error, FromValue, Positive, Record, Rest, Result, Value, Vm, builtins};

/// An integer other than 0.
pub(super) struct NonZero(pub IBig);

impl FromValue<'_> for NonZero {
    fn expected() -> String {
        "a non-zero integer".into()
    }

    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        IBig::from_value(value).filter(|n| !n.is_zero()).map(NonZero)
    }
}

/// An integer of any size from `LEAST` on.
pub(super) struct AtLeast<const LEAST: u8>(pub UBig);

impl<const LEAST: u8> FromValue<'_> for AtLeast<LEAST> {
    fn expected() -> String {
        if LEAST == 1 { "a positive integer".into() } else { format!("an integer of at least {LEAST}") }
    }

    fn from_value(value: &Value) -> Option<Self> {
        UBig::from_value(value).filter(|n| *n >= UBig::from(LEAST)).map(AtLeast)
    }
}

builtins!(
    const TITLE: &str = "Numbers";

    /// The rational `x` rounded towards zero.
    ///
    /// gap> [Int(7/2), Int(-7/2)];
    /// [ 3, -3 ]
    fn Int(vm: &mut Vm, x: RBig) -> Result<IBig> {
        Ok(vm.budget.arithmetic(Cost::Quasilinear(x.denominator().bit_len()), &x, &(), |x, ()| x.trunc())?)
    }

    /// Whether `n` is even.
    ///
    /// gap> IsEvenInt(-4);
    /// true
    fn IsEvenInt(_: &mut Vm, n: IBig) -> Result<bool> {
        Ok(!n.bit(0))
    }

    /// Whether `n` is odd.
    ///
    /// gap> IsOddInt(-4);
    /// false
    fn IsOddInt(_: &mut Vm, n: IBig) -> Result<bool> {
        Ok(n.bit(0))
    }

    /// The rational `x` without its sign.
    ///
    /// gap> [AbsInt(-3), AbsoluteValue(-1/2)];
    /// [ 3, 1/2 ]
    #[also("AbsoluteValue")]
    fn AbsInt(_: &mut Vm, x: RBig) -> Result<RBig> {
        Ok(x.abs())
    }

    /// -1, 0 or 1, as the rational `x` is negative, zero or positive.
    ///
    /// gap> List([-5, 0, 7], SignInt);
    /// [ -1, 0, 1 ]
    fn SignInt(_: &mut Vm, x: RBig) -> Result<IBig> {
        Ok(x.numerator().signum())
    }

    /// The numerator of `x` in lowest terms, with the sign of `x`.
    ///
    /// gap> NumeratorRat(4/-6);
    /// -2
    fn NumeratorRat(_: &mut Vm, x: RBig) -> Result<IBig> {
        Ok(x.into_parts().0)
    }

    /// The positive denominator of `x` in lowest terms.
    ///
    /// gap> DenominatorRat(4/-6);
    /// 3
    fn DenominatorRat(_: &mut Vm, x: RBig) -> Result<UBig> {
        Ok(x.into_parts().1)
    }

    /// `n / m` rounded towards zero.
    ///
    /// gap> [QuoInt(7, 2), QuoInt(-7, 2)];
    /// [ 3, -3 ]
    fn QuoInt(vm: &mut Vm, n: IBig, m: NonZero) -> Result<IBig> {
        Ok(vm.budget.arithmetic(division(&n, &m.0), &n, &m.0, |n, m| n / m)?)
    }

    /// `n - m * QuoInt(n, m)`. Unlike `n mod m`, it has the sign of `n`.
    ///
    /// gap> [RemInt(7, 3), RemInt(-7, 3)];
    /// [ 1, -1 ]
    fn RemInt(vm: &mut Vm, n: IBig, m: NonZero) -> Result<IBig> {
        Ok(vm.budget.arithmetic(division(&n, &m.0), &n, &m.0, |n, m| n % m)?)
    }

    /// The greatest k with `base^k <= n`.
    ///
    /// gap> LogInt(1000, 2);
    /// 9
    fn LogInt(vm: &mut Vm, n: AtLeast<1>, base: AtLeast<2>) -> Result<usize> {
        Ok(vm.budget.arithmetic(Cost::Quasilinear(n.0.bit_len()), &n.0, &base.0, UBig::ilog)?)
    }

    /// The square root of `n`, or its `k`-th root, rounded towards zero.
    ///
    /// gap> [RootInt(99), RootInt(-30, 3)];
    /// [ 9, -3 ]
    fn RootInt(vm: &mut Vm, n: IBig, k: Option<Positive>) -> Result<IBig> {
        match k.map_or(2, |k| k.0) {
            k if n < IBig::ZERO && k.is_multiple_of(2) => {
                Err(Error::new("<n> must not be negative for an even root"))
            }
            k if k > (&n).unsigned_abs().bit_len() => Ok(n.signum()),
            k => Ok(vm.budget.arithmetic(Cost::Quadratic(n.bit_len()), &n, &k, |n, &k| n.nth_root(k))?),
        }
    }

    /// The greatest common divisor of two integers, which is not negative.
    ///
    /// gap> GcdInt(-12, 18);
    /// 6
    #[also("Gcd")]
    fn GcdInt(vm: &mut Vm, m: IBig, n: IBig) -> Result<UBig> {
        combined(vm, &m.unsigned_abs(), &n.unsigned_abs(), gcd)
    }

    /// The least common multiple of two integers, which is not negative.
    ///
    /// gap> LcmInt(-12, 18);
    /// 36
    #[also("Lcm")]
    fn LcmInt(vm: &mut Vm, m: IBig, n: IBig) -> Result<UBig> {
        combined(vm, &m.unsigned_abs(), &n.unsigned_abs(), lcm)
    }

    /// The greatest common divisor of `numbers`, which may also be given in one list, and after `Integers`.
    ///
    /// gap> [Gcd(84, 36, 30), Gcd(Integers, [4, 6])];
    /// [ 6, 2 ]
    fn Gcd(vm: &mut Vm, numbers: Rest) -> Result<UBig> {
        fold_associates(vm, numbers, gcd)
    }

    /// The least common multiple of `numbers`, which may also be given in one list, and after `Integers`.
    ///
    /// gap> Lcm([4, 6, 10]);
    /// 60
    fn Lcm(vm: &mut Vm, numbers: Rest) -> Result<UBig> {
        fold_associates(vm, numbers, lcm)
    }

    /// The results of Euclid's algorithm: `coeff1 * m + coeff2 * n = gcd` and `coeff3 * m + coeff4 * n = 0`.
    ///
    /// gap> Gcdex(10, 14);
    /// rec( coeff1 := 3, coeff2 := -2, coeff3 := -7, coeff4 := 5, gcd := 2 )
    fn Gcdex(vm: &mut Vm, m: IBig, n: IBig) -> Result<Record> {
        let sign = |x: &IBig| if *x < IBig::ZERO { IBig::NEG_ONE } else { IBig::ONE };
        // Each row is [r, x, y] with r = x * m + y * n.
        let mut upper = [(&m).abs(), sign(&m), IBig::ZERO];
        let mut lower = [(&n).abs(), IBig::ZERO, sign(&n)];
        while !lower[0].is_zero() {
            vm.check_budget()?;
            let quotient =
                vm.budget.arithmetic(division(&upper[0], &lower[0]), &upper[0], &lower[0], |a, b| a / b)?;
            upper.iter_mut().zip(&lower).for_each(|(entry, below)| *entry -= &quotient * below);
            std::mem::swap(&mut upper, &mut lower);
        }
        let ([gcd, coeff1, coeff2], [_, coeff3, coeff4]) = (upper.map(Value::from), lower.map(Value::from));
        Ok([("gcd", gcd), ("coeff1", coeff1), ("coeff2", coeff2), ("coeff3", coeff3), ("coeff4", coeff4)]
            .into())
    }

    /// `n^exponent mod m`, without writing out the power. A negative exponent needs an `n` that is prime to `m`.
    ///
    /// gap> [PowerModInt(3, 100, 101), PowerModInt(2, -1, 5)];
    /// [ 1, 3 ]
    #[also("PowerMod")]
    fn PowerModInt(vm: &mut Vm, n: IBig, exponent: IBig, m: NonZero) -> Result<UBig> {
        let mut base = n;
        if exponent < IBig::ZERO {
            let (divisor, inverse, _) =
                vm.budget.arithmetic(Cost::Quadratic(m.0.bit_len()), &base, &m.0, |n, m| n.gcd_ext(m))?;
            if !divisor.is_one() {
                return Err(Error::new("<n> must be prime to <m> for a negative exponent"));
            }
            base = inverse;
        }
        let base = vm.budget.arithmetic(division(&base, &m.0), &base, &m.0, |n, m| n.rem_euclid(m))?;
        Ok(power_mod(&base, &exponent.unsigned_abs(), &m.0.unsigned_abs(), &vm.budget)?)
    }

    /// The least positive k with `x^k = 1` for a rational `x` other than 0, or `infinity`.
    ///
    /// gap> List([1, -1, 2], Order);
    /// [ 1, 2, infinity ]
    fn Order(_: &mut Vm, x: RBig) -> Result<Value> {
        match Value::from(x) {
            Value::Int(0) => Err(Error::new("<x> must not be zero")),
            Value::Int(1) => Ok(Value::Int(1)),
            Value::Int(-1) => Ok(Value::Int(2)),
            _ => Ok(Value::Infinity),
        }
    }
);

/// A short divisor or a short quotient takes linear time.
fn division(n: &IBig, m: &IBig) -> Cost {
    let shorter = m.bit_len().min(n.bit_len().saturating_sub(m.bit_len()));
    Cost::Quasilinear(Cost::unless_linear(shorter, n.bit_len()))
}

fn combined(vm: &Vm, m: &UBig, n: &UBig, combine: fn(&UBig, &UBig) -> UBig) -> Result<UBig> {
    let bits = Cost::unless_linear(m.bit_len().min(n.bit_len()), m.bit_len() + n.bit_len());
    Ok(vm.budget.arithmetic(Cost::Quadratic(bits), m, n, combine)?)
}

/// Combines numbers up to units. Among the rationals, which one fraction selects, all but zero are units.
fn fold_associates(vm: &mut Vm, arguments: Rest, combine: fn(&UBig, &UBig) -> UBig) -> Result<UBig> {
    let ring =
        arguments.0.first().and_then(Value::downcast::<Domain>).filter(|&&ring| ring >= Domain::Integers);
    let values = match &arguments.0[usize::from(ring.is_some())..] {
        [only] if only.is_rational() => vec![only.clone()],
        others => operands(Rest(others), vm)?,
    };
    let in_field = ring.map_or(!values.iter().all(Value::is_integer), |&ring| ring == Domain::Rationals);
    let mut result = None;
    for value in &values {
        vm.check_budget()?;
        let number = if in_field && value.is_rational() {
            UBig::from(!matches!(value, Value::Int(0)))
        } else {
            value.to::<IBig>("number")?.unsigned_abs()
        };
        result = Some(match result {
            Some(result) => combined(vm, &result, &number, combine)?,
            None => number,
        });
    }
    result.ok_or_else(|| Error::new("<numbers> must not be empty"))
}
