//! Making and changing lists.

use super::dictionaries::first_occurrences;
use super::items::{Items, as_range, bound_entries, list_like, operands, stored_text};
use super::order::sorted_runs;
use crate::algebra::{Budget, Perm, Point};
use crate::runtime::{
    Collection, Error, FromValue, List, Outcome, Positive, Progression, Rest, Result, Storage, Value,
    builtins,
};

builtins!(
    const TITLE: &str = "Lists";

    /// The position of the last entry of `list`.
    ///
    /// gap> [Length([4, 5]), Length([1,, 3]), Size("")];
    /// [ 2, 3, 0 ]
    #[also("Size")]
    fn Length(_: &mut Vm, list: &List) -> Result<usize> {
        Ok(list.len())
    }

    /// Puts `value` at the end of `list`, or at `position`, from where the entries move up.
    ///
    /// gap> l := [1, 2];; Add(l, 3); Add(l, 0, 1); l;
    /// [ 0, 1, 2, 3 ]
    fn Add(vm: &mut Vm, list: &List, value: Value, position: Option<Positive>) -> Result<()> {
        match position {
            None => list.push(value, &vm.budget),
            Some(Positive(position)) if position > list.len() => list.set(position - 1, value, &vm.budget),
            Some(Positive(position)) => {
                list.edit(&vm.budget, |entries| entries.insert(position - 1, Some(value)))
            }
        }
    }

    /// Takes the last entry out of `list`, or the one at `position`, and returns it. Later entries move down.
    ///
    /// gap> l := [5, 6, 7];; [Remove(l), Remove(l, 1), l];
    /// [ 7, 5, [ 6 ] ]
    fn Remove(vm: &mut Vm, list: &List, position: Option<Positive>) -> Result<Outcome> {
        let position = position.map_or(list.len(), |position| position.0);
        if position == 0 {
            return Err(Error::new("<list> must not be empty").hint("test it with `IsEmpty` first"));
        }
        remove(list, position - 1, &vm.budget).map(Outcome)
    }

    /// Puts the entries of `more` at the end of `list`.
    ///
    /// gap> l := [1];; Append(l, [2, 3]); l;
    /// [ 1, 2, 3 ]
    fn Append(vm: &mut Vm, list: &List, more: Collection) -> Result<()> {
        list.append(&more.list(vm)?, &vm.budget)
    }

    /// A new list with the entries of all `lists`, which may also be given in one list.
    ///
    /// gap> [Concatenation([1], [2, 3]), Concatenation(["ab", "c"])];
    /// [ [ 1, 2, 3 ], "abc" ]
    fn Concatenation(vm: &mut Vm, lists: Rest) -> Result<List> {
        let (parts, mut joined) = (operands(lists, vm)?, None::<List>);
        for (position, part) in parts.iter().enumerate() {
            vm.check_budget()?;
            let part = match part {
                Value::List(part) => part.clone(),
                Value::Object(object) if object.is_collection() => Collection(part).list(vm)?,
                _ => {
                    let (place, found) = (position + 1, part.describe());
                    return Err(Error::new(format!("part {place} of <lists> must be a list, not {found}"))
                        .hint("`String(x)` makes a string of a value, and `[x]` a list"));
                }
            };
            match &joined {
                Some(joined) => joined.append(&part, &vm.budget)?,
                None if parts.len() > 1 && as_range(&part).is_some() => {
                    joined = Some(part.to_vec(&vm.budget)?.into_iter().collect());
                }
                None => joined = Some(part.shallow_copy(&vm.budget)?),
            }
        }
        Ok(joined.unwrap_or_default())
    }

    /// A list that holds `value`, not copies of it, `n` times.
    ///
    /// gap> ListWithIdenticalEntries(3, 0);
    /// [ 0, 0, 0 ]
    fn ListWithIdenticalEntries(vm: &mut Vm, n: usize, value: Value) -> Result<List> {
        if let Value::Char(byte) = value {
            vm.budget.reserve::<u8>(n)?;
            return Ok(List::text(vec![byte; n]));
        }
        vm.budget.reserve::<Value>(n)?;
        Ok(List::from_entries(vec![Some(value); n]))
    }

    /// The entries of `list` from last to first.
    ///
    /// gap> [Reversed([1, 5, 2]), Reversed([1 .. 4]), Reversed("abc")];
    /// [ [ 2, 5, 1 ], [ 4, 3 .. 1 ], "cba" ]
    fn Reversed(vm: &mut Vm, list: &List) -> Result<List> {
        if let Some(range) = as_range(list)
            && let Some(step) = range.step.checked_neg()
        {
            return Ok(List::range(Progression { first: range.at(range.len - 1), step, len: range.len }));
        }
        Ok(list_like(list, list.to_vec(&vm.budget)?.into_iter().rev().map(Some).collect()))
    }

    /// The entries of `list` without its holes.
    ///
    /// gap> Compacted([1,, 3]);
    /// [ 1, 3 ]
    fn Compacted(vm: &mut Vm, list: &List) -> Result<List> {
        if list.is_dense() { list.shallow_copy(&vm.budget) } else { Ok(list.iter().collect()) }
    }

    /// All that is not a list inside `list`, at any depth.
    ///
    /// gap> Flat([1, [2, [3]], []]);
    /// [ 1, 2, 3 ]
    fn Flat(vm: &mut Vm, list: &List) -> Result<List> {
        let (flat, mut path) = (List::default(), vec![(list.clone(), 0)]);
        while let Some((level, position)) = path.pop() {
            vm.check_budget()?;
            if position == level.len() {
                continue;
            }
            let entry = level.get(position);
            path.push((level, position + 1));
            match entry {
                // A descent that never ends repeats with some period, which shows at half the depth.
                Some(Value::List(inner)) if inner.is_same(&path[path.len() / 2].0) => {
                    return Err(Error::new("<list> contains itself"));
                }
                Some(Value::List(inner)) => {
                    vm.budget.reserve::<Value>(inner.len())?;
                    path.push((inner, 0));
                }
                Some(value) => flat.push(value, &vm.budget)?,
                None => {}
            }
        }
        Ok(flat)
    }

    /// The list that has entry i of `list` at position `i^perm`.
    ///
    /// gap> Permuted([5, 6, 7], (1,2,3));
    /// [ 7, 5, 6 ]
    fn Permuted(vm: &mut Vm, list: &List, perm: &Perm) -> Result<List> {
        if perm.images().iter().take(list.len()).any(|&image| image as usize >= list.len()) {
            return Err(Error::new("<perm> must not move a position of <list> past its end"));
        }
        vm.budget.reserve::<Value>(list.len())?;
        let mut entries = vec![None; list.len()];
        for position in 0..list.len() {
            let image = Point::try_from(position).map_or(position, |point| perm.image(point) as usize);
            entries[image] = list.get(position);
        }
        Ok(list_like(list, entries))
    }

    /// The different entries of `list` in increasing order, each in a pair with the number of its occurrences.
    ///
    /// gap> Collected([5, 3, 5]);
    /// [ [ 3, 1 ], [ 5, 2 ] ]
    fn Collected(vm: &mut Vm, list: Items) -> Result<List> {
        let values = bound_entries(&list.list(vm)?, &vm.budget)?;
        let runs = sorted_runs(&values, &vm.budget)?;
        Ok(runs.into_iter().map(|(first, count)| [values[first].clone(), count.into()]).collect())
    }

    /// Entry `position` of `list`, or `default` if there is none.
    ///
    /// gap> List([1 .. 4], i -> GetWithDefault([5,, 7], i, 0));
    /// [ 5, 0, 7, 0 ]
    fn GetWithDefault(_: &mut Vm, list: &List, position: Positive, default: Value) -> Result<Value> {
        Ok(list.get(position.0 - 1).unwrap_or(default))
    }

    /// The entries of `list` without repetitions, in the order in which they first occur.
    ///
    /// gap> DuplicateFreeList([5, 3, 5, 1]);
    /// [ 5, 3, 1 ]
    #[also("Unique")]
    fn DuplicateFreeList(vm: &mut Vm, list: Items) -> Result<List> {
        first_occurrences(vm, list)
    }

    /// Whether `value` is a list without holes and repetitions.
    ///
    /// gap> [IsDuplicateFree([2, 1]), IsDuplicateFree([2, 1, 2])];
    /// [ true, false ]
    #[also("IsDuplicateFreeList")]
    fn IsDuplicateFree(vm: &mut Vm, value: &Value) -> Result<bool> {
        let Value::List(list) = value else { return Ok(Collection::from_value(value).is_some()) };
        Ok(as_range(list).is_some()
            || list.is_known_set()
            || first_occurrences(vm, Items(value))?.len() == list.len())
    }
);

/// Takes constant time at the end of the list.
pub(super) fn remove(list: &List, position: usize, budget: &Budget) -> Result<Option<Value>> {
    let entry = list.get(position);
    match as_range(list) {
        Some(range) if position + 1 == range.len && position > 0 => {
            list.replace(Storage::Range(Progression { len: position, ..range }))?;
        }
        _ if position + 1 >= list.len() => list.unbind(position, budget)?,
        _ if let Some(mut bytes) = stored_text(list) => {
            bytes.remove(position);
            list.replace(Storage::Text(bytes.into()))?;
        }
        _ => drop(list.edit(budget, |entries| entries.remove(position))?),
    }
    Ok(entry)
}
