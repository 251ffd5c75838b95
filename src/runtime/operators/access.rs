//! Entries, sublists and components.

use crate::algebra::Budget;
use crate::runtime::bytecode::Depth;
use crate::runtime::{
    Collection, Error, FromValue, List, Progression, Record, Result, Storage, Symbol, Value, Vm,
};
use crate::syntax::deeper;

pub fn list(value: &Value) -> Result<&List> {
    <&List>::from_value(value).ok_or_else(|| {
        Error::new(format!("expected a list, found {}", value.describe())).hint(match value {
            Value::Record(_) => "a component of a record is `r.name` or `r.(string)`",
            Value::Builtin(_) | Value::Closure(_) => "a function is called with parentheses, as in `f(x)`",
            Value::Object(_) => "`GeneratorsOfGroup` and `Elements` give lists",
            Value::Word(_) => "`Subword(w, i, i)` is a letter of a word",
            _ => "only a list has entries; start a new one with `list := [];`",
        })
    })
}

pub fn record(value: &Value) -> Result<&Record> {
    <&Record>::from_value(value).ok_or_else(|| {
        Error::new(format!("expected a record, found {}", value.describe()))
            .hint("start a new record with `r := rec();`")
    })
}

/// A position of the script, counted from 0.
pub fn position(value: &Value) -> Result<usize> {
    match value {
        Value::Int(n @ 1..) => Ok(*n as usize - 1),
        _ => Err(Error::new(format!(
            "a position in a list must be a positive integer, not {}",
            value.describe()
        ))
        .hint(match value {
            Value::Int(0) => "lists start at position 1",
            Value::Int(_) => "the last entry is `Last(list)`",
            Value::List(_) => "several entries are `list{positions}`",
            Value::Fail => "`Position` gives `fail` if it finds nothing",
            _ => "positions run from 1 to `Length(list)`",
        })),
    }
}

/// The name in `r.(name)`.
pub fn name(value: &Value) -> Result<Symbol> {
    let text = i64::from_value(value).map(|n| n.to_string()).or_else(|| String::from_value(value));
    text.map(|text| Symbol::new(&text)).ok_or_else(|| {
        Error::new(format!(
            "the name of a component must be a string or an integer, not {}",
            value.describe()
        ))
        .hint("`String(x)` makes a string, and a dictionary takes any key")
    })
}

pub fn entry(vm: &mut Vm, container: &Value, at: &Value) -> Result<Value> {
    if let Value::Object(object) = container
        && let Some(entry) = object.entry(position(at)?, vm)?
    {
        return Ok(entry);
    }
    list(container)?.entry(position(at)?)
}

pub fn has_entry(vm: &mut Vm, container: &Value, at: &Value) -> Result<bool> {
    match (Collection::from_value(container), at) {
        (Some(_), Value::BigInt(n)) if **n > 0.into() => Ok(false),
        (Some(collection), _) => Ok(collection.list(vm)?.get(position(at)?).is_some()),
        (None, _) => list(container).map(|_| false),
    }
}

pub fn sublist(vm: &mut Vm, container: &Value, positions: &Value) -> Result<Value> {
    let positions: &List = positions.to("positions")?;
    if let Value::List(source) = container
        && let Some(slice) = slice(&source.storage(), &positions.storage())
    {
        return Ok(slice.into());
    }
    if !matches!(container, Value::Object(_)) {
        list(container)?;
    }
    vm.budget.reserve::<Value>(positions.len())?;
    let selected: List =
        (0..positions.len()).map(|i| entry(vm, container, &positions.entry(i)?)).collect::<Result<_>>()?;
    let from_text = matches!(container, Value::List(source) if matches!(*source.storage(), Storage::Text(_)));
    Ok(from_text.then(|| selected.bytes()).flatten().map_or(selected, List::text).into())
}

/// A range of positions in a range or in a string.
fn slice(source: &Storage, positions: &Storage) -> Option<List> {
    let Storage::Range(positions) = *positions else { return None };
    let inside = |position: i64| usize::try_from(position - 1).ok().filter(|&index| index < source.len());
    let (first, last) = (inside(positions.first)?, inside(positions.at(positions.len - 1))?);
    match source {
        Storage::Range(range) => Some(List::range(Progression {
            first: range.at(first),
            step: range.step.checked_mul(positions.step)?,
            len: positions.len,
        })),
        Storage::Text(bytes) if positions.step == 1 => Some(List::copied_text(&bytes[first..=last])),
        _ => None,
    }
}

fn same_length(places: usize, values: &Value) -> Result<&List> {
    list(values).and_then(|values| match values.len() {
        length if length == places => Ok(values),
        length => Err(Error::new(format!("cannot assign {length} values to {places} positions"))
            .hint("both lists need the same length")),
    })
}

pub fn set_sublist(target: &List, positions: &Value, values: &Value, budget: &Budget) -> Result<()> {
    let positions = positions.to::<&List>("positions")?.to_vec(budget)?;
    let values = same_length(positions.len(), values)?.to_vec(budget)?;
    let positions: Vec<usize> = positions.iter().map(position).collect::<Result<_>>()?;
    positions.into_iter().zip(values).try_for_each(|(position, value)| target.set(position, value, budget))
}

/// Applies `get` to each list that lies `depth` levels inside `value`.
pub fn get_at_depth(
    vm: &mut Vm,
    value: &Value,
    depth: Depth,
    get: &dyn Fn(&mut Vm, &Value) -> Result<Value>,
) -> Result<Value> {
    if depth == 0 {
        return get(vm, value);
    }
    let inner = list(value)?.iter().map(|entry| deeper(|| get_at_depth(vm, &entry, depth - 1, get)));
    inner.collect::<Result<List>>().map(Value::List)
}

/// Applies `set` to each list that lies `depth` levels inside `target`, with the matching part of `values`.
pub fn set_at_depth(
    target: &Value,
    depth: Depth,
    values: &Value,
    set: &dyn Fn(&List, &Value) -> Result<()>,
) -> Result<()> {
    let target = list(target)?;
    if depth == 0 {
        return set(target, values);
    }
    let values = same_length(target.len(), values)?;
    (0..target.len())
        .try_for_each(|i| deeper(|| set_at_depth(&target.entry(i)?, depth - 1, &values.entry(i)?, set)))
}

impl Vm {
    pub(in crate::runtime) fn optional_component(
        &mut self,
        container: &Value,
        name: Symbol,
    ) -> Result<Option<Value>> {
        match container {
            Value::Object(object) => object.remembered_component(name, self),
            _ => Ok(record(container)?.get(name)),
        }
    }

    pub(in crate::runtime) fn component(&mut self, container: &Value, name: Symbol) -> Result<Value> {
        match container {
            Value::Object(object) => object.remembered_component(name, self)?.ok_or_else(|| {
                Error::new(format!("{} has no component `{name}`", object.kind()))
                    .hint("functions tell what is known, as in `Size(G)`")
            }),
            _ => record(container)?.component(name),
        }
    }
}

impl List {
    /// The first position from `start` on that holds `value`. A known set is searched by halving.
    pub fn position(&self, value: &Value, start: usize, budget: &Budget) -> Result<Option<usize>> {
        let found = match (&*self.storage(), value) {
            (Storage::Range(range), Value::Int(n)) => range.position_of(*n),
            (Storage::Text(bytes), Value::Char(byte)) => {
                (start..bytes.len()).find(|&position| bytes[position] == *byte)
            }
            (Storage::Range(_) | Storage::Text(_), _) => None,
            (Storage::Values(entries), _) if self.is_known_set() && is_plainly_ordered(value, entries) => {
                let compare = |entry: &Option<Value>| entry.as_ref().unwrap_or(value).compare(value, budget);
                let (mut low, mut high) = (0, entries.len());
                while low < high {
                    let middle = low.midpoint(high);
                    if compare(&entries[middle])?.is_lt() { low = middle + 1 } else { high = middle }
                }
                entries.get(low).map(compare).transpose()?.filter(|ordering| ordering.is_eq()).map(|_| low)
            }
            (Storage::Values(entries), _) => {
                for (position, entry) in entries.iter().enumerate().skip(start) {
                    if let Some(entry) = entry
                        && entry.equals(value, budget)?
                    {
                        return Ok(Some(position));
                    }
                }
                None
            }
        };
        Ok(found.filter(|&position| position >= start))
    }
}

/// Whether `value` can be ordered against the entries; equality is defined more widely.
fn is_plainly_ordered(value: &Value, entries: &[Option<Value>]) -> bool {
    let is_ordered =
        |value: &Value| !matches!(value, Value::Object(_) | Value::Builtin(_) | Value::Closure(_));
    entries.len() > 8 && is_ordered(value) && entries[0].as_ref().is_some_and(is_ordered)
}
