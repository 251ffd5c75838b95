use std::collections::BTreeSet;

use super::*;
use crate::algebra::{Graph, Rng};

fn targets(budget: &Budget) -> Vec<PermGroup> {
    let groups = [
        Ok(PermGroup::trivial()),
        PermGroup::symmetric(3, budget),
        PermGroup::alternating(4, budget),
        PermGroup::dicyclic(2, budget),
        PermGroup::abelian(&[2, 6], budget),
        PermGroup::dihedral(5, budget),
    ];
    groups.into_iter().map(Result::unwrap).collect()
}

/// Every tuple of images that satisfies the relators.
fn all_homomorphisms(source: &Presentation, elements: &[Perm]) -> Vec<Vec<Perm>> {
    let extend = |tuples: Vec<Vec<Perm>>, _| {
        tuples
            .iter()
            .flat_map(|tuple| elements.iter().map(|x| [tuple.clone(), vec![x.clone()]].concat()))
            .collect()
    };
    let mut tuples: Vec<Vec<Perm>> = (0..source.rank()).fold(vec![vec![]], extend);
    tuples.retain(|images| source.relators().iter().all(|relator| evaluate(relator, images).is_identity()));
    tuples
}

#[test]
fn the_search_agrees_with_trying_all_images() {
    let (budget, mut rng) = (Budget::unlimited(), Rng::new(5));
    for round in 0..36 {
        let rank = round % 4;
        let count = rng.below(rank + 1);
        let mut relator = |_| {
            let (length, exponent) = (1 + rng.below(5), 1 + rng.below(4));
            rng.word(rank, length).pow(exponent as i64, &budget).unwrap()
        };
        let source = Presentation::new(rank, (0..count).map(&mut relator).collect());
        let target = &targets(&budget)[round / 4 % 6];
        let elements = target.elements(&budget).unwrap();
        let class = |images: &Vec<Perm>| {
            elements.iter().map(|by| images.iter().map(|x| x.conjugate(by)).collect::<Vec<_>>()).min()
        };
        let mut all = all_homomorphisms(&source, &elements);
        let classes: BTreeSet<_> = all.iter().map(class).collect();
        assert_eq!(homomorphism_classes(&source, target, &budget).unwrap().len(), classes.len());

        let image = |images: &Vec<Perm>| PermGroup::new(images.clone(), &budget).unwrap();
        all = classes.into_iter().flatten().filter(|images| image(images) == *target).collect();
        let found = epimorphisms(&source, target, UpTo::Conjugacy, &budget).unwrap();
        assert_eq!(found.len(), all.len(), "{source:?} onto {target:?}");
        assert_eq!(found.iter().filter_map(class).collect::<BTreeSet<_>>(), all.iter().cloned().collect());

        let kernel = |images| image(images).coset_graph(&PermGroup::trivial(), &budget).unwrap();
        let found = epimorphisms(&source, target, UpTo::Automorphisms, &budget).unwrap();
        let kernels: BTreeSet<Graph> = all.iter().map(kernel).collect();
        assert_eq!((found.len(), found.iter().map(kernel).collect()), (kernels.len(), kernels));
    }
}

/// Hall's count for A_5, and Macbeath's theorem on the Hurwitz groups PSL(2,q).
#[test]
fn known_numbers_of_kernels() {
    let budget = Budget::unlimited();
    let count = |source: &Presentation, q, up_to| {
        epimorphisms(source, &PermGroup::psl(2, q, &budget).unwrap(), up_to, &budget).unwrap().len()
    };
    assert_eq!(
        [UpTo::Conjugacy, UpTo::Automorphisms].map(|up_to| count(&Presentation::free(2), 5, up_to)),
        [38, 19]
    );
    let hurwitz = Presentation::from_powers(2, &[("a", 2), ("b", 3), ("ab", 7)]);
    assert_eq!(
        [7, 8, 11, 13, 27, 29, 167].map(|q| count(&hurwitz, q, UpTo::Automorphisms)),
        [1, 1, 0, 3, 1, 3, 3]
    );
}

/// An action of the four-group is a sum of orbits of the lengths 1, 2, 2, 2 and 4.
#[test]
fn a_large_target_is_searched_by_its_classes() {
    let budget = Budget::unlimited();
    let target = PermGroup::symmetric(10, &budget).unwrap();
    let four_group = Presentation::from_powers(2, &[("a", 2), ("b", 2), ("ab", 2)]);
    assert_eq!(homomorphism_classes(&four_group, &target, &budget).unwrap().len(), 80);
}

#[test]
fn threads_turns_and_interruptions_do_not_change_the_list() {
    let budget = Budget::unlimited();
    let (source, target) = (
        Presentation::from_powers(3, &[("abc", 2), ("a", 3), ("b", 2)]),
        PermGroup::psl(2, 7, &budget).unwrap(),
    );
    let with_threads = |count| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| epimorphisms(&source, &target, UpTo::Conjugacy, &budget).unwrap())
    };
    let mut search = EpimorphismSearch::new(&source, &target, UpTo::Conjugacy, &budget).unwrap();
    assert_eq!(search.run(Effort(1), &budget), Ok(None));
    budget.interrupt();
    assert_eq!(search.run(Effort::UNLIMITED, &budget), Err(Stop::Interrupted));
    budget.resume();
    let in_turns =
        std::iter::repeat_with(|| search.run(Effort(1000), &budget).unwrap()).flatten().next().unwrap();
    assert!(!in_turns.is_empty() && in_turns == with_threads(1) && in_turns == with_threads(3));
}
