//! Subgroups of low index.

use std::ops::RangeInclusive;

use super::finite;
use super::presented::Presented;
use crate::algebra::low_index::{Covering, Query, Search, Shard};
use crate::algebra::{Budget, Effort, Ending};
use crate::groups::{Element, Group, GroupResult};

/// A search for one subgroup from each conjugacy class whose index lies in a range.
pub struct LowIndexSearch {
    group: Group,
    presented: Presented,
    query: Query,
}

impl LowIndexSearch {
    pub fn new(
        group: &Group,
        indices: RangeInclusive<usize>,
        budget: &Budget,
    ) -> GroupResult<LowIndexSearch> {
        let presented = Presented::new(group, budget)?;
        let mut query = Query::new(presented.presentation(), indices.clone());
        if let Some(tables) = finite::classes_from_lattice(&presented, indices, budget)? {
            query = query.among(tables);
        }
        Ok(LowIndexSearch { group: group.clone(), presented, query })
    }

    /// Keeps the classes with a member that contains `subgroup`, and represents them by such a member.
    pub fn containing(self, subgroup: &Group, budget: &Budget) -> GroupResult<LowIndexSearch> {
        self.group.require_subgroup(subgroup, budget)?;
        let word = |generator: &Element| self.presented.word(generator, budget);
        let words = subgroup.generators(budget)?.iter().map(word).collect::<GroupResult<_>>()?;
        Ok(LowIndexSearch { query: self.query.containing(words), ..self })
    }

    /// Keeps the subgroups that contain no conjugate of any of `elements`. A word of the underlying free group stands
    /// for its image.
    pub fn excluding(self, elements: &[Element], budget: &Budget) -> GroupResult<LowIndexSearch> {
        let word = |element: &Element| {
            let image = self.group.family().and_then(|family| {
                Some(family.element(element.word_in(family.free_family()).ok()?.clone()).into())
            });
            self.presented.word(image.as_ref().unwrap_or(element), budget)
        };
        let words = elements.iter().map(word).collect::<GroupResult<_>>()?;
        Ok(LowIndexSearch { query: self.query.excluding(words), ..self })
    }

    /// Gives every subgroup of each class, and not just one.
    #[must_use]
    pub fn with_conjugates(self) -> LowIndexSearch {
        LowIndexSearch { query: self.query.with_conjugates(), ..self }
    }

    #[must_use]
    pub fn in_shard(self, shard: Shard) -> LowIndexSearch {
        LowIndexSearch { query: self.query.in_shard(shard), ..self }
    }

    /// The subgroups, found on all threads, as groups or as anything that is made from a group.
    pub fn subgroups<T: From<Group>>(&self, budget: &Budget) -> GroupResult<Vec<T>> {
        let coverings = self.query.subgroups(budget)?;
        self.presented.subgroups(coverings.len(), coverings, budget)
    }

    /// [`LowIndexSearch::subgroups`], made while the search goes on where that needs no further computation.
    pub(crate) fn listed<T: From<Group> + 'static>(&self, budget: &Budget) -> GroupResult<Vec<T>> {
        let Presented::Whole(family) = &self.presented else { return self.subgroups(budget) };
        Ok(self.query.converted(budget, |covering| Group::from_covering(family, covering).into())?)
    }

    /// The numbers of classes of index 1, 2, ... up to the largest index that occurs. No class is stored.
    pub fn count(&self, budget: &Budget) -> GroupResult<Vec<u64>> {
        Ok(self.query.count(budget)?)
    }

    /// The same subgroups in the same order, one at a time.
    pub fn lazily(self) -> SubgroupIterator {
        SubgroupIterator { presented: self.presented, search: self.query.lazily(), found: None }
    }
}

/// A search that goes only as far as it is asked. It can be resumed after an error.
#[derive(Clone)]
pub struct SubgroupIterator {
    presented: Presented,
    search: Search,
    /// A result that has not been handed out yet.
    found: Option<Covering>,
}

impl SubgroupIterator {
    /// `None` once all have been returned.
    pub fn next(&mut self, budget: &Budget) -> GroupResult<Option<Group>> {
        if self.found.is_none() {
            let _task = budget.task("searching for the next subgroup", Ending::Certain, &[]);
            self.found = self.search.run(Effort::UNLIMITED, budget)?;
        }
        let subgroup =
            self.found.clone().map(|covering| self.presented.subgroup(covering, budget)).transpose()?;
        self.found = None;
        Ok(subgroup)
    }
}
