//! Functions that run through a list, a collection or an iterator.

use std::slice::from_ref;

use dashu::integer::IBig;

use super::items::{Items, as_range, list_like, require_dense};
use crate::runtime::{Error, FromValue, Function, List, Rest, Result, Value, Vm, builtins};

builtins!(
    const TITLE: &str = "Lists";

    /// A new list of the values of `func` on the entries of `list`, or of the entries themselves. Holes stay holes.
    ///
    /// gap> List([1 .. 4], x -> x^2);
    /// [ 1, 4, 9, 16 ]
    fn List(vm: &mut Vm, list: Items, func: Option<Function>) -> Result<List> {
        let list = list.list(vm)?;
        let Some(func) = func else { return list.shallow_copy(&vm.budget) };
        vm.budget.reserve::<Value>(list.len())?;
        let mut images = Vec::with_capacity(list.len());
        for position in 0..list.len() {
            let Some(entry) = list.get(position) else {
                images.push(None);
                continue;
            };
            if let Err(error) = vm.call_into(&func, &entry, &mut images) {
                vm.budget.abandon(images);
                return Err(error);
            }
            entry.discard();
        }
        Ok(List::from_entries(images))
    }

    /// The entries of `list` for which `func` is true.
    ///
    /// gap> Filtered([1 .. 10], IsPrime);
    /// [ 2, 3, 5, 7 ]
    fn Filtered(vm: &mut Vm, list: Items, func: Function) -> Result<List> {
        let (mut cursor, mut kept) = (list.cursor(vm)?, Vec::new());
        while let Some(entry) = cursor.next(vm)? {
            if vm.test(&func, from_ref(&entry))? {
                entry.push_to(&mut kept);
            } else {
                entry.discard();
            }
        }
        Ok(if let Value::List(source) = list.0 { list_like(source, kept) } else { List::from_entries(kept) })
    }

    /// How many entries `list` has, or for how many of them `func` is true.
    ///
    /// gap> [Number([1,, 3]), Number([1 .. 100], IsPrime)];
    /// [ 2, 25 ]
    fn Number(vm: &mut Vm, list: Items, func: Option<Function>) -> Result<usize> {
        if let (Value::List(list), None) = (list.0, func)
            && list.is_dense()
        {
            return Ok(list.len());
        }
        let (mut cursor, mut count) = (list.cursor(vm)?, 0);
        while let Some(entry) = cursor.next(vm)? {
            count += usize::from(accepts(vm, func, &entry)?);
        }
        Ok(count)
    }

    /// The first entry of `list`, or the first for which `func` is true; `fail` if there is none.
    ///
    /// gap> [First([8 .. 20], IsPrime), First([])];
    /// [ 11, fail ]
    fn First(vm: &mut Vm, list: Items, func: Option<Function>) -> Result<Option<Value>> {
        find(vm, list, |vm, entry| accepts(vm, func, entry))
    }

    /// The last entry of `list`, or the last for which `func` is true; `fail` if there is none.
    ///
    /// gap> [Last([8 .. 20], IsPrime), Last([4, 5])];
    /// [ 19, 5 ]
    fn Last(vm: &mut Vm, list: Items, func: Option<Function>) -> Result<Option<Value>> {
        let list = list.list(vm)?;
        for entry in (0..list.len()).rev().filter_map(|position| list.get(position)) {
            if accepts(vm, func, &entry)? {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    /// Whether `func` is true for every entry of `list`.
    ///
    /// gap> [ForAll([2, 4], IsEvenInt), ForAll([], IsEvenInt)];
    /// [ true, true ]
    fn ForAll(vm: &mut Vm, list: Items, func: Function) -> Result<bool> {
        Ok(find(vm, list, |vm, entry| Ok(!vm.test(&func, from_ref(entry))?))?.is_none())
    }

    /// Whether `func` is true for some entry of `list`.
    ///
    /// gap> ForAny([1, 2], IsEvenInt);
    /// true
    fn ForAny(vm: &mut Vm, list: Items, func: Function) -> Result<bool> {
        Ok(find(vm, list, |vm, entry| vm.test(&func, from_ref(entry)))?.is_some())
    }

    /// The sum of the values of `func` on `list`, added to `start` if that is given. The empty sum is 0.
    ///
    /// gap> Sum([1 .. 3], x -> x^2);
    /// 14
    fn Sum(vm: &mut Vm, list: Items, func: Function, start: Option<Value>) -> Result<Value> {
        sum(vm, list, Some(func), start)
    }

    /// The sum of the entries of `list`, added to `start` if that is given. The empty sum is 0.
    ///
    /// gap> [Sum([1 .. 100]), Sum([], [0, 0])];
    /// [ 5050, [ 0, 0 ] ]
    fn Sum(vm: &mut Vm, list: Items, start: Option<Value>) -> Result<Value> {
        match <&List>::from_value(list.0).and_then(as_range).filter(|_| start.is_none()) {
            Some(range) => Ok(((IBig::from(range.first) + range.at(range.len - 1)) * range.len / 2u8).into()),
            None => sum(vm, list, None, start),
        }
    }

    /// The product of the values of `func` on `list`, after `start` if that is given. The empty product is 1.
    ///
    /// gap> Product([1, 2], i -> (i, i + 1), ());
    /// (1,3,2)
    fn Product(vm: &mut Vm, list: Items, func: Function, start: Option<Value>) -> Result<Value> {
        let mut factors = list.list(vm)?.to_vec(&vm.budget)?;
        for factor in &mut factors {
            *factor = vm.call(&func, from_ref(factor))?;
        }
        product(vm, start.into_iter().chain(factors).collect())
    }

    /// The product of the entries of `list`, after `start` if that is given. The empty product is 1.
    ///
    /// gap> [Product([1 .. 5]), Product([], ())];
    /// [ 120, () ]
    fn Product(vm: &mut Vm, list: Items, start: Option<Value>) -> Result<Value> {
        let factors = list.list(vm)?.to_vec(&vm.budget)?;
        product(vm, start.into_iter().chain(factors).collect())
    }

    /// `func(...func(func(list[1], list[2]), list[3])...)`, for a list that is not empty.
    ///
    /// gap> Iterated([12, 18, 8], Gcd);
    /// 2
    fn Iterated(vm: &mut Vm, list: Items, func: Function) -> Result<Value> {
        let mut cursor = list.cursor(vm)?;
        let mut result = cursor.next(vm)?.ok_or_else(|| Error::new("<list> must not be empty"))?;
        while let Some(entry) = cursor.next(vm)? {
            result = vm.call(&func, &[result, entry])?;
        }
        Ok(result)
    }

    /// Replaces each entry of `list` by the value of `func` on it.
    ///
    /// gap> l := [1, 2];; Apply(l, x -> -x); l;
    /// [ -1, -2 ]
    fn Apply(vm: &mut Vm, list: &List, func: Function) -> Result<()> {
        for position in 0..list.len() {
            if let Some(entry) = list.get(position) {
                list.set(position, vm.call(&func, &[entry])?, &vm.budget)?;
            }
        }
        Ok(())
    }

    /// Calls `func` on each entry of `list`.
    ///
    /// gap> l := [];; Perform([1, 2], function(x) Add(l, -x); end); l;
    /// [ -1, -2 ]
    fn Perform(vm: &mut Vm, list: Items, func: Function) -> Result<()> {
        find(vm, list, |vm, entry| vm.call_procedure(&func, from_ref(entry)).map(|_| false)).map(drop)
    }

    /// Takes lists of one length and then a function, and calls it on the first entries, on the second entries, ...
    ///
    /// gap> ListN([1, 2], [10, 20], \+);
    /// [ 11, 22 ]
    fn ListN(vm: &mut Vm, list: Items, more: Rest) -> Result<List> {
        let (func, others) = split_function(more)?;
        let mut lists = vec![list.list(vm)?];
        for other in others {
            lists.push(other.to::<Items>("list")?.list(vm)?);
        }
        let len = lists[0].len();
        if lists.iter().any(|list| list.len() != len) {
            return Err(Error::new("the lists must have the same length"));
        }
        vm.budget.reserve::<Value>(len)?;
        let row = |position| lists.iter().map(|list| list.entry(position)).collect::<Result<Vec<_>>>();
        (0..len).map(|position| vm.call(&func, &row(position)?)).collect()
    }

    /// The values of the last argument, a function, in nested loops. Each earlier argument is a list to loop over, or
    /// a function of the loop variables so far that gives such a list, or true or false to go on or not.
    ///
    /// gap> ListX([1 .. 3], [1 .. 3], \<, {a, b} -> [a, b]);
    /// [ [ 1, 2 ], [ 1, 3 ], [ 2, 3 ] ]
    fn ListX(vm: &mut Vm, loops: Rest) -> Result<List> {
        let (func, loops) = split_function(loops)?;
        let results = List::default();
        run_loops(vm, loops, &mut Vec::new(), func, &results)?;
        Ok(results)
    }
);

fn accepts(vm: &mut Vm, func: Option<Function>, entry: &Value) -> Result<bool> {
    func.map_or(Ok(true), |func| vm.test(&func, from_ref(entry)))
}

fn find(
    vm: &mut Vm,
    items: Items,
    is_wanted: impl Fn(&mut Vm, &Value) -> Result<bool>,
) -> Result<Option<Value>> {
    let mut cursor = items.cursor(vm)?;
    while let Some(entry) = cursor.next(vm)? {
        if is_wanted(vm, &entry)? {
            return Ok(Some(entry));
        }
    }
    Ok(None)
}

fn sum(vm: &mut Vm, items: Items, func: Option<Function>, mut total: Option<Value>) -> Result<Value> {
    <&List>::from_value(items.0).map_or(Ok(()), require_dense)?;
    let mut cursor = items.cursor(vm)?;
    while let Some(entry) = cursor.next(vm)? {
        let term = if let Some(func) = func { vm.call(&func, &[entry])? } else { entry };
        match (&mut total, term) {
            (Some(Value::Int(total)), Value::Int(term)) if let Some(next) = total.checked_add(term) => {
                *total = next
            }
            (Some(total), term) => *total = vm.add(total, &term)?,
            (None, term) => total = Some(term),
        }
    }
    Ok(total.unwrap_or(Value::Int(0)))
}

fn product(vm: &mut Vm, mut factors: Vec<Value>) -> Result<Value> {
    // Numbers and words grow, so from left to right their product would take quadratic time.
    let grows = factors.iter().all(Value::is_rational) || factors.iter().all(|x| matches!(x, Value::Word(_)));
    while grows && factors.len() > 8 {
        factors = factors.chunks(4).map(|chunk| left_to_right(vm, chunk)).collect::<Result<_>>()?;
    }
    left_to_right(vm, &factors)
}

fn left_to_right(vm: &mut Vm, factors: &[Value]) -> Result<Value> {
    let Some((first, rest)) = factors.split_first() else { return Ok(Value::Int(1)) };
    rest.iter().try_fold(first.clone(), |product, factor| {
        vm.check_budget()?;
        vm.multiply(&product, factor)
    })
}

fn split_function(arguments: Rest<'_>) -> Result<(Function<'_>, &[Value])> {
    let (last, others) =
        arguments.0.split_last().ok_or_else(|| Error::new("the last argument must be a function"))?;
    Ok((last.to("func")?, others))
}

fn run_loops(
    vm: &mut Vm,
    loops: &[Value],
    variables: &mut Vec<Value>,
    func: Function,
    results: &List,
) -> Result<()> {
    let Some((outer, inner)) = loops.split_first() else {
        return results.push(vm.call(&func, variables)?, &vm.budget);
    };
    vm.reenter(|vm| match if outer.is_function() { vm.call(outer, variables)? } else { outer.clone() } {
        Value::Bool(false) => Ok(()),
        Value::Bool(true) => run_loops(vm, inner, variables, func, results),
        values => {
            let mut cursor = values.to::<Items>("loop")?.cursor(vm)?;
            while let Some(value) = cursor.next(vm)? {
                variables.push(value);
                run_loops(vm, inner, variables, func, results)?;
                variables.pop();
            }
            Ok(())
        }
    })
}
