use super::*;
use crate::algebra::{Budget, Effort, Graph, Presentation, Rng, Stop, Word};

const STRATEGIES: [Strategy; 3] = [Strategy::Automatic, Strategy::Hlt, Strategy::Felsch];

fn words(texts: &[&str]) -> Vec<Word> {
    texts.iter().map(|text| Word::from_ascii(text)).collect()
}

fn checked_table(mut enumeration: Enumeration) -> Result<Graph, Stop> {
    let budget = Budget::unlimited();
    budget.set_verifying(true);
    enumeration.finish(&budget)?;
    enumeration.graph(&budget)
}

fn klein_extension() -> Presentation {
    Presentation::from_powers(2, &[("a", 8), ("b", 7), ("ab", 2), ("Ab", 3)])
}

#[test]
fn every_strategy_finds_the_known_indices() {
    let fibonacci = words(&["abC", "bcD", "cdE", "deA", "eaB"]);
    let h3 = [("a", 2), ("b", 2), ("c", 2), ("ab", 5), ("bc", 3), ("ac", 2)];
    let cases = [
        (Presentation::free(0), words(&[""]), 1),
        (Presentation::free(2), words(&["aa", "b", "abA"]), 2),
        (Presentation::from_powers(1, &[("a", 1), ("a", 2), ("", 1)]), vec![], 1),
        (Presentation::from_powers(1, &[("a", 2)]), vec![], 2),
        (Presentation::from_powers(2, &[("a", 2), ("baB", 1), ("b", 5)]), vec![], 5),
        (Presentation::from_powers(2, &[("a", 300), ("b", 2), ("ab", 2)]), vec![], 600),
        (Presentation::new(2, words(&["AbaBB", "BabAA"])), vec![], 1),
        (Presentation::new(5, fibonacci), vec![], 11),
        (Presentation::from_powers(3, &h3), words(&["cbabc"]), 60),
        (klein_extension(), words(&["aa", "Ab"]), 448),
    ];
    for (presentation, subgroup, index) in cases {
        for strategy in STRATEGIES {
            let graph =
                checked_table(Enumeration::new(&presentation, &subgroup).with_strategy(strategy)).unwrap();
            assert_eq!((graph.vertex_count(), &graph), (index, &graph.standardized(0)), "{presentation:?}");
        }
    }
}

/// A subgroup of a free group is recovered from its Schreier generators, whatever true relators are added.
#[test]
fn the_stabilizer_of_a_random_action_gives_the_action_back() {
    let mut rng = Rng::new(1);
    for degree in (1..12).cycle().take(100) {
        let action = Graph::from_action(&[rng.perm(degree), rng.perm(degree)]).standardized(0);
        let tree = crate::algebra::graph::SpanningTree::new(&action);
        let subgroup: Vec<Word> = tree.chords(&action).map(|edge| tree.loop_through(edge)).collect();
        let candidates = (0..200).map(|length| rng.word(2, 1 + length % 9));
        let relators = candidates.filter(|word| action.satisfies(std::slice::from_ref(word))).collect();
        let presentation = Presentation::new(2, relators);
        for strategy in STRATEGIES {
            let enumeration = Enumeration::new(&presentation, &subgroup).with_strategy(strategy);
            assert_eq!(checked_table(enumeration).as_ref(), Ok(&action));
        }
    }
}

#[test]
fn all_strategies_agree_on_random_presentations() {
    let (mut rng, mut agreements) = (Rng::new(2), 0);
    for round in 0..300 {
        let rank = 2 + round % 2;
        let mut relators: Vec<Word> = (0..rank + 1).map(|_| rng.word(rank, 3 + round % 6)).collect();
        relators[0] = Word::from_ascii(&"a".repeat(2 + round % 3));
        let presentation = Presentation::new(rank, relators);
        let subgroup = vec![rng.word(rank, round % 7); round % 2];
        let limited = |strategy| {
            checked_table(
                Enumeration::new(&presentation, &subgroup).with_strategy(strategy).with_coset_limit(300),
            )
        };
        let tables: Vec<_> =
            STRATEGIES.map(limited).into_iter().filter(|t| !matches!(t, Err(Stop::Limit(_)))).collect();
        assert!(tables.iter().all(|table| table.is_ok() && *table == tables[0]), "{presentation:?}");
        agreements += usize::from(tables.len() == STRATEGIES.len());
    }
    assert!(agreements > 150);
}

#[test]
fn pauses_and_interruptions_change_nothing() {
    let (budget, subgroup) = (Budget::unlimited(), words(&["b"]));
    for strategy in STRATEGIES {
        let [mut paused, mut straight] =
            [(); 2].map(|()| Enumeration::new(&klein_extension(), &subgroup).with_strategy(strategy));
        while paused.run(Effort(97), &budget).unwrap().is_none() {
            budget.interrupt();
            assert_eq!(paused.run(Effort(97), &budget), Err(Stop::Interrupted));
            budget.resume();
        }
        assert_eq!(straight.finish(&budget), Ok(1536));
        assert_eq!(
            (paused.statistics(), paused.graph(&budget)),
            (straight.statistics(), straight.graph(&budget))
        );
    }
}

#[test]
fn an_infinite_index_meets_the_coset_limit() {
    let modular = Presentation::from_powers(2, &[("a", 2), ("b", 3)]);
    for strategy in STRATEGIES {
        let mut enumeration = Enumeration::new(&modular, &[]).with_strategy(strategy).with_coset_limit(1000);
        assert!(matches!(enumeration.finish(&Budget::unlimited()), Err(Stop::Limit(_))));
        assert!((990..=1000).contains(&enumeration.statistics().most_alive));
        assert!(enumeration.proves_member(&Word::from_ascii("abbba")));
        assert!(!enumeration.proves_member(&Word::from_ascii("ab")));
    }
}

/// These are large enough for the change of strategy, full waves, compaction and a collapse in several turns.
#[test]
fn large_enumerations_are_valid() {
    let fibonacci = words(&["abC", "bcD", "cdE", "deF", "efG", "fgA", "gaB"]);
    let psl = |p: usize| {
        let mixed = format!("aaaab{}b", "a".repeat(p.div_ceil(2)));
        Presentation::from_powers(2, &[("a", p), ("b", 2), ("ab", 3), (&mixed, 2)])
    };
    let torus = Presentation::from_powers(2, &[("a", 140), ("b", 130), ("ABab", 1)]);
    for (presentation, order) in [(Presentation::new(7, fibonacci), 29), (psl(23), 6072), (torus, 18_200)] {
        let graph = checked_table(Enumeration::new(&presentation, &[])).unwrap();
        assert_eq!(graph.vertex_count(), order);
    }
}

/// The first is saturated before it closes. The others have relators that are read in strides, and in several batches.
#[test]
fn previews_and_the_return_to_hlt_keep_the_index() {
    let mathieu = [("a", 11), ("b", 2), ("c", 2), ("ab", 3), ("ac", 3), ("bc", 10), ("aabcbcaCBCB", 1)];
    let long_commutator = format!("{}b{}B", "a".repeat(71), "A".repeat(71));
    let torus = [("a", 70), ("b", 30), (&long_commutator, 1)];
    let mut rng = Rng::new(4);
    let mut klein = klein_extension().relators().to_vec();
    for _ in 0..150 {
        let (first, second, conjugator) = (rng.below(4), rng.below(4), rng.word(2, 5));
        klein.push(&(&klein[first] * &conjugator) * &(&klein[second] * &conjugator.inverse()));
    }
    for (presentation, order) in [
        (Presentation::from_powers(3, &mathieu), 95_040),
        (Presentation::from_powers(2, &torus), 2100),
        (Presentation::new(2, klein), 10_752),
    ] {
        for strategy in [Strategy::Automatic, Strategy::Hlt] {
            let graph = checked_table(Enumeration::new(&presentation, &[]).with_strategy(strategy));
            assert_eq!(graph.map(|graph| graph.vertex_count()), Ok(order));
        }
    }
}

#[test]
fn lookahead_fits_an_enumeration_under_a_limit() {
    let subgroup = words(&["b"]);
    let mut unlimited = Enumeration::new(&klein_extension(), &subgroup).with_strategy(Strategy::Hlt);
    unlimited.finish(&Budget::unlimited()).unwrap();
    let limit = unlimited.statistics().most_alive * 19 / 20;
    for strategy in STRATEGIES {
        let limited = Enumeration::new(&klein_extension(), &subgroup).with_strategy(strategy);
        assert_eq!(checked_table(limited.with_coset_limit(limit)), unlimited.graph(&Budget::unlimited()));
    }
}

#[test]
fn a_relator_may_be_longer_than_the_limit() {
    let icosahedral = Presentation::from_powers(2, &[("a", 2), ("b", 3), ("ab", 5), ("ba", 500), ("aB", 60)]);
    let limited = Enumeration::new(&icosahedral, &[]).with_coset_limit(100);
    assert_eq!(checked_table(limited).map(|graph| graph.vertex_count()), Ok(60));
}
