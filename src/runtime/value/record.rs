//! Records.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Value;
use super::heap::{self, Header, Suspect};
use super::registers::{Moving, glance, push};
use crate::runtime::{Error, Result, Symbol};

/// A shared record. Make one with `Record::from([("name", value), ...])` or `collect`.
#[derive(Clone, Default)]
pub struct Record(pub(super) Rc<RecordData>);

#[derive(Default)]
pub(super) struct RecordData {
    pub header: Header,
    pub fields: RefCell<Fields>,
}

/// Most records are small, and a scan beats a hash table for them.
#[derive(Clone)]
pub(super) enum Fields {
    Few(Vec<(Symbol, Value)>),
    Many(Box<IndexMap<Symbol, Value, FxBuildHasher>>),
}

impl Default for Fields {
    fn default() -> Fields {
        Fields::Few(Vec::new())
    }
}

impl Fields {
    const FEW: usize = 12;

    pub fn for_each(&self, mut visit: impl FnMut(Symbol, &Value)) {
        match self {
            Fields::Few(fields) => fields.iter().for_each(|(name, value)| visit(*name, value)),
            Fields::Many(fields) => fields.iter().for_each(|(name, value)| visit(*name, value)),
        }
    }

    #[inline(always)]
    fn insert(&mut self, name: Symbol, value: Value) {
        let Fields::Few(fields) = self else { return self.insert_among_many(name, value) };
        match fields.iter().position(|field| field.0 == name) {
            Some(position) => std::mem::replace(&mut fields[position].1, value).discard(),
            None if fields.len() < Fields::FEW => push(fields, (name, value)),
            None => self.insert_among_many(name, value),
        }
    }

    fn insert_among_many(&mut self, name: Symbol, value: Value) {
        match self {
            Fields::Few(fields) => {
                *self = Fields::Many(Box::new(fields.drain(..).chain([(name, value)]).collect()))
            }
            Fields::Many(fields) => drop(fields.insert(name, value)),
        }
    }
}

impl Record {
    fn from_fields(fields: Fields) -> Record {
        Record(Rc::new(RecordData { header: Header::default(), fields: RefCell::new(fields) }))
    }

    pub(in crate::runtime) fn with_capacity(capacity: usize) -> Record {
        Record::from_fields(Fields::Few(Vec::with_capacity(capacity.min(Fields::FEW))))
    }

    #[inline(always)]
    pub fn get(&self, name: impl Into<Symbol>) -> Option<Value> {
        self.copy_of(name.into())?.into_contents()
    }

    #[inline(always)]
    pub(in crate::runtime) fn copy_of(&self, name: Symbol) -> Option<Moving> {
        Some(Moving::copy_of(match &*self.0.fields.borrow() {
            Fields::Few(fields) => &fields.iter().find(|field| field.0 == name)?.1,
            Fields::Many(fields) => fields.get(&name)?,
        }))
    }

    /// [`Record::copy_of`] with no call, for a small record only.
    #[inline(always)]
    pub(in crate::runtime) fn copy_among_few(&self, name: Symbol) -> Option<Moving> {
        // SAFETY: a copy only adds a reference.
        unsafe {
            glance(&self.0.fields, |fields| {
                let Fields::Few(fields) = fields else { return None };
                Some(Moving::copy_of(&fields.iter().find(|field| field.0 == name)?.1))
            })
        }
    }

    /// A component that has to be bound.
    pub fn component(&self, name: impl Into<Symbol>) -> Result<Value> {
        let name = name.into();
        self.get(name).ok_or_else(|| {
            let names: Vec<&str> = self.sorted_fields().iter().map(|field| field.0.as_str()).collect();
            let hint = match crate::runtime::library::nearest(name.as_str(), names.iter().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None if (1..=10).contains(&names.len()) => format!("its components are {}", names.join(", ")),
                None => "`IsBound(r.name)` tests for a component, and `RecNames(r)` lists them".into(),
            };
            Error::new(format!("the record has no component `{name}`")).hint(hint)
        })
    }

    pub fn fields(&self) -> Vec<(Symbol, Value)> {
        let mut fields = Vec::new();
        self.0.fields.borrow().for_each(|name, value| fields.push((name, value.clone())));
        fields
    }

    /// The fields by name, as they are printed and compared.
    pub fn sorted_fields(&self) -> Vec<(Symbol, Value)> {
        let mut fields = self.fields();
        fields.sort_by_key(|field| field.0.as_str());
        fields
    }

    pub fn is_mutable(&self) -> bool {
        !self.0.header.immutable.get()
    }

    fn begin_change(&self) -> Result<RefMut<'_, Fields>> {
        if !self.is_mutable() {
            return Err(Error::new("the record is immutable")
                .hint("`ShallowCopy` makes a record that can be changed"));
        }
        Ok(self.0.fields.borrow_mut())
    }

    pub(in crate::runtime) fn suspect(&self) {
        self.0.header.suspect(|| Suspect::Record(Rc::downgrade(&self.0)));
    }

    pub fn set(&self, name: impl Into<Symbol>, value: Value) -> Result<()> {
        if value.is_container() {
            self.suspect();
        }
        self.begin_change()?.insert(name.into(), value);
        Ok(())
    }

    /// For a record under construction, which nothing else refers to.
    #[inline(always)]
    pub(in crate::runtime) fn initialize(&self, name: Symbol, value: Value) {
        self.0.fields.borrow_mut().insert(name, value);
    }

    /// [`Record::initialize`] with no call, if the name is new and has room. Otherwise `value` is not asked for.
    #[inline(always)]
    pub(in crate::runtime) fn initialize_in_place(
        &self,
        name: Symbol,
        value: impl FnOnce() -> Option<Value>,
    ) -> Option<()> {
        let Fields::Few(fields) = &mut *self.0.fields.try_borrow_mut().ok()? else { return None };
        if fields.len() == fields.capacity() || fields.iter().any(|field| field.0 == name) {
            return None;
        }
        push(fields, (name, value()?));
        Some(())
    }

    pub fn unbind(&self, name: Symbol) -> Result<()> {
        match &mut *self.begin_change()? {
            Fields::Few(fields) => fields.retain(|field| field.0 != name),
            Fields::Many(fields) => drop(fields.swap_remove(&name)),
        }
        Ok(())
    }

    /// A mutable record with the same components.
    #[must_use]
    pub fn shallow_copy(&self) -> Record {
        Record::from_fields(self.0.fields.borrow().clone())
    }
}

impl<N: Into<Symbol>> FromIterator<(N, Value)> for Record {
    fn from_iter<I: IntoIterator<Item = (N, Value)>>(fields: I) -> Record {
        let record = Record::default();
        fields.into_iter().for_each(|(name, value)| record.initialize(name.into(), value));
        record
    }
}

impl<const N: usize> From<[(&str, Value); N]> for Record {
    fn from(fields: [(&str, Value); N]) -> Record {
        fields.into_iter().collect()
    }
}

impl Drop for RecordData {
    fn drop(&mut self) {
        heap::release(std::mem::take(self.fields.get_mut()));
    }
}
