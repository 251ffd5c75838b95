//! Indices, coset tables and Stallings graphs.

use super::finite_image::QuotientSubgroup;
use super::{Definition, Group, beyond_reach, perms_of, words_in};
use crate::algebra::cosets::Enumeration;
use crate::algebra::free::LooseGraph;
use crate::algebra::{Budget, Graph, Stop, Word};
use crate::groups::actions::action_of_words;
use crate::groups::decide::Verdict;
use crate::groups::lazy::OnceCellExt;
use crate::groups::{Cardinality, Element, GroupError, GroupResult};

fn infinite_if_none(index: Option<usize>) -> Cardinality {
    index.map_or(Cardinality::Infinite, Cardinality::from)
}

fn index_of_graph(graph: &Graph) -> Cardinality {
    infinite_if_none(graph.index())
}

impl Group {
    /// The result of [`Group::graph`], if it is at hand.
    pub fn known_graph(&self) -> Option<&Graph> {
        match self.definition() {
            Definition::Graph(graph) => Some(graph),
            _ => self.0.cache.get()?.graph.get(),
        }
    }

    /// The Stallings graph of a subgroup of a free group, or the coset table in the whole group.
    pub fn graph(&self, budget: &Budget) -> GroupResult<&Graph> {
        if let Some(graph) = self.known_graph() {
            return Ok(graph);
        }
        let family = self.word_family()?;
        self.cache().graph.or_try(|| match self.definition() {
            Definition::Generated(words) if family.has_no_relations() => {
                let standardized =
                    self.cache().loose_graph.borrow().as_ref().map(|loose| loose.standardized(words, budget));
                let graph = standardized.unwrap_or_else(|| Graph::fold(family.rank(), words, budget))?;
                self.cache().loose_graph.take();
                Ok(graph)
            }
            Definition::Generated(_) => {
                if !self.index_in_whole(budget)?.is_finite() {
                    return Err(GroupError::InfiniteIndex);
                }
                match self.known_quotient() {
                    Some(quotient) => Ok(quotient.coset_table(budget)?),
                    None => self.known_graph().cloned().ok_or(GroupError::InfiniteIndex),
                }
            }
            Definition::Covering(covering) => Ok(covering.graph()),
            Definition::Quotient(quotient) => Ok(quotient.coset_table(budget)?),
            Definition::Preimage(_) if family.has_no_relations() && self.is_trivial(budget)? => {
                Ok(Graph::new(family.rank(), 1))
            }
            Definition::Preimage(preimage) => preimage.graph(budget),
            _ => Ok(Graph::bouquet(family.rank())),
        })
    }

    /// What `read` finds in the loose graph, for a subgroup of a free group that has long generators and no graph yet.
    pub(in crate::groups) fn read_loose_graph<T>(
        &self,
        budget: &Budget,
        read: impl FnOnce(&LooseGraph) -> T,
    ) -> GroupResult<Option<T>> {
        /// Below this many letters, the renumbering costs next to nothing.
        const LONG: usize = 1 << 12;
        let (Definition::Generated(words), true, None) =
            (self.definition(), self.is_free(), self.known_graph())
        else {
            return Ok(None);
        };
        let cell = &self.cache().loose_graph;
        if cell.borrow().is_none() && words.iter().map(|word| word.len()).sum::<usize>() >= LONG {
            let loose = LooseGraph::fold(self.word_family()?.rank(), words, budget)?;
            self.cache().index.get_or_init(|| infinite_if_none(loose.index()));
            let is_wasteful = loose.is_wasteful();
            cell.replace(Some(Box::new(loose)));
            if is_wasteful {
                self.graph(budget)?;
            }
        }
        Ok(cell.borrow().as_deref().map(read))
    }

    /// The rank of a subgroup of a free group, if it is at hand.
    pub(super) fn known_rank(&self) -> Option<usize> {
        let loose = || Some(self.0.cache.get()?.loose_graph.borrow().as_ref()?.subgroup_rank());
        self.known_graph().filter(|_| self.is_free()).map(Graph::subgroup_rank).or_else(loose)
    }

    /// The coset table in the whole group.
    pub fn coset_table(&self, budget: &Budget) -> GroupResult<&Graph> {
        Some(self.graph(budget)?).filter(|graph| graph.is_complete()).ok_or(GroupError::InfiniteIndex)
    }

    /// [`Group::coset_table`], unless an enumeration would need more than `limit` cosets at once.
    pub fn coset_table_within(&self, limit: usize, budget: &Budget) -> GroupResult<Option<&Graph>> {
        if let (Definition::Generated(words), false) = (self.definition(), self.is_free()) {
            let mut enumeration =
                Enumeration::new(self.word_family()?.presentation(), words).with_coset_limit(limit);
            match enumeration.finish(budget) {
                Err(Stop::Limit(_)) => return Ok(None),
                finished => finished?,
            };
            self.note(Verdict::CosetTable(enumeration.graph(budget)?), budget)?;
        }
        let fits = self.index_in_whole(budget)? <= limit.into();
        fits.then(|| self.coset_table(budget)).transpose()
    }

    /// The result of [`Group::index_in_whole`] for a group of words, if it is at hand.
    pub fn known_index(&self) -> Option<Cardinality> {
        match self.definition() {
            Definition::Whole => Some(Cardinality::ONE),
            Definition::Covering(covering) => Some(covering.index().into()),
            _ => (self.known_quotient().map(|quotient| quotient.index().into()))
                .or_else(|| self.known_graph().map(index_of_graph))
                .or_else(|| self.0.cache.get()?.index.get().cloned()),
        }
    }

    /// The index in [`Group::whole_group`]. With relators this is a search that may never end.
    pub fn index_in_whole(&self, budget: &Budget) -> GroupResult<Cardinality> {
        if let Some(index) = self.known_index() {
            return Ok(index);
        }
        let index = match (self.family(), self.definition()) {
            (None, _) => return self.whole_group().index(self, budget),
            (_, Definition::Preimage(preimage)) => {
                preimage.index_in_source(budget)? * preimage.map.source().index_in_whole(budget)?
            }
            (Some(family), Definition::Generated(words)) if !family.has_no_relations() => {
                self.note(family.examine_subgroup(words, None, budget)?, budget)?;
                self.known_index().unwrap_or(Cardinality::Infinite)
            }
            _ if let Some(index) = self.read_loose_graph(budget, LooseGraph::index)? => {
                infinite_if_none(index)
            }
            _ => index_of_graph(self.graph(budget)?),
        };
        Ok(self.cache().index.get_or_init(|| index).clone())
    }

    /// Stores what a search has found out about a subgroup that is given by generators.
    pub(super) fn note(&self, verdict: Verdict, budget: &Budget) -> GroupResult<()> {
        match verdict {
            Verdict::CosetTable(table) => {
                let (family, generators) = (self.word_family()?, self.generator_words(budget)?);
                budget.verify("a coset table satisfies the given relators and generators", || {
                    Ok(table.satisfies(family.relators())
                        && generators.iter().all(|word| table.accepts(word)))
                })?;
                self.cache().graph.get_or_init(|| table);
            }
            Verdict::FiniteGroup => {
                let image = self.whole_group().perm_group(budget)?.clone();
                let subgroup = self.image_in(&image, budget)?;
                self.cache().quotient.get_or_init(|| QuotientSubgroup { image, subgroup });
            }
            Verdict::InfiniteIndex | Verdict::IsMember(_) => {}
        }
        Ok(())
    }

    /// The index of `subgroup`; an error if it is no subgroup.
    pub fn index(&self, subgroup: &Group, budget: &Budget) -> GroupResult<Cardinality> {
        self.require_subgroup(subgroup, budget)?;
        if self.is_whole() {
            return subgroup.index_in_whole(budget);
        }
        if self.is_identical(subgroup) {
            return Ok(Cardinality::ONE);
        }
        if self.family().is_some() {
            if let Definition::Preimage(preimage) = subgroup.definition()
                && preimage.map.source().is_identical(self)
            {
                return preimage.index_in_source(budget);
            }
            if let Cardinality::Finite(above) = self.index_in_whole(budget)? {
                return Ok(subgroup
                    .index_in_whole(budget)?
                    .finite()
                    .map_or(Cardinality::Infinite, |index| (index / above).into()));
            }
            if self.is_free() && self.has_graph(budget)? && subgroup.has_graph(budget)? {
                let index = subgroup.graph(budget)?.index_in(self.graph(budget)?);
                return Ok(index.map_or(Cardinality::Infinite, Cardinality::from));
            }
        }
        match (self.size(budget)?, subgroup.size(budget)?) {
            (Cardinality::Finite(size), Cardinality::Finite(part)) => Ok((size / part).into()),
            (_, Cardinality::Finite(_)) => Ok(Cardinality::Infinite),
            _ if subgroup.contains_group(self, budget)? => Ok(Cardinality::ONE),
            _ => Err(beyond_reach("this index")),
        }
    }

    /// The action of the generators of `over` on the cosets in it of this subgroup.
    pub fn coset_table_in(&self, over: &Group, budget: &Budget) -> GroupResult<Graph> {
        over.require_subgroup(self, budget)?;
        if over.is_whole() {
            return self.coset_table(budget).cloned();
        }
        if !over.index(self, budget)?.is_finite() {
            return Err(GroupError::InfiniteIndex);
        }
        let generators = over.generators(budget)?;
        let Some(family) = self.family() else {
            return Ok(over.perm_group(budget)?.coset_graph(self.perm_group(budget)?, budget)?);
        };
        if let Some(quotient) = self.large_quotient(budget)? {
            return Ok(quotient.coset_table_in(&words_in(family, &generators)?, budget)?);
        }
        if self.index_in_whole(budget)?.is_finite() {
            return Ok(action_of_words(self.graph(budget)?, &words_in(family, &generators)?, budget)?);
        }
        if self.is_free() {
            return self.free_coset_table_in(over, budget);
        }
        let to_perms = over.isomorphism_to_perms(budget)?;
        let images = self
            .generators(budget)?
            .iter()
            .map(|element| to_perms.image(element, budget))
            .collect::<GroupResult<Vec<Element>>>()?;
        let image = over.perm_group(budget)?;
        Ok(image.coset_graph(&image.subgroup(perms_of(&images)?, budget)?, budget)?)
    }

    fn free_coset_table_in(&self, over: &Group, budget: &Budget) -> GroupResult<Graph> {
        let graph = over.graph(budget)?;
        let basis = over.free_basis(budget)?;
        let table =
            basis.relative_graph(graph, self.graph(budget)?, budget)?.ok_or(GroupError::NotSubgroup)?;
        let generators: Option<Vec<Word>> =
            over.generator_words(budget)?.iter().map(|word| basis.express(graph, word)).collect();
        Ok(action_of_words(&table, &generators.ok_or(GroupError::NotMember)?, budget)?)
    }
}
