//! Sorting, and the least and greatest entries.

use std::cmp::Ordering;
use std::slice::from_ref;

use super::items::{Items, as_range, bound_entries, list_like};
use super::order::{is_ordered, sorted, sorted_positions, sorted_positions_by};
use crate::algebra::{Perm, Point, Stop};
use crate::runtime::{Error, Function, List, Rest, Result, Storage, Value, Vm, builtins};

builtins!(
    const TITLE: &str = "Lists";

    /// Puts `list` in increasing order, or in the order in which `isLess(a, b)` means that a comes before b. Entries
    /// that tie keep their order.
    ///
    /// gap> l := [2, 3, 1];; Sort(l, {a, b} -> a > b); l;
    /// [ 3, 2, 1 ]
    #[also("StableSort")]
    fn Sort(vm: &mut Vm, list: &List, isLess: Option<Function>) -> Result<()> {
        if isLess.is_none() && list.is_known_set() && list.is_mutable() {
            return Ok(());
        }
        replace_entries(list, sorted(vm, list, isLess)?)
    }

    /// Sorts `list` by the values of `func`, which is called once for each entry. Entries that tie keep their order.
    ///
    /// gap> l := ["abc", "d", "ef"];; SortBy(l, Length); l;
    /// [ "d", "ef", "abc" ]
    #[also("StableSortBy")]
    fn SortBy(vm: &mut Vm, list: &List, func: Function) -> Result<()> {
        let values = list.to_vec(&vm.budget)?;
        let keys = values.iter().map(|value| vm.call(&func, from_ref(value))).collect::<Result<Vec<_>>>()?;
        rearrange(list, &values, &sorted_positions(&keys, &vm.budget)?)
    }

    /// Sorts `keys` as `Sort` does, and moves the entries of `list` in the same way.
    ///
    /// gap> l := ["c", "a", "b"];; SortParallel([3, 1, 2], l); l;
    /// [ "a", "b", "c" ]
    #[also("StableSortParallel")]
    fn SortParallel(vm: &mut Vm, keys: &List, list: &List, isLess: Option<Function>) -> Result<()> {
        let (key_values, values) = (keys.to_vec(&vm.budget)?, list.to_vec(&vm.budget)?);
        if key_values.len() != values.len() {
            return Err(Error::new("<keys> and <list> must have the same length"));
        }
        if !list.is_mutable() {
            return Err(Error::argument("list", "a mutable list", &list.clone().into()));
        }
        let positions = sorted_positions_by(vm, &key_values, isLess)?;
        rearrange(keys, &key_values, &positions)?;
        rearrange(list, &values, &positions)
    }

    /// Sorts `list` as `Sort` does, and gives the permutation that takes each old position to the new one.
    ///
    /// gap> l := [30, 10, 20];; Sortex(l);
    /// (1,3,2)
    fn Sortex(vm: &mut Vm, list: &List, isLess: Option<Function>) -> Result<Perm> {
        let values = list.to_vec(&vm.budget)?;
        let positions = sorted_positions_by(vm, &values, isLess)?;
        rearrange(list, &values, &positions)?;
        sorting_perm(&positions)
    }

    /// The permutation p for which `Permuted(list, p)` is sorted.
    ///
    /// gap> SortingPerm([30, 10, 20]);
    /// (1,3,2)
    fn SortingPerm(vm: &mut Vm, list: &List) -> Result<Perm> {
        sorting_perm(&sorted_positions(&list.to_vec(&vm.budget)?, &vm.budget)?)
    }

    /// A new list of the entries of `list`, sorted as by `Sort`.
    ///
    /// gap> SortedList([3, 1,, 3]);
    /// [ 1, 3, 3 ]
    fn SortedList(vm: &mut Vm, list: Items, isLess: Option<Function>) -> Result<List> {
        let list = list.list(vm)?;
        if isLess.is_none() && list.is_known_set() {
            return list.shallow_copy(&vm.budget);
        }
        let dense = if list.is_dense() {
            list.clone()
        } else {
            bound_entries(&list, &vm.budget)?.into_iter().collect()
        };
        Ok(list_like(&list, sorted(vm, &dense, isLess)?))
    }

    /// Whether `value` is a list without holes in which no entry is greater than the next.
    ///
    /// gap> [IsSortedList([1, 1, 2]), IsSortedList([2, 1])];
    /// [ true, false ]
    fn IsSortedList(vm: &mut Vm, value: &Value) -> Result<bool> {
        if let Value::List(list) = value { is_ordered(list, Ordering::is_le, &vm.budget) } else { Ok(false) }
    }

    /// The greatest of `values`, which may also be given in one list.
    ///
    /// gap> [Maximum(2, 9, 4), Maximum([[1, 5], [2]])];
    /// [ 9, [ 2 ] ]
    fn Maximum(vm: &mut Vm, values: Rest) -> Result<Value> {
        extreme_argument(vm, values, Ordering::Greater)
    }

    /// The least of `values`, which may also be given in one list.
    ///
    /// gap> [Minimum(2, 9, 4), Minimum([5, infinity])];
    /// [ 2, 5 ]
    fn Minimum(vm: &mut Vm, values: Rest) -> Result<Value> {
        extreme_argument(vm, values, Ordering::Less)
    }

    /// The greatest of `start` and the entries of `list`.
    ///
    /// gap> [MaximumList([1, 4]), MaximumList([], 0)];
    /// [ 4, 0 ]
    fn MaximumList(vm: &mut Vm, list: Items, start: Option<Value>) -> Result<Value> {
        extreme_entry(vm, list, start, Ordering::Greater)
    }

    /// The least of `start` and the entries of `list`.
    ///
    /// gap> [MinimumList([1, 4]), MinimumList([], infinity)];
    /// [ 1, infinity ]
    fn MinimumList(vm: &mut Vm, list: Items, start: Option<Value>) -> Result<Value> {
        extreme_entry(vm, list, start, Ordering::Less)
    }

    /// The first position of the greatest entry of `list`, or of the greatest value of `func`; `fail` if it is empty.
    ///
    /// gap> PositionMaximum([2, 7, -9, 7]);
    /// 2
    fn PositionMaximum(vm: &mut Vm, list: &List, func: Option<Function>) -> Result<Option<usize>> {
        Ok(extreme_position(vm, list, func, Ordering::Greater)?.map(|position| position + 1))
    }

    /// The first position of the least entry of `list`, or of the least value of `func`; `fail` if it is empty.
    ///
    /// gap> PositionMinimum([5, -9, 2], AbsInt);
    /// 3
    fn PositionMinimum(vm: &mut Vm, list: &List, func: Option<Function>) -> Result<Option<usize>> {
        Ok(extreme_position(vm, list, func, Ordering::Less)?.map(|position| position + 1))
    }
);

/// Replaces the entries by the same ones in another order.
pub(super) fn refill(list: &List, values: impl Iterator<Item = Value>) -> Result<()> {
    replace_entries(list, values.map(Some).collect())
}

fn replace_entries(list: &List, entries: Vec<Option<Value>>) -> Result<()> {
    let contents = if matches!(*list.storage(), Storage::Text(_)) {
        list_like(list, entries).storage().clone()
    } else {
        Storage::Values(entries)
    };
    list.replace(contents)
}

fn rearrange(list: &List, values: &[Value], positions: &[usize]) -> Result<()> {
    refill(list, positions.iter().map(|&position| values[position].clone()))
}

fn sorting_perm(positions: &[usize]) -> Result<Perm> {
    if positions.len() > Perm::MAX_DEGREE {
        return Err(Stop::limit("a permutation moves at most 2^28 points").into());
    }
    Ok(Perm::from_bijection(positions.iter().map(|&position| position as Point).collect()).inverse())
}

fn extreme_argument(vm: &mut Vm, values: Rest, better: Ordering) -> Result<Value> {
    match values.0 {
        [] => Err(Error::new("expected 1 or more arguments, found 0")),
        [list] => extreme_entry(vm, list.to("list")?, None, better),
        [first, rest @ ..] => {
            let mut best = first;
            for value in rest {
                if value.compare(best, &vm.budget)? == better {
                    best = value;
                }
            }
            Ok(best.clone())
        }
    }
}

fn extreme_entry(vm: &mut Vm, list: Items, start: Option<Value>, better: Ordering) -> Result<Value> {
    let list = list.list(vm)?;
    match (start, extreme_position(vm, &list, None, better)?.and_then(|position| list.get(position))) {
        (Some(start), Some(best)) => extreme_argument(vm, Rest(&[start, best]), better),
        (start, best) => start.or(best).ok_or_else(|| {
            Error::new("<list> must not be empty")
                .hint("`MaximumList` and `MinimumList` take a value to start from")
        }),
    }
}

fn extreme_position(
    vm: &mut Vm,
    list: &List,
    func: Option<Function>,
    better: Ordering,
) -> Result<Option<usize>> {
    if let Some(range) = as_range(list).filter(|_| func.is_none()) {
        return Ok(Some(if range.step.cmp(&0) == better { range.len - 1 } else { 0 }));
    }
    let mut best: Option<(usize, Value)> = None;
    for position in 0..list.len() {
        vm.check_budget()?;
        let Some(entry) = list.get(position) else { continue };
        let key = if let Some(func) = func { vm.call(&func, &[entry])? } else { entry };
        match &best {
            Some((_, record)) if key.compare(record, &vm.budget)? != better => {}
            _ => best = Some((position, key)),
        }
    }
    Ok(best.map(|(position, _)| position))
}
