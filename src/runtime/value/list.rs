//! Lists. Strings and ranges are lists too, stored compactly until a change needs the general form.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use smallvec::SmallVec;

use super::Value;
use super::heap::{self, Header, Suspect};
use super::registers::{Moving, glance, put};
use crate::algebra::Budget;
use crate::runtime::{Error, Result};

/// A shared list. Positions count from 0 here, and from 1 in scripts and messages.
#[derive(Clone, Default)]
pub struct List(pub(super) Rc<ListData>);

#[derive(Default)]
pub(super) struct ListData {
    pub header: Header,
    pub storage: RefCell<Storage>,
}

pub enum Storage {
    /// The last entry is never a hole.
    Values(Vec<Option<Value>>),
    Text(Bytes),
    Range(Progression),
}

/// The characters of a string. A short one needs no allocation of its own.
pub type Bytes = SmallVec<[u8; 16]>;

/// The entries of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progression {
    pub first: i64,
    /// Not zero.
    pub step: i32,
    pub len: usize,
}

impl Progression {
    #[inline]
    pub fn at(self, position: usize) -> i64 {
        self.first.wrapping_add(i64::from(self.step).wrapping_mul(position as i64))
    }

    pub fn position_of(self, n: i64) -> Option<usize> {
        let (distance, step) = (i128::from(n) - i128::from(self.first), i128::from(self.step));
        usize::try_from(distance / step).ok().filter(|&position| distance % step == 0 && position < self.len)
    }
}

impl Clone for Storage {
    fn clone(&self) -> Storage {
        match self {
            Storage::Values(entries) => Storage::Values(entries.clone()),
            // Its own `clone` goes byte by byte.
            Storage::Text(bytes) => Storage::Text(Bytes::from_slice(bytes)),
            Storage::Range(range) => Storage::Range(*range),
        }
    }
}

impl Default for Storage {
    fn default() -> Storage {
        Storage::Values(Vec::new())
    }
}

impl Storage {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Storage::Values(entries) => entries.len(),
            Storage::Text(bytes) => bytes.len(),
            Storage::Range(range) => range.len,
        }
    }

    #[inline(always)]
    pub fn get(&self, position: usize) -> Option<Value> {
        self.copy_at(position)?.into_contents()
    }

    #[inline(always)]
    fn copy_at(&self, position: usize) -> Option<Moving> {
        Some(match self {
            Storage::Values(entries) => Moving::copy_of(entries.get(position)?.as_ref()?),
            Storage::Text(bytes) => Value::Char(*bytes.get(position)?).into(),
            Storage::Range(range) if position < range.len => Value::Int(range.at(position)).into(),
            Storage::Range(_) => return None,
        })
    }

    /// Changes to the general form.
    #[inline]
    fn values(&mut self, budget: &Budget) -> Result<&mut Vec<Option<Value>>> {
        if !matches!(self, Storage::Values(_)) {
            budget.reserve::<Value>(self.len())?;
            *self = Storage::Values((0..self.len()).map(|position| self.get(position)).collect());
        }
        let Storage::Values(entries) = self else { unreachable!("the form was just changed") };
        Ok(entries)
    }
}

/// How much room to reserve before `more` items join `items`. A long vector grows by a quarter, and only within the
/// memory limit; a short one is left to double.
#[inline]
fn growth<T>(items: &[T], capacity: usize, more: usize, budget: &Budget) -> Result<usize> {
    if more <= capacity - items.len() || items.len().saturating_add(more) <= 1 << 20 {
        return Ok(0);
    }
    let more = more.max(items.len() / 4);
    budget.reserve::<T>(more)?;
    Ok(more)
}

#[cold]
fn immutable() -> Error {
    Error::new("the list is immutable").hint("`ShallowCopy` makes a list that can be changed")
}

fn trim(entries: &mut Vec<Option<Value>>) {
    while entries.pop_if(|entry| entry.is_none()).is_some() {}
}

impl List {
    #[inline]
    pub fn from_storage(mut storage: Storage) -> List {
        if let Storage::Values(entries) = &mut storage {
            trim(entries);
        }
        List::from_trimmed(storage)
    }

    #[inline(always)]
    fn from_trimmed(storage: Storage) -> List {
        List(Rc::new(ListData { header: Header::default(), storage: RefCell::new(storage) }))
    }

    /// A list that may have holes. `collect` makes one without.
    #[inline]
    pub fn from_entries(entries: Vec<Option<Value>>) -> List {
        List::from_storage(Storage::Values(entries))
    }

    pub fn text(bytes: impl Into<Vec<u8>>) -> List {
        List::from_storage(Storage::Text(bytes.into().into()))
    }

    /// As [`List::text`], with no allocation for a few bytes.
    #[inline]
    pub fn copied_text(bytes: &[u8]) -> List {
        List::from_trimmed(Storage::Text(Bytes::from_slice(bytes)))
    }

    pub fn range(range: Progression) -> List {
        if range.len == 0 { List::default() } else { List::from_storage(Storage::Range(range)) }
    }

    /// For fast paths. Never keep it across a call into the script.
    #[inline]
    pub fn storage(&self) -> Ref<'_, Storage> {
        self.0.storage.borrow()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.storage().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `None` for a hole, and past the end.
    #[inline(always)]
    pub fn get(&self, position: usize) -> Option<Value> {
        self.storage().get(position)
    }

    #[inline(always)]
    pub(in crate::runtime) fn copy_at(&self, position: usize) -> Option<Moving> {
        // SAFETY: a copy only adds a reference.
        unsafe { glance(&self.0.storage, |storage| storage.copy_at(position)) }
    }

    /// The length, for a handler: `None` stands in for a panic.
    #[inline(always)]
    pub(in crate::runtime) fn len_at_a_glance(&self) -> Option<usize> {
        // SAFETY: it only reads.
        unsafe { glance(&self.0.storage, |storage| Some(storage.len())) }
    }

    #[inline]
    pub fn is_bound(&self, position: usize) -> bool {
        match &*self.storage() {
            Storage::Values(entries) => entries.get(position).is_some_and(Option::is_some),
            compact => position < compact.len(),
        }
    }

    /// An entry that has to be bound.
    #[inline]
    pub fn entry(&self, position: usize) -> Result<Value> {
        self.get(position).ok_or_else(|| self.missing(position))
    }

    #[cold]
    fn missing(&self, position: usize) -> Error {
        let error = Error::new(format!("the list has no entry at position {}", position + 1));
        match self.len() {
            0 => error.hint("the list is empty"),
            len if position >= len => error.hint(format!("its length is {len}")),
            _ => error.hint("the list has a hole there; `IsBound(list[i])` tests for one"),
        }
    }

    /// The bound entries. It holds no borrow, and sees changes that are made meanwhile.
    pub fn iter(&self) -> impl Iterator<Item = Value> {
        (0..).take_while(|&position| position < self.len()).filter_map(|position| self.get(position))
    }

    /// The entries of a list that has to be without holes.
    pub fn to_vec(&self, budget: &Budget) -> Result<Vec<Value>> {
        budget.reserve::<Value>(self.len())?;
        let mut values = Vec::with_capacity(self.len());
        for position in 0..self.len() {
            values.push(self.entry(position)?);
        }
        Ok(values)
    }

    pub fn is_dense(&self) -> bool {
        !matches!(&*self.storage(), Storage::Values(entries) if entries.iter().any(Option::is_none))
    }

    /// Whether it prints as a string: it is `""` or consists of characters, but is not `[]`.
    pub fn is_text(&self) -> bool {
        match &*self.storage() {
            Storage::Text(_) => true,
            Storage::Values(entries) => {
                !entries.is_empty() && entries.iter().all(|entry| matches!(entry, Some(Value::Char(_))))
            }
            Storage::Range(_) => false,
        }
    }

    /// The bytes of a list of characters, which may be empty.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        let byte =
            |entry: &Option<Value>| if let Some(Value::Char(byte)) = entry { Some(*byte) } else { None };
        match &*self.storage() {
            Storage::Text(bytes) => Some(bytes.to_vec()),
            Storage::Values(entries) => entries.iter().map(byte).collect(),
            Storage::Range(_) => None,
        }
    }

    pub fn is_same(&self, other: &List) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    #[inline]
    pub fn is_mutable(&self) -> bool {
        !self.0.header.immutable.get()
    }

    /// Whether it is known, without looking at the entries, to be strictly sorted.
    pub fn is_known_set(&self) -> bool {
        self.0.header.sorted.get() || matches!(*self.storage(), Storage::Range(range) if range.step > 0)
    }

    /// Remembers until the next change that the list is strictly sorted. The entries must all be immutable.
    pub fn remember_set(&self) {
        self.0.header.sorted.set(true);
    }

    #[inline(always)]
    fn begin_change(&self, stores_container: bool) -> Result<std::cell::RefMut<'_, Storage>> {
        if !self.is_mutable() {
            return Err(immutable());
        }
        if stores_container {
            self.suspect();
        }
        self.0.header.sorted.set(false);
        Ok(self.0.storage.borrow_mut())
    }

    #[inline]
    pub(in crate::runtime) fn suspect(&self) {
        self.0.header.suspect(|| Suspect::List(Rc::downgrade(&self.0)));
    }

    /// Assigns an entry, perhaps past the end.
    #[inline(always)]
    pub fn set(&self, position: usize, value: Value, budget: &Budget) -> Result<()> {
        let mut storage = self.begin_change(value.is_container())?;
        match &mut *storage {
            Storage::Values(entries) if position < entries.len() => put(&mut entries[position], value),
            Storage::Values(entries) if position == entries.len() && position < entries.capacity() => {
                entries.push(None);
                put(&mut entries[position], value);
            }
            storage => return List::set_otherwise(storage, position, value, budget),
        }
        Ok(())
    }

    /// `None`, and no change, unless the list is mutable and has an integer at `position`.
    #[inline(always)]
    pub(in crate::runtime) fn replace_int(&self, position: usize, n: i64) -> Option<()> {
        let mut storage = self.0.storage.try_borrow_mut().ok().filter(|_| self.is_mutable())?;
        let Storage::Values(entries) = &mut *storage else { return None };
        let Some(Value::Int(old)) = entries.get_mut(position)? else { return None };
        *old = n;
        self.0.header.sorted.set(false);
        Some(())
    }

    /// An assignment that may need more room, or another form of storage.
    fn set_otherwise(storage: &mut Storage, position: usize, value: Value, budget: &Budget) -> Result<()> {
        match (storage, value) {
            (Storage::Text(bytes), Value::Char(byte)) if position < bytes.len() => bytes[position] = byte,
            (Storage::Text(bytes), Value::Char(byte)) if position == bytes.len() => {
                bytes.reserve_exact(growth(bytes, bytes.capacity(), 1, budget)?);
                bytes.push(byte);
            }
            (storage, value) => {
                let entries = storage.values(budget)?;
                if let Some(entry) = entries.get_mut(position) {
                    *entry = Some(value);
                } else {
                    let more = (position - entries.len()).saturating_add(1);
                    entries.reserve_exact(growth(entries, entries.capacity(), more, budget)?);
                    entries.resize_with(position, || None);
                    entries.push(Some(value));
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn push(&self, value: Value, budget: &Budget) -> Result<()> {
        self.set(self.len(), value, budget)
    }

    /// For a list literal under construction, which nothing else refers to.
    #[inline]
    pub(in crate::runtime) fn initialize(&self, position: usize, value: Value) {
        if let Storage::Values(entries) = &mut *self.0.storage.borrow_mut() {
            entries.resize_with(position, || None);
            entries.push(Some(value));
        }
    }

    pub fn unbind(&self, position: usize, budget: &Budget) -> Result<()> {
        let mut storage = self.begin_change(false)?;
        match &mut *storage {
            storage if position >= storage.len() => {}
            Storage::Text(bytes) if position + 1 == bytes.len() => bytes.truncate(position),
            storage => {
                let entries = storage.values(budget)?;
                entries[position] = None;
                trim(entries);
            }
        }
        Ok(())
    }

    /// Appends the entries of `other`, which may be this list.
    pub fn append(&self, other: &List, budget: &Budget) -> Result<()> {
        if self.is_same(other) {
            return self.append(&other.shallow_copy(budget)?, budget);
        }
        let more = other.storage();
        let has_container =
            matches!(&*more, Storage::Values(entries) if entries.iter().flatten().any(Value::is_container));
        let mut storage = self.begin_change(has_container)?;
        match (&mut *storage, &*more) {
            (_, more) if more.len() == 0 => {}
            (Storage::Text(bytes), Storage::Text(more)) => {
                bytes.reserve_exact(growth(bytes, bytes.capacity(), more.len(), budget)?);
                bytes.extend_from_slice(more);
            }
            (storage, Storage::Text(_)) if storage.len() == 0 => *storage = more.clone(),
            (storage, more) => {
                let entries = storage.values(budget)?;
                entries.reserve_exact(growth(entries, entries.capacity(), more.len(), budget)?);
                entries.extend((0..more.len()).map(|position| more.get(position)));
            }
        }
        Ok(())
    }

    /// Changes the entries in their general form. `change` must not read this list, not even through its entries.
    pub fn edit<T>(&self, budget: &Budget, change: impl FnOnce(&mut Vec<Option<Value>>) -> T) -> Result<T> {
        let mut storage = self.begin_change(true)?;
        let entries = storage.values(budget)?;
        let result = change(entries);
        trim(entries);
        Ok(result)
    }

    /// Replaces all entries.
    pub fn replace(&self, mut contents: Storage) -> Result<()> {
        let mut has_container = false;
        if let Storage::Values(entries) = &mut contents {
            trim(entries);
            has_container = entries.iter().flatten().any(Value::is_container);
        }
        *self.begin_change(has_container)? = contents;
        Ok(())
    }

    /// A mutable list with the same entries.
    pub fn shallow_copy(&self, budget: &Budget) -> Result<List> {
        match &*self.storage() {
            Storage::Values(entries) => budget.reserve::<Value>(entries.len())?,
            Storage::Text(bytes) => budget.reserve::<u8>(bytes.len())?,
            Storage::Range(_) => {}
        }
        let copy = List::from_storage(self.storage().clone());
        copy.0.header.sorted.set(self.0.header.sorted.get());
        Ok(copy)
    }
}

impl<T: Into<Value>> FromIterator<T> for List {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> List {
        List::from_entries(items.into_iter().map(|item| Some(item.into())).collect())
    }
}

impl Drop for ListData {
    fn drop(&mut self) {
        if let Storage::Values(entries) = self.storage.get_mut() {
            heap::release(std::mem::take(entries));
        }
    }
}
