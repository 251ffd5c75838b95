//! The lattice algorithms against brute force over all partitions of the vertices of small graphs.

use std::collections::BTreeSet;

use super::*;
use crate::algebra::Vertex;
use crate::algebra::graph::Edge;

/// The partitions of the vertices that need no folding, as graphs.
fn all_quotients(graph: &Graph) -> BTreeSet<Graph> {
    let mut partitions: Vec<Vec<Vertex>> = vec![vec![0]];
    for _ in 1..graph.vertex_count() {
        let extend = |classes: Vec<Vertex>| {
            (0..=classes.iter().max().unwrap() + 1).map(move |class| [&classes[..], &[class]].concat())
        };
        partitions = partitions.into_iter().flat_map(extend).collect();
    }
    let quotient = |classes: Vec<Vertex>| {
        let mut quotient = Graph::new(graph.rank(), graph.vertex_count());
        let images = || {
            graph.edges().map(|edge| {
                (classes[edge.from as usize], Letter::positive(edge.generator), classes[edge.to as usize])
            })
        };
        images().for_each(|(from, letter, to)| quotient.connect(from, letter, to));
        let folded = images()
            .all(|(from, x, to)| quotient.step(from, x) == to && quotient.step(to, x.inverse()) == from);
        folded.then(|| quotient.standardized(0))
    };
    partitions.into_iter().filter_map(quotient).collect()
}

/// Non-trivial subgroups with at most seven vertices, many of them with extensions of finite index or a tail.
fn small_subgroups(seed: u64, count: usize) -> Vec<Graph> {
    let mut rng = Rng::new(seed);
    let next = |round: usize| {
        let over = random_subgroup(&mut rng, 3, 5);
        random_cover_of(&mut rng, &over, 1 + round % 6)
    };
    (0..).map(next).filter(|graph| !graph.is_trivial() && graph.vertex_count() <= 7).take(count).collect()
}

fn is_malnormal_by_products(graph: &Graph, ambient: &Graph) -> bool {
    let (budget, images) = (Budget::unlimited(), graph.map_to(ambient).unwrap());
    let at = |vertex| graph.clone().stabilizer(vertex, &budget).unwrap();
    let pairs = graph.vertices().flat_map(|q| (0..q).map(move |p| (p, q)));
    let mut pairs = pairs.filter(|&(p, q)| images[p as usize] == images[q as usize]);
    pairs.all(|(p, q)| at(p).intersection(&at(q), &budget).unwrap().is_trivial())
}

fn as_set(graphs: Vec<Graph>) -> BTreeSet<Graph> {
    let set: BTreeSet<Graph> = graphs.iter().cloned().collect();
    assert_eq!(set.len(), graphs.len());
    set
}

#[test]
fn extensions_of_finite_index_are_the_quotients_of_finite_index() {
    let budget = Budget::unlimited();
    for graph in small_subgroups(1, 120) {
        let mut expected = all_quotients(&graph);
        expected.retain(|over| graph.index_in(over).is_some());
        let commensurator = graph.commensurator(&budget).unwrap();
        assert!(
            expected.contains(&commensurator)
                && expected.iter().all(|over| over.is_subgroup_of(&commensurator))
        );
        assert_eq!(as_set(graph.intermediate_subgroups(&commensurator, &budget).unwrap().unwrap()), expected);
    }
}

#[test]
fn the_subgroups_of_finite_groups_are_counted() {
    let (budget, whole) = (Budget::unlimited(), Graph::bouquet(2));
    let count =
        |graph: &Graph, over| as_set(graph.intermediate_subgroups(over, &budget).unwrap().unwrap()).len();
    let kernel = |cycles: [&[&[u32]]; 2]| {
        let action =
            Graph::from_action(&cycles.map(|cycles| crate::algebra::Perm::from_cycles(cycles).unwrap()));
        action.standardized(0).normal_core(&whole, &budget).unwrap()
    };
    assert_eq!(count(&kernel([&[&[0, 1]], &[&[0, 1, 2, 3]]]), &whole), 30);
    assert_eq!(count(&kernel([&[&[0, 1]], &[&[0, 1, 2, 3, 4]]]), &whole), 156);
    assert_eq!(count(&subgroup(2, &"a".repeat(5040)), &subgroup(2, "a")), 60);
}

#[test]
fn commensurable_subgroups_meet_in_finite_index() {
    let (graphs, budget) = (small_subgroups(2, 60), Budget::unlimited());
    for (left, right) in graphs.iter().flat_map(|left| graphs.iter().map(move |right| (left, right))) {
        let both = left.intersection(right, &budget).unwrap();
        let expected = both.index_in(left).and(both.index_in(right)).is_some();
        assert_eq!(left.is_commensurable_with(right, &budget).unwrap(), expected);
    }
    for (graph, index) in graphs.iter().zip(1..) {
        assert_eq!(graph.cyclic_cover(index, &budget).unwrap().unwrap().index_in(graph), Some(index));
    }
}

#[test]
fn the_malnormal_closure_is_the_least_malnormal_quotient() {
    let (mut rng, budget) = (Rng::new(3), Budget::unlimited());
    budget.set_verifying(true);
    for (round, graph) in small_subgroups(3, 120).into_iter().enumerate() {
        let ambient = if round % 2 == 0 {
            Graph::bouquet(2)
        } else {
            graph.closure(&[rng.word(2, 3)], &budget).unwrap()
        };
        let witness = graph.malnormality_witness(&ambient, &budget).unwrap();
        assert_eq!(witness.is_none(), is_malnormal_by_products(&graph, &ambient));
        let mut malnormal = all_quotients(&graph);
        malnormal.retain(|over| over.is_subgroup_of(&ambient) && is_malnormal_by_products(over, &ambient));
        let closure = graph.malnormal_closure(&ambient, &budget).unwrap();
        assert!(malnormal.contains(&closure) && malnormal.iter().all(|over| closure.is_subgroup_of(over)));
    }
}

#[test]
fn malnormality_of_larger_graphs_agrees_with_the_products() {
    let (mut rng, budget, whole) = (Rng::new(4), Budget::unlimited(), Graph::bouquet(2));
    budget.set_verifying(true);
    for _ in 0..60 {
        let graph = random_subgroup(&mut rng, 3, 10);
        let witness = graph.malnormality_witness(&whole, &budget).unwrap();
        assert_eq!(witness.is_none(), is_malnormal_by_products(&graph, &whole));
        assert!(is_malnormal_by_products(&graph.malnormal_closure(&whole, &budget).unwrap(), &whole));
    }
}

#[test]
fn algebraic_extensions_are_the_quotients_without_a_free_factor_among_the_others() {
    let budget = Budget::unlimited();
    for graph in small_subgroups(5, 60) {
        let quotients = all_quotients(&graph);
        assert_eq!(as_set(graph.principal_overgroups(&budget).unwrap()), quotients);
        let is_algebraic = |over: &&Graph| {
            quotients.iter().all(|other| other == *over || !other.is_free_factor_of(over, &budget).unwrap())
        };
        let expected: BTreeSet<Graph> = quotients.iter().filter(is_algebraic).cloned().collect();
        assert_eq!(as_set(graph.algebraic_extensions(&budget).unwrap()), expected);
    }
}

#[test]
fn a_hall_completion_separates_words_from_a_free_factor() {
    let (mut rng, budget) = (Rng::new(6), Budget::unlimited());
    for _ in 0..100 {
        let (graph, words) = (random_subgroup(&mut rng, 3, 6), random_words(&mut rng, 2, 3, 6));
        match graph.hall_completion(&words, &budget).unwrap() {
            None => assert!(words.iter().any(|word| graph.accepts(word))),
            Some(over) => {
                assert!(over.is_complete() && graph.is_free_factor_of(&over, &budget).unwrap());
                assert!(!words.iter().any(|word| over.accepts(word)));
            }
        }
    }
}

#[test]
fn folding_steps_lose_one_edge_each() {
    let (mut rng, budget) = (Rng::new(7), Budget::unlimited());
    for _ in 0..100 {
        let words = random_words(&mut rng, 2, 4, 5);
        let steps = UnfoldedGraph::folding_steps(&words, &budget).unwrap();
        let last = Graph::fold(2, &words, &budget).unwrap().edge_count();
        let counts = steps.iter().map(UnfoldedGraph::edges).map(<[Edge]>::len).chain([last]);
        assert!(counts.eq((last..=words.iter().map(|word| word.len()).sum()).rev()));
    }
}

#[test]
fn following_one_class_gives_what_refining_all_classes_gives() {
    let (mut rng, budget) = (Rng::new(8), Budget::unlimited());
    let fibonacci = (0..10).fold(("a".to_owned(), "b".to_owned()), |(u, v), _| (v.clone(), v + &u)).1;
    for round in 0..300 {
        let over = match round % 3 {
            0 => subgroup(2, &fibonacci[..round % 80 + 1]),
            _ => random_subgroup(&mut rng, 4, 12),
        };
        let graph = random_cover_of(&mut rng, &over, 1 + round % 7).core(&budget).unwrap();
        let classes = graph.equivalence_classes(&vec![0; graph.vertex_count()], &budget).unwrap();
        let commensurator = graph.commensurator(&budget).unwrap();
        if !graph.is_trivial() {
            assert_eq!(commensurator.vertex_count(), BTreeSet::from_iter(classes).len());
            assert!(graph.index_in(&commensurator).is_some());
        }
    }
}
