//! Overgroups of a subgroup H inside a group G, which may itself be a subgroup. G is the receiver of each method.
//!
//! Commensurators, principal overgroups, algebraic extensions and Hall completions in G come from those in the whole
//! group by intersection or selection, so no graph is ever rewritten in a basis of G.

use crate::algebra::free::MalnormalityWitness;
use crate::algebra::{Budget, Graph};
use crate::groups::{Family, Group, GroupError, GroupResult, WordElement};

/// The graphs of a group and of a subgroup of it.
struct Nested<'a> {
    family: &'a Family,
    ambient: &'a Graph,
    inner: &'a Graph,
}

impl<'a> Nested<'a> {
    /// For subgroups of a free group, and for subgroups of finite index in a finitely presented group.
    fn new(group: &'a Group, subgroup: &'a Group, budget: &Budget) -> GroupResult<Self> {
        let family = group.word_family()?;
        family.require_same(subgroup.word_family()?)?;
        let (ambient, inner) = (group.graph(budget)?, subgroup.graph(budget)?);
        if group.is_whole() || inner.is_subgroup_of(ambient) {
            Ok(Nested { family, ambient, inner })
        } else {
            Err(GroupError::NotSubgroup)
        }
    }

    fn free(group: &'a Group, subgroup: &'a Group, budget: &Budget) -> GroupResult<Self> {
        subgroup.free_family()?;
        Nested::new(group, subgroup, budget)
    }

    fn restrict(&self, graph: Graph, budget: &Budget) -> GroupResult<Graph> {
        Ok(if self.ambient.index() == Some(1) { graph } else { graph.intersection(self.ambient, budget)? })
    }

    fn commensurator(&self, budget: &Budget) -> GroupResult<Graph> {
        self.restrict(self.inner.commensurator(budget)?, budget)
    }

    fn group(&self, graph: Graph) -> Group {
        Group::from_graph(self.family, graph)
    }

    fn groups_inside(&self, graphs: Vec<Graph>) -> Vec<Group> {
        graphs
            .into_iter()
            .filter(|graph| graph.is_subgroup_of(self.ambient))
            .map(|graph| self.group(graph))
            .collect()
    }
}

impl Group {
    /// The elements that conjugate `subgroup` to one that is commensurable with it.
    pub fn commensurator(&self, subgroup: &Group, budget: &Budget) -> GroupResult<Group> {
        let nested = Nested::new(self, subgroup, budget)?;
        let Some(larger) = nested.inner.larger_commensurator(budget)? else { return Ok(subgroup.clone()) };
        Ok(nested.group(nested.restrict(larger, budget)?))
    }

    /// Whether `subgroup` has finite index in no larger subgroup.
    pub fn has_fi_maximal(&self, subgroup: &Group, budget: &Budget) -> GroupResult<bool> {
        let nested = Nested::new(self, subgroup, budget)?;
        Ok(nested.inner.is_trivial() || nested.commensurator(budget)? == *nested.inner)
    }

    /// The subgroups in which `subgroup` has finite index, by rising index.
    pub fn finite_index_extensions(&self, subgroup: &Group, budget: &Budget) -> GroupResult<Vec<Group>> {
        let nested = Nested::new(self, subgroup, budget)?;
        // Only the trivial subgroup has infinite index in its commensurator.
        let between = nested.inner.intermediate_subgroups(&nested.commensurator(budget)?, budget)?;
        let graphs = between.unwrap_or_else(|| vec![nested.inner.clone()]);
        Ok(graphs.into_iter().map(|graph| nested.group(graph)).collect())
    }

    /// Whether the intersection has finite index in both.
    pub fn is_commensurable_with(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        self.word_family()?.require_same(other.word_family()?)?;
        Ok(self.graph(budget)?.is_commensurable_with(other.graph(budget)?, budget)?)
    }

    /// An element `g` outside `subgroup` and a non-trivial element that it shares with its conjugate by `g`; `None` if
    /// it is malnormal.
    pub fn malnormality_witness(
        &self,
        subgroup: &Group,
        budget: &Budget,
    ) -> GroupResult<Option<[WordElement; 2]>> {
        let Nested { family, ambient, inner } = Nested::free(self, subgroup, budget)?;
        let witness = inner.malnormality_witness(ambient, budget)?;
        Ok(witness.map(|MalnormalityWitness { conjugator, common }| {
            [conjugator, common].map(|word| family.element(word))
        }))
    }

    /// The least malnormal subgroup that contains `subgroup`.
    pub fn malnormal_closure(&self, subgroup: &Group, budget: &Budget) -> GroupResult<Group> {
        let nested = Nested::free(self, subgroup, budget)?;
        Ok(nested.group(nested.inner.malnormal_closure(nested.ambient, budget)?))
    }

    /// The subgroups whose graphs are quotients of that of `subgroup`, which comes first.
    pub fn principal_overgroups(&self, subgroup: &Group, budget: &Budget) -> GroupResult<Vec<Group>> {
        let nested = Nested::free(self, subgroup, budget)?;
        Ok(nested.groups_inside(nested.inner.principal_overgroups(budget)?))
    }

    /// The subgroups that contain `subgroup`, which comes first, but have no proper free factor that does.
    pub fn algebraic_extensions(&self, subgroup: &Group, budget: &Budget) -> GroupResult<Vec<Group>> {
        let nested = Nested::free(self, subgroup, budget)?;
        Ok(nested.groups_inside(nested.inner.algebraic_extensions(budget)?))
    }

    /// A subgroup of finite index that has `subgroup` as a free factor and contains none of `avoided`.
    pub fn hall_completion(
        &self,
        subgroup: &Group,
        avoided: &[WordElement],
        budget: &Budget,
    ) -> GroupResult<Group> {
        let nested = Nested::free(self, subgroup, budget)?;
        let words = nested.family.words_of(avoided)?;
        let Some(graph) = nested.inner.hall_completion(&words, budget)? else {
            let position = 1 + words.iter().take_while(|word| !nested.inner.accepts(word)).count();
            return Err(GroupError::invalid(format!(
                "word {position} lies in the subgroup, so no overgroup avoids it"
            )));
        };
        Ok(nested.group(nested.restrict(graph, budget)?))
    }
}
