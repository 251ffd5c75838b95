//! Primes and factors.

use std::iter::repeat_n;

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::domains::TheIntegers;
use super::integers::{AtLeast, NonZero};
use crate::algebra::Budget;
use crate::algebra::budget::Cost;
use crate::algebra::numbers::{factorize, is_prime, jacobi, lcm, perfect_power};
use crate::runtime::{Result, Value, builtins};

builtins!(
    const TITLE: &str = "Numbers";

    /// Whether `n` or `-n` is a prime. `false` is always proved, and `true` is for numbers below 3.3 * 10^24. Above,
    /// `true` means that `n` passes the Baillie-PSW test, as no known composite number does.
    ///
    /// gap> [IsPrimeInt(2^61 - 1), IsPrimeInt(-7), IsPrimeInt(1)];
    /// [ true, true, false ]
    #[also("IsPrime", "IsProbablyPrimeInt")]
    fn IsPrimeInt(vm: &mut Vm, n: IBig) -> Result<bool> {
        Ok(is_prime(&n.unsigned_abs(), &vm.budget)?)
    }

    /// The same as `IsPrimeInt(n)`.
    ///
    /// gap> IsPrime(Integers, 7);
    /// true
    fn IsPrime(vm: &mut Vm, _ring: TheIntegers, n: IBig) -> Result<bool> {
        Ok(is_prime(&n.unsigned_abs(), &vm.budget)?)
    }

    /// Whether `n` is a power, with a positive exponent, of a prime or of its negative.
    ///
    /// gap> Filtered([-9 .. 9], IsPrimePowerInt);
    /// [ -8, -7, -5, -3, -2, 2, 3, 4, 5, 7, 8, 9 ]
    fn IsPrimePowerInt(vm: &mut Vm, n: IBig) -> Result<bool> {
        Ok(is_prime(&smallest_root(&n, &vm.budget)?.unsigned_abs(), &vm.budget)?)
    }

    /// The integer of least size of which `n` is a power.
    ///
    /// gap> [SmallestRootInt(64), SmallestRootInt(-64)];
    /// [ 2, -4 ]
    fn SmallestRootInt(vm: &mut Vm, n: IBig) -> Result<IBig> {
        smallest_root(&n, &vm.budget)
    }

    /// The least integer above `n` for which `IsPrimeInt` holds.
    ///
    /// gap> NextPrimeInt(100);
    /// 101
    fn NextPrimeInt(vm: &mut Vm, n: IBig) -> Result<IBig> {
        nearest_prime(n, 1, &vm.budget)
    }

    /// The greatest integer below `n` for which `IsPrimeInt` holds.
    ///
    /// gap> [PrevPrimeInt(100), PrevPrimeInt(2)];
    /// [ 97, -2 ]
    fn PrevPrimeInt(vm: &mut Vm, n: IBig) -> Result<IBig> {
        nearest_prime(n, -1, &vm.budget)
    }

    /// The prime factors of `n` in increasing order, with the sign on the first. They are prime in the sense of
    /// `IsPrimeInt`. For 0, 1 and -1 it is `[n]`.
    ///
    /// gap> [Factors(2^32 + 1), Factors(-12)];
    /// [ [ 641, 6700417 ], [ -2, 2, 3 ] ]
    #[also("Factors")]
    fn FactorsInt(vm: &mut Vm, n: IBig) -> Result<Vec<IBig>> {
        signed_factors(n, &vm.budget)
    }

    /// The same as `FactorsInt(n)`.
    ///
    /// gap> Factors(Integers, 12);
    /// [ 2, 2, 3 ]
    fn Factors(vm: &mut Vm, _ring: TheIntegers, n: IBig) -> Result<Vec<IBig>> {
        signed_factors(n, &vm.budget)
    }

    /// The set of the positive primes that divide `n`.
    ///
    /// gap> PrimeDivisors(360);
    /// [ 2, 3, 5 ]
    fn PrimeDivisors(vm: &mut Vm, n: NonZero) -> Result<Vec<UBig>> {
        Ok(factorize(&n.0.unsigned_abs(), &vm.budget)?.into_iter().map(|(prime, _)| prime).collect())
    }

    /// The positive primes that divide `n`, each followed by its exponent.
    ///
    /// gap> PrimePowersInt(360);
    /// [ 2, 3, 3, 2, 5, 1 ]
    fn PrimePowersInt(vm: &mut Vm, n: NonZero) -> Result<Vec<UBig>> {
        let factors = factorize(&n.0.unsigned_abs(), &vm.budget)?;
        Ok(factors.into_iter().flat_map(|(prime, exponent)| [prime, exponent.into()]).collect())
    }

    /// The set of the positive divisors of `n`.
    ///
    /// gap> DivisorsInt(28);
    /// [ 1, 2, 4, 7, 14, 28 ]
    fn DivisorsInt(vm: &mut Vm, n: NonZero) -> Result<Vec<UBig>> {
        let factors = factorize(&n.0.unsigned_abs(), &vm.budget)?;
        let count = factors.iter().fold(1usize, |count, (_, exponent)| count.saturating_mul(exponent + 1));
        vm.budget.reserve::<(UBig, Value)>(count)?;
        let mut divisors = vec![UBig::ONE];
        for (prime, exponent) in factors {
            for earlier in 0..divisors.len() * exponent {
                vm.check_budget()?;
                divisors.push(&divisors[earlier] * &prime);
            }
            // The stable sort merges the runs.
            divisors.sort();
        }
        Ok(divisors)
    }

    /// The exponent of `p` in the rational `x`; `infinity` for 0.
    ///
    /// gap> [PValuation(48, 2), PValuation(2/9, 3)];
    /// [ 4, -2 ]
    fn PValuation(vm: &mut Vm, x: RBig, p: AtLeast<2>) -> Result<Value> {
        let cost = Cost::Quadratic(Cost::bits_of_fraction(&x));
        let exponents = vm.budget.arithmetic(cost, &x, &p.0, |x, p| {
            x.numerator().unsigned_abs().remove(p).zip(x.denominator().clone().remove(p))
        })?;
        Ok(exponents.map_or(Value::Infinity, |(above, below)| Value::Int(above as i64 - below as i64)))
    }

    /// The Jacobi symbol of `n` over `m`; unless `m` is odd and positive, Kronecker's.
    ///
    /// gap> [Jacobi(2, 7), Jacobi(3, 7), Jacobi(3, 9)];
    /// [ 1, -1, 0 ]
    fn Jacobi(vm: &mut Vm, n: IBig, m: IBig) -> Result<i32> {
        if m.is_zero() {
            return Ok(n.unsigned_abs().is_one().into());
        }
        let sign = if n < IBig::ZERO && m < IBig::ZERO { -1 } else { 1 };
        Ok(sign * jacobi(&n, &m.unsigned_abs(), &vm.budget)?)
    }

    /// Euler's function: the number of residues modulo `n` that are prime to it.
    ///
    /// gap> Phi(100);
    /// 40
    fn Phi(vm: &mut Vm, n: NonZero) -> Result<UBig> {
        Ok(over_prime_powers(n, &vm.budget, totient)?.product())
    }

    /// Carmichael's function: the exponent of the group of the residues that are prime to `n`.
    ///
    /// gap> Lambda(100);
    /// 20
    fn Lambda(vm: &mut Vm, n: NonZero) -> Result<UBig> {
        let exponent =
            |p: UBig, e| if p == UBig::from(2u8) && e > 2 { totient(p, e - 1) } else { totient(p, e) };
        Ok(over_prime_powers(n, &vm.budget, exponent)?.fold(UBig::ONE, |a, b| lcm(&a, &b)))
    }

    /// The sum of the positive divisors of `n`.
    ///
    /// gap> Sigma(12);
    /// 28
    fn Sigma(vm: &mut Vm, n: NonZero) -> Result<UBig> {
        Ok(over_prime_powers(n, &vm.budget, |p, e| (p.pow(e + 1) - UBig::ONE) / (p - UBig::ONE))?.product())
    }

    /// The number of the positive divisors of `n`.
    ///
    /// gap> Tau(12);
    /// 6
    fn Tau(vm: &mut Vm, n: NonZero) -> Result<UBig> {
        Ok(over_prime_powers(n, &vm.budget, |_, e| UBig::from(e + 1))?.product())
    }

    /// 0 if the square of a prime divides `n`, and otherwise -1 to the number of its prime factors.
    ///
    /// gap> List([1 .. 6], MoebiusMu);
    /// [ 1, -1, -1, 0, -1, 1 ]
    fn MoebiusMu(vm: &mut Vm, n: NonZero) -> Result<i64> {
        Ok(over_prime_powers(n, &vm.budget, |_, e| -i64::from(e == 1))?.product())
    }
);

/// The values of `local` on the primes in `n` and their exponents.
fn over_prime_powers<T: Send + 'static>(
    n: NonZero,
    budget: &Budget,
    local: fn(UBig, usize) -> T,
) -> Result<impl Iterator<Item = T>> {
    let (cost, factors) = (Cost::Quadratic(n.0.bit_len()), factorize(&n.0.unsigned_abs(), budget)?);
    let values = budget.arithmetic(cost, &factors, &local, |factors, local| {
        factors.iter().map(|(prime, exponent)| local(prime.clone(), *exponent)).collect::<Vec<T>>()
    })?;
    Ok(values.into_iter())
}

fn totient(prime: UBig, exponent: usize) -> UBig {
    prime.pow(exponent - 1) * (prime - UBig::ONE)
}

fn smallest_root(n: &IBig, budget: &Budget) -> Result<IBig> {
    let (root, degree) = perfect_power(&n.unsigned_abs(), budget)?;
    // A negative number has only roots of odd degree.
    Ok(if *n < IBig::ZERO { -IBig::from(root.pow(1 << degree.trailing_zeros())) } else { root.into() })
}

fn nearest_prime(mut n: IBig, step: i8, budget: &Budget) -> Result<IBig> {
    loop {
        budget.check()?;
        n += step;
        if is_prime(&(&n).unsigned_abs(), budget)? {
            return Ok(n);
        }
    }
}

fn signed_factors(n: IBig, budget: &Budget) -> Result<Vec<IBig>> {
    let factors = factorize(&(&n).unsigned_abs(), budget)?;
    let mut primes: Vec<IBig> =
        factors.into_iter().flat_map(|(prime, exponent)| repeat_n(prime.into(), exponent)).collect();
    match primes.first_mut() {
        Some(first) => *first *= n.signum(),
        None => primes.push(n),
    }
    Ok(primes)
}
