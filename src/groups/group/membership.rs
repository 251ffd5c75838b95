//! Membership, inclusion, normality and equality.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Definition, Group, beyond_reach};
use crate::algebra::{Budget, Word};
use crate::groups::decide::Verdict;
use crate::groups::{Cardinality, Element, Family, GroupError, GroupResult};

impl Group {
    /// Whether `element` is a member. One of another kind of group is not.
    pub fn contains(&self, element: &Element, budget: &Budget) -> GroupResult<bool> {
        match (self.family(), element) {
            (None, Element::Perm(perm)) if let Some(giant) = self.giant(budget)? => Ok(giant.contains(perm)),
            (None, Element::Perm(perm)) => Ok(self.perm_group(budget)?.contains(perm)),
            (Some(family), Element::Word(element)) if family == element.family() => {
                self.contains_word(element.word(), budget)
            }
            _ => Ok(false),
        }
    }

    /// For a group of words. At infinite index and with relators, this is a search that may never end.
    pub fn contains_word(&self, word: &Word, budget: &Budget) -> GroupResult<bool> {
        let family = self.word_family()?;
        if self.is_whole() || word.is_empty() {
            return Ok(true);
        }
        if let Some(graph) = self.known_graph() {
            return Ok(graph.accepts(word));
        }
        if let Some(quotient) = self.known_quotient() {
            return Ok(quotient.contains(word));
        }
        match self.definition() {
            Definition::Preimage(preimage) => {
                let element = family.element(word.clone()).into();
                Ok(preimage.map.source().contains(&element, budget)?
                    && preimage.subgroup.contains(&preimage.map.image(&element, budget)?, budget)?)
            }
            Definition::Generated(generators) if !family.has_no_relations() => {
                if generators.iter().all(|generator| generator.is_empty()) {
                    return Ok(family.are_equal(word, &Word::identity(), budget)?);
                }
                let questions = self.cache().questions.get().saturating_add(1);
                self.cache().questions.set(questions);
                if questions > 1
                    && questions.is_power_of_two()
                    && self.known_index().is_none()
                    && let Some(table) = family.table_worth(generators, questions, budget)?
                {
                    self.note(Verdict::CosetTable(table), budget)?;
                    return self.contains_word(word, budget);
                }
                match family.examine_subgroup(generators, Some(word), budget)? {
                    Verdict::IsMember(answer) => Ok(answer),
                    verdict => self.note(verdict, budget).and_then(|()| self.contains_word(word, budget)),
                }
            }
            _ if let Some(answer) = self.read_loose_graph(budget, |graph| graph.accepts(word))? => Ok(answer),
            _ => Ok(self.graph(budget)?.accepts(word)),
        }
    }

    pub fn require_member(&self, element: &Element, budget: &Budget) -> GroupResult<()> {
        self.identity().multiply(element)?;
        if self.contains(element, budget)? { Ok(()) } else { Err(GroupError::NotMember) }
    }

    pub fn contains_all(&self, elements: &[Element], budget: &Budget) -> GroupResult<bool> {
        for element in elements {
            budget.check()?;
            if !self.contains(element, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `other` is a subgroup. One of another kind of group is not.
    pub fn contains_group(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        if self.family() != other.family() || self.is_whole() || self.is_identical(other) {
            return Ok(self.family() == other.family());
        }
        if other.has_given_generators() {
            return self.contains_all(&other.generators(budget)?, budget);
        }
        if let Definition::Preimage(preimage) = other.definition() {
            if self.contains_group(preimage.map.source(), budget)? {
                return Ok(true);
            }
            if !other.index_in_whole(budget)?.is_finite() {
                return self.contains_preimage(other, budget);
            }
        }
        if let Some(quotient) = self.known_quotient().filter(|_| self.known_graph().is_none()) {
            return Ok(quotient.subgroup.contains_group(&other.image_in(&quotient.image, budget)?));
        }
        if !self.index_in_whole(budget)?.is_finite() {
            if other.index_in_whole(budget)?.is_finite() {
                return Ok(false);
            }
            if matches!(self.definition(), Definition::Preimage(_)) {
                return self.contains_all(&other.generators(budget)?, budget);
            }
        }
        match self.common_image(other, budget)? {
            Some(image) => Ok(image.left.contains_group(&image.right)),
            None => Ok(other.graph(budget)?.is_subgroup_of(self.graph(budget)?)),
        }
    }

    /// Inclusion of a preimage of infinite index, which may have no finite generating set.
    fn contains_preimage(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        if let Definition::Preimage(preimage) = other.definition()
            && let Some(normal_generators) = preimage.map.normal_generators_of_kernel(budget)?
        {
            let source = preimage.map.source();
            let lifts = preimage.map.lift_generators(&preimage.subgroup, budget)?;
            if !self.contains_all(&lifts, budget)? || !self.contains_all(&normal_generators, budget)? {
                return Ok(false);
            }
            if source.normalizes(self, budget)? {
                return Ok(true);
            }
            if self.index_in_whole(budget)?.is_finite() {
                return source.core(self, budget)?.contains_all(&normal_generators, budget);
            }
        }
        self.contains_all(&other.generators(budget)?, budget)
    }

    pub fn require_subgroup(&self, other: &Group, budget: &Budget) -> GroupResult<()> {
        self.require_same_kind(other)?;
        if self.contains_group(other, budget)? { Ok(()) } else { Err(GroupError::NotSubgroup) }
    }

    /// Whether both groups have the same elements.
    pub fn equals(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        if self.family() != other.family() || self.is_identical(other) {
            return Ok(self.is_identical(other));
        }
        if self.known_index().zip(other.known_index()).is_some_and(|(left, right)| left != right) {
            return Ok(false);
        }
        if let Some((left, right)) = self.known_graph().zip(other.known_graph()) {
            return Ok(left == right);
        }
        Ok(self.contains_group(other, budget)? && other.contains_group(self, budget)?)
    }

    /// A total order. Permutation groups come first, and subgroups of one family by decreasing index.
    pub fn compare(&self, other: &Group, budget: &Budget) -> GroupResult<Ordering> {
        if self.family() != other.family() || self.is_identical(other) {
            return Ok(self.family().map(Family::serial).cmp(&other.family().map(Family::serial)));
        }
        if self.family().is_none() {
            return Ok(self.perm_group(budget)?.compare(other.perm_group(budget)?, budget)?);
        }
        let index = self.index_in_whole(budget)?;
        let mut by_invariants = other.index_in_whole(budget)?.cmp(&index);
        if by_invariants.is_eq() && self.has_large_index(budget)? {
            by_invariants = self.signature(budget)?.cmp(other.signature(budget)?);
        }
        if by_invariants.is_ne()
            || (self.avoids_table() || other.avoids_table() || !index.is_finite())
                && self.equals(other, budget)?
        {
            return Ok(by_invariants);
        }
        if self.avoids_table() || other.avoids_table() {
            // Different subgroups part early in their tables, at a short word that lies in only one of them.
            for rows in (4..usize::BITS).map(|bits| 1 << bits) {
                let ordering = self.first_rows(rows, budget)?.cmp(&other.first_rows(rows, budget)?);
                if ordering.is_ne() {
                    return Ok(ordering);
                }
            }
        }
        if index.is_finite() || self.is_free() {
            return Ok(self.graph(budget)?.cmp(other.graph(budget)?));
        }
        let by_size = self.size(budget)?.cmp(&other.size(budget)?);
        if by_size.is_ne() {
            return Ok(by_size);
        }
        if self.size(budget)?.is_finite() {
            for (left, right) in self.elements(budget)?.iter().zip(&other.elements(budget)?) {
                if !left.equals(right, budget)? {
                    return Ok(left.compare(right, budget)?);
                }
            }
        }
        Err(beyond_reach("which of two infinite subgroups comes first"))
    }

    /// A number on which equal groups agree.
    pub fn hash_code(&self, budget: &Budget) -> GroupResult<u64> {
        if self.family().is_none() {
            return Ok(FxBuildHasher.hash_one(self.perm_group(budget)?));
        }
        if self.has_large_index(budget)? {
            return Ok(FxBuildHasher.hash_one(self.signature(budget)?));
        }
        match self.graph(budget) {
            Err(GroupError::InfiniteIndex) => Ok(FxBuildHasher.hash_one(Cardinality::Infinite)),
            graph => Ok(FxBuildHasher.hash_one(graph?)),
        }
    }

    /// Whether conjugation by this group maps `other` to itself. That need not be a subgroup.
    pub fn normalizes(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        self.require_same_kind(other)?;
        if self.family().is_none() {
            return Ok(other.perm_group(budget)?.is_normalized_by(self.perm_group(budget)?.generators()));
        }
        if let Some(quotient) = other.known_quotient() {
            return Ok(quotient
                .subgroup
                .is_normalized_by(self.image_in(&quotient.image, budget)?.generators()));
        }
        match other.definition() {
            Definition::Whole => Ok(true),
            Definition::Preimage(preimage) if preimage.map.source().contains_group(self, budget)? => {
                preimage.map.subgroup_image(self, budget)?.normalizes(&preimage.subgroup, budget)
            }
            Definition::Generated(generators) if !self.is_free() && other.known_graph().is_none() => {
                for by in self.generator_words(budget)?.iter().flat_map(|word| [word.clone(), word.inverse()])
                {
                    for generator in generators {
                        if !other.contains_word(&generator.conjugate(&by), budget)? {
                            return Ok(false);
                        }
                    }
                }
                Ok(true)
            }
            _ if self.is_whole() => Ok(other.graph(budget)?.is_normal(budget)?),
            _ => Group::from_graph(self.word_family()?, other.graph(budget)?.normalizer(budget)?)
                .contains_group(self, budget),
        }
    }
}
