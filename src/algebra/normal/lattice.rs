//! The walk down the lattice of normal subgroups, by increasing index.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::anchors::{AnchorNumber, Anchors};
use super::extensions::System;
use super::modules::{self, MinimalNormal, Module};
use super::monoliths::{self, Monolith};
use super::orders::Orders;
use super::{Query, cayley};
use crate::algebra::low_index::{Covering, Shard};
use crate::algebra::{Budget, Ending, Graph, Stop};

/// How many quotients are extended before their duplicates are merged.
const BATCH: usize = 256;

/// Quotients whose tables have fewer entries in all are not worth starting threads for.
const PARALLEL_ENTRIES: usize = 1 << 10;

/// A split search takes anchors of a larger order until each shard has this many.
const ANCHORS_PER_SHARD: u64 = 1 << 10;

/// How a quotient has been reached.
#[derive(Default)]
struct Descent {
    /// All its abelian minimal normal subgroups, if it may have modules.
    socle: Vec<MinimalNormal>,
    /// All the anchors that it extends, if it is an anchor.
    parents: Vec<AnchorNumber>,
}

/// What a shard has to do with a quotient.
#[derive(Clone, Copy)]
struct Role {
    is_owned: bool,
    anchor: Option<AnchorNumber>,
}

/// A covering in standard numbering, as the key of a map.
struct ByTable(Covering);

impl PartialEq for ByTable {
    fn eq(&self, other: &ByTable) -> bool {
        self.0.key() == other.0.key()
    }
}

impl Eq for ByTable {}

impl Hash for ByTable {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.key().hash(state);
    }
}

struct Lattice<'a> {
    query: &'a Query,
    budget: &'a Budget,
    monoliths: Vec<Monolith>,
    /// The quotients that have faithful modules.
    acting: Vec<(Graph, Vec<Module>)>,
    /// Zero unless the search is split.
    max_anchor_order: usize,
    anchors: Anchors,
}

/// The kernels of the quotients that `query` asks for, by index and then by table.
pub(super) fn kernels(query: &Query, budget: &Budget) -> Result<Vec<Covering>, Stop> {
    let task = budget.task("searching for normal subgroups", Ending::Certain, &["found", "index reached"]);
    let (max_small_order, half) = (modules::max_acting_order(query.orders.bound), query.orders.bound / 2);
    let mut monoliths = monoliths::find(&query.presentation, query.orders, query.shard, budget)?;
    let largest: Vec<Monolith> =
        monoliths.extract_if(.., |monolith| monolith.group.vertex_count() > half).collect();
    let max_anchor_order = max_anchor_order(query, budget)?;
    let mut lattice = Lattice {
        query,
        budget,
        monoliths,
        acting: Vec::new(),
        max_anchor_order,
        anchors: Anchors::default(),
    };
    let whole = ByTable(Covering::new(&Graph::bouquet(query.presentation.rank())));
    let mut pending = BTreeMap::from([(1, FxHashMap::from_iter([(whole, Descent::default())]))]);
    let mut found = Vec::new();
    while let Some(&least) = pending.keys().next() {
        task.report(&[found.len() as u64, least as u64]);
        // No quotient extends one of more than half its order, so these are complete and independent.
        let ends = [max_small_order + 1, max_anchor_order + 1].into_iter().filter(|&end| end > least);
        let later = pending.split_off(&ends.fold(2 * least, usize::min));
        let mut layer: Vec<(Covering, Descent)> = std::mem::replace(&mut pending, later)
            .into_values()
            .flatten()
            .map(|(ByTable(kernel), descent)| (kernel, descent))
            .collect();
        layer.sort_unstable_by(|left, right| left.0.key().cmp(&right.0.key()));
        if least <= max_small_order {
            lattice.add_small(&layer)?;
        }
        let roles = lattice.roles(&layer)?;
        let mut layer: Vec<(Covering, Role)> =
            layer.into_iter().map(|(kernel, _)| kernel).zip(roles).collect();
        layer.retain(|(_, role)| role.is_owned || role.anchor.is_some());
        let extendable = layer.partition_point(|(kernel, _)| kernel.index() <= half);
        for batch in layer[..extendable].chunks(BATCH) {
            let extensions = lattice.map(batch, |(kernel, role)| lattice.extend(kernel, role.is_owned))?;
            for ((_, role), below) in batch.iter().zip(extensions) {
                for (kernel, step) in below {
                    let index = kernel.index();
                    let descent = pending.entry(index).or_default().entry(ByTable(kernel)).or_default();
                    descent.socle.extend(step.filter(|_| index <= max_small_order));
                    descent.parents.extend(role.anchor.filter(|_| index <= max_anchor_order));
                }
            }
        }
        found.extend(layer.into_iter().filter(|(_, role)| role.is_owned).map(|(kernel, _)| kernel));
    }
    found.extend(largest.iter().map(|monolith| Covering::new(&monolith.group)));
    found.retain(|kernel| kernel.index() >= query.min_index);
    found.sort_by(|left, right| left.key().cmp(&right.key()));
    Ok(found)
}

/// Every shard repeats the search up to this order. It needs the quotients that may have modules anyway, and takes
/// more only while there are too few to deal out evenly.
fn max_anchor_order(query: &Query, budget: &Budget) -> Result<usize, Stop> {
    if query.shard == Shard::WHOLE {
        return Ok(0);
    }
    let (half, wanted) = (query.orders.bound / 2, query.shard.parts().saturating_mul(ANCHORS_PER_SHARD));
    let mut order = modules::max_acting_order(query.orders.bound);
    while order < half {
        let orders = Orders { bound: order, ..query.orders };
        let pilot = Query { orders, min_index: 1, shard: Shard::WHOLE, ..query.clone() };
        let count = kernels(&pilot, budget)?.len() as u64;
        if count >= wanted {
            break;
        }
        // Twice the order seldom gives more than 16 times the quotients.
        order = if 3 * order < half && 16 * count >= wanted { 2 * order } else { half };
    }
    Ok(order)
}

impl Lattice<'_> {
    fn map<T: Sync, U: Send>(
        &self,
        items: &[(Covering, T)],
        job: impl Fn(&(Covering, T)) -> Result<U, Stop> + Sync,
    ) -> Result<Vec<U>, Stop> {
        let job = |item| self.budget.check().and_then(|()| job(item));
        if items.len() * self.query.orders.bound < PARALLEL_ENTRIES {
            items.iter().map(job).collect()
        } else {
            items.par_iter().map(job).collect()
        }
    }

    fn add_small(&mut self, layer: &[(Covering, Descent)]) -> Result<(), Stop> {
        let with_modules = self.map(layer, |(kernel, descent)| {
            let (group, sizes) = (kernel.graph(), self.query.orders.over(kernel.index()));
            modules::faithful_modules(&group, &descent.socle, sizes, self.budget)
                .map(|modules| (group, modules))
        })?;
        self.acting.extend(with_modules.into_iter().filter(|(_, modules)| !modules.is_empty()));
        Ok(())
    }

    /// Also notes the anchors in a layer, which has only anchors or none.
    fn roles(&mut self, layer: &[(Covering, Descent)]) -> Result<Vec<Role>, Stop> {
        let shard = self.query.shard;
        if shard == Shard::WHOLE {
            return Ok(vec![Role { is_owned: true, anchor: None }; layer.len()]);
        }
        if layer[0].0.index() > self.max_anchor_order {
            return self.map(layer, |(kernel, _)| {
                Ok(Role {
                    is_owned: shard.has_turn(self.anchors.anchor_of(&kernel.graph()).into()),
                    anchor: None,
                })
            });
        }
        let add = |(kernel, descent): &(Covering, Descent)| {
            self.budget.check()?;
            let number = self.anchors.add(kernel.graph(), &descent.parents);
            Ok(Role { is_owned: shard.has_turn(number.into()), anchor: Some(number) })
        };
        layer.iter().map(add).collect()
    }

    /// The normal subgroups one chief factor below `kernel`; only the anchors unless it `is_owned`.
    fn extend(
        &self,
        kernel: &Covering,
        is_owned: bool,
    ) -> Result<Vec<(Covering, Option<MinimalNormal>)>, Stop> {
        let (group, budget) = (kernel.graph(), self.budget);
        let mut orders = self.query.orders;
        if !is_owned {
            orders.bound = orders.bound.min(self.max_anchor_order);
        }
        let sizes = orders.over(kernel.index());
        let (mut below, mut scratch) = (Vec::new(), Vec::new());
        if sizes.bound < 2 {
            return Ok(below);
        }
        let system = System::new(&group, budget)?;
        for (acting, modules) in
            self.acting.iter().take_while(|(acting, _)| acting.vertex_count() <= kernel.index())
        {
            let mut fitting = modules.iter().filter(|module| sizes.admit(module.size())).peekable();
            if fitting.peek().is_some() && cayley::maps_onto(&group, acting, &mut scratch) {
                for module in fitting {
                    let step = MinimalNormal { prime: module.field.0, is_central: module.is_trivial };
                    system.extensions(module, self.query.presentation.relators(), budget, |cover| {
                        below.push((Covering::new(&cover), Some(step)));
                        Ok(())
                    })?;
                }
            }
        }
        for monolith in self.monoliths.iter().filter(|monolith| sizes.admit(monolith.socle_order())) {
            if cayley::maps_onto(&group, &monolith.top, &mut scratch)
                && !cayley::maps_onto(&group, &monolith.group, &mut scratch)
            {
                below.push((Covering::new(&group.intersection(&monolith.group, budget)?), None));
            }
        }
        Ok(below)
    }
}
