//! Global variables. Code refers to them by slot, and a library entry fills its slot on first use.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Vm;
use crate::runtime::bytecode::{Origin, Slot};
use crate::runtime::library::{Entry, Library};
use crate::runtime::{Error, Result, Symbol, Value};
use crate::syntax::{Parser, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protection {
    Writable,
    ReadOnly,
}

pub(super) struct Global {
    pub value: Option<Value>,
    pub protection: Protection,
}

pub(in crate::runtime) struct Globals {
    pub library: &'static Library,
    names: IndexSet<(Symbol, Origin), FxBuildHasher>,
    /// In the order of `names`.
    pub(super) table: Vec<Global>,
}

/// The values that look like variables but that no script defines.
fn constant(name: &str) -> Option<Value> {
    match name {
        "fail" => Some(Value::Fail),
        "infinity" => Some(Value::Infinity),
        _ => None,
    }
}

impl Globals {
    pub fn new(library: &'static Library) -> Globals {
        Globals { library, names: IndexSet::default(), table: Vec::new() }
    }

    pub fn slot(&mut self, name: Symbol, origin: Origin) -> Slot {
        let (index, is_new) = self.names.insert_full((name, origin));
        if is_new {
            let value = constant(name.as_str());
            let fixed =
                value.is_some() || origin == Origin::Script && self.library.is_reserved(name.as_str());
            let protection = if fixed { Protection::ReadOnly } else { Protection::Writable };
            self.table.push(Global { value, protection });
        }
        Slot(index as u32)
    }

    #[inline]
    pub(super) fn at(&mut self, slot: Slot) -> &mut Global {
        &mut self.table[slot.0 as usize]
    }

    fn key(&self, slot: Slot) -> (Symbol, Origin) {
        self.names[slot.0 as usize]
    }
}

impl Vm {
    /// The value of a global, which comes from the library if the script has not assigned one.
    pub(super) fn lookup(&mut self, slot: Slot) -> Result<Option<Value>> {
        if let Some(value) = &self.globals.at(slot).value {
            return Ok(Some(value.clone()));
        }
        let value = match self.globals.key(slot) {
            (name, Origin::Script) if self.library().has_public(name.as_str()) => {
                Some(self.library_value(name.as_str())?)
            }
            (_, Origin::Script) => None,
            (name, Origin::Library) => self.load(name)?,
        };
        self.globals.at(slot).value.clone_from(&value);
        Ok(value)
    }

    fn load(&mut self, name: Symbol) -> Result<Option<Value>> {
        match self.library().get(name.as_str()) {
            None => Ok(None),
            Some(Entry::Builtin(builtin)) => Ok(Some(Value::Builtin(builtin))),
            Some(Entry::Defined(definition)) => {
                let source = Rc::new(Source::new(definition.file, definition.code().into()));
                let Some(parsed) = Parser::new(source.text()).next() else { return Ok(None) };
                let statement = parsed.map_err(|error| Error::syntax(error, &source))?.statement;
                self.run_compiled(&statement, &source, Origin::Library)
            }
        }
    }

    /// A function or value of the library, whatever the script has assigned to its name.
    pub fn library_value(&mut self, name: &str) -> Result<Value> {
        let slot = self.globals.slot(name.into(), Origin::Library);
        self.read_global(slot)
    }

    pub(super) fn read_global(&mut self, slot: Slot) -> Result<Value> {
        self.lookup(slot)?.ok_or_else(|| self.unassigned(self.globals.key(slot).0))
    }

    #[cold]
    fn unassigned(&mut self, name: Symbol) -> Error {
        let generator = self.group_with_generator(name).map(|(group, position)| {
            format!("the generators of {group} are not variables yet: write `{name} := {group}.{position};` or `AssignGeneratorVariables({group});`")
        });
        let advice =
            generator.or_else(|| self.library().advice_on_missing(name.as_str(), self.variable_names()));
        let hint = advice.unwrap_or_else(|| {
            let looks_like_function =
                name.as_str().len() > 3 && name.as_str().starts_with(char::is_uppercase);
            let search = if looks_like_function {
                "fgs has no function of this name, and `??word` searches for one; or "
            } else {
                ""
            };
            format!("{search}assign it with `{name} := ...;` (`=` only compares)")
        });
        Error::new(format!("the variable `{name}` has no value")).hint(hint)
    }

    /// The latest variable `G`, and the `i`, for which `G.i` is shown as `name`.
    fn group_with_generator(&mut self, name: Symbol) -> Option<(&'static str, usize)> {
        let variables: Vec<&str> =
            self.variable_names().filter(|variable| !variable.starts_with("last")).collect();
        variables.into_iter().rev().find_map(|variable| {
            let Some(Value::Object(object)) = self.global(variable).ok()? else { return None };
            let Ok(Some(Value::Word(generator))) = object.component(name, self) else { return None };
            Some((variable, generator.word().first()?.generator() + 1))
        })
    }

    pub(super) fn write_global(&mut self, slot: Slot, value: Option<Value>) -> Result<()> {
        if self.globals.at(slot).protection == Protection::Writable {
            self.globals.at(slot).value = value;
            return Ok(());
        }
        let name = self.globals.key(slot).0;
        let hint = format!("choose another name, or call `MakeReadWriteGlobal(\"{name}\");` first");
        Err(Error::new(format!("the variable `{name}` is read-only")).hint(hint))
    }

    fn script_slot(&mut self, name: &str) -> Slot {
        self.globals.slot(name.into(), Origin::Script)
    }

    /// The value of one of the script's global variables.
    pub fn global(&mut self, name: &str) -> Result<Option<Value>> {
        let slot = self.script_slot(name);
        self.lookup(slot)
    }

    /// Assigns one of the script's global variables, or unbinds it.
    pub fn set_global(&mut self, name: &str, value: Option<Value>) -> Result<()> {
        let slot = self.script_slot(name);
        self.write_global(slot, value)
    }

    pub fn protection(&mut self, name: &str) -> &mut Protection {
        let slot = self.script_slot(name);
        &mut self.globals.at(slot).protection
    }

    /// The global variables that the script has assigned.
    pub fn variable_names(&self) -> impl Iterator<Item = &'static str> {
        let bound = self
            .globals
            .names
            .iter()
            .zip(&self.globals.table)
            .filter(|((_, origin), global)| *origin == Origin::Script && global.value.is_some());
        bound
            .map(|((name, _), _)| name.as_str())
            .filter(|name| !self.library().has_public(name) && constant(name).is_none())
    }
}
