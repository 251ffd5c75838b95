//! Factoring: trial division, then Pollard's rho method, then elliptic curves.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use dashu::base::{BitTest, Gcd};
use dashu::integer::UBig;
use dashu::integer::monty::{Montgomery, MontgomeryRepr};

use super::{ecm, is_prime, primes_below};
use crate::algebra::budget::Cost;
use crate::algebra::{Budget, Stop};

/// The primes that divide a number, ascending, with their exponents.
pub(crate) type Factorization = Vec<(UBig, usize)>;

const TRIAL_BITS: usize = 10;
static TRIAL_PRIMES: LazyLock<Vec<usize>> = LazyLock::new(|| primes_below(1 << TRIAL_BITS));

/// Zero and one have no factors. The factors are prime in the sense of [`is_prime`].
pub(crate) fn factorize(n: &UBig, budget: &Budget) -> Result<Factorization, Stop> {
    budget.in_steps(Cost::Quadratic(n.bit_len()), n, |n, budget| {
        let (mut factors, mut rest) = (Factorization::new(), n.clone());
        for &prime in TRIAL_PRIMES.iter() {
            if usize::try_from(&rest).is_ok_and(|rest| rest < prime * prime) {
                break;
            }
            if &rest % prime == 0 {
                budget.check()?;
                factors.push((prime.into(), rest.remove(&prime.into()).unwrap_or(0)));
            }
        }
        let (mut large, mut pending) =
            (BTreeMap::new(), Vec::from_iter((rest > UBig::ONE).then_some((rest, 1))));
        while let Some((part, exponent)) = pending.pop() {
            if is_prime(&part, budget)? {
                *large.entry(part).or_insert(0) += exponent;
            } else if let (root, degree @ 2..) = perfect_power(&part, budget)? {
                pending.push((root, exponent * degree));
            } else {
                let divisor = rho(&part, budget)?.map_or_else(|| ecm::divisor(&part, budget), Ok)?;
                pending.extend([(part / &divisor, exponent), (divisor, exponent)]);
            }
        }
        factors.extend(large);
        budget.verify("the factors multiply to the number", || {
            Ok(n.is_zero()
                || factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product::<UBig>() == *n)
        })?;
        Ok(factors)
    })
}

/// The least root r of `n`, and the k with r^k = n.
pub(crate) fn perfect_power(n: &UBig, budget: &Budget) -> Result<(UBig, usize), Stop> {
    budget.in_steps(Cost::Quadratic(n.bit_len()), n, |n, budget| {
        // The degree divides the exponent of every prime, and without a small prime the root is large.
        let small_prime = TRIAL_PRIMES.iter().find(|&&prime| n % prime == 0);
        let exponent = small_prime.and_then(|&prime| n.clone().remove(&prime.into())).unwrap_or(0);
        let largest_degree = if exponent > 0 { exponent } else { n.bit_len() / TRIAL_BITS };
        let (mut root, mut degree) = (n.clone(), 1);
        for prime in
            primes_below(largest_degree + 1).into_iter().filter(|&prime| exponent.is_multiple_of(prime))
        {
            loop {
                budget.check()?;
                let candidate = root.nth_root(prime);
                if candidate.pow(prime) != root {
                    break;
                }
                (root, degree) = (candidate, degree * prime);
            }
        }
        Ok((root, degree))
    })
}

/// A proper divisor of an odd composite number, if it has a prime factor of up to about nine digits.
///
/// The sequence x -> x^2 + c repeats modulo a prime p after about sqrt(p) steps. Brent's method compares each term
/// with the one at the last power of two.
fn rho(n: &UBig, budget: &Budget) -> Result<Option<UBig>, Stop> {
    const MAX_STEPS: usize = 1 << 15;
    let ring = MontgomeryRepr::new(n.clone());
    'sequences: for constant in 1u64.. {
        // If a batch holds the repetitions of all primes, the next sequence goes step by step.
        let batch = if constant == 1 { 32 } else { 1 };
        let (constant, mut term) = (ring.reduce(constant), ring.reduce(2u8));
        let (mut earlier, mut differences): (Montgomery, Montgomery) = (term.clone(), ring.reduce(1u8));
        for step in 1..=MAX_STEPS {
            budget.check()?;
            term = term.sqr() + &constant;
            differences *= &term - &earlier;
            if step.is_multiple_of(batch) {
                match n.gcd(differences.residue()) {
                    divisor if divisor == *n => continue 'sequences,
                    divisor if !divisor.is_one() => return Ok(Some(divisor)),
                    _ => {}
                }
            }
            if step.is_power_of_two() {
                earlier = term.clone();
            }
        }
        break;
    }
    Ok(None)
}
