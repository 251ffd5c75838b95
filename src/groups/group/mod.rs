//! One handle for every kind of group: free and finitely presented groups, their subgroups, and permutation groups.
//!
//! A group has a definition, which never changes, and a cache of what follows from it. Where a result involves a
//! choice, such as generators or a conjugator, the method is picked by the definitions and by facts about the groups,
//! never by what happens to be cached.

mod abelian;
mod conjugacy;
mod constructions;
mod cosets;
mod display;
mod factors;
mod finite_image;
mod generators;
mod giants;
mod index;
mod isomorphisms;
mod membership;
mod preimages;
mod recipe;
mod size;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

pub use cosets::{RightCoset, Transversal};
pub(super) use display::bracketed;
pub(crate) use recipe::Recipe;
pub use size::InfinitenessCertificate;

use self::finite_image::QuotientSubgroup;
use self::generators::{Presented, Rewriter};
use super::lazy::OnceCellExt;
use super::{Cardinality, Element, Family, GroupError, GroupResult, Homomorphism};
use crate::algebra::free::Basis;
use crate::algebra::free::LooseGraph;
use crate::algebra::graph::SpanningTree;
use crate::algebra::low_index::Covering;
use crate::algebra::perm_group::{Giant, PermGroup};
use crate::algebra::{Budget, Graph, Perm, Word};

/// A shared handle to a group. Clones share what is known.
#[derive(Clone)]
pub struct Group(Rc<GroupData>);

struct GroupData {
    /// `None` for a permutation group.
    family: Option<Family>,
    definition: Definition,
    /// Made on first use, since a search returns many subgroups of which nothing more is asked.
    cache: OnceCell<Box<Cache>>,
}

enum Definition {
    Perms(Vec<Perm>),
    /// All of the family.
    Whole,
    Generated(Vec<Word>),
    /// A coset table, or a Stallings graph in a family without relations.
    Graph(Graph),
    Covering(Covering),
    Quotient(Box<QuotientSubgroup>),
    Preimage(Box<Preimage>),
}

/// The elements that a homomorphism maps into a subgroup of its image. They need not be finitely generated.
struct Preimage {
    map: Homomorphism,
    subgroup: Group,
}

#[derive(Default)]
struct Cache {
    graph: OnceCell<Graph>,
    /// Stands in for the graph of a subgroup of a free group, until that is needed.
    loose_graph: RefCell<Option<Box<LooseGraph>>>,
    tree: OnceCell<SpanningTree>,
    basis: OnceCell<Basis>,
    index: OnceCell<Cardinality>,
    signature: OnceCell<Vec<Option<u16>>>,
    size: OnceCell<Cardinality>,
    /// For a subgroup that is given by generators: its image in the faithful image of a finite whole group.
    quotient: OnceCell<QuotientSubgroup>,
    /// How often membership has been decided without a coset table.
    questions: Cell<u32>,
    generators: OnceCell<Vec<Word>>,
    /// For a finite group: each is the least element outside the span of the earlier ones.
    least_generators: OnceCell<Vec<Element>>,
    presented: OnceCell<Rc<Presented>>,
    rewriter: OnceCell<Rewriter>,
    perm_group: OnceCell<PermGroup>,
    perm_presentation: OnceCell<(Group, Family)>,
    /// The group of which a permutation group was made as a subgroup.
    parent: OnceCell<PermGroup>,
    /// The free group on the generators.
    free_cover: OnceCell<Family>,
    free_factors: OnceCell<Vec<Group>>,
    giant: OnceCell<Option<Giant>>,
    /// For a direct, wreath or semidirect product.
    factors: OnceCell<super::finite::Factors>,
    name: RefCell<Option<Box<str>>>,
    label: OnceCell<display::Label>,
}

/// A family's handle to its whole group, which holds the family.
#[derive(Default)]
pub(super) struct WholeGroupHandle(RefCell<Weak<GroupData>>);

impl Family {
    /// The group of all elements of the family.
    pub fn group(&self) -> Group {
        let handle = &self.whole_group_handle().0;
        if let Some(data) = handle.borrow().upgrade() {
            return Group(data);
        }
        let group = Group::new(self, Definition::Whole);
        handle.replace(Rc::downgrade(&group.0));
        group
    }
}

impl Group {
    #[inline]
    fn new(family: &Family, definition: Definition) -> Group {
        Group(Rc::new(GroupData { family: Some(family.clone()), definition, cache: OnceCell::new() }))
    }

    pub fn from_words(family: &Family, generators: Vec<Word>) -> Group {
        Group::new(family, Definition::Generated(generators))
    }

    /// From a graph in standard numbering: a coset table, or a Stallings graph if the family has no relations.
    pub fn from_graph(family: &Family, graph: Graph) -> Group {
        Group::new(family, Definition::Graph(graph))
    }

    /// From a result of a search in the family's presentation.
    #[inline]
    pub fn from_covering(family: &Family, covering: Covering) -> Group {
        Group::new(family, Definition::Covering(covering))
    }

    /// The preimage of `subgroup` under the homomorphism that maps the family's generators to those of `image`.
    pub fn from_quotient(family: &Family, image: PermGroup, subgroup: PermGroup) -> Group {
        Group::new(family, Definition::Quotient(Box::new(QuotientSubgroup { image, subgroup })))
    }

    /// The preimage of a subgroup of the image of `map`, whose source is a group of words.
    pub(super) fn from_preimage(family: &Family, map: Homomorphism, subgroup: Group) -> Group {
        Group::new(family, Definition::Preimage(Box::new(Preimage { map, subgroup })))
    }

    pub fn from_perms(generators: Vec<Perm>) -> Group {
        Group(Rc::new(GroupData {
            family: None,
            definition: Definition::Perms(generators),
            cache: OnceCell::new(),
        }))
    }

    pub fn from_perm_group(perm_group: PermGroup) -> Group {
        let group = Group::from_perms(perm_group.generators().to_vec());
        group.cache().perm_group.get_or_init(|| perm_group);
        group.cache().giant.get_or_init(|| None);
        group
    }

    /// The group that `generators` generate. They must be of the same kind as `identity`.
    pub fn generated_by(identity: &Element, generators: &[Element]) -> GroupResult<Group> {
        Ok(match identity.family() {
            Some(family) => Group::from_words(family, words_in(family, generators)?),
            None => Group::from_perms(perms_of(generators)?),
        })
    }

    /// The subgroup that `generators` generate; an error if one of them is no member.
    pub fn subgroup(&self, generators: Vec<Element>, budget: &Budget) -> GroupResult<Group> {
        generators.iter().try_for_each(|generator| self.require_member(generator, budget))?;
        self.subgroup_unchecked(generators)
    }

    /// The subgroup that `generators` generate. Only their kind is checked.
    pub fn subgroup_unchecked(&self, generators: Vec<Element>) -> GroupResult<Group> {
        let subgroup = Group::generated_by(&self.identity(), &generators)?;
        if let (None, Some(parent)) = (self.family(), self.cache().perm_group.get()) {
            subgroup.cache().parent.get_or_init(|| parent.clone());
        }
        Ok(subgroup)
    }

    /// The subgroup with `elements` as its generators: this very group if they are spelt as its own.
    pub(super) fn spanned_by(&self, elements: &[Element]) -> GroupResult<Group> {
        let are_own = match self.definition() {
            Definition::Perms(perms) => *perms == perms_of(elements)?,
            Definition::Whole => {
                let family = self.word_family()?;
                words_in(family, elements)?.into_iter().eq((0..family.rank()).map(Word::generator))
            }
            Definition::Generated(words) => *words == words_in(self.word_family()?, elements)?,
            _ => self.cache().generators.get() == Some(&words_in(self.word_family()?, elements)?),
        };
        if are_own { Ok(self.clone()) } else { self.subgroup_unchecked(elements.to_vec()) }
    }

    /// The image under `map`, if this group is defined as a preimage under it.
    pub(super) fn image_as_preimage_under(&self, map: &Homomorphism) -> Option<Group> {
        match self.definition() {
            Definition::Preimage(preimage) if preimage.map.is_identical(map) => {
                Some(preimage.subgroup.clone())
            }
            _ => None,
        }
    }

    pub fn trivial_subgroup(&self) -> Group {
        self.family()
            .map_or_else(|| Group::from_perms(Vec::new()), |family| Group::from_words(family, Vec::new()))
    }

    pub(super) fn with_factors(self, factors: super::finite::Factors) -> Group {
        self.cache().factors.get_or_init(|| factors);
        self
    }

    pub(super) fn factors(&self) -> Option<&super::finite::Factors> {
        self.0.cache.get()?.factors.get()
    }

    /// The generators of a permutation group.
    pub fn given_perms(&self) -> Option<&[Perm]> {
        if let Definition::Perms(perms) = self.definition() { Some(perms) } else { None }
    }

    fn definition(&self) -> &Definition {
        &self.0.definition
    }

    fn cache(&self) -> &Cache {
        self.0.cache.get_or_init(Box::default)
    }

    /// `None` for a permutation group.
    #[inline]
    pub fn family(&self) -> Option<&Family> {
        self.0.family.as_ref()
    }

    /// The family, for a question that only a group of words can answer.
    pub fn word_family(&self) -> GroupResult<&Family> {
        self.family().ok_or_else(|| {
            GroupError::with_hint(
                "this needs a free or finitely presented group, not a permutation group",
                "IsomorphismFpGroup gives a presentation",
            )
        })
    }

    /// Whether this is a free or finitely presented group as such, and not merely a subgroup of index 1.
    pub fn is_whole(&self) -> bool {
        matches!(self.definition(), Definition::Whole)
    }

    /// Whether this is a group of words in which no relation holds.
    pub fn is_free(&self) -> bool {
        self.family().is_some_and(Family::has_no_relations)
    }

    /// The group of the family, or the permutation group of which this one was made as a subgroup.
    pub fn whole_group(&self) -> Group {
        match (self.family(), self.0.cache.get().and_then(|cache| cache.parent.get())) {
            (Some(family), _) => family.group(),
            (None, Some(parent)) => Group::from_perm_group(parent.clone()),
            (None, None) => self.clone(),
        }
    }

    pub fn identity(&self) -> Element {
        self.family().map_or(Perm::identity().into(), |family| family.identity().into())
    }

    /// Whether both handles stem from one construction.
    pub fn is_identical(&self, other: &Group) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// A number that only identical handles share.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Fails unless the elements of both groups can be multiplied.
    pub fn require_same_kind(&self, other: &Group) -> GroupResult<()> {
        match (self.family(), other.family()) {
            (Some(left), Some(right)) => left.require_same(right),
            (None, None) => Ok(()),
            _ => Err(GroupError::DifferentGroups),
        }
    }

    /// A permutation group itself, or a faithful image of a finite group of words, generator by generator.
    pub fn perm_group(&self, budget: &Budget) -> GroupResult<&PermGroup> {
        self.cache().perm_group.or_try(|| match self.definition() {
            Definition::Perms(generators) if let Some(giant) = self.giant(budget)? => {
                Ok(giant.group(generators.clone(), budget)?)
            }
            Definition::Perms(generators) => Ok(match self.cache().parent.get() {
                Some(parent) if generators.iter().all(|perm| parent.contains(perm)) => {
                    parent.subgroup(generators.clone(), budget)?
                }
                _ => PermGroup::new(generators.clone(), budget)?,
            }),
            _ => self.faithful_image(budget),
        })
    }
}

pub(super) fn words_in(family: &Family, elements: &[Element]) -> GroupResult<Vec<Word>> {
    elements.iter().map(|element| element.word_in(family).cloned()).collect()
}

pub(super) fn perms_of(elements: &[Element]) -> GroupResult<Vec<Perm>> {
    elements.iter().map(|element| element.perm().cloned()).collect()
}

fn elements_of(family: &Family, words: impl IntoIterator<Item = Word>) -> Vec<Element> {
    words.into_iter().map(|word| family.element(word).into()).collect()
}

/// The error for a question that fgs has no method for in a subgroup of infinite index.
fn beyond_reach(question: &str) -> GroupError {
    GroupError::with_hint(
        format!("fgs cannot find {question}: the subgroup has infinite index"),
        "such a subgroup need not have a finite presentation, or even finitely many generators",
    )
}
