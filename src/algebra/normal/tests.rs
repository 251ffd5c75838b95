use super::linear::{Field, Matrix};
use super::orders::Orders;
use super::simple::{self, Simple};
use super::*;
use crate::algebra::low_index::{self, Shard};
use crate::algebra::perm_group::PermGroup;
use crate::algebra::{Budget, Graph, Perm, Presentation, Rng, Stop};

fn graphs(query: Query) -> Vec<Graph> {
    let budget = Budget::unlimited();
    budget.set_verifying(true);
    let mut graphs: Vec<Graph> =
        query.subgroups(&budget).unwrap().iter().map(|kernel| kernel.graph()).collect();
    graphs.sort();
    graphs
}

fn indices(query: Query) -> Vec<usize> {
    graphs(query).iter().map(Graph::vertex_count).collect()
}

fn triangle(p: usize, q: usize, r: usize) -> Presentation {
    Presentation::from_powers(2, &[("a", p), ("b", q), ("ab", r)])
}

/// The conjugacy classes with one member.
fn by_filtering(presentation: &Presentation, bound: usize) -> Vec<Graph> {
    let classes = low_index::Query::new(presentation, 1..=bound).subgroups(&Budget::unlimited()).unwrap();
    let mut graphs: Vec<Graph> = classes.into_iter().map(|class| class.graph()).collect();
    graphs.retain(|graph| graph.row(Graph::BASE).iter().all(|&base| graph.standardized(base) == *graph));
    graphs.sort();
    graphs
}

#[test]
fn agrees_with_filtering_all_subgroups() {
    let mut rng = Rng::new(1);
    let mut cases = vec![(Presentation::free(0), 9), (Presentation::free(1), 40), (Presentation::free(3), 4)];
    cases.extend([
        (triangle(2, 3, 5), 70),
        (triangle(2, 3, 6), 60),
        (triangle(2, 4, 4), 50),
        (triangle(3, 3, 4), 24),
    ]);
    for _ in 0..30 {
        let relator = |_| rng.word(2, 4).pow(1 + rng.below(3) as i64, &Budget::unlimited()).unwrap();
        cases.push((Presentation::new(2, (0..2).map(relator).collect()), 8));
    }
    for (presentation, bound) in cases {
        assert_eq!(
            graphs(Query::up_to(&presentation, bound)),
            by_filtering(&presentation, bound),
            "{presentation:?}"
        );
    }
}

#[test]
fn one_index_agrees_with_all_indices() {
    let group = Presentation::from_powers(2, &[("a", 3), ("b", 4)]);
    let all = graphs(Query::up_to(&group, 120));
    assert_eq!(all, (1..=120).flat_map(|index| graphs(Query::of_index(&group, index))).collect::<Vec<_>>());
}

/// The Hurwitz surfaces of least genus have genus 3, 7, 14 and 17, and 84 (genus - 1) automorphisms.
#[test]
fn finds_the_hurwitz_groups() {
    assert_eq!(indices(Query::up_to(&triangle(2, 3, 7), 1400)), [1, 168, 504, 1092, 1092, 1092, 1344, 1344]);
}

#[test]
fn finds_a_quotient_whose_socle_has_two_factors() {
    let wreath = Presentation::from_powers(
        3,
        &[("a", 2), ("b", 3), ("ab", 5), ("c", 2), ("acbcacBc", 1), ("BcBcbcbc", 1), ("ac", 4)],
    );
    assert_eq!(indices(Query::of_index(&wreath, 7200)), [7200]);
}

#[test]
fn the_simple_groups_have_their_orders_and_automorphisms() {
    let budget = Budget::unlimited();
    assert_eq!(Simple::all().count(), 31);
    let mut outer_orders = Vec::new();
    for (name, order) in Simple::all() {
        let group = name.build(&budget).unwrap();
        assert_eq!(usize::try_from(group.order()), Ok(order), "{name:?}");
        if order <= 660 {
            let (inner, outer) = simple::automorphisms(&group, &budget).unwrap();
            let all = PermGroup::new([inner, outer].concat(), &budget).unwrap();
            outer_orders.push(usize::try_from(all.order()).unwrap() / order);
        }
    }
    assert_eq!(outer_orders, [2, 2, 3, 4, 2]);
}

#[test]
fn lists_each_almost_simple_group_once() {
    let targets = monoliths::targets(Orders { bound: 1000, multiple: None }, &Budget::unlimited()).unwrap();
    let mut orders: Vec<usize> =
        targets.iter().map(|target| target.group.order().try_into().unwrap()).collect();
    orders.sort_unstable();
    assert_eq!(orders, [60, 120, 168, 336, 360, 504, 660, 720, 720, 720]);
}

#[test]
fn shards_partition_the_result() {
    let free = |rank, bound| Query::up_to(&Presentation::free(rank), bound);
    let with_simple = [
        Query::up_to(&triangle(2, 3, 7), 1400),
        Query::up_to(&triangle(2, 4, 5), 400),
        Query::of_index(&triangle(2, 5, 5), 60),
    ];
    for query in [free(2, 1), free(2, 5), free(2, 64), free(3, 12), Query::of_index(&triangle(4, 4, 4), 128)]
        .into_iter()
        .chain(with_simple)
    {
        let mut union: Vec<Graph> =
            (0..3).flat_map(|part| graphs(query.clone().in_shard(Shard::new(part, 3).unwrap()))).collect();
        union.sort();
        assert!(union == graphs(query));
    }
}

#[test]
fn shards_get_about_equal_shares() {
    let query = Query::up_to(&Presentation::free(2), 64);
    let sizes = (0..4).map(|part| indices(query.clone().in_shard(Shard::new(part, 4).unwrap())).len());
    let sizes: Vec<usize> = sizes.collect();
    assert!(2 * sizes.iter().max().unwrap() < 3 * sizes.iter().min().unwrap(), "{sizes:?}");
}

#[test]
fn refuses_where_it_may_be_incomplete() {
    let group = triangle(2, 3, 7);
    assert!(matches!(
        Query::up_to(&group, MAX_INDEX + 1).subgroups(&Budget::unlimited()),
        Err(Stop::Limit(_))
    ));
    assert!(!Query::of_index(&group, 102_660).is_within_reach());
    assert_eq!(indices(Query::of_index(&group, 1 << 20)), []);
    assert_eq!(indices(Query::up_to(&group, 0)), []);
}

/// Subgroups of affine groups have chief factors of every small dimension, over several endomorphism fields.
#[test]
fn agrees_with_the_normal_subgroups_of_affine_groups() {
    let (mut rng, budget) = (Rng::new(2), Budget::unlimited());
    let mut largest_order = 0;
    for (prime, dimension) in [(2, 3), (2, 4), (3, 2), (3, 3), (5, 2), (7, 2)].repeat(6) {
        let group = random_affine_group(Field(prime), dimension, 1200, &mut rng);
        let order = usize::try_from(group.order()).unwrap();
        let table = |normal: &PermGroup| group.coset_graph(normal, &budget).unwrap();
        let mut expected: Vec<Graph> = group.normal_subgroups(&budget).unwrap().iter().map(table).collect();
        expected.sort();
        let query = Query::up_to(&group.presentation(&budget).unwrap(), order).dividing(order);
        assert!(graphs(query) == expected, "{:?}", group.generators());
        largest_order = largest_order.max(order);
    }
    assert!(largest_order > 500);
}

/// A translation, and two random elements of a subgroup of the linear group.
fn random_affine_group(field: Field, dimension: usize, max_order: usize, rng: &mut Rng) -> PermGroup {
    let budget = Budget::unlimited();
    let size = (field.0 as usize).pow(dimension as u32);
    let perm = |map: &dyn Fn(Vec<u32>) -> Vec<u32>| {
        Perm::from_images(
            (0..size).map(|code| field.encode(&map(field.decode(code, dimension))) as u32).collect(),
        )
    };
    let translation = perm(&|vector| [&[(vector[0] + 1) % field.0], &vector[1..]].concat()).unwrap();
    loop {
        let linear = [(); 2].map(|()| {
            let entries = (0..dimension * dimension).map(|_| rng.below(field.0 as usize) as u32).collect();
            let matrix = Matrix::from_entries(dimension, entries);
            perm(&|vector| matrix.apply(&vector, field)).map(|perm| perm.pow(1 + rng.below(12) as i64))
        });
        if let [Some(first), Some(second)] = linear {
            let group = PermGroup::new(vec![translation.clone(), first, second], &budget).unwrap();
            if usize::try_from(group.order()).is_ok_and(|order| order <= max_order) {
                return group;
            }
        }
    }
}
