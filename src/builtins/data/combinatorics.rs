//! Lists of tuples, selections and partitions, and iterators over them.

use super::items::{bound_entries, operands};
use super::order::partition_point;
use super::order::sorted_runs;
use super::sets::new_set;
use crate::algebra::Budget;
use crate::algebra::numbers::{Order, Sequences, Shape};
use crate::runtime::{Collection, Generator, Iteration, List, Positive, Rest, Result, Value, Vm, builtins};

builtins!(
    const TITLE: &str = "Combinatorics";

    /// The set of the sorted selections from `list`, or of those with `k` entries. An entry is taken at most as often
    /// as it occurs.
    ///
    /// gap> Combinations([1, 2, 2]);
    /// [ [  ], [ 1 ], [ 1, 2 ], [ 1, 2, 2 ], [ 2 ], [ 2, 2 ] ]
    fn Combinations(vm: &mut Vm, list: Collection, k: Option<usize>) -> Result<List> {
        Multiset::of(vm, list)?.selections(Order::Ignored, k).list(&vm.budget)
    }

    /// An iterator over `Combinations(list, k)`.
    ///
    /// gap> NextIterator(IteratorOfCombinations([1 .. 100], 4));
    /// [ 1, 2, 3, 4 ]
    fn IteratorOfCombinations(vm: &mut Vm, list: Collection, k: Option<usize>) -> Result<Iteration> {
        Ok(Iteration::new(Multiset::of(vm, list)?.selections(Order::Ignored, k)))
    }

    /// The set of the selections from `list` in every order, or of those with `k` entries.
    ///
    /// gap> Arrangements([1, 2, 2], 2);
    /// [ [ 1, 2 ], [ 2, 1 ], [ 2, 2 ] ]
    fn Arrangements(vm: &mut Vm, list: Collection, k: Option<usize>) -> Result<List> {
        Multiset::of(vm, list)?.selections(Order::Matters, k).list(&vm.budget)
    }

    /// The set of the rearrangements of `list`.
    ///
    /// gap> PermutationsList([1, 1, 2]);
    /// [ [ 1, 1, 2 ], [ 1, 2, 1 ], [ 2, 1, 1 ] ]
    fn PermutationsList(vm: &mut Vm, list: Collection) -> Result<List> {
        let multiset = Multiset::of(vm, list)?;
        let length = multiset.multiplicities.iter().sum();
        multiset.selections(Order::Matters, Some(length)).list(&vm.budget)
    }

    /// The set of the rearrangements of `list` that differ from it in every place.
    ///
    /// gap> Derangements([1, 2, 3]);
    /// [ [ 2, 3, 1 ], [ 3, 1, 2 ] ]
    fn Derangements(vm: &mut Vm, list: Collection) -> Result<List> {
        let Multiset { items, multiplicities: stock } = Multiset::of(vm, list)?;
        let (set, mut original): (List, _) = (items.iter().collect(), Vec::new());
        for entry in list.list(vm)?.to_vec(&vm.budget)? {
            original.push(partition_point(&set, |item| Ok(item.compare(&entry, &vm.budget)?.is_lt()))?);
        }
        Listing::new(Shape::Derangements { stock, original }, None, Reading::Items(items)).list(&vm.budget)
    }

    /// The set of the sorted lists of `k` entries of `set`, with repetitions.
    ///
    /// gap> UnorderedTuples([1, 2], 2);
    /// [ [ 1, 1 ], [ 1, 2 ], [ 2, 2 ] ]
    fn UnorderedTuples(vm: &mut Vm, set: Collection, k: usize) -> Result<List> {
        vm.budget.reserve::<Value>(k)?;
        let mut multiset = Multiset::of(vm, set)?;
        multiset.multiplicities.fill(k);
        multiset.selections(Order::Ignored, Some(k)).list(&vm.budget)
    }

    /// The set of all lists of `k` entries of `set`.
    ///
    /// gap> Tuples([0, 1], 2);
    /// [ [ 0, 0 ], [ 0, 1 ], [ 1, 0 ], [ 1, 1 ] ]
    fn Tuples(vm: &mut Vm, set: Collection, k: usize) -> Result<List> {
        tuples(vm, set, k)?.list(&vm.budget)
    }

    /// An iterator over `Tuples(set, k)`.
    ///
    /// gap> First(IteratorOfTuples([1 .. 100], 5), t -> Sum(t) > 104);
    /// [ 1, 1, 1, 2, 100 ]
    fn IteratorOfTuples(vm: &mut Vm, set: Collection, k: usize) -> Result<Iteration> {
        tuples(vm, set, k).map(Iteration::new)
    }

    /// All lists that take one entry from each of `lists`, which may also be given in one list. The last changes fastest.
    ///
    /// gap> Cartesian([2, 1], [3, 4]);
    /// [ [ 2, 3 ], [ 2, 4 ], [ 1, 3 ], [ 1, 4 ] ]
    fn Cartesian(vm: &mut Vm, lists: Rest) -> Result<List> {
        product(vm, lists, |list, _| Ok(list.clone()))?.list(&vm.budget)
    }

    /// An iterator over the Cartesian product of the sets of `lists`.
    ///
    /// gap> List(IteratorOfCartesianProduct([2, 1], [3]));
    /// [ [ 1, 3 ], [ 2, 3 ] ]
    fn IteratorOfCartesianProduct(vm: &mut Vm, lists: Rest) -> Result<Iteration> {
        product(vm, lists, new_set).map(Iteration::new)
    }

    /// The set of the ways to write `n` as a sum of positive integers that never increase, or of `k` of them.
    ///
    /// gap> Partitions(4);
    /// [ [ 1, 1, 1, 1 ], [ 2, 1, 1 ], [ 2, 2 ], [ 3, 1 ], [ 4 ] ]
    fn Partitions(vm: &mut Vm, n: usize, k: Option<usize>) -> Result<List> {
        sums(n, None, Order::Ignored, k).list(&vm.budget)
    }

    /// An iterator over `Partitions(n)`.
    ///
    /// gap> First(IteratorOfPartitions(6), p -> Lcm(p) = 6);
    /// [ 3, 2, 1 ]
    fn IteratorOfPartitions(_: &mut Vm, n: usize) -> Result<Iteration> {
        Ok(Iteration::new(sums(n, None, Order::Ignored, None)))
    }

    /// The set of the lists of positive integers with sum `n`, or of those with `k` entries.
    ///
    /// gap> OrderedPartitions(3);
    /// [ [ 1, 1, 1 ], [ 1, 2 ], [ 2, 1 ], [ 3 ] ]
    fn OrderedPartitions(vm: &mut Vm, n: usize, k: Option<usize>) -> Result<List> {
        sums(n, None, Order::Matters, k).list(&vm.budget)
    }

    /// Those of `Partitions(n, k)` whose entries are all among `parts`.
    ///
    /// gap> RestrictedPartitions(7, [2, 3, 5]);
    /// [ [ 3, 2, 2 ], [ 5, 2 ] ]
    fn RestrictedPartitions(vm: &mut Vm, n: usize, parts: Vec<Positive>, k: Option<usize>) -> Result<List> {
        sums(n, Some(ascending(parts)), Order::Ignored, k).list(&vm.budget)
    }

    /// The set of the ways to cut `set` into non-empty subsets, or into `k` of them.
    ///
    /// gap> PartitionsSet([1, 2, 3], 2);
    /// [ [ [ 1 ], [ 2, 3 ] ], [ [ 1, 2 ], [ 3 ] ], [ [ 1, 3 ], [ 2 ] ] ]
    fn PartitionsSet(vm: &mut Vm, set: Collection, k: Option<usize>) -> Result<List> {
        new_set(&set_partitions(vm, set, k)?.list(&vm.budget)?, &vm.budget)
    }

    /// An iterator over the entries of `PartitionsSet(set, k)`, in another order. With `atMost`, those with fewer than
    /// `k` subsets come too.
    ///
    /// gap> Number(IteratorOfPartitionsSet([1 .. 4], 2, true));
    /// 8
    fn IteratorOfPartitionsSet(
        vm: &mut Vm,
        set: Collection,
        k: Option<usize>,
        atMost: Option<bool>,
    ) -> Result<Iteration> {
        let Some(most) = k.filter(|_| atMost == Some(true)) else {
            return set_partitions(vm, set, k).map(Iteration::new);
        };
        let sizes = (0..=most.min(set.list(vm)?.len())).rev();
        let mut pending =
            sizes.map(|size| set_partitions(vm, set, Some(size))).collect::<Result<Vec<_>>>()?;
        Ok(Iteration::from_fn(move |vm| {
            while let Some(listing) = pending.last_mut() {
                if let Some(partition) = listing.next(vm)? {
                    return Ok(Some(partition));
                }
                pending.pop();
            }
            Ok(None)
        }))
    }
);

/// The different entries of a list in increasing order, and how often they occur.
pub(super) struct Multiset {
    items: Vec<Value>,
    pub multiplicities: Vec<usize>,
}

impl Multiset {
    pub fn of(vm: &mut Vm, collection: Collection) -> Result<Multiset> {
        let values = bound_entries(&collection.list(vm)?, &vm.budget)?;
        let runs = sorted_runs(&values, &vm.budget)?;
        let (items, multiplicities) =
            runs.into_iter().map(|(first, count)| (values[first].clone(), count)).unzip();
        Ok(Multiset { items, multiplicities })
    }

    fn selections(self, order: Order, length: Option<usize>) -> Listing {
        Listing::new(
            Shape::Selections { stock: self.multiplicities, order },
            length,
            Reading::Items(self.items),
        )
    }
}

pub(super) fn ascending(parts: Vec<Positive>) -> Vec<usize> {
    parts.into_iter().map(|part| part.0).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

fn tuples(vm: &mut Vm, set: Collection, length: usize) -> Result<Listing> {
    vm.budget.reserve::<[Value; 2]>(length)?;
    let items = Multiset::of(vm, set)?.items;
    Ok(Listing::new(Shape::Tuples { sizes: vec![items.len(); length] }, None, Reading::Items(items)))
}

fn product(vm: &mut Vm, lists: Rest, prepare: fn(&List, &Budget) -> Result<List>) -> Result<Listing> {
    let mut factors = Vec::new();
    for factor in operands(lists, vm)? {
        let list = prepare(&factor.to::<Collection>("list")?.list(vm)?, &vm.budget)?;
        factors.push(bound_entries(&list, &vm.budget)?);
    }
    Ok(Listing::new(
        Shape::Tuples { sizes: factors.iter().map(Vec::len).collect() },
        None,
        Reading::Factors(factors),
    ))
}

fn sums(total: usize, parts: Option<Vec<usize>>, order: Order, length: Option<usize>) -> Listing {
    Listing::new(Shape::Sums { total, parts, order }, length, Reading::Numbers)
}

fn set_partitions(vm: &mut Vm, set: Collection, blocks: Option<usize>) -> Result<Listing> {
    let items = Multiset::of(vm, set)?.items;
    Ok(Listing::new(Shape::SetPartitions { points: items.len() }, blocks, Reading::Blocks(items)))
}

/// What the terms of a sequence stand for.
#[derive(Clone)]
enum Reading {
    Numbers,
    Items(Vec<Value>),
    /// Each place has its own items.
    Factors(Vec<Vec<Value>>),
    /// The block of each item.
    Blocks(Vec<Value>),
}

impl Reading {
    fn read(&self, terms: &[usize]) -> Value {
        Value::List(match self {
            Reading::Numbers => terms.iter().copied().collect(),
            Reading::Items(items) => terms.iter().map(|&term| &items[term]).collect(),
            Reading::Factors(factors) => {
                terms.iter().zip(factors).map(|(&term, items)| &items[term]).collect()
            }
            Reading::Blocks(items) => {
                let mut blocks = vec![Vec::new(); terms.iter().max().map_or(0, |last| last + 1)];
                terms.iter().zip(items).for_each(|(&block, item)| blocks[block].push(item));
                blocks.into_iter().collect()
            }
        })
    }
}

#[derive(Clone)]
struct Listing {
    sequences: Sequences,
    reading: Reading,
}

impl Listing {
    fn new(shape: Shape, size: Option<usize>, reading: Reading) -> Listing {
        Listing { sequences: Sequences::new(shape, size), reading }
    }

    /// A first run only measures, so that a result that is too large is refused before it fills the memory.
    fn list(mut self, budget: &Budget) -> Result<List> {
        const VALUES_PER_LIST: usize = 5;
        let (mut trial, mut values, room) =
            (self.sequences.clone(), 0, budget.memory_left() / size_of::<Value>());
        while let Some(terms) = trial.next(budget)? {
            values += terms.len() + VALUES_PER_LIST;
            if values > room {
                return Err(budget.out_of_memory().into());
            }
        }
        let mut all = Vec::new();
        while let Some(terms) = self.sequences.next(budget)? {
            all.push(Some(self.reading.read(terms)));
        }
        Ok(List::from_entries(all))
    }
}

impl Generator for Listing {
    fn next(&mut self, vm: &mut Vm) -> Result<Option<Value>> {
        Ok(self.sequences.next(&vm.budget)?.map(|terms| self.reading.read(terms)))
    }

    fn duplicate(&self) -> Option<Box<dyn Generator>> {
        Some(Box::new(self.clone()))
    }

    fn trace(&self, visit: &mut dyn FnMut(&Value)) {
        match &self.reading {
            Reading::Numbers => {}
            Reading::Items(items) | Reading::Blocks(items) => items.iter().for_each(visit),
            Reading::Factors(factors) => factors.iter().flatten().for_each(visit),
        }
    }
}
