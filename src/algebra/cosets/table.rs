//! The working table of an enumeration: a row per coset, four bytes an entry, and nothing else per coset.
//!
//! Row 0 stays empty and stands for a missing edge. Every edge has its reverse, and joins two live cosets, even
//! while coincidences wait. The row of a dead coset is empty but for its first entry, which names its successor.

use std::collections::VecDeque;

use super::pages::Pages;
use super::relators::{Column, Columns, Loop};
use crate::algebra::graph::prefetch;
use crate::algebra::{Budget, Graph, Letter, Stop, Vertex};

pub(super) type Coset = u32;

pub(super) const NONE: Coset = 0;
/// The subgroup itself.
pub(super) const BASE: Coset = 1;
/// Set in the first entry of a dead row.
const DEAD: u32 = 1 << 31;
pub(super) const MAX_ROWS: usize = DEAD as usize;

/// The work after which a collapse or a compaction pauses.
pub(super) const WORK_PER_TURN: u64 = 1 << 15;

/// There is no room for this many more cosets.
pub(super) struct Full(pub usize);

pub(super) struct Table {
    entries: Pages,
    /// The number of columns, or 1 in rank 0.
    width: usize,
    capacity: usize,
    pub columns: Columns,
    /// The first unused row.
    pub end: Coset,
    pub alive: usize,
    pub most_alive: usize,
    pub defined: u64,
    pub alive_limit: usize,
    /// Pairs of cosets that are known to be equal and not yet merged.
    pub coincidences: VecDeque<(Coset, Coset)>,
    /// The edges whose consequences have not been drawn; `None` while no such list is kept.
    pub new_edges: Option<Vec<(Coset, Column)>>,
    /// Of a path of new cosets only edges this far apart are listed. A relator that forces something along the
    /// path either uses one of its ends or lacks just one letter, so it uses a listed edge.
    pub spacing: usize,
    /// Steps done so far, in the unit of [`Effort`](crate::algebra::Effort).
    pub work: u64,
}

impl Table {
    pub fn new(columns: Columns, shortest_relator: Option<usize>) -> Table {
        let (width, capacity) = (columns.count().max(1), 4);
        Table {
            entries: Pages::zeroed(width * capacity),
            width,
            capacity,
            columns,
            end: BASE + 1,
            alive: 1,
            most_alive: 1,
            defined: 1,
            alive_limit: usize::MAX,
            coincidences: VecDeque::new(),
            new_edges: None,
            work: 0,
            spacing: shortest_relator.map_or(usize::MAX, |length| length - 1).max(1),
        }
    }

    #[inline]
    fn slot(&self, coset: Coset, column: Column) -> usize {
        let slot = coset as usize * self.width + column as usize;
        debug_assert!((column as usize) < self.width && slot < self.entries.len());
        slot
    }

    /// The target of an edge from a live coset or from `NONE`.
    #[inline]
    pub fn get(&self, coset: Coset, column: Column) -> Coset {
        // SAFETY: cosets come from `define` or from live rows, so they are below the capacity, and columns come
        // from `self.columns`. The capacity never shrinks.
        unsafe { *self.entries.get_unchecked(self.slot(coset, column)) }
    }

    #[inline]
    pub fn set(&mut self, coset: Coset, column: Column, target: Coset) {
        let slot = self.slot(coset, column);
        // SAFETY: as in `get`.
        unsafe { *self.entries.get_unchecked_mut(slot) = target }
    }

    #[inline]
    pub fn row(&self, coset: Coset) -> &[Coset] {
        &self.entries[self.slot(coset, 0)..][..self.columns.count()]
    }

    /// Asks the processor to fetch a row that is needed soon.
    #[inline]
    pub fn prefetch(&self, coset: Coset) {
        prefetch(&self.entries, coset as usize * self.width);
    }

    /// The same for both ends of the row, which may lie in different cache lines.
    #[inline]
    pub fn prefetch_whole(&self, coset: Coset) {
        self.prefetch(coset);
        prefetch(&self.entries, (coset as usize + 1) * self.width - 1);
    }

    #[inline]
    pub fn prefetch_neighbours(&self, coset: Coset) {
        if coset < self.end && self.is_alive(coset) {
            self.row(coset).iter().for_each(|&neighbour| self.prefetch(neighbour));
        }
    }

    /// The share of missing edges, in an even sample of the rows.
    pub fn share_of_holes(&self) -> f64 {
        let sample =
            (BASE..self.end).step_by((self.end as usize / 1024) | 1).filter(|&row| self.is_alive(row));
        let holes = sample.clone().flat_map(|row| self.row(row)).filter(|&&entry| entry == NONE).count();
        holes as f64 / (sample.count() * self.width) as f64
    }

    #[inline]
    pub fn is_alive(&self, coset: Coset) -> bool {
        self.get(coset, 0) & DEAD == 0
    }

    /// The coset into which a dead one was merged.
    #[inline]
    pub fn successor(&self, coset: Coset) -> Option<Coset> {
        self.get(coset, 0).checked_sub(DEAD)
    }

    #[inline]
    pub fn set_successor(&mut self, dead: Coset, successor: Coset) {
        self.set(dead, 0, DEAD | successor);
    }

    /// Forgets all cosets but the base, and keeps the statistics.
    pub fn clear(&mut self) {
        self.entries[..self.end as usize * self.width].fill(NONE);
        self.most_alive = self.most_alive.max(self.alive);
        (self.end, self.alive) = (BASE + 1, 1);
    }

    pub fn dead(&self) -> usize {
        self.end as usize - 1 - self.alive
    }

    /// How many more cosets may be defined.
    #[inline]
    pub fn room(&self) -> usize {
        (self.capacity - self.end as usize).min(self.alive_limit.saturating_sub(self.alive))
    }

    /// Fails unless `count` more cosets may be defined.
    #[inline]
    pub fn require_room(&self, count: usize) -> Result<(), Full> {
        if count <= self.room() { Ok(()) } else { Err(Full(count)) }
    }

    /// A new coset at the end of a missing edge.
    #[inline]
    pub fn define(&mut self, from: Coset, column: Column) -> Coset {
        self.note_edge(from, column);
        self.define_path(from, Loop { forward: &[column], backward: &[self.columns.inverse(column)] })
    }

    /// Adds an edge and its reverse, both of which were missing.
    #[inline]
    pub fn connect(&mut self, from: Coset, column: Column, inverse: Column, to: Coset) {
        self.set(from, column, to);
        self.set(to, inverse, from);
        self.note_edge(from, column);
    }

    /// Lists an edge as new, if such a list is kept.
    #[inline]
    pub fn note_edge(&mut self, from: Coset, column: Column) {
        if let Some(new_edges) = &mut self.new_edges {
            new_edges.push((from, column));
        }
    }

    /// New cosets along `path`, whose first edge is missing; returns the last. The caller has required the room,
    /// and lists the edges.
    #[inline]
    pub fn define_path(&mut self, mut from: Coset, path: Loop) -> Coset {
        let (first, count) = (self.end, path.forward.len());
        assert!(first as usize + count <= self.capacity);
        for (new, (&column, &inverse)) in (first..).zip(path.forward.iter().zip(path.backward)) {
            self.set(new, 0, NONE);
            self.set(from, column, new);
            self.set(new, inverse, from);
            from = new;
        }
        self.end += count as Coset;
        self.alive += count;
        self.defined += count as u64;
        from
    }

    /// Adds an edge that must exist, or queues the coincidence that shows it.
    #[inline]
    pub fn require_edge(&mut self, from: Coset, column: Column, to: Coset) {
        let inverse = self.columns.inverse(column);
        match (self.get(from, column), self.get(to, inverse)) {
            (target, _) if target == to => {}
            (NONE, NONE) => self.connect(from, column, inverse, to),
            (NONE, source) => self.coincidences.push_back((source, from)),
            (target, _) => self.coincidences.push_back((target, to)),
        }
    }

    /// The first missing edge from the row `*row` on, to which it moves `row`. It may give up on a long way.
    #[inline]
    pub fn first_missing_edge(&mut self, row: &mut Coset) -> Option<(Coset, Column)> {
        let last = self.end.min(*row + 1024);
        while *row < last {
            if self.is_alive(*row)
                && let Some(column) = self.row(*row).iter().position(|&entry| entry == NONE)
            {
                return Some((*row, column as Column));
            }
            *row += 1;
            self.work += 1;
        }
        None
    }

    #[inline]
    pub fn new_edge_count(&self) -> usize {
        self.new_edges.as_ref().map_or(0, Vec::len)
    }

    /// Makes room for at least `needed` more rows; false if there is no memory for them.
    pub fn grow(&mut self, needed: usize, budget: &Budget) -> bool {
        let least = self.end as usize + needed;
        // A small table doubles, and a large one grows by little, since that copies nothing.
        let wanted = least + (self.capacity / 16).max(self.capacity.min((1 << 17) / self.width));
        // Some memory is left for the queues, and for the caller to report the failure.
        let spare = budget.memory_left().saturating_sub(budget.memory_limit() / 32);
        let rows = wanted.min(self.capacity + spare / (self.width * size_of::<Coset>())).min(MAX_ROWS);
        let is_granted = rows >= least && self.entries.grow(rows * self.width).is_ok();
        if is_granted {
            self.capacity = rows;
        }
        is_granted
    }

    /// The live cosets numbered breadth first. No coincidence may be waiting.
    pub fn standard_graph(&self, budget: &Budget) -> Result<Graph, Stop> {
        const AHEAD: usize = 16;
        let rank = self.columns.rank();
        budget.reserve::<Vertex>(self.end as usize + (2 * rank + 1) * self.alive)?;
        // Numbers count from 1 here, so that the zeroed memory means "not reached".
        let mut numbers: Vec<Vertex> = vec![0; self.end as usize];
        let mut order = Vec::with_capacity(self.alive);
        let mut entries = Vec::with_capacity(2 * rank * self.alive);
        order.push(BASE);
        numbers[BASE as usize] = 1;
        for position in 0..self.alive {
            budget.check()?;
            self.prefetch(order.get(position + AHEAD).copied().unwrap_or(NONE));
            for letter in Letter::all(rank) {
                let target = self.get(order[position], self.columns.of(letter));
                let number = &mut numbers[target as usize];
                if *number == 0 && target != NONE {
                    order.push(target);
                    *number = order.len() as Vertex;
                }
                entries.push(number.checked_sub(1).unwrap_or(Graph::NONE));
            }
        }
        Ok(Graph::from_entries(rank, self.alive, entries))
    }
}
