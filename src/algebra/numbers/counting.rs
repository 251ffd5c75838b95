//! Counting functions, by product formulas and recurrences.

use dashu::base::BitTest;
use dashu::integer::{IBig, UBig};

use super::Order;
use crate::algebra::budget::Cost;
use crate::algebra::{Budget, Stop};

/// Results are bounded as those of the operators are.
fn reserve_bits(bits: usize, budget: &Budget) -> Result<(), Stop> {
    if bits > 1 << 30 {
        return Err(Stop::limit("the integer would have more than 2^30 bits"));
    }
    budget.reserve::<u8>(bits)
}

fn zeros(count: usize, budget: &Budget) -> Result<Vec<UBig>, Stop> {
    budget.reserve::<UBig>(count)?;
    Ok(vec![UBig::ZERO; count])
}

/// `top * (top - 1) * ...` with `count` factors, split in halves so that the operands have like sizes.
fn falling_product(top: &UBig, count: usize, budget: &Budget) -> Result<UBig, Stop> {
    budget.check()?;
    if count <= 16 {
        return Ok((0..count).map(|below| top - below).product());
    }
    let half = count / 2;
    Ok(falling_product(top, half, budget)? * falling_product(&(top - half), count - half, budget)?)
}

pub(crate) fn factorial(n: usize, budget: &Budget) -> Result<UBig, Stop> {
    reserve_bits(n.saturating_mul(n.bit_len().saturating_sub(2)), budget)?;
    budget
        .in_steps(Cost::Quasilinear(n * n.bit_len()), &n, |&n, budget| falling_product(&n.into(), n, budget))
}

/// For a negative n it is the coefficient of x^k in the series of (1 + x)^n, and for a negative k it is 0.
pub(crate) fn binomial(n: &IBig, k: &IBig, budget: &Budget) -> Result<IBig, Stop> {
    let Ok(k) = UBig::try_from(k.clone()) else { return Ok(IBig::ZERO) };
    let Ok(n) = UBig::try_from(n.clone()) else {
        let size = binomial(&(&k - n - IBig::ONE), &k.clone().into(), budget)?;
        return Ok(if k.bit(0) { -size } else { size });
    };
    if k > n {
        return Ok(IBig::ZERO);
    }
    let k = usize::try_from((&n - &k).min(k)).unwrap_or(usize::MAX);
    reserve_bits(k.saturating_mul(n.bit_len()), budget)?;
    budget.in_steps(Cost::Quasilinear(k * n.bit_len()), &(n, k), |(n, k), budget| {
        Ok((falling_product(n, *k, budget)? / factorial(*k, budget)?).into())
    })
}

/// `[U_k, V_k, Q^k]` for the recurrence x_k = P x_(k-1) - Q x_(k-2), where U starts with 0, 1 and V with 2, P.
pub(crate) fn lucas(p: &IBig, q: &IBig, k: usize, budget: &Budget) -> Result<[IBig; 3], Stop> {
    budget.in_steps(
        Cost::Quasilinear(k.saturating_mul(p.bit_len().max(q.bit_len()))),
        &(p.clone(), q.clone(), k),
        |&(ref p, ref q, k), budget| {
            let discriminant = p * p - 4 * q;
            let (mut u, mut v, mut q_power) = (IBig::ZERO, IBig::from(2), IBig::ONE);
            for bit in (0..k.bit_len()).rev() {
                budget.check()?;
                // Each further step doubles the sizes.
                let bits = v.bit_len().max(q_power.bit_len());
                reserve_bits(if bits > 1024 { bits.saturating_mul(2 << bit) } else { 0 }, budget)?;
                (u, v, q_power) = (&u * &v, &v * &v - 2 * &q_power, &q_power * &q_power);
                if k.bit(bit) {
                    (u, v, q_power) = ((p * &u + &v) / 2, (&discriminant * &u + p * &v) / 2, q_power * q);
                }
            }
            Ok([u, v, q_power])
        },
    )
}

/// What the Stirling numbers split n points into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stirling {
    Cycles,
    Blocks,
}

/// The numbers of ways to split n points into 0, 1, ..., `most` parts.
pub(crate) fn stirling_row(
    kind: Stirling,
    n: usize,
    most: usize,
    budget: &Budget,
) -> Result<Vec<UBig>, Stop> {
    let mut row = zeros(most.saturating_add(1), budget)?;
    row[0] = UBig::ONE;
    for earlier in 0..n {
        // The new point is alone, or follows one of the earlier points, or joins one of the blocks.
        for parts in (0..=most.min(earlier + 1)).rev() {
            budget.check()?;
            let places = if kind == Stirling::Cycles { earlier } else { parts };
            let joined = &row[parts] * places;
            row[parts] = if parts == 0 { joined } else { joined + &row[parts - 1] };
        }
    }
    Ok(row)
}

/// By Euler's pentagonal number theorem.
pub(crate) fn partition_count(n: usize, budget: &Budget) -> Result<IBig, Stop> {
    budget.reserve::<u8>(n.saturating_mul(n.isqrt() / 4 + size_of::<IBig>()))?;
    let mut counts = vec![IBig::ONE];
    for total in 1..=n {
        budget.check()?;
        let pentagonal = (1..).flat_map(|k: usize| [k * (3 * k - 1) / 2, k * (3 * k + 1) / 2]);
        let mut count = IBig::ZERO;
        for (index, step) in pentagonal.take_while(|&step| step <= total).enumerate() {
            if index % 4 < 2 { count += &counts[total - step] } else { count -= &counts[total - step] }
        }
        counts.push(count);
    }
    Ok(counts.swap_remove(n))
}

/// The number of partitions of n into the different positive `parts`, and with `length` summands if that is given.
pub(crate) fn restricted_partition_count(
    n: usize,
    parts: impl Iterator<Item = usize>,
    length: Option<usize>,
    budget: &Budget,
) -> Result<UBig, Stop> {
    // Entry [total][summands] of a table, which has one column if summands are not counted.
    let width = length.map_or(1, |length| length.saturating_add(1));
    let mut counts = zeros(n.saturating_add(1).saturating_mul(width), budget)?;
    counts[0] = UBig::ONE;
    let counted = usize::from(length.is_some());
    for part in parts.filter(|&part| part <= n) {
        for cell in (part * width..counts.len()).filter(|cell| cell % width >= counted) {
            budget.check()?;
            counts[cell] = &counts[cell] + &counts[cell - part * width - counted];
        }
    }
    Ok(counts.pop().unwrap_or_default())
}

/// The numbers of ways to select 0, 1, ..., `most` items from a multiset with these multiplicities.
pub(crate) fn selection_counts(
    multiplicities: &[usize],
    most: usize,
    order: Order,
    budget: &Budget,
) -> Result<Vec<UBig>, Stop> {
    let mut counts = zeros(most.saturating_add(1), budget)?;
    counts[0] = UBig::ONE;
    for &multiplicity in multiplicities {
        for length in (1..=most).rev() {
            // If order matters, the copies of the new item have C(length, copies) choices of places.
            let mut placements = UBig::ONE;
            for copies in 1..=multiplicity.min(length) {
                budget.check()?;
                if order == Order::Matters {
                    placements = placements * (length + 1 - copies) / copies;
                }
                counts[length] = &counts[length] + &placements * &counts[length - copies];
            }
        }
    }
    Ok(counts)
}
