//! Reading the values of lists, collections and iterators, and making lists of them.

use crate::algebra::Budget;
use crate::runtime::{Collection, FromValue, Iteration, List, Progression, Rest, Result, Storage, Value, Vm};

/// A list, a collection or an iterator.
#[derive(Clone, Copy)]
pub(super) struct Items<'a>(pub &'a Value);

impl<'a> FromValue<'a> for Items<'a> {
    fn expected() -> String {
        Collection::expected()
    }

    #[inline]
    fn from_value(value: &'a Value) -> Option<Self> {
        (Collection::from_value(value).is_some() || value.downcast::<Iteration>().is_some())
            .then_some(Items(value))
    }
}

impl Items<'_> {
    /// An iterator is copied if it can be, so that the caller's stays where it is.
    pub fn cursor(self, vm: &mut Vm) -> Result<Cursor> {
        Ok(match self.0 {
            Value::Object(object) if self.0.downcast::<Iteration>().is_some() => {
                Cursor::Iterator(object.shallow_copy()?.unwrap_or_else(|| self.0.clone()))
            }
            Value::Object(object) if let Some(iteration) = object.iterate(vm)? => {
                Cursor::Iterator(iteration.into())
            }
            _ => Cursor::List { list: Collection(self.0).list(vm)?, position: 0 },
        })
    }

    /// The list itself, or a list of the values.
    pub fn list(self, vm: &mut Vm) -> Result<List> {
        if self.0.downcast::<Iteration>().is_none() {
            return Collection(self.0).list(vm);
        }
        let (mut cursor, list) = (self.cursor(vm)?, List::default());
        while let Some(value) = cursor.next(vm)? {
            list.push(value, &vm.budget)?;
        }
        Ok(list)
    }
}

/// Passes over holes, and holds no borrow between steps.
pub(super) enum Cursor {
    List { list: List, position: usize },
    Iterator(Value),
}

impl Cursor {
    #[inline(always)]
    pub fn next(&mut self, vm: &mut Vm) -> Result<Option<Value>> {
        vm.check_budget()?;
        match self {
            Cursor::List { list, position } => {
                let storage = list.storage();
                while *position < storage.len() {
                    *position += 1;
                    if let Some(value) = storage.get(*position - 1) {
                        return Ok(Some(value));
                    }
                }
                Ok(None)
            }
            Cursor::Iterator(iterator) => iterator.downcast::<Iteration>().map_or(Ok(None), |it| it.next(vm)),
        }
    }
}

/// The bytes of a string, which need not be UTF-8.
pub(super) struct Text(pub Vec<u8>);

impl FromValue<'_> for Text {
    fn expected() -> String {
        "a string".into()
    }

    fn from_value(value: &Value) -> Option<Self> {
        <&List>::from_value(value)?.bytes().map(Text)
    }
}

/// The entries that are bound.
pub(super) fn bound_entries(list: &List, budget: &Budget) -> Result<Vec<Value>> {
    budget.reserve::<Value>(list.len())?;
    let storage = list.storage();
    let mut values = Vec::with_capacity(storage.len());
    values.extend((0..storage.len()).filter_map(|position| storage.get(position)));
    Ok(values)
}

/// Fails at the first hole.
pub(super) fn require_dense(list: &List) -> Result<()> {
    if list.is_dense() {
        Ok(())
    } else {
        (0..list.len()).try_for_each(|position| list.entry(position).map(drop))
    }
}

/// The operands of a function such as `Union`, which takes them one by one or in a single list.
pub(super) fn operands(arguments: Rest, vm: &mut Vm) -> Result<Vec<Value>> {
    match arguments.0 {
        [only] => bound_entries(&only.to::<Collection>("list")?.list(vm)?, &vm.budget),
        several => Ok(several.to_vec()),
    }
}

pub(super) fn as_range(list: &List) -> Option<Progression> {
    if let Storage::Range(range) = *list.storage() { Some(range) } else { None }
}

pub(super) fn stored_text(list: &List) -> Option<Vec<u8>> {
    if let Storage::Text(bytes) = &*list.storage() { Some(bytes.to_vec()) } else { None }
}

/// The range that has these entries, if there is one. The empty list has none.
pub(super) fn progression_of(list: &List) -> Option<Progression> {
    as_range(list).or_else(|| {
        let integer =
            |position| i64::from_value(&list.get(position)?).filter(|n| n.unsigned_abs() <= 1 << 60);
        let first = integer(0)?;
        let step = if list.len() == 1 { 1 } else { i32::try_from(integer(1)? - first).ok()? };
        let range = Progression { first, step, len: list.len() };
        (step != 0 && (2..range.len).all(|position| integer(position) == Some(range.at(position))))
            .then_some(range)
    })
}

/// A list of entries that were taken from `source`: a string, even if empty, when that is one.
pub(super) fn list_like(source: &List, entries: Vec<Option<Value>>) -> List {
    let list = List::from_entries(entries);
    let from_text = matches!(*source.storage(), Storage::Text(_));
    from_text.then(|| list.bytes()).flatten().map_or(list, List::text)
}
