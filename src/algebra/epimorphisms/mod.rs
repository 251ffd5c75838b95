//! Epimorphisms from a finitely presented group onto a permutation group.
//!
//! The generators get their images one at a time. The candidates for an image are the elements whose order the power
//! relators allow, and they must satisfy each relator whose other generators have images. Of these, one is taken from
//! each orbit of the automorphisms that fix the earlier images: a class representative for the first generator, and
//! representatives of double cosets of centralizers for the later ones. So each orbit of homomorphisms is met once.

mod candidates;
mod equation;
mod kernels;
mod plan;
mod symmetry;
#[cfg(test)]
mod tests;

use std::collections::btree_map::{BTreeMap, Entry};

use rayon::prelude::*;

use candidates::{Candidates, is_scanned};
use equation::Equation;
use plan::Step;
use symmetry::{Leader, Symmetry};

use super::perm_group::{ElementList, PermGroup, PermHomomorphism, evaluate};
use super::{Budget, Effort, Ending, Perm, Presentation, Stop};

/// Which homomorphisms count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UpTo {
    /// Those that differ by an inner automorphism of the target.
    Conjugacy,
    /// Those that differ by any automorphism of the target: epimorphisms with the same kernel.
    Automorphisms,
}

/// The images of the generators under one epimorphism of each kind, in an order that no thread count changes.
pub fn epimorphisms(
    source: &Presentation,
    target: &PermGroup,
    up_to: UpTo,
    budget: &Budget,
) -> Result<Vec<Vec<Perm>>, Stop> {
    Ok(EpimorphismSearch::new(source, target, up_to, budget)?
        .run(Effort::UNLIMITED, budget)?
        .unwrap_or_default())
}

/// The images of the generators under one homomorphism, onto or not, from each conjugacy class.
pub fn homomorphism_classes(
    source: &Presentation,
    target: &PermGroup,
    budget: &Budget,
) -> Result<Vec<Vec<Perm>>, Stop> {
    let search = EpimorphismSearch::new(source, target, UpTo::Conjugacy, budget)?;
    Ok(EpimorphismSearch { must_be_onto: false, ..search }
        .run(Effort::UNLIMITED, budget)?
        .unwrap_or_default())
}

/// The images of the generators under some epimorphism, if there is one.
pub fn any_epimorphism(
    source: &Presentation,
    target: &PermGroup,
    budget: &Budget,
) -> Result<Option<Vec<Perm>>, Stop> {
    let mut search = EpimorphismSearch::new(source, target, UpTo::Conjugacy, budget)?;
    while search.run(Effort(1 << 22), budget)?.is_none() && !search.has_found() {}
    search
        .found
        .first()
        .filter(|_| search.has_found())
        .map(|numbers| search.images(numbers, budget))
        .transpose()
}

/// Small jobs stay on this thread, so that they don't start the pool.
fn map_in_parallel<'a, T: Sync, U: Send>(
    items: &'a [T],
    is_large: bool,
    map: impl Fn(&'a T) -> Result<U, Stop> + Sync + Send,
) -> Result<Vec<U>, Stop> {
    if is_large { items.par_iter().map(map).collect() } else { items.iter().map(map).collect() }
}

/// Images for the generators of the first steps, by their numbers.
struct Node {
    images: Vec<u32>,
    symmetry: Symmetry,
}

/// A search for epimorphisms that can be run in turns.
pub struct EpimorphismSearch {
    source: Presentation,
    /// The target, or a copy of smaller degree.
    target: PermGroup,
    to_copy: Option<PermHomomorphism>,
    elements: ElementList,
    steps: Vec<Step>,
    /// By exponent, the elements whose orders divide it.
    candidates: BTreeMap<usize, Candidates>,
    /// Whether the first image that is not central comes from the classes of the target, and not from its elements.
    starts_with_classes: bool,
    must_be_onto: bool,
    /// Whether the symmetry leaves out automorphisms by which the results are not to differ.
    must_compare_kernels: bool,
    pending: Vec<Node>,
    found: Vec<Vec<u32>>,
}

impl EpimorphismSearch {
    /// Lists the possible images in `target`, whose order must be below 2^32.
    pub fn new(
        source: &Presentation,
        target: &PermGroup,
        up_to: UpTo,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        /// From this degree on, a smaller one is worth looking for.
        const LARGE_DEGREE: usize = 500;
        /// Solvable groups may have very many outer automorphisms, so these are listed up to this order.
        const LISTED_ORDER: usize = 20_000;
        let to_copy = (target.degree() >= LARGE_DEGREE).then(|| target.smaller_degree(budget)).transpose()?;
        let target =
            to_copy.as_ref().map_or(target, PermHomomorphism::image_group).with_few_generators(budget)?;
        let (elements, steps) = (ElementList::new(&target, budget)?, plan::plan(source, budget)?);
        let is_first_free = steps.first().is_some_and(|step| step.exponent == 0);
        let starts_with_classes =
            if is_first_free { target.order_up_to(LISTED_ORDER).is_none() } else { !is_scanned(&target) };
        let mut candidates = BTreeMap::new();
        for step in steps.iter().skip(starts_with_classes.into()).filter(|step| step.definition.is_none()) {
            if let Entry::Vacant(entry) = candidates.entry(step.exponent) {
                entry.insert(Candidates::of_exponent(step.exponent, &target, &elements, budget)?);
            }
        }
        let is_listed = up_to == UpTo::Automorphisms
            && target.order_up_to(LISTED_ORDER).is_some()
            && (target.order_up_to(LISTED_ORDER / 10).is_some() || target.is_solvable(budget)?);
        let symmetry = match is_listed {
            true => Symmetry::Listed(target.automorphisms(budget)?.group().clone()),
            false => Symmetry::inner(&target, budget)?,
        };
        let root = Node { images: Vec::new(), symmetry };
        let (pending, found) = match steps.is_empty() {
            false => (vec![root], Vec::new()),
            true => (Vec::new(), vec![Vec::new()]),
        };
        let must_compare_kernels = up_to == UpTo::Automorphisms && !is_listed;
        Ok(EpimorphismSearch {
            source: source.clone(),
            target,
            to_copy,
            elements,
            steps,
            candidates,
            starts_with_classes,
            must_be_onto: true,
            must_compare_kernels,
            pending,
            found,
        })
    }

    /// Searches on, and returns the images of the generators under each epimorphism once all are known.
    pub fn run(&mut self, effort: Effort, budget: &Budget) -> Result<Option<Vec<Vec<Perm>>>, Stop> {
        const BATCH_EFFORT: u64 = 1 << 27;
        const PARALLEL_EFFORT: u64 = 1 << 17;
        let task = budget.task("searching for epimorphisms", Ending::Certain, &["branches left", "found"]);
        let mut effort_left = effort.0;
        while !self.pending.is_empty() {
            if effort_left == 0 {
                return Ok(None);
            }
            task.report(&[self.pending.len() as u64, self.found.len() as u64]);
            let (mut start, mut cost) = (self.pending.len(), 0);
            while start > 0 && cost < effort_left.min(BATCH_EFFORT) {
                start -= 1;
                cost += self.cost(&self.pending[start]);
            }
            let children = map_in_parallel(&self.pending[start..], cost > PARALLEL_EFFORT, |node| {
                self.children(node, budget)
            })?;
            self.pending.truncate(start);
            for child in children.into_iter().flatten() {
                if child.images.len() == self.steps.len() {
                    self.found.push(child.images);
                } else {
                    self.pending.push(child);
                }
            }
            effort_left = effort_left.saturating_sub(cost);
        }
        self.results(budget).map(Some)
    }

    /// Whether an epimorphism has been found so far.
    fn has_found(&self) -> bool {
        !self.found.is_empty() && (!self.steps.is_empty() || self.target.is_trivial())
    }

    /// An estimate of the effort that the children of a node take.
    fn cost(&self, node: &Node) -> u64 {
        let step = &self.steps[node.images.len()];
        let count = self
            .candidates
            .get(&step.exponent)
            .filter(|_| step.definition.is_none())
            .map_or(1, Candidates::len);
        // Without relators, every candidate becomes a node or needs a stabilizer chain.
        let each =
            step.relators.first().map_or(1000, |relator| relator.root.len() * relator.exponent.min(100));
        let letters: usize = step.relators.iter().map(|relator| relator.root.len()).sum();
        (count * each + (letters + node.images.len() + 100) * self.elements.degree().max(1)) as u64
    }

    /// One image for the next generator from each orbit of those that satisfy the relators.
    fn leaders(&self, node: &Node, known: &[Perm], budget: &Budget) -> Result<Vec<Leader>, Stop> {
        let (step, elements) = (&self.steps[known.len()], &self.elements);
        let equation = |relator| Equation::new(relator, known, elements.degree());
        let mut equations: Vec<Equation> = step.relators.iter().map(equation).collect();
        if self.starts_with_classes
            && step.definition.is_none()
            && node.symmetry.is_conjugation_by(&self.target)
        {
            let mut leaders = node.symmetry.class_leaders(step.exponent, &self.target, elements, budget)?;
            leaders.retain(|leader| {
                equations.iter().all(|equation| equation.holds(elements.get(leader.number), elements.base()))
            });
            return Ok(leaders);
        }
        let solutions = match &step.definition {
            None => self.candidates[&step.exponent].solving(&equations, elements, budget)?,
            Some(word) => {
                equations
                    .extend((step.exponent > 0).then(|| Equation::power(step.exponent, elements.degree())));
                Candidates::Listed(vec![elements.number_of(&evaluate(word, known))])
                    .solving(&equations, elements, budget)?
            }
        };
        node.symmetry.leaders(&solutions, elements, budget)
    }

    fn children(&self, node: &Node, budget: &Budget) -> Result<Vec<Node>, Stop> {
        let (step, elements) = (&self.steps[node.images.len()], &self.elements);
        let known: Vec<Perm> = node.images.iter().map(|&number| elements.perm(number)).collect();
        let is_last = node.images.len() + 1 == self.steps.len();
        let child = |leader: &Leader| {
            // No automorphism but the identity fixes a generating set.
            if is_last
                && self.must_be_onto
                && !(leader.is_free && self.generates(&known, leader.number, budget)?)
            {
                return Ok(None);
            }
            let symmetry = match (is_last, &step.definition) {
                (true, _) => Symmetry::Spent,
                (false, Some(_)) => node.symmetry.clone(),
                (false, None) => node.symmetry.fixing(leader, elements, budget)?,
            };
            Ok(Some(Node { images: [&node.images[..], &[leader.number]].concat(), symmetry }))
        };
        let leaders = self.leaders(node, &known, budget)?;
        budget.reserve::<[Node; 2]>(leaders.len())?;
        let is_large = leaders.len() * elements.degree() > 1000
            && (is_last || !matches!(node.symmetry, Symmetry::Spent));
        Ok(map_in_parallel(&leaders, is_large, child)?.into_iter().flatten().collect())
    }

    fn generates(&self, known: &[Perm], last: u32, budget: &Budget) -> Result<bool, Stop> {
        self.target.is_generated_by(&[known, &[self.elements.perm(last)]].concat(), budget)
    }

    fn results(&self, budget: &Budget) -> Result<Vec<Vec<Perm>>, Stop> {
        let mut found = if self.has_found() || !self.must_be_onto { self.found.clone() } else { Vec::new() };
        found.sort_unstable();
        if self.must_compare_kernels {
            found = kernels::one_for_each_kernel(&found, &self.target, &self.elements, budget)?;
        }
        let degree = self.to_copy.as_ref().map_or(&self.target, PermHomomorphism::source).degree();
        budget.reserve::<u32>(found.len() * self.steps.len() * (degree + 8))?;
        map_in_parallel(&found, found.len() > 1000, |numbers| self.images(numbers, budget))
    }

    /// The images in the order of the presentation's generators, and in the target as it was given.
    fn images(&self, numbers: &[u32], budget: &Budget) -> Result<Vec<Perm>, Stop> {
        budget.check()?;
        let mut images = vec![Perm::identity(); numbers.len()];
        for (step, &number) in self.steps.iter().zip(numbers) {
            let image = self.elements.perm(number);
            images[step.generator] =
                self.to_copy.as_ref().and_then(|map| map.preimage(&image)).unwrap_or(image);
        }
        budget.verify("the images of an epimorphism satisfy the relators and generate the target", || {
            Ok(self.source.relators().iter().all(|relator| evaluate(relator, &images).is_identity())
                && (!self.must_be_onto
                    || PermGroup::new(images.clone(), budget)?.order() == self.target.order()))
        })?;
        Ok(images)
    }
}
