//! The functions that every script can call: builtins in Rust, and definitions in fgs.

mod builtin;
mod parameter;
mod stdlib;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

pub(super) use builtin::Shortcut;
pub(crate) use builtin::builtins;
pub use builtin::{Builtin, Form, Mismatch, Outcome, Parameter, Topic};
pub use parameter::{Collection, FromValue, Function, Positive, Presence, Rest};
pub use stdlib::Definition;

pub enum Entry {
    Builtin(Builtin),
    Defined(Definition),
}

/// All entries by name. A name that starts in lower case is private to the library, but for `\in` and `\mod`.
pub struct Library {
    entries: IndexMap<&'static str, Entry, FxBuildHasher>,
    reserved: FxHashSet<&'static str>,
    explain_absence: fn(&str) -> Option<&'static str>,
}

/// One way to call a function, as help and the reference show it.
pub struct Documentation {
    pub topic: &'static str,
    pub signature: String,
    pub text: String,
    /// A transcript.
    pub example: String,
}

impl Documentation {
    fn new<'a>(
        topic: &'static str,
        signature: String,
        lines: impl Iterator<Item = &'a str>,
    ) -> Documentation {
        let whole = lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n");
        let (text, example) = whole.split_at(whole.find("gap> ").unwrap_or(whole.len()));
        Documentation { topic, signature, text: text.trim().into(), example: example.trim().into() }
    }
}

impl Library {
    /// `stdlib` holds file names and their text. Scripts may assign to all names but the `reserved` ones.
    pub fn new(
        topics: impl Iterator<Item = &'static Topic>,
        stdlib: &'static [(&'static str, &'static str)],
        reserved: impl Iterator<Item = &'static str>,
        explain_absence: fn(&str) -> Option<&'static str>,
    ) -> Library {
        let mut entries = IndexMap::with_capacity_and_hasher(1500, FxBuildHasher);
        for topic in topics {
            for form in topic.forms {
                for &name in form.names {
                    if let Entry::Builtin(builtin) =
                        entries.entry(name).or_insert(Entry::Builtin(Builtin::new(name)))
                    {
                        builtin.add_form(topic.title, form);
                    }
                }
            }
        }
        for definition in stdlib.iter().flat_map(|&(file, text)| stdlib::definitions(file, text)) {
            let (name, earlier) =
                (definition.name, entries.insert(definition.name, Entry::Defined(definition)));
            debug_assert!(earlier.is_none(), "{name} is defined twice");
        }
        Library { entries, reserved: reserved.collect(), explain_absence }
    }

    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.get(name)
    }

    pub fn is_public(name: &str) -> bool {
        !name.starts_with(|first: char| first.is_ascii_lowercase()) || crate::syntax::KEYWORDS.contains(&name)
    }

    pub fn has_public(&self, name: &str) -> bool {
        Library::is_public(name) && self.entries.contains_key(name)
    }

    pub fn is_reserved(&self, name: &str) -> bool {
        self.reserved.contains(name)
    }

    pub fn public_names(&self) -> impl Iterator<Item = &'static str> {
        self.entries.keys().copied().filter(|name| Library::is_public(name))
    }

    pub fn documentation(&self, name: &str) -> Vec<Documentation> {
        match self.get(name).filter(|_| Library::is_public(name)) {
            Some(Entry::Builtin(builtin)) => builtin.documentation(),
            Some(Entry::Defined(definition)) => vec![definition.documentation()],
            None => Vec::new(),
        }
    }

    /// What to tell a user who wants `name`, which neither the library nor `others` has.
    pub fn advice_on_missing(
        &self,
        name: &str,
        others: impl Iterator<Item = &'static str>,
    ) -> Option<String> {
        let suggestion =
            || nearest(name, others.chain(self.public_names())).map(|near| format!("did you mean `{near}`?"));
        (self.explain_absence)(name).map(String::from).or_else(suggestion).or_else(|| {
            let similarity = |other: &&str| (strsim::sorensen_dice(name, other) * 100.0) as u8;
            let closest = self
                .public_names()
                .max_by_key(similarity)
                .filter(|closest| name.len() > 5 && similarity(closest) >= 60);
            closest.map(|closest| format!("the nearest function that fgs has is `{closest}`"))
        })
    }
}

/// The candidate of which `name` is most likely a misspelling.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let tolerance = (name.len() / 4).min(4) + usize::from(name.len() == 3);
    let plausible = candidates
        .filter(|&candidate| candidate != name && candidate.len().abs_diff(name.len()) <= tolerance);
    let scored =
        plausible.map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    scored
        .filter(|&(distance, _)| distance <= tolerance && name.len() > 1)
        .min_by_key(|&(distance, _)| distance)
        .map(|best| best.1)
}
