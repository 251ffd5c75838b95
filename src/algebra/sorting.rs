//! Sorting by a comparison that may fail or be inconsistent.

use std::cmp::Ordering;

/// [`merge_sort`] for items that are not `Copy`.
pub(crate) fn sorted_by<T, E>(
    items: Vec<T>,
    mut compare: impl FnMut(&T, &T) -> Result<Ordering, E>,
) -> Result<Vec<T>, E> {
    let order =
        merge_sort((0..items.len()).collect(), |&a, &b| compare(&items[a], &items[b]).map(Ordering::is_lt))?;
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    Ok(order.into_iter().filter_map(|position| items[position].take()).collect())
}

/// Stable, and close to the least number of comparisons: it merges the runs that are already in order.
pub(crate) fn merge_sort<T: Copy, E>(
    mut items: Vec<T>,
    is_less: impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<Vec<T>, E> {
    merge_sort_in_place(&mut items, is_less).map(|()| items)
}

/// After a failure some items may be lost.
pub(crate) fn merge_sort_in_place<T: Copy, E>(
    items: &mut [T],
    mut is_less: impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    let mut starts = vec![0];
    while let Some(&start) = starts.last().filter(|&&start| start < items.len()) {
        starts.push(start + order_first_run(&mut items[start..], &mut is_less)?);
    }
    merge_runs(items, &starts, &mut Vec::new(), &mut is_less)
}

/// The length of the run at the start of `items`. One that falls strictly is turned round.
fn order_first_run<T, E>(
    items: &mut [T],
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<usize, E> {
    let [first, second, ..] = &*items else { return Ok(items.len()) };
    let (falls, mut end) = (is_less(second, first)?, 2);
    while end < items.len() && is_less(&items[end], &items[end - 1])? == falls {
        end += 1;
    }
    if falls {
        items[..end].reverse();
    }
    Ok(end)
}

/// Merges the runs between `bounds`, cutting at the bound nearest to the middle.
fn merge_runs<T: Copy, E>(
    items: &mut [T],
    bounds: &[usize],
    left: &mut Vec<T>,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    let &[start, _, .., end] = bounds else { return Ok(()) };
    let middle = start.midpoint(end);
    let above = bounds.partition_point(|&bound| bound < middle).max(1);
    let cut =
        (above - usize::from(middle - bounds[above - 1] < bounds[above] - middle)).clamp(1, bounds.len() - 2);
    merge_runs(items, &bounds[..=cut], left, is_less)?;
    merge_runs(items, &bounds[cut..], left, is_less)?;
    left.clear();
    left.extend_from_slice(&items[start..bounds[cut]]);
    let (mut taken, mut right, mut write) = (0, bounds[cut], start);
    while taken < left.len() && right < end {
        let from_right = is_less(&items[right], &left[taken])?;
        items[write] = if from_right { items[right] } else { left[taken] };
        (taken, right, write) =
            (taken + usize::from(!from_right), right + usize::from(from_right), write + 1);
    }
    items[write..right].copy_from_slice(&left[taken..]);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rng;

    #[test]
    fn the_merge_sort_is_stable() {
        let mut rng = Rng::new(1);
        for len in 0..200 {
            let mut items: Vec<(usize, usize)> =
                (0..len).map(|position| (rng.below(len / 3 + 1), position)).collect();
            let merged = merge_sort(items.clone(), |a, b| Ok::<_, ()>(a.0 < b.0)).unwrap();
            items.sort_unstable();
            assert_eq!(merged, items);
        }
    }

    #[test]
    fn a_random_comparison_loses_no_item() {
        let mut rng = Rng::new(2);
        for len in 0..100 {
            let mut shuffled = merge_sort((0..len).collect(), |_, _| Ok::<_, ()>(rng.below(2) == 0)).unwrap();
            shuffled.sort_unstable();
            assert_eq!(shuffled, (0..len).collect::<Vec<usize>>());
        }
    }
}
