//! Sets: lists without holes in strictly increasing order.

use std::cmp::Ordering;

use super::items::{Items, as_range, bound_entries, list_like};
use super::lists::remove;
use super::order::{is_ordered, note_set, sorted_integers, sorted_runs};
use super::positions::sorted_position;
use crate::algebra::Budget;
use crate::runtime::{Collection, Error, Function, List, Result, Value, Vm, builtins};

/// So many values are searched for or inserted one by one, which beats sorting a long list.
const FEW: usize = 24;

builtins!(
    const TITLE: &str = "Sets";

    /// The different entries of `list`, or the different values of `func` on them, in increasing order.
    ///
    /// gap> [Set([3, 1, 3]), Set([-2 .. 2], x -> x^2)];
    /// [ [ 1, 3 ], [ 0, 1, 4 ] ]
    #[also("SSortedList")]
    fn Set(vm: &mut Vm, list: Items, func: Option<Function>) -> Result<List> {
        let list = list.list(vm)?;
        let Some(func) = func else { return new_set(&list, &vm.budget) };
        vm.budget.reserve::<Value>(list.len())?;
        new_set(&list.iter().map(|entry| vm.call(&func, &[entry])).collect::<Result<List>>()?, &vm.budget)
    }

    /// Whether `value` is a list without holes in strictly increasing order.
    ///
    /// gap> [IsSet([1, 2]), IsSet([1, 1])];
    /// [ true, false ]
    #[also("IsSSortedList")]
    fn IsSet(vm: &mut Vm, value: &Value) -> Result<bool> {
        if let Value::List(list) = value { is_set(list, &vm.budget) } else { Ok(false) }
    }

    /// Puts `value` into `set` unless it is there.
    ///
    /// gap> s := [1, 5];; AddSet(s, 3); AddSet(s, 5); s;
    /// [ 1, 3, 5 ]
    fn AddSet(vm: &mut Vm, set: &List, value: Value) -> Result<()> {
        insert(vm, set, value)
    }

    /// Takes `value` out of `set` if it is there.
    ///
    /// gap> s := [1, 3, 5];; RemoveSet(s, 3); s;
    /// [ 1, 5 ]
    fn RemoveSet(vm: &mut Vm, set: &List, value: &Value) -> Result<()> {
        let Ok(position) = locate(vm, set, value)? else { return Ok(()) };
        let stays_known = set.is_known_set();
        remove(set, position, &vm.budget)?;
        if stays_known {
            set.remember_set();
        }
        Ok(())
    }

    /// Puts the entries of `list` into `set`.
    ///
    /// gap> s := [1, 5];; UniteSet(s, [9, 2, 5]); s;
    /// [ 1, 2, 5, 9 ]
    fn UniteSet(vm: &mut Vm, set: &List, list: Collection) -> Result<()> {
        require_changeable_set(set, &vm.budget)?;
        let more = list.list(vm)?;
        if more.len() <= FEW && set.is_known_set() {
            return more.iter().try_for_each(|value| insert(vm, set, value));
        }
        let united = set.shallow_copy(&vm.budget)?;
        united.append(&more, &vm.budget)?;
        assign(set, &new_set(&united, &vm.budget)?)
    }

    /// Keeps in `set` only the entries of `list`.
    ///
    /// gap> s := [1, 3, 5];; IntersectSet(s, [5, 1, 2]); s;
    /// [ 1, 5 ]
    fn IntersectSet(vm: &mut Vm, set: &List, list: Collection) -> Result<()> {
        require_changeable_set(set, &vm.budget)?;
        assign(set, &select(vm, set, list, true)?)
    }

    /// Takes the entries of `list` out of `set`.
    ///
    /// gap> s := [1, 3, 5];; SubtractSet(s, [5, 1, 2]); s;
    /// [ 3 ]
    fn SubtractSet(vm: &mut Vm, set: &List, list: Collection) -> Result<()> {
        require_changeable_set(set, &vm.budget)?;
        assign(set, &select(vm, set, list, false)?)
    }

    /// Whether both lists have the same entries, in whatever order and however often.
    ///
    /// gap> IsEqualSet([1, 2, 1], [2, 1]);
    /// true
    fn IsEqualSet(vm: &mut Vm, left: Collection, right: Collection) -> Result<bool> {
        let (left, right) = (as_set(&left.list(vm)?, &vm.budget)?, as_set(&right.list(vm)?, &vm.budget)?);
        Value::from(left).equals(&right.into(), &vm.budget)
    }
);

fn is_set(list: &List, budget: &Budget) -> Result<bool> {
    if list.is_known_set() {
        return Ok(true);
    }
    let is_set = is_ordered(list, Ordering::is_lt, budget)?;
    if is_set {
        note_set(list);
    }
    Ok(is_set)
}

/// A new mutable set of the entries.
pub(super) fn new_set(list: &List, budget: &Budget) -> Result<List> {
    if list.is_known_set() {
        return list.shallow_copy(budget);
    }
    let set = match sorted_integers(list, budget)? {
        Some(mut integers) => {
            integers.dedup();
            List::from_entries(budget.collect(integers.into_iter().map(|n| Some(Value::Int(n))))?)
        }
        None => {
            let mut values = bound_entries(list, budget)?;
            let runs = sorted_runs(&values, budget)?;
            let firsts =
                runs.into_iter().map(|(first, _)| Some(std::mem::replace(&mut values[first], Value::Fail)));
            list_like(list, budget.collect(firsts)?)
        }
    };
    note_set(&set);
    Ok(set)
}

/// The set of the entries, which may be the list itself.
pub(super) fn as_set(list: &List, budget: &Budget) -> Result<List> {
    if is_set(list, budget)? { Ok(list.clone()) } else { new_set(list, budget) }
}

fn require_changeable_set(set: &List, budget: &Budget) -> Result<()> {
    if !set.is_mutable() {
        return Err(Error::new("<set> is immutable").hint("`Set` makes a set that can be changed"));
    }
    if !is_set(set, budget)? {
        return Err(Error::argument("set", "a strictly sorted list", &set.clone().into())
            .hint("`Set` sorts a list and drops repetitions"));
    }
    Ok(())
}

/// The position of `value` in a set that is about to change, or as an error the place where it belongs.
fn locate(vm: &mut Vm, set: &List, value: &Value) -> Result<Result<usize, usize>> {
    require_changeable_set(set, &vm.budget)?;
    let position = sorted_position(vm, set, value, None)?;
    let found = set.get(position).map_or(Ok(false), |entry| entry.equals(value, &vm.budget))?;
    Ok(if found { Ok(position) } else { Err(position) })
}

fn insert(vm: &mut Vm, set: &List, value: Value) -> Result<()> {
    let Err(position) = locate(vm, set, &value)? else { return Ok(()) };
    let stays_known = set.is_known_set() && !value.is_mutable();
    if position == set.len() {
        set.push(value, &vm.budget)?;
    } else {
        set.edit(&vm.budget, |entries| entries.insert(position, Some(value)))?;
    }
    if stays_known {
        set.remember_set();
    }
    Ok(())
}

fn assign(set: &List, contents: &List) -> Result<()> {
    set.replace(contents.storage().clone())?;
    note_set(set);
    Ok(())
}

/// Answers many questions of membership in one collection.
pub(super) enum Members<'a> {
    /// A range or an object, which knows best.
    Ask(&'a Value),
    Search(List),
}

impl<'a> Members<'a> {
    pub fn of(collection: Collection<'a>, questions: usize, budget: &Budget) -> Result<Members<'a>> {
        Ok(match collection.0 {
            Value::List(list) if as_range(list).is_none() && questions > FEW => {
                Members::Search(as_set(list, budget)?)
            }
            other => Members::Ask(other),
        })
    }

    pub fn contains(&self, vm: &mut Vm, value: &Value) -> Result<bool> {
        vm.check_budget()?;
        match self {
            Members::Ask(collection) => vm.contains(collection, value),
            Members::Search(set) => {
                let position = sorted_position(vm, set, value, None)?;
                set.get(position).map_or(Ok(false), |entry| entry.equals(value, &vm.budget))
            }
        }
    }
}

/// The entries of `set` that are in `other`, or those that are not.
pub(super) fn select(vm: &mut Vm, set: &List, other: Collection, inside: bool) -> Result<List> {
    let (members, mut kept) = (Members::of(other, set.len(), &vm.budget)?, Vec::new());
    for entry in set.iter() {
        if members.contains(vm, &entry)? == inside {
            kept.push(Some(entry));
        }
    }
    let selected = List::from_entries(kept);
    note_set(&selected);
    Ok(selected)
}
