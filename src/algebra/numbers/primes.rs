//! Primality.
//!
//! A number below 3.3 * 10^24 that is a strong probable prime to the first 13 prime bases is a prime (Sorenson and
//! Webster). Above that bound the test is Baillie-PSW: base 2, then a strong Lucas test. There "composite" is still
//! proved, and "prime" is not, though no composite number is known to pass.

use dashu::base::{BitTest, SquareRootRem};
use dashu::integer::fast_div::ConstDivisor;
use dashu::integer::{IBig, UBig};

use super::residues::{jacobi, power};
use crate::algebra::budget::Cost;
use crate::algebra::{Budget, Stop};

const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// The least composite numbers that pass the first 4 and all 13 bases.
const FOUR_BASES_BOUND: u64 = 3_215_031_751;
const ALL_BASES_BOUND: u128 = 3_317_044_064_679_887_385_961_981;

/// By the sieve of Eratosthenes.
pub(crate) fn primes_below(limit: usize) -> Vec<usize> {
    let (mut is_composite, mut primes) = (vec![false; limit], Vec::new());
    for n in 2..limit {
        if !is_composite[n] {
            primes.push(n);
            (n.saturating_mul(n)..limit).step_by(n).for_each(|multiple| is_composite[multiple] = true);
        }
    }
    primes
}

pub(crate) fn is_prime(n: &UBig, budget: &Budget) -> Result<bool, Stop> {
    budget.in_steps(Cost::Quasilinear(2 * n.bit_len()), n, |n, budget| {
        if let Ok(small) = u64::try_from(n) {
            return Ok(is_small_prime(small));
        }
        if BASES.iter().any(|&prime| n % prime == 0) {
            return Ok(false);
        }
        let bases_decide = *n < UBig::from(ALL_BASES_BOUND);
        for &base in if bases_decide { &BASES[..] } else { &BASES[..1] } {
            if !is_strong_probable_prime(n, base, budget)? {
                return Ok(false);
            }
        }
        Ok(bases_decide || is_strong_lucas_probable_prime(n, budget)?)
    })
}

fn is_small_prime(n: u64) -> bool {
    if let Some(&divisor) = BASES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    }
    if n < 43 * 43 {
        return n > 1;
    }
    let multiply = |a: u64, b: u64| match a.checked_mul(b) {
        Some(product) => product % n,
        None => (u128::from(a) * u128::from(b) % u128::from(n)) as u64,
    };
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let passes = |&base: &u64| {
        let start = (0..odd.ilog2()).rev().fold(base, |power, bit| {
            let square = multiply(power, power);
            if odd >> bit & 1 == 1 { multiply(square, base) } else { square }
        });
        let mut squares = std::iter::successors(Some(start), |&x| Some(multiply(x, x))).take(twos as usize);
        start == 1 || squares.any(|x| x == n - 1)
    };
    BASES[..if n < FOUR_BASES_BOUND { 4 } else { 12 }].iter().all(passes)
}

/// With n - 1 = d * 2^s and d odd: base^d = 1, or base^(d * 2^r) = -1 for some r < s.
fn is_strong_probable_prime(n: &UBig, base: u64, budget: &Budget) -> Result<bool, Stop> {
    let (ring, even) = (ConstDivisor::new(n.clone()), n - UBig::ONE);
    let twos = even.trailing_zeros().unwrap_or(0);
    let (mut x, minus_one) = (power(&ring, &base.into(), &(even >> twos), budget)?, ring.reduce(-1));
    if x == ring.reduce(1) {
        return Ok(true);
    }
    for _ in 0..twos {
        budget.check()?;
        if x == minus_one {
            return Ok(true);
        }
        x = x.sqr();
    }
    Ok(false)
}

/// With n + 1 = d * 2^s and d odd: U_d = 0, or V_(d * 2^r) = 0 for some r < s. The sequences have P = 1 and the first
/// discriminant D of 5, -7, 9, ... with (D/n) = -1. The odd number n has to be larger than that D.
pub(super) fn is_strong_lucas_probable_prime(n: &UBig, budget: &Budget) -> Result<bool, Stop> {
    if n.sqrt_rem().1.is_zero() {
        return Ok(false);
    }
    let mut discriminant = 5i64;
    loop {
        match jacobi(&IBig::from(discriminant), n, budget)? {
            -1 => break,
            0 => return Ok(false),
            _ => discriminant = -(discriminant + 2 * discriminant.signum()),
        }
    }
    let (ring, even) = (ConstDivisor::new(n.clone()), n + UBig::ONE);
    let twos = even.trailing_zeros().unwrap_or(0);
    let (odd, half) = (&even >> twos, ring.reduce(even >> 1));
    let (d, q) = (ring.reduce(discriminant), ring.reduce((1 - discriminant) / 4));
    let (mut u, mut v, mut q_power) = (ring.reduce(1), ring.reduce(1), q.clone());
    for bit in (0..odd.bit_len() - 1).rev() {
        budget.check()?;
        (u, v, q_power) = (&u * &v, v.sqr() - &q_power - &q_power, q_power.sqr());
        if odd.bit(bit) {
            (u, v, q_power) = ((&u + &v) * &half, (&d * &u + &v) * &half, q_power * &q);
        }
    }
    for _ in 0..twos {
        budget.check()?;
        if u.is_zero() || v.is_zero() {
            return Ok(true);
        }
        (v, q_power) = (v.sqr() - &q_power - &q_power, q_power.sqr());
    }
    Ok(false)
}
