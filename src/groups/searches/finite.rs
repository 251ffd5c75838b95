//! Finite groups, in which the lattice of subgroups reaches indices that a search through coset tables does not.

use std::ops::RangeInclusive;

use super::presented::Presented;
use crate::algebra::cosets::Enumeration;
use crate::algebra::low_index::Query;
use crate::algebra::perm_group::PermGroup;
use crate::algebra::{Budget, Effort, Graph, Stop};
use crate::groups::GroupResult;

/// A faithful image on the generators of the presentation, if the group is seen to be finite with `effort`.
pub(super) fn readily_finite(
    presented: &Presented,
    effort: Effort,
    budget: &Budget,
) -> GroupResult<Option<PermGroup>> {
    finiteness_trial(presented, effort, budget)()?.then(|| faithful_image(presented, budget)).transpose()
}

/// Says whether the group is seen to be finite with `effort`. Any thread may run it.
fn finiteness_trial(
    presented: &Presented,
    effort: Effort,
    budget: &Budget,
) -> impl FnOnce() -> Result<bool, Stop> + Send {
    let (presentation, has_perms) = (presented.presentation(), matches!(presented, Presented::Perms(..)));
    move || Ok(has_perms || Enumeration::new(presentation, &[]).run(effort, budget)?.is_some())
}

fn faithful_image(finite: &Presented, budget: &Budget) -> GroupResult<PermGroup> {
    match finite {
        Presented::Perms(group, _) => Ok(group.clone()),
        Presented::Whole(family) | Presented::Subgroup(_, family) => {
            family.group().perm_group(budget).cloned()
        }
    }
}

/// A coset table for each conjugacy class with one of the `indices`, if the lattice is the better way to them.
pub(super) fn classes_from_lattice(
    presented: &Presented,
    indices: RangeInclusive<usize>,
    budget: &Budget,
) -> GroupResult<Option<Vec<Graph>>> {
    const MIN_BOUND: usize = 20;
    const MAX_ORDER: usize = 100_000;
    const TRIAL: Effort = Effort(1 << 20);
    let bound = *indices.end();
    let presentation = presented.presentation();
    let ends = |effort| ends_within(Query::new(presentation, indices.clone()), effort, budget);
    // A search that ends at once doesn't start the threads. For another, the two trials run side by side.
    if bound < MIN_BOUND || ends(Effort(TRIAL.0 / 16))? {
        return Ok(None);
    }
    let (ends, is_finite) = rayon::join(|| ends(TRIAL), finiteness_trial(presented, TRIAL, budget));
    if ends? || !is_finite? {
        return Ok(None);
    }
    let group = faithful_image(presented, budget)?;
    let Some(order) = usize::try_from(group.order()).ok().filter(|&order| order <= MAX_ORDER) else {
        return Ok(None);
    };
    // A solvable group may have vastly more subgroups of middle order than of small index.
    if bound < order.isqrt() && group.is_solvable(budget)? {
        return Ok(None);
    }
    let mut tables = Vec::new();
    for subgroup in group.subgroup_classes(budget)?.into_iter().rev().map(|class| class.representative) {
        if usize::try_from(subgroup.order()).is_ok_and(|size| indices.contains(&(order / size))) {
            tables.push(group.coset_graph(&subgroup, budget)?);
        }
    }
    Ok(Some(tables))
}

fn ends_within(query: Query, effort: Effort, budget: &Budget) -> Result<bool, Stop> {
    let mut search = query.lazily();
    while !search.is_exhausted() && search.spent() < effort {
        search.run(Effort(effort.0 - search.spent().0), budget)?;
    }
    Ok(search.is_exhausted())
}
