//! Subgroups of low index.

use super::shard;
use crate::groups::searches::{LowIndexSearch, SubgroupIterator};
use crate::groups::{Element, Group};
use crate::runtime::{Generator, Iteration, Positive, Result, Value, Vm, builtins};

impl Generator for SubgroupIterator {
    fn next(&mut self, vm: &mut Vm) -> Result<Option<Value>> {
        Ok(SubgroupIterator::next(self, &vm.budget)?.map(Value::from))
    }

    fn duplicate(&self) -> Option<Box<dyn Generator>> {
        Some(Box::new(self.clone()))
    }
}

fn classes(
    vm: &Vm,
    group: &Group,
    contained: Option<&Group>,
    bound: Positive,
    excluded: Option<Vec<Element>>,
) -> Result<LowIndexSearch> {
    let shard = shard(vm)?;
    let mut search = LowIndexSearch::new(group, 1..=bound.0, &vm.budget)?.in_shard(shard);
    if let Some(subgroup) = contained {
        search = search.containing(subgroup, &vm.budget)?;
    }
    Ok(search.excluding(&excluded.unwrap_or_default(), &vm.budget)?)
}

fn all_of_index(vm: &Vm, group: &Group, index: Positive) -> Result<LowIndexSearch> {
    let shard = shard(vm)?;
    Ok(LowIndexSearch::new(group, index.0..=index.0, &vm.budget)?.in_shard(shard).with_conjugates())
}

builtins!(
    const TITLE: &str = "Subgroup searches";

    /// One subgroup from each conjugacy class of subgroups of index at most `n` in `G`, starting with `G` itself.
    /// With `excluded`, only those that contain no conjugate of any of these elements. The option `shard := [k, m]`
    /// gives part `k` of `m`.
    ///
    /// gap> F := FreeGroup("a", "b");; G := F / [F.1^2, F.2^3];;
    /// gap> SortedList(List(LowIndexSubgroupsFpGroup(G, 4), U -> Index(G, U)));
    /// [ 1, 2, 3, 3, 4, 4 ]
    /// gap> List(LowIndexSubgroupsFpGroup(G, 6, [G.1, G.2]), U -> Index(G, U));
    /// [ 6, 6, 6 ]
    #[also("LowIndexSubgroups")]
    fn LowIndexSubgroupsFpGroup(
        vm: &mut Vm,
        G: &Group,
        n: Positive,
        excluded: Option<Vec<Element>>,
    ) -> Result<Vec<Value>> {
        Ok(classes(vm, G, None, n, excluded)?.listed(&vm.budget)?)
    }

    /// Only the classes with a member that contains `H`. Each subgroup in the list contains `H`.
    ///
    /// gap> F := FreeGroup(2);; Length(LowIndexSubgroupsFpGroup(F, Subgroup(F, [F.1]), 3));
    /// 5
    fn LowIndexSubgroupsFpGroup(
        vm: &mut Vm,
        G: &Group,
        H: &Group,
        n: Positive,
        excluded: Option<Vec<Element>>,
    ) -> Result<Vec<Value>> {
        Ok(classes(vm, G, Some(H), n, excluded)?.listed(&vm.budget)?)
    }

    /// An iterator over the list that `LowIndexSubgroupsFpGroup` returns. It searches only as far as it is asked.
    ///
    /// gap> F := FreeGroup(2);; subgroups := LowIndexSubgroupsFpGroupIterator(F, 1000);;
    /// gap> List([1, 2], i -> Index(F, NextIterator(subgroups)));
    /// [ 1, 2 ]
    fn LowIndexSubgroupsFpGroupIterator(
        vm: &mut Vm,
        G: &Group,
        n: Positive,
        excluded: Option<Vec<Element>>,
    ) -> Result<Iteration> {
        Ok(Iteration::new(classes(vm, G, None, n, excluded)?.lazily()))
    }

    /// Only over subgroups that contain `H`.
    ///
    /// gap> F := FreeGroup(2);; H := Subgroup(F, [F.1, F.2^2]);;
    /// gap> for U in LowIndexSubgroupsFpGroupIterator(F, H, 2) do Print(Index(F, U), "\n"); od;
    /// 1
    /// 2
    fn LowIndexSubgroupsFpGroupIterator(
        vm: &mut Vm,
        G: &Group,
        H: &Group,
        n: Positive,
        excluded: Option<Vec<Element>>,
    ) -> Result<Iteration> {
        Ok(Iteration::new(classes(vm, G, Some(H), n, excluded)?.lazily()))
    }

    /// The numbers of conjugacy classes of subgroups of index 1 to `n` in `G`. No subgroup is stored. The option
    /// `shard := [k, m]` counts part `k` of `m`.
    ///
    /// gap> NrLowIndexSubgroups(FreeGroup(2), 5);
    /// [ 1, 3, 7, 26, 97 ]
    fn NrLowIndexSubgroups(vm: &mut Vm, G: &Group, n: Positive) -> Result<Vec<u64>> {
        vm.budget.reserve::<[Value; 2]>(n.0)?;
        let mut counts = classes(vm, G, None, n, None)?.count(&vm.budget)?;
        counts.resize(n.0, 0);
        Ok(counts)
    }

    /// Every subgroup of index exactly `n` in `G`, once. The option `shard := [k, m]` gives part `k` of `m`.
    ///
    /// gap> Length(SubgroupsOfIndex(FreeGroup(2), 3));
    /// 13
    fn SubgroupsOfIndex(vm: &mut Vm, G: &Group, n: Positive) -> Result<Vec<Value>> {
        Ok(all_of_index(vm, G, n)?.listed(&vm.budget)?)
    }

    /// An iterator over the list that `SubgroupsOfIndex` returns. It holds one conjugacy class at a time.
    ///
    /// gap> F := FreeGroup(2);; Index(F, NextIterator(SubgroupsOfIndexIterator(F, 100)));
    /// 100
    fn SubgroupsOfIndexIterator(vm: &mut Vm, G: &Group, n: Positive) -> Result<Iteration> {
        Ok(Iteration::new(all_of_index(vm, G, n)?.lazily()))
    }
);
