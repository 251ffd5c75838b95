//! Subgroups of free groups as free groups of their own: rank, basis and free factors.

use crate::algebra::{Budget, Word};
use crate::groups::{Family, Group, GroupError, GroupResult, WordElement};

impl Family {
    /// The family of the first element, or a new free group of rank 0 if there is none.
    pub(crate) fn of_first(elements: &[WordElement]) -> Family {
        elements.first().map_or_else(|| Family::numbered("f", 0), |element| element.family().clone())
    }

    /// The words of elements of this family.
    pub fn words_of(&self, elements: &[WordElement]) -> GroupResult<Vec<Word>> {
        elements
            .iter()
            .map(|element| self.require_same(element.family()).map(|()| element.word().clone()))
            .collect()
    }
}

impl Group {
    /// The family, for a question that only a subgroup of a free group can answer.
    pub fn free_family(&self) -> GroupResult<&Family> {
        let kind = match self.family() {
            Some(family) if family.has_no_relations() => return Ok(family),
            Some(_) => "a group with relators",
            None => "a permutation group",
        };
        Err(GroupError::invalid(format!("this needs a free group or a subgroup of one, not {kind}")))
    }

    /// The rank of a subgroup of a free group.
    pub fn free_rank(&self, budget: &Budget) -> GroupResult<usize> {
        self.free_family()?;
        match self.read_loose_graph(budget, |graph| graph.subgroup_rank())? {
            Some(rank) => Ok(rank),
            None => Ok(self.graph(budget)?.subgroup_rank()),
        }
    }

    /// The Nielsen reduced basis of a subgroup of a free group.
    pub fn free_generators(&self, budget: &Budget) -> GroupResult<Vec<WordElement>> {
        let family = self.free_family()?;
        Ok(self.free_basis(budget)?.words(budget)?.into_iter().map(|word| family.element(word)).collect())
    }

    /// `element` as a word in [`Group::free_generators`]; `None` if it is no member.
    pub fn in_free_generators(&self, element: &WordElement, budget: &Budget) -> GroupResult<Option<Word>> {
        self.free_family()?.require_same(element.family())?;
        Ok(self.free_basis(budget)?.express(self.graph(budget)?, element.word()))
    }

    /// Whether `other` is a free factor; false also if it is no subgroup.
    pub fn has_free_factor(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        self.free_family()?.require_same(other.free_family()?)?;
        Ok(other.graph(budget)?.is_free_factor_of(self.graph(budget)?, budget)?)
    }

    /// Whether `element` belongs to a basis; false also if it is no member.
    pub fn has_primitive(&self, element: &WordElement, budget: &Budget) -> GroupResult<bool> {
        let word = self.in_free_generators(element, budget)?;
        Ok(word.map_or(Ok(false), |word| word.is_primitive(budget))?)
    }
}
