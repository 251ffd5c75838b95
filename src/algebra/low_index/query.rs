//! What to search for, and the eager ways to get the answer.

use std::collections::VecDeque;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rayon::prelude::*;

use super::parallel::{self, Harvest};
use super::walk::{Table, Tree};
use super::{Covering, Coverings, Search, Shard};
use crate::algebra::{Budget, Ending, Graph, Presentation, Stop, Vertex, Word};

/// One subgroup from each conjugacy class whose index lies in a range.
///
/// All ways to run a query give its subgroups in the same order, with any number of threads. If the whole group
/// is among them, it comes first.
#[derive(Clone, Debug)]
pub struct Query {
    pub(super) presentation: Presentation,
    pub(super) indices: RangeInclusive<usize>,
    pub(super) contained: Vec<Word>,
    pub(super) excluded: Vec<Word>,
    pub(super) shard: Shard,
    pub(super) lists_conjugates: bool,
    /// The tables of all classes, if another method has found them.
    pub(super) known: Option<Arc<[Graph]>>,
}

impl Query {
    pub fn new(presentation: &Presentation, indices: RangeInclusive<usize>) -> Query {
        let presentation = presentation.clone();
        Query {
            presentation,
            indices,
            contained: Vec::new(),
            excluded: Vec::new(),
            shard: Shard::WHOLE,
            lists_conjugates: false,
            known: None,
        }
    }

    /// Keeps the classes with a member that contains `words`, and represents them by such a member.
    #[must_use]
    pub fn containing(self, words: Vec<Word>) -> Query {
        Query { contained: words, ..self }
    }

    /// Keeps the subgroups that contain no conjugate of any of `words`.
    #[must_use]
    pub fn excluding(self, words: Vec<Word>) -> Query {
        Query { excluded: words, ..self }
    }

    #[must_use]
    pub fn in_shard(self, shard: Shard) -> Query {
        Query { shard, ..self }
    }

    /// Gives every subgroup of each class, and not just one.
    #[must_use]
    pub fn with_conjugates(self) -> Query {
        Query { lists_conjugates: true, ..self }
    }

    /// Picks the answer from `tables`, one for each conjugacy class in the range, and does not search.
    #[must_use]
    pub(crate) fn among(self, tables: Vec<Graph>) -> Query {
        Query { known: Some(tables.into()), ..self }
    }

    /// One subgroup from each class, found on all threads.
    pub fn classes(&self, budget: &Budget) -> Result<Coverings, Stop> {
        let Some(tables) = &self.known else {
            return Ok(self.harvest::<Coverings, _>(budget, Ok)?.into_iter().sum());
        };
        let mut classes = Coverings::default();
        for (_, table) in (0..).zip(tables.iter()).filter(|&(position, _)| self.shard.owns([position])) {
            budget.check()?;
            let contains =
                |&base: &Vertex| self.contained.iter().all(|word| table.trace(base, word) == Some(base));
            let member = table.vertices().find(contains).map(|base| table.standardized(base));
            member.iter().filter(|member| self.admits(member)).for_each(|member| classes.push_graph(member));
        }
        Ok(classes)
    }

    /// [`Query::classes`], each followed by its other members if those were asked for.
    pub fn subgroups(&self, budget: &Budget) -> Result<Coverings, Stop> {
        const BATCH: usize = 1024;
        let classes = self.classes(budget)?;
        if !self.lists_conjugates {
            return Ok(classes);
        }
        let expand = |classes: &[Covering]| {
            let mut part = Coverings::default();
            classes.iter().try_for_each(|class| class.add_conjugates(&mut part, budget)).map(|()| part)
        };
        let classes: Vec<Covering> = classes.into_iter().collect();
        if classes.len() <= BATCH {
            return expand(&classes);
        }
        let parts: Vec<Coverings> = classes.par_chunks(BATCH).map(expand).collect::<Result<_, _>>()?;
        Ok(parts.into_iter().sum())
    }

    /// What `convert` makes of each of [`Query::subgroups`]. It is called during the search, in no fixed order.
    pub(crate) fn converted<T: 'static>(
        &self,
        budget: &Budget,
        convert: impl Fn(Covering) -> T,
    ) -> Result<Vec<T>, Stop> {
        let convert_all = |coverings: Coverings| {
            budget.reserve::<T>(coverings.len())?;
            let mut part = Vec::with_capacity(coverings.len());
            for covering in coverings {
                budget.check()?;
                part.push(convert(covering));
            }
            Ok(part)
        };
        if self.known.is_some() || self.lists_conjugates {
            return convert_all(self.subgroups(budget)?);
        }
        let mut parts = Vec::new();
        let order = self.harvest(budget, |coverings| {
            parts.push(convert_all(coverings)?);
            Ok(parts.len() - 1)
        });
        let order = order.inspect_err(|_| budget.abandon(std::mem::take(&mut parts)))?;
        let count = parts.iter().map(Vec::len).sum();
        budget.reserve::<T>(count)?;
        let mut all = Vec::with_capacity(count);
        order.into_iter().for_each(|part| all.extend(std::mem::take(&mut parts[part])));
        Ok(all)
    }

    /// The numbers of classes of index 1, 2, ... up to the largest index that occurs. No class is stored.
    pub fn count(&self, budget: &Budget) -> Result<Vec<u64>, Stop> {
        let mut total = Tally::default();
        if self.known.is_some() {
            self.classes(budget)?.into_iter().for_each(|class| total.add(class.index(), 1));
        } else {
            for Tally(part) in self.harvest(budget, Ok)? {
                (1..).zip(part).for_each(|(index, count)| total.add(index, count));
            }
        }
        Ok(total.0)
    }

    /// A search that finds the subgroups one at a time.
    pub fn lazily(self) -> Search {
        Search::new(&self)
    }

    fn harvest<H: Harvest, T>(
        &self,
        budget: &Budget,
        mut finish: impl FnMut(H) -> Result<T, Stop>,
    ) -> Result<Vec<T>, Stop> {
        let task = budget.task("searching for subgroups", Ending::Certain, &["classes found"]);
        let mut parts = Vec::new();
        for stage in self.stages() {
            parts.extend(parallel::harvest(&Tree::new(&stage, budget)?, &task, budget, &mut finish)?);
        }
        Ok(parts)
    }

    /// The query cut into consecutive ranges of indices, each with a tree of its own.
    ///
    /// A walk with a large bound can get lost in a barren branch before it meets the subgroups of small index, which
    /// are what a lazy search is mostly asked for. Halving the bound makes a tree so much smaller that it costs little.
    pub(super) fn stages(&self) -> VecDeque<Query> {
        const MAX_EARLY_INDEX: usize = 64;
        if self.known.is_some() {
            return VecDeque::from([self.clone()]);
        }
        let (least, mut end) = (*self.indices.start().max(&1), *self.indices.end());
        let mut stages = VecDeque::new();
        while end >= least {
            let earlier = (end / 2).min(MAX_EARLY_INDEX);
            stages.push_front(Query { indices: least.max(earlier + 1)..=end, ..self.clone() });
            end = earlier;
        }
        stages
    }

    /// Whether `graph` is a coset table with the properties asked for.
    pub(super) fn admits(&self, graph: &Graph) -> bool {
        let fixes_nothing =
            |word: &Word| graph.vertices().all(|start| graph.trace(start, word) != Some(start));
        self.indices.contains(&graph.vertex_count())
            && graph.is_complete()
            && graph.satisfies(self.presentation.relators())
            && self.contained.iter().all(|word| graph.accepts(word))
            && self.excluded.iter().all(fixes_nothing)
    }
}

impl Harvest for Coverings {
    fn take(&mut self, table: &dyn Table) {
        table.store(self);
    }

    fn is_large(&self) -> bool {
        self.fills_blocks()
    }
}

/// The number of tables for each index from 1.
#[derive(Default)]
struct Tally(Vec<u64>);

impl Tally {
    fn add(&mut self, index: usize, count: u64) {
        self.0.resize(self.0.len().max(index), 0);
        self.0[index - 1] += count;
    }
}

impl Harvest for Tally {
    fn take(&mut self, table: &dyn Table) {
        self.add(table.vertex_count() as usize, 1);
    }

    fn is_large(&self) -> bool {
        false
    }
}
