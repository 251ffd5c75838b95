//! Sorting and searching by a comparison that may fail, be inconsistent, or run the script.

use crate::algebra::Budget;
use crate::algebra::sorting::{merge_sort, merge_sort_in_place};
use crate::groups::WordElement;
use crate::runtime::{FromValue, Function, List, Relation, Result, Storage, Value, Vm};

/// The positions of `keys` in increasing order of the keys. Equal keys keep their order.
pub(super) fn sorted_positions(keys: &[Value], budget: &Budget) -> Result<Vec<usize>> {
    Ok(budget.collect(sorted_summaries(keys, budget)?.into_iter().map(|(_, position)| position))?)
}

/// The same, each after a number on which equal keys agree.
fn sorted_summaries(keys: &[Value], budget: &Budget) -> Result<Vec<(i64, usize)>> {
    budget.reserve::<[usize; 6]>(keys.len())?;
    let mut order = budget.collect(summaries(keys).map_while(|summary| summary).zip(0..))?;
    if order.len() == keys.len() {
        sort_plain(&mut order, budget)?;
    } else {
        order = budget.collect((0..keys.len()).map(|position| (0, position)))?;
    }
    if keys.iter().all(|key| matches!(key, Value::Int(_))) {
        return Ok(order);
    }
    for ties in order.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
        merge_sort_in_place(ties, |a, b| -> Result<bool> {
            budget.check()?;
            Ok(keys[a.1].compare(&keys[b.1], budget)?.is_lt())
        })?;
    }
    Ok(order)
}

/// Numbers whose order is that of the keys wherever they differ. They decide most comparisons without fetching a key.
fn summaries(keys: &[Value]) -> impl Iterator<Item = Option<i64>> {
    let first_word = keys.first().and_then(<&WordElement>::from_value);
    let free_family = first_word.map(WordElement::family).filter(|family| family.has_no_relations());
    let are_integers = matches!(keys.first(), Some(Value::Int(_)));
    keys.iter().map(move |key| match (key, free_family) {
        (Value::Int(n), _) if are_integers => Some(*n),
        (Value::Word(word), Some(family)) if word.family() == family => word_summary(word),
        (Value::List(list), None) if !are_integers => match list.get(0) {
            // The empty list and one that starts with a hole come first.
            None => Some(i64::MIN),
            Some(first) => i64::from_value(&first),
        },
        _ => None,
    })
}

/// The length, and then as many letters as fit. An inverse comes before its generator.
fn word_summary(word: &WordElement) -> Option<i64> {
    const LETTER_BITS: u32 = 48;
    let width = (2 * word.family().rank().max(1) - 1).ilog2() + 1;
    let shifts = (1..=LETTER_BITS / width).map(|letters| LETTER_BITS - letters * width);
    let length = i64::from(i16::try_from(word.word().len()).ok()?) << LETTER_BITS;
    let letters =
        word.word().iter().zip(shifts).map(|(letter, shift)| (letter.inverse().column() as i64) << shift);
    Some(length + letters.sum::<i64>())
}

/// As [`sorted_positions`], by a function of the script if there is one.
pub(super) fn sorted_positions_by(
    vm: &mut Vm,
    keys: &[Value],
    is_less: Option<Function>,
) -> Result<Vec<usize>> {
    let Some(is_less) = is_less else { return sorted_positions(keys, &vm.budget) };
    vm.budget.reserve::<[usize; 3]>(keys.len())?;
    let relation = is_less.as_relation();
    merge_sort((0..keys.len()).collect(), |&a, &b| match relation {
        Some(relation) => vm.check_budget().and_then(|()| vm.relate(relation, &keys[a], &keys[b])),
        None => vm.test(&is_less, &[keys[a].clone(), keys[b].clone()]),
    })
}

/// The entries of a list without holes, in order.
pub(super) fn sorted(vm: &mut Vm, list: &List, is_less: Option<Function>) -> Result<Vec<Option<Value>>> {
    let relation = is_less.map_or(Some(Relation::Less), |is_less| is_less.as_relation());
    if matches!(relation, Some(Relation::Less | Relation::Greater))
        && let Some(integers) = sorted_integers(list, &vm.budget)?
    {
        let entries = integers.into_iter().map(|n| Some(Value::Int(n)));
        return Ok(if relation == Some(Relation::Less) {
            vm.budget.collect(entries)?
        } else {
            vm.budget.collect(entries.rev())?
        });
    }
    let values = list.to_vec(&vm.budget)?;
    let positions = sorted_positions_by(vm, &values, is_less)?;
    Ok(vm.budget.collect(positions.into_iter().map(|position| Some(values[position].clone())))?)
}

/// `None` unless the list is stored as machine integers, with no holes.
pub(super) fn sorted_integers(list: &List, budget: &Budget) -> Result<Option<Vec<i64>>> {
    let mut integers = match &*list.storage() {
        Storage::Values(entries) if entries.iter().all(|entry| matches!(entry, Some(Value::Int(_)))) => {
            budget
                .collect(entries.iter().map(|entry| if let Some(Value::Int(n)) = entry { *n } else { 0 }))?
        }
        Storage::Range(range) => budget.collect((0..range.len).map(|position| range.at(position)))?,
        Storage::Text(bytes) if bytes.is_empty() => Vec::new(),
        _ => return Ok(None),
    };
    budget.reserve::<Value>(integers.len())?;
    let (least, greatest) =
        integers.iter().fold((i64::MAX, i64::MIN), |(least, greatest), &n| (least.min(n), greatest.max(n)));
    match usize::try_from(greatest.abs_diff(least)) {
        Ok(span) if span < 2 * integers.len() => sort_by_counting(&mut integers, least, span, budget)?,
        _ => sort_plain(&mut integers, budget)?,
    }
    Ok(Some(integers))
}

/// For integers from `least` to `least + span`.
fn sort_by_counting(integers: &mut Vec<i64>, least: i64, span: usize, budget: &Budget) -> Result<()> {
    let mut counts = vec![0; span + 1];
    for n in integers.drain(..) {
        budget.check()?;
        counts[n.abs_diff(least) as usize] += 1;
    }
    for (offset, count) in counts.into_iter().enumerate() {
        budget.check()?;
        integers.extend(std::iter::repeat_n(least + offset as i64, count));
    }
    Ok(())
}

/// For each different value, in increasing order: its first position, and how often it occurs.
pub(super) fn sorted_runs(values: &[Value], budget: &Budget) -> Result<Vec<(usize, usize)>> {
    let (mut runs, mut previous): (Vec<(usize, usize)>, _) = (Vec::new(), 0);
    for (summary, position) in sorted_summaries(values, budget)? {
        budget.check()?;
        match runs.last_mut() {
            Some((first, count))
                if previous == summary && values[*first].equals(&values[position], budget)? =>
            {
                *count += 1
            }
            _ => runs.push((position, 1)),
        }
        previous = summary;
    }
    Ok(runs)
}

/// The library's sort cannot be interrupted, so it gets only short pieces.
fn sort_plain<T: Ord>(items: &mut [T], budget: &Budget) -> Result<()> {
    budget.check()?;
    if items.len() <= 1 << 20 || items.is_sorted() {
        items.sort_unstable();
        return Ok(());
    }
    let (low, _, high) = items.select_nth_unstable(items.len() / 2);
    sort_plain(low, budget)?;
    sort_plain(high, budget)
}

/// The first position of a sorted list whose entry is not `is_before` the place that is sought.
pub(super) fn partition_point(
    list: &List,
    mut is_before: impl FnMut(Value) -> Result<bool>,
) -> Result<usize> {
    let (mut low, mut high) = (0, list.len());
    while low < high {
        let middle = low.midpoint(high);
        if is_before(list.entry(middle)?)? { low = middle + 1 } else { high = middle }
    }
    Ok(low)
}

/// Whether the list has no holes, and `fits` holds for the order of each entry and the next.
pub(super) fn is_ordered(list: &List, fits: fn(std::cmp::Ordering) -> bool, budget: &Budget) -> Result<bool> {
    if list.is_known_set() {
        return Ok(true);
    }
    if !list.is_dense() {
        return Ok(false);
    }
    for position in 1..list.len() {
        budget.check()?;
        if !fits(list.entry(position - 1)?.compare(&list.entry(position)?, budget)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Marks a strictly sorted list as a set, unless a change to one of its entries could undo that.
pub(super) fn note_set(list: &List) {
    if !matches!(&*list.storage(), Storage::Values(entries) if entries.iter().flatten().any(Value::is_mutable))
    {
        list.remember_set();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rng;
    use crate::groups::Family;

    #[test]
    fn integers_are_sorted_whatever_their_span() {
        let (mut rng, budget) = (Rng::new(4), Budget::unlimited());
        for (len, least) in (0..60).zip([0, -7, i64::MIN, i64::MAX - 200].into_iter().cycle()) {
            let mut expected: Vec<i64> =
                (0..len).map(|_| least + rng.below(1 + len % 4 * len) as i64).collect();
            expected.extend((len % 7 == 6).then_some(i64::MAX));
            let found = sorted_integers(&expected.iter().copied().collect(), &budget).unwrap();
            expected.sort_unstable();
            assert_eq!(found, Some(expected));
        }
    }

    #[test]
    fn summaries_keep_the_order_of_words_and_lists() {
        let (mut rng, budget) = (Rng::new(3), Budget::unlimited());
        for rank in [0, 1, 2, 3, 4, 70] {
            let (family, stem) = (Family::numbered("f", rank), rng.word(rank, 14));
            let mut keys: Vec<Value> = Vec::new();
            for length in 0..120 {
                let ending = family.element(rng.word(rank, length % 12));
                keys.push(family.element(stem.clone()).multiply(&ending).unwrap().into());
                keys.push(ending.into());
                keys.push((0..length % 3).map(|_| rng.below(3)).collect::<List>().into());
            }
            keys.rotate_left(rank % 3);
            let (lists, words) = keys.iter().cloned().partition(|key| matches!(key, Value::List(_)));
            let numbers_and_lists = (0..9).map(|n| Value::Int(n % 4)).chain(Vec::clone(&lists)).collect();
            for keys in [keys, lists, words, numbers_and_lists] {
                let mut expected: Vec<usize> = (0..keys.len()).collect();
                expected.sort_by(|&a, &b| keys[a].compare(&keys[b], &budget).unwrap());
                assert_eq!(sorted_positions(&keys, &budget).unwrap(), expected);
            }
        }
    }
}
