//! How groups are shown. `Display` gives the form for the prompt, which says what is known and computes nothing.

use std::cell::RefCell;
use std::fmt;

use super::{Definition, Group};
use crate::algebra::Budget;
use crate::groups::GroupResult;

/// At the prompt, generators that take more characters than this are counted and not listed.
const MAX_LISTED: usize = 200;

/// The forms of a well-known group.
pub(super) struct Label {
    viewed: Box<str>,
    printed: Box<str>,
}

/// A list as GAP writes it.
pub(in crate::groups) fn bracketed(
    items: impl IntoIterator<Item = impl fmt::Display> + Clone,
) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        f.write_str("[ ")?;
        for (position, item) in items.clone().into_iter().enumerate() {
            if position > 0 {
                f.write_str(", ")?;
            }
            write!(f, "{item}")?;
        }
        f.write_str(" ]")
    })
}

/// The list, unless it is too long for the prompt. Empty texts, by which a long computation asks whether to go on, are
/// passed to `f`.
fn short_list(
    items: impl IntoIterator<Item = impl fmt::Display> + Clone,
    f: &mut fmt::Formatter<'_>,
) -> Option<String> {
    struct Short<'a, 'b>(String, &'a mut fmt::Formatter<'b>);
    impl fmt::Write for Short<'_, '_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.push_str(text);
            if text.is_empty() {
                self.1.write_str("")
            } else if self.0.len() > MAX_LISTED {
                Err(fmt::Error)
            } else {
                Ok(())
            }
        }
    }
    let mut short = Short(String::new(), f);
    fmt::write(&mut short, format_args!("{}", bracketed(items))).ok().map(|()| short.0)
}

fn counted(count: usize) -> String {
    format!("with {count} generator{}", if count == 1 { "" } else { "s" })
}

impl Group {
    /// Gives a new group the forms that it has at the prompt and when it is printed.
    #[must_use]
    pub fn with_label(self, viewed: impl Into<Box<str>>, printed: impl Into<Box<str>>) -> Group {
        self.cache().label.get_or_init(|| Label { viewed: viewed.into(), printed: printed.into() });
        self
    }

    /// The name that the user has given. It replaces both forms.
    fn name(&self) -> Option<Box<str>> {
        self.0.cache.get()?.name.borrow().clone()
    }

    /// Where the name is kept.
    pub(crate) fn name_cell(&self) -> &RefCell<Option<Box<str>>> {
        &self.cache().name
    }

    fn label(&self) -> Option<&Label> {
        self.0.cache.get()?.label.get()
    }

    /// The form that lists generators, which are computed if need be.
    pub fn printed(&self, budget: &Budget) -> GroupResult<String> {
        if let Some(text) = self.name().or_else(|| Some(self.label()?.printed.clone())) {
            return Ok(text.into());
        }
        if matches!(self.definition(), Definition::Preimage(_)) && !self.has_graph(budget)?
            || self.avoids_table()
        {
            return Ok(self.to_string());
        }
        Ok(match self.generators(budget)? {
            generators if generators.is_empty() => format!("Group( {} )", self.identity()),
            generators => budget.written(format_args!("Group( {} )", bracketed(&generators)))?,
        })
    }

    /// What is known of a subgroup of a group of words.
    fn facts(&self) -> Vec<String> {
        let rank = self.known_rank().map(|rank| format!("rank {rank}"));
        let size = self.known_size().filter(|_| !self.is_free()).map(|size| format!("size {size}"));
        rank.into_iter().chain(self.known_index().map(|index| format!("index {index}"))).chain(size).collect()
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = self.name().or_else(|| Some(self.label()?.viewed.clone())) {
            return f.write_str(&text);
        }
        let of_size = self.known_size().map_or(String::new(), |size| format!(" of size {size}"));
        match (self.family(), self.definition()) {
            (_, Definition::Perms(perms)) if perms.iter().all(|perm| perm.is_identity()) => {
                f.write_str("Group(())")
            }
            (_, Definition::Perms(perms)) => match short_list(perms, f) {
                Some(list) => write!(f, "Group({list})"),
                None => write!(f, "<permutation group{of_size} {}>", counted(perms.len())),
            },
            (Some(family), Definition::Whole) => {
                let generators = short_list(family.names(), f)
                    .map_or(counted(family.rank()), |list| format!("on the generators {list}"));
                match family.rank() {
                    0 if family.is_free() => f.write_str("<free group of rank zero>"),
                    _ if family.is_free() => write!(f, "<free group {generators}>"),
                    _ => write!(f, "<fp group{of_size} {generators}>"),
                }
            }
            (family, definition) => {
                let kind = if family.is_some_and(|family| family.is_free()) { "free" } else { "fp" };
                let facts = self.facts();
                match (family, definition) {
                    (Some(family), Definition::Generated(words)) => {
                        match short_list(words.iter().map(|word| family.display(word)), f) {
                            Some(list) => write!(f, "Group({list})")?,
                            None => write!(f, "Group(<{kind}, {}>)", counted(words.len()))?,
                        }
                        if facts.is_empty() || words.is_empty() {
                            Ok(())
                        } else {
                            write!(f, " ({})", facts.join(", "))
                        }
                    }
                    _ if facts.is_empty() => write!(f, "Group(<{kind}, no generators known>)"),
                    _ => write!(f, "Group(<{kind}, {}>)", facts.join(", ")),
                }
            }
        }
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
