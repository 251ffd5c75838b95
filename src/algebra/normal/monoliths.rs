//! The quotients that have a single minimal normal subgroup, which is not abelian.
//!
//! If H/K is a non-abelian minimal normal subgroup of G/K and C/K is its centralizer, then K is the intersection of
//! H and C, and G/C is such a quotient, with socle HC/C. Its socle is a power T^k of a simple group, and it is a
//! subgroup of Aut(T) wr S_k that permutes the factors transitively. All these groups are tried as targets.

use super::orders::Orders;
use super::simple::{self, Simple};
use crate::algebra::epimorphisms::{UpTo, epimorphisms};
use crate::algebra::low_index::Shard;
use crate::algebra::perm_group::PermGroup;
use crate::algebra::{Budget, Graph, Perm, Point, Presentation, Stop};

pub(super) struct Monolith {
    pub group: Graph,
    /// The quotient by the socle.
    pub top: Graph,
}

impl Monolith {
    pub fn socle_order(&self) -> usize {
        self.group.vertex_count() / self.top.vertex_count()
    }
}

/// A group that may be a monolith, with its socle.
pub(super) struct Target {
    pub group: PermGroup,
    pub socle: PermGroup,
}

/// A monolith of more than half the bound takes part in no other quotient. Of these, `shard` finds only its share.
pub(super) fn find(
    presentation: &Presentation,
    orders: Orders,
    shard: Shard,
    budget: &Budget,
) -> Result<Vec<Monolith>, Stop> {
    let mut monoliths = Vec::new();
    if presentation.rank() < 2 {
        return Ok(monoliths);
    }
    let mut targets = targets(orders, budget)?;
    targets.sort_by(|left, right| right.group.order().cmp(left.group.order()));
    for (position, Target { group, socle }) in (0..).zip(targets) {
        if group.order_up_to(orders.bound / 2).is_none() && !shard.has_turn(position) {
            continue;
        }
        for images in epimorphisms(presentation, &group, UpTo::Automorphisms, budget)? {
            let image = PermGroup::with_order_at_most(images, group.order(), budget)?;
            let group = image.coset_graph(&PermGroup::trivial(), budget)?;
            monoliths.push(Monolith { group, top: image.coset_graph(&socle, budget)? });
        }
    }
    Ok(monoliths)
}

/// The monolithic groups with a non-abelian socle and one of the `orders`, each once.
pub(super) fn targets(orders: Orders, budget: &Budget) -> Result<Vec<Target>, Stop> {
    let mut targets = Vec::new();
    for (name, order) in Simple::all().filter(|&(_, order)| orders.admit(order)) {
        let simple = name.build(budget)?;
        targets.push(Target { group: simple.clone(), socle: simple.clone() });
        if orders.over(order).bound < 2 {
            continue;
        }
        let (inner, outer) = simple::automorphisms(&simple, budget)?;
        for factors in (1..).take_while(|&factors| order.pow(factors) * factors as usize <= orders.bound) {
            targets.extend(proper_targets(&inner, &outer, factors, orders, budget)?);
        }
    }
    Ok(targets)
}

/// The targets that are larger than their socle, a power of the simple group with the given automorphisms.
fn proper_targets(
    inner: &[Perm],
    outer: &[Perm],
    factors: Point,
    orders: Orders,
    budget: &Budget,
) -> Result<Vec<Target>, Stop> {
    let degree = inner.iter().chain(outer).map(Perm::degree).max().unwrap_or(1) as Point;
    let swap_with_first = |factor: Point| {
        let partner = |block| {
            if block == 0 {
                factor
            } else if block == factor {
                0
            } else {
                block
            }
        };
        Perm::from_bijection(
            (0..degree * factors).map(|point| partner(point / degree) * degree + point % degree).collect(),
        )
    };
    let swaps: Vec<Perm> = (0..factors).map(swap_with_first).collect();
    let copies = swaps.iter().flat_map(|swap| inner.iter().map(|perm| perm.conjugate(swap)));
    let socle = PermGroup::new(copies.collect(), budget)?;
    let wreath = socle.closure(&[outer, &swaps].concat(), budget)?;
    let cosets = wreath.transversal(&socle, budget)?;

    let mut groups = vec![socle.clone()];
    let mut done = 0;
    while let Some(group) = groups.get(done).cloned() {
        done += 1;
        for element in cosets.iter().filter(|element| !group.contains(element)) {
            let larger = group.closure(std::slice::from_ref(element), budget)?;
            let is_conjugate = |known: &PermGroup| {
                let conjugates_in =
                    |by| larger.generators().iter().all(|perm| known.contains(&perm.conjugate(by)));
                known.order() == larger.order() && cosets.iter().any(conjugates_in)
            };
            if usize::try_from(larger.order()).is_ok_and(|order| orders.admit(order))
                && !groups.iter().any(is_conjugate)
            {
                groups.push(larger);
            }
        }
    }
    let joins_factors = |group: &PermGroup| {
        (0..factors).all(|factor| group.orbit(0).iter().any(|point| point / degree == factor))
    };
    Ok(groups
        .into_iter()
        .skip(1)
        .filter(joins_factors)
        .map(|group| Target { group, socle: socle.clone() })
        .collect())
}
