//! Elements of free and finitely presented groups.

use std::cmp::Ordering;
use std::fmt;
use std::hash::BuildHasher;

use dashu::integer::IBig;
use rustc_hash::FxBuildHasher;

use super::{Family, GroupResult};
use crate::algebra::{Budget, Stop, Word};

/// A word, read as an element of its family's group.
#[derive(Clone)]
pub struct WordElement {
    family: Family,
    word: Word,
}

impl WordElement {
    #[inline]
    pub(super) fn new(family: Family, word: Word) -> WordElement {
        WordElement { family, word }
    }

    #[inline]
    pub fn family(&self) -> &Family {
        &self.family
    }

    #[inline]
    pub fn word(&self) -> &Word {
        &self.word
    }

    pub fn into_word(self) -> Word {
        self.word
    }

    #[inline]
    fn result(&self, word: Word) -> WordElement {
        self.family.product(word)
    }

    #[inline]
    pub fn multiply(&self, other: &WordElement) -> GroupResult<WordElement> {
        self.family.require_same(&other.family)?;
        Ok(self.result(&self.word * &other.word))
    }

    /// [`WordElement::multiply`] under a budget.
    #[inline]
    pub(crate) fn multiply_within(&self, other: &WordElement, budget: &Budget) -> GroupResult<WordElement> {
        if self.word.len() + other.word.len() < Word::LONG {
            return self.multiply(other);
        }
        self.family.require_same(&other.family)?;
        Ok(self.result(self.word.long_product(&other.word, budget)?))
    }

    /// `self * other^-1`.
    pub fn divide(&self, other: &WordElement) -> GroupResult<WordElement> {
        self.family.require_same(&other.family)?;
        let mut word = self.word.clone();
        word.append_inverse(&other.word);
        Ok(self.result(word))
    }

    #[must_use]
    pub fn inverse(&self) -> WordElement {
        self.result(self.word.inverse())
    }

    pub fn pow(&self, exponent: i64, budget: &Budget) -> Result<WordElement, Stop> {
        Ok(self.result(self.word.pow(exponent, budget)?))
    }

    pub fn big_pow(&self, exponent: &IBig, budget: &Budget) -> Result<WordElement, Stop> {
        // Only the identity has a power beyond the machine's integers that fits in memory.
        self.pow(i64::try_from(exponent).unwrap_or(i64::MAX), budget)
    }

    /// `by^-1 * self * by`.
    pub fn conjugate(&self, by: &WordElement) -> GroupResult<WordElement> {
        self.family.require_same(&by.family)?;
        Ok(self.result(self.word.conjugate(&by.word)))
    }

    /// `self^-1 * other^-1 * self * other`.
    pub fn commutator(&self, other: &WordElement) -> GroupResult<WordElement> {
        self.family.require_same(&other.family)?;
        Ok(self.result(self.word.commutator(&other.word)))
    }

    /// Equality in the group. With relators this is a search that may never end.
    #[inline]
    pub fn equals(&self, other: &WordElement, budget: &Budget) -> Result<bool, Stop> {
        if self.family != other.family {
            return Ok(false);
        }
        Ok(self.word == other.word
            || !self.family.has_no_relations() && self.family.are_equal(&self.word, &other.word, budget)?)
    }

    pub fn is_identity(&self, budget: &Budget) -> Result<bool, Stop> {
        self.equals(&self.family.identity(), budget)
    }

    /// A total order that depends on the presentation alone; in a free group it is GAP's. Older families come first.
    #[inline]
    pub fn compare(&self, other: &WordElement, budget: &Budget) -> Result<Ordering, Stop> {
        if self.family != other.family {
            Ok(self.family.serial().cmp(&other.family.serial()))
        } else if self.family.has_no_relations() {
            Ok(self.word.cmp(&other.word))
        } else {
            self.family.compare(&self.word, &other.word, budget)
        }
    }

    /// A number on which equal elements agree. It takes a bounded amount of work.
    pub fn hash_code(&self, budget: &Budget) -> Result<u64, Stop> {
        if self.family.has_no_relations() {
            Ok(FxBuildHasher.hash_one(&self.word))
        } else {
            self.family.hash_code(&self.word, budget)
        }
    }
}

impl fmt::Display for WordElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.family.display(&self.word).fmt(f)
    }
}

impl fmt::Debug for WordElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
