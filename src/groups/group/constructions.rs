//! New subgroups from old ones.
//!
//! Each works in a permutation group where [`Group::common_image`] gives one, and otherwise on graphs: a coset table is
//! the Stallings graph of the preimage in the free group, so the methods for free groups serve at finite index.

use super::{Definition, Group, beyond_reach, perms_of, words_in};
use crate::algebra::graph::SpanningTree;
use crate::algebra::perm_group::PermGroup;
use crate::algebra::{Budget, Graph, Perm, Word};
use crate::groups::actions::{action_of_words, side_by_side};
use crate::groups::{Element, GroupResult};

impl Group {
    /// Whether [`Group::graph`] has a result.
    pub(super) fn has_graph(&self, budget: &Budget) -> GroupResult<bool> {
        Ok(self.is_free() && !matches!(self.definition(), Definition::Preimage(_))
            || self.index_in_whole(budget)?.is_finite())
    }

    fn with_graph(&self, graph: Graph) -> GroupResult<Group> {
        Ok(Group::from_graph(self.word_family()?, graph))
    }

    pub fn intersection(&self, other: &Group, budget: &Budget) -> GroupResult<Group> {
        self.require_same_kind(other)?;
        for (one, another) in [(self, other), (other, self)] {
            if one.is_whole() || one.is_identical(another) || another.is_given_as_trivial() {
                return Ok(another.clone());
            }
        }
        if let (Definition::Quotient(left), Definition::Quotient(right)) =
            (self.definition(), other.definition())
            && left.subgroup.is_trivial()
            && right.subgroup.is_trivial()
        {
            // Two kernels meet in the kernel of both maps together.
            let both =
                PermGroup::new(side_by_side(left.image.generators(), right.image.generators()), budget)?;
            let image = [&left.image, &right.image]
                .into_iter()
                .find(|image| image.order() == both.order())
                .unwrap_or(&both);
            return Group::from_quotient(self.word_family()?, image.clone(), PermGroup::trivial())
                .with_generators_if_finite(budget);
        }
        if let Some(image) = self.common_image(other, budget)? {
            return image.preimage(image.left.intersection(&image.right, budget)?, budget);
        }
        if self.has_graph(budget)?
            && other.has_graph(budget)?
            && !self.avoids_table()
            && !other.avoids_table()
        {
            return self.with_graph(self.graph(budget)?.intersection(other.graph(budget)?, budget)?);
        }
        for (one, another) in [(self, other), (other, self)] {
            if let Some(intersection) = one.meet_without_graphs(another, budget)? {
                return Ok(intersection);
            }
        }
        Err(beyond_reach("this intersection"))
    }

    fn is_given_as_trivial(&self) -> bool {
        matches!(self.definition(), Definition::Generated(words) if words.iter().all(|word| word.is_empty()))
    }

    /// Whether `other` is the whole group, a trivial one, or the kernel of a map that is defined on this group.
    fn plainly_normalizes(&self, other: &Group, budget: &Budget) -> GroupResult<bool> {
        self.require_same_kind(other)?;
        Ok(match other.definition() {
            Definition::Preimage(preimage) if preimage.subgroup.is_given_as_trivial() => {
                preimage.map.source().contains_group(self, budget)?
            }
            _ => other.is_whole() || other.is_given_as_trivial(),
        })
    }

    /// The intersection, where one of the groups has infinite index, if this one suits a method.
    fn meet_without_graphs(&self, other: &Group, budget: &Budget) -> GroupResult<Option<Group>> {
        let family = self.word_family()?;
        if let Definition::Preimage(preimage) = self.definition()
            && !matches!(other.definition(), Definition::Preimage(_) if !other.has_graph(budget)?)
        {
            let restricted =
                preimage.map.restricted(&other.intersection(preimage.map.source(), budget)?, budget)?;
            return restricted.subgroup_preimage(&preimage.subgroup, budget).map(Some);
        }
        if matches!(self.definition(), Definition::Preimage(_)) || self.index_in_whole(budget)?.is_finite() {
            return Ok(None);
        }
        let generators = self.generator_words(budget)?;
        if other.index_in_whole(budget)?.is_finite() {
            // The stabilizer of a coset, by Schreier's lemma.
            let orbit = match other.large_quotient(budget)? {
                Some(quotient) => quotient.coset_table_in(generators, budget)?,
                None => action_of_words(other.graph(budget)?, generators, budget)?,
            };
            let tree = SpanningTree::new(&orbit);
            let words =
                tree.chords(&orbit).map(|edge| tree.loop_through(edge).substitute(generators, budget));
            return Ok(Some(Group::from_words(family, words.collect::<Result<_, _>>()?)));
        }
        if other.contains_group(self, budget)? {
            return Ok(Some(self.clone()));
        }
        if !self.is_finite(budget)? {
            return Ok(None);
        }
        let mut common = self.trivial_subgroup();
        for element in self.elements(budget)? {
            if other.contains(&element, budget)? && !common.contains(&element, budget)? {
                common = common.closure(&[element], budget)?;
            }
        }
        Ok(Some(common))
    }

    /// The group generated by this one and `elements`.
    pub fn closure(&self, elements: &[Element], budget: &Budget) -> GroupResult<Group> {
        let Some(family) = self.family() else {
            return Ok(Group::from_perm_group(
                self.perm_group(budget)?.closure(&perms_of(elements)?, budget)?,
            ));
        };
        let words = words_in(family, elements)?;
        match self.definition() {
            Definition::Whole => Ok(self.clone()),
            Definition::Generated(generators) => {
                Ok(Group::from_words(family, [&generators[..], &words].concat()))
            }
            Definition::Quotient(quotient) => {
                let perms: Vec<Perm> = words.iter().map(|word| quotient.image_of(word)).collect();
                Ok(Group::from_quotient(
                    family,
                    quotient.image.clone(),
                    quotient.subgroup.closure(&perms, budget)?,
                ))
            }
            Definition::Preimage(preimage) if preimage.map.source().contains_all(elements, budget)? => {
                let subgroup =
                    preimage.subgroup.closure(&preimage.map.images_of(elements, budget)?, budget)?;
                Ok(Group::from_preimage(family, preimage.map.clone(), subgroup))
            }
            _ => self.with_graph(self.graph(budget)?.closure(&words, budget)?),
        }
    }

    /// The group generated by both.
    pub fn join(&self, other: &Group, budget: &Budget) -> GroupResult<Group> {
        self.require_same_kind(other)?;
        for (one, another) in [(self, other), (other, self)] {
            if another.has_given_generators() {
                return one.closure(&another.generators(budget)?, budget);
            }
        }
        match self.common_image(other, budget)? {
            Some(image) => image.preimage(image.left.closure(image.right.generators(), budget)?, budget),
            None => self.with_graph(self.graph(budget)?.join(other.graph(budget)?, budget)?),
        }
    }

    /// `by^-1 * self * by`.
    pub fn conjugate(&self, by: &Element, budget: &Budget) -> GroupResult<Group> {
        let Some(family) = self.family() else {
            return Ok(Group::from_perm_group(self.perm_group(budget)?.conjugate(by.perm()?, budget)?));
        };
        let word = by.word_in(family)?;
        match self.definition() {
            Definition::Whole => Ok(self.clone()),
            Definition::Generated(generators) => {
                let conjugate = |generator: &Word| budget.check().map(|()| generator.conjugate(word));
                Ok(Group::from_words(family, generators.iter().map(conjugate).collect::<Result<_, _>>()?))
            }
            Definition::Quotient(quotient) => {
                let subgroup = quotient.subgroup.conjugate(&quotient.image_of(word), budget)?;
                Ok(Group::from_quotient(family, quotient.image.clone(), subgroup))
            }
            Definition::Preimage(preimage) if preimage.map.source().contains(by, budget)? => {
                let subgroup = preimage.subgroup.conjugate(&preimage.map.image(by, budget)?, budget)?;
                Ok(Group::from_preimage(family, preimage.map.clone(), subgroup))
            }
            _ => self.with_graph(self.graph(budget)?.conjugate(word, budget)?),
        }
    }

    /// The intersection of the conjugates of `other` by this group.
    pub fn core(&self, other: &Group, budget: &Budget) -> GroupResult<Group> {
        if self.plainly_normalizes(other, budget)? {
            return Ok(other.clone());
        }
        if let Some(image) = self.common_image(other, budget)? {
            return image.preimage(image.left.core(&image.right, budget)?, budget);
        }
        if other.index_in_whole(budget)?.is_finite() {
            // The core can have a huge index, so it stays in the action on the cosets.
            let quotient = other.as_quotient(budget)?;
            let core = self.image_in(&quotient.image, budget)?.core(&quotient.subgroup, budget)?;
            return Group::from_quotient(self.word_family()?, quotient.image, core)
                .with_generators_if_finite(budget);
        }
        if self.is_free() && other.has_graph(budget)? {
            return self.with_graph(other.graph(budget)?.normal_core(self.graph(budget)?, budget)?);
        }
        let generators = self.generators(budget)?;
        let mut core = other.clone();
        while !self.normalizes(&core, budget)? {
            if !other.is_finite(budget)? {
                return Err(beyond_reach("the core"));
            }
            for generator in &generators {
                core = core.intersection(&core.conjugate(generator, budget)?, budget)?;
            }
        }
        Ok(core)
    }

    /// The elements of this group that normalize `other`.
    pub fn normalizer(&self, other: &Group, budget: &Budget) -> GroupResult<Group> {
        if let Some(image) = self.common_image(other, budget)? {
            return image.preimage(image.left.normalizer(&image.right, budget)?, budget);
        }
        if other.has_graph(budget)? {
            return self.intersection(&self.with_graph(other.graph(budget)?.normalizer(budget)?)?, budget);
        }
        if self.normalizes(other, budget)? {
            return Ok(self.clone());
        }
        if self.contains_group(other, budget)? && self.is_finite(budget)? {
            let to_perms = self.isomorphism_to_perms(budget)?;
            let normalizer = to_perms.range().normalizer(&to_perms.subgroup_image(other, budget)?, budget)?;
            return to_perms.subgroup_preimage(&normalizer, budget);
        }
        Err(beyond_reach("the normalizer"))
    }

    /// The group generated by the conjugates of `other` by this group.
    pub fn normal_closure(&self, other: &Group, budget: &Budget) -> GroupResult<Group> {
        self.require_same_kind(other)?;
        if (self.family().is_none()
            || other.avoids_table()
            || self.has_large_index(budget)? && !self.is_free())
            && let Some(image) = self.common_image(other, budget)?
        {
            let over = image.left.closure(image.right.generators(), budget)?;
            return image.preimage(over.normal_closure(image.right.generators(), budget)?, budget);
        }
        if self.plainly_normalizes(other, budget)? {
            return Ok(other.clone());
        }
        if other.has_given_generators() || !other.index_in_whole(budget)?.is_finite() {
            let over =
                if self.contains_group(other, budget)? { self.clone() } else { self.join(other, budget)? };
            return over.epimorphism_killing(&other.generators(budget)?, budget)?.kernel(budget);
        }
        let mut closure = other.graph(budget)?.clone();
        loop {
            let index = closure.vertex_count();
            for generator in self.generator_words(budget)? {
                closure = closure.join(&closure.conjugate(generator, budget)?, budget)?;
            }
            if closure.vertex_count() == index {
                return self.with_graph(closure);
            }
        }
    }

    /// The group generated by the commutators of the elements of this group with those of `other`.
    pub fn commutator_subgroup(&self, other: &Group, budget: &Budget) -> GroupResult<Group> {
        self.require_same_kind(other)?;
        let (generators, others) = (self.generators(budget)?, other.generators(budget)?);
        let commutators = generators.iter().flat_map(|left| {
            others.iter().map(|right| {
                budget.check()?;
                left.commutator(right)
            })
        });
        let commutators =
            Group::generated_by(&self.identity(), &commutators.collect::<GroupResult<Vec<_>>>()?)?;
        self.join(other, budget)?.normal_closure(&commutators, budget)
    }
}
