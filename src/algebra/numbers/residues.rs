//! Arithmetic modulo an integer.

use dashu::base::{BitTest, Gcd, RemEuclid};
use dashu::integer::fast_div::ConstDivisor;
use dashu::integer::modular::Reduced;
use dashu::integer::{IBig, UBig};

use crate::algebra::budget::Cost;
use crate::algebra::{Budget, Stop};

/// Also for two zeros.
pub(crate) fn gcd(a: &UBig, b: &UBig) -> UBig {
    if a.is_zero() { b.clone() } else { a.gcd(b) }
}

pub(crate) fn lcm(a: &UBig, b: &UBig) -> UBig {
    if a.is_zero() { UBig::ZERO } else { a / a.gcd(b) * b }
}

pub(super) fn power<'a>(
    ring: &'a ConstDivisor,
    base: &UBig,
    exponent: &UBig,
    budget: &Budget,
) -> Result<Reduced<'a>, Stop> {
    const UNINTERRUPTED_BITS: usize = 2048;
    let base = ring.reduce(base.clone());
    if exponent.bit_len().max(ring.value().bit_len()) <= UNINTERRUPTED_BITS {
        budget.check()?;
        return Ok(base.pow(exponent));
    }
    let mut result = ring.reduce(1);
    for bit in (0..exponent.bit_len()).rev() {
        budget.check()?;
        result = if exponent.bit(bit) { result.sqr() * &base } else { result.sqr() };
    }
    Ok(result)
}

/// For a positive modulus.
pub(crate) fn power_mod(base: &UBig, exponent: &UBig, modulus: &UBig, budget: &Budget) -> Result<UBig, Stop> {
    budget.in_steps(
        Cost::Quasilinear(2 * modulus.bit_len()),
        &[base, exponent, modulus].map(UBig::clone),
        |[base, exponent, modulus], budget| {
            if modulus.is_one() {
                return Ok(UBig::ZERO);
            }
            Ok(power(&ConstDivisor::new(modulus.clone()), base, exponent, budget)?.residue())
        },
    )
}

/// The Jacobi symbol (a/n) for a positive n, by quadratic reciprocity. For an even n it is Kronecker's extension.
pub(crate) fn jacobi(a: &IBig, n: &UBig, budget: &Budget) -> Result<i32, Stop> {
    budget.in_steps(
        Cost::Quasilinear(a.bit_len() + n.bit_len()),
        &(a.clone(), n.clone()),
        |(a, n), budget| {
            let at_two = |n_mod_8: u8| [0, 1, 0, -1, 0, -1, 0, 1][usize::from(n_mod_8)];
            let power_of_sign = |sign: i32, exponent: usize| {
                if exponent == 0 { 1 } else { sign.pow(2 - exponent as u32 % 2) }
            };
            let twos = n.trailing_zeros().unwrap_or(0);
            let mut symbol = power_of_sign(at_two(a.rem_euclid(IBig::from(8)) % 8u8), twos);
            let mut n = n >> twos;
            let mut a = a.rem_euclid(IBig::from(n.clone()));
            while let Some(twos) = a.trailing_zeros() {
                budget.check()?;
                a >>= twos;
                symbol *= power_of_sign(at_two(&n % 8u8), twos);
                if a.bit(1) && n.bit(1) {
                    symbol = -symbol;
                }
                (a, n) = (n % &a, a);
            }
            Ok(if n.is_one() { symbol } else { 0 })
        },
    )
}
