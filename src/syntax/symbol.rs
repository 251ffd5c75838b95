//! Interned names of variables and record components.

use std::cell::RefCell;
use std::fmt;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

thread_local! {
    static NAMES: RefCell<IndexSet<&'static str, FxBuildHasher>> = RefCell::default();
}

/// A name that is compared as a number. Its text lives as long as the process.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

impl Symbol {
    pub fn new(name: &str) -> Symbol {
        NAMES.with_borrow_mut(|names| {
            let index =
                names.get_index_of(name).unwrap_or_else(|| names.insert_full(Box::leak(name.into())).0);
            Symbol(index as u32)
        })
    }

    #[inline]
    pub fn number(self) -> u32 {
        self.0
    }

    /// For a number that [`Symbol::number`] has given.
    #[inline]
    pub fn from_number(number: u32) -> Symbol {
        Symbol(number)
    }

    pub fn as_str(self) -> &'static str {
        NAMES.with_borrow(|names| names[self.0 as usize])
    }
}

impl From<&str> for Symbol {
    fn from(name: &str) -> Symbol {
        Symbol::new(name)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
