//! Floats, which are IEEE doubles.

use dashu::base::SquareRootRem;
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::integers::AtLeast;
use crate::algebra::budget::Cost;
use crate::runtime::{Error, FromValue, Result, Value, builtins};

builtins!(
    const TITLE: &str = "Floats";

    /// The float nearest to a number, or to the one that a string spells; `fail` if it spells none.
    ///
    /// gap> [Float(1/3), Float("1.5e2"), Float("x")];
    /// [ 0.333333, 150., fail ]
    fn Float(_: &mut Vm, x: &Value) -> Result<Option<f64>> {
        Ok(match x {
            Value::Float(x) => Some(*x),
            Value::Infinity => Some(f64::INFINITY),
            Value::MinusInfinity => Some(f64::NEG_INFINITY),
            _ if let Some(x) = RBig::from_value(x) => Some(x.to_f64().value()),
            _ if let Some(text) = String::from_value(x) => text.trim_start().parse().ok(),
            _ => return Err(Error::argument("x", "a number or a string", x)),
        })
    }

    /// The float `x` rounded towards zero.
    ///
    /// gap> Int(-3.7);
    /// -3
    fn Int(_: &mut Vm, x: f64) -> Result<IBig> {
        Ok(exact(x)?.trunc())
    }

    /// A simple fraction near the float `x`. Its continued fraction stops before a term above the option `maxpartial`
    /// (10000), or a denominator above the option `maxdenom` (2^26).
    ///
    /// gap> [Rat(0.1), Rat(3.14159 : maxdenom := 1000)];
    /// [ 1/10, 355/113 ]
    fn Rat(vm: &mut Vm, x: f64) -> Result<RBig> {
        let limit = |name, default: u32| {
            Ok::<_, Error>(vm.option::<AtLeast<1>>(name)?.map_or(default.into(), |n| n.0))
        };
        Ok(convergent(exact(x)?, &limit("maxpartial", 10_000)?, &limit("maxdenom", 1 << 26)?))
    }

    /// The rational `x` itself.
    ///
    /// gap> Rat(1/2);
    /// 1/2
    fn Rat(_: &mut Vm, x: RBig) -> Result<RBig> {
        Ok(x)
    }

    /// The square root of a rational that is a square. Others have none in fgs, which lacks cyclotomic numbers.
    ///
    /// gap> Sqrt(9/4);
    /// 3/2
    fn Sqrt(vm: &mut Vm, x: RBig) -> Result<RBig> {
        let cost = Cost::Quadratic(Cost::bits_of_fraction(&x));
        let root = vm.budget.arithmetic(cost, &x, &(), |x, ()| {
            let root = |n: &UBig| Some(n.sqrt_rem()).filter(|(_, rest)| rest.is_zero()).map(|(root, _)| root);
            let above = root(&UBig::try_from(x.numerator().clone()).ok()?)?;
            Some(RBig::from_parts(above.into(), root(x.denominator())?))
        })?;
        root.ok_or_else(|| {
            Error::argument("x", "the square of a rational", &x.into())
                .hint("`Sqrt(Float(x))` approximates the root, and `RootInt` rounds it down")
        })
    }

    /// Whether the float `x` is "not a number".
    ///
    /// gap> IsNaN(Sqrt(-1.));
    /// true
    fn IsNaN(_: &mut Vm, x: f64) -> Result<bool> {
        Ok(x.is_nan())
    }

    /// Whether the float `x` is neither infinite nor "not a number".
    ///
    /// gap> IsFinite(1. / 0.);
    /// false
    fn IsFinite(_: &mut Vm, x: f64) -> Result<bool> {
        Ok(x.is_finite())
    }

    /// -1, 0 or 1, as the float `x` is negative, zero or positive.
    ///
    /// gap> SignFloat(-0.5);
    /// -1
    fn SignFloat(_: &mut Vm, x: f64) -> Result<i64> {
        Ok(i64::from(x > 0.0) - i64::from(x < 0.0))
    }

    /// The angle of the point (x, y), from -pi to pi.
    ///
    /// gap> Atan2(1., -1.);
    /// 2.35619
    fn Atan2(_: &mut Vm, y: f64, x: f64) -> Result<f64> {
        Ok(y.atan2(x))
    }

    /// e to the power `x`.
    ///
    /// gap> Exp(1.);
    /// 2.71828
    fn Exp(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.exp())
    }

    /// The natural logarithm of `x`.
    ///
    /// gap> Log(10.);
    /// 2.30259
    fn Log(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.ln())
    }

    /// The logarithm of `x` to base 2.
    ///
    /// gap> Log2(8.);
    /// 3.
    fn Log2(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.log2())
    }

    /// The logarithm of `x` to base 10.
    ///
    /// gap> Log10(100.);
    /// 2.
    fn Log10(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.log10())
    }

    /// The square root of the float `x`.
    ///
    /// gap> Sqrt(2.);
    /// 1.41421
    fn Sqrt(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.sqrt())
    }

    /// The cube root of `x`.
    ///
    /// gap> CubeRoot(-8.);
    /// -2.
    fn CubeRoot(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.cbrt())
    }

    /// The sine of `x`, in radians.
    ///
    /// gap> Sin(1.);
    /// 0.841471
    fn Sin(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.sin())
    }

    /// The cosine of `x`, in radians.
    ///
    /// gap> Cos(1.);
    /// 0.540302
    fn Cos(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.cos())
    }

    /// The tangent of `x`, in radians.
    ///
    /// gap> Tan(1.);
    /// 1.55741
    fn Tan(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.tan())
    }

    /// The inverse sine of `x`.
    ///
    /// gap> Asin(1.);
    /// 1.5708
    fn Asin(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.asin())
    }

    /// The inverse cosine of `x`.
    ///
    /// gap> Acos(-1.);
    /// 3.14159
    fn Acos(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.acos())
    }

    /// The inverse tangent of `x`.
    ///
    /// gap> Atan(1.);
    /// 0.785398
    fn Atan(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.atan())
    }

    /// The hyperbolic sine of `x`.
    ///
    /// gap> Sinh(1.);
    /// 1.1752
    fn Sinh(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.sinh())
    }

    /// The hyperbolic cosine of `x`.
    ///
    /// gap> Cosh(1.);
    /// 1.54308
    fn Cosh(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.cosh())
    }

    /// The hyperbolic tangent of `x`.
    ///
    /// gap> Tanh(1.);
    /// 0.761594
    fn Tanh(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.tanh())
    }

    /// The inverse hyperbolic sine of `x`.
    ///
    /// gap> Asinh(1.);
    /// 0.881374
    fn Asinh(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.asinh())
    }

    /// The inverse hyperbolic cosine of `x`.
    ///
    /// gap> Acosh(2.);
    /// 1.31696
    fn Acosh(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.acosh())
    }

    /// The inverse hyperbolic tangent of `x`.
    ///
    /// gap> Atanh(0.5);
    /// 0.549306
    fn Atanh(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.atanh())
    }

    /// `x` rounded down, as a float.
    ///
    /// gap> Floor(-1.5);
    /// -2.
    fn Floor(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.floor())
    }

    /// `x` rounded up, as a float.
    ///
    /// gap> Ceil(-1.5);
    /// -1.
    fn Ceil(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.ceil())
    }

    /// The whole float nearest to `x`; of two, the even one.
    ///
    /// gap> Round(2.5);
    /// 2.
    fn Round(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.round_ties_even())
    }

    /// `x` rounded towards zero, as a float.
    ///
    /// gap> Trunc(-1.5);
    /// -1.
    fn Trunc(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.trunc())
    }

    /// The float `x` without its sign.
    ///
    /// gap> AbsoluteValue(-1.5);
    /// 1.5
    fn AbsoluteValue(_: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.abs())
    }
);

fn exact(x: f64) -> Result<RBig> {
    RBig::try_from(x).map_err(|_| Error::argument("x", "a finite float", &x.into()))
}

fn convergent(x: RBig, max_partial: &UBig, max_denominator: &UBig) -> RBig {
    if x < RBig::ZERO {
        return -convergent(-x, max_partial, max_denominator);
    }
    let (whole, mut rest) = x.split_at_point();
    let (mut earlier, mut latest) = ((IBig::ONE, UBig::ZERO), (whole, UBig::ONE));
    while !rest.is_zero() {
        let (partial, fraction) = (RBig::ONE / rest).split_at_point();
        let partial = partial.into_parts().1;
        let next = (&latest.0 * &partial + earlier.0, &latest.1 * &partial + earlier.1);
        if partial > *max_partial || next.1 > *max_denominator {
            break;
        }
        (earlier, latest, rest) = (latest, next, fraction);
    }
    RBig::from_parts(latest.0, latest.1)
}
