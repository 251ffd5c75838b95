//! Merging cosets that are known to be equal.
//!
//! The later coset hands its edges to the earlier one at once. Where both have an edge with the same letter,
//! one edge is dropped and the two targets join the queue. So the table is a folded graph after every step, a
//! collapse can pause anywhere, and the union-find forest fits in the dead rows.

use super::relators::Column;
use super::table::{Coset, NONE, Table, WORK_PER_TURN};

/// How far down the queue rows are fetched in advance.
const AHEAD: usize = 16;
/// A table of this size stays in the caches anyway.
const CACHED_ENTRIES: usize = 1 << 20;

impl Table {
    /// Works on the queue of coincidences for a short while, and returns whether it is now empty.
    pub fn merge_coincidences(&mut self) -> bool {
        self.most_alive = self.most_alive.max(self.alive);
        let is_large = self.end as usize * self.columns.count() > CACHED_ENTRIES;
        let deadline = self.work + WORK_PER_TURN;
        while self.work < deadline {
            let Some((first, second)) = self.coincidences.pop_front() else { return true };
            if is_large {
                self.prefetch_coincidences();
            }
            let (first, second) = (self.representative(first), self.representative(second));
            self.work += 2;
            if first != second {
                self.merge(first.max(second), first.min(second));
            }
        }
        self.coincidences.is_empty()
    }

    /// Fetches the rows of a later pair, and the neighbours of the coset that will die in a nearer one.
    #[inline]
    fn prefetch_coincidences(&self) {
        if let Some(&(first, second)) = self.coincidences.get(AHEAD) {
            self.prefetch(first);
            self.prefetch(second);
        }
        if let Some(&(first, second)) = self.coincidences.get(AHEAD / 2) {
            self.prefetch_neighbours(first.max(second));
        }
    }

    /// The live coset that stands for `coset`. Halves the path to it.
    #[inline]
    pub fn representative(&mut self, mut coset: Coset) -> Coset {
        while let Some(parent) = self.successor(coset) {
            let Some(grandparent) = self.successor(parent) else { return parent };
            self.set_successor(coset, grandparent);
            coset = grandparent;
        }
        coset
    }

    #[inline]
    fn merge(&mut self, dying: Coset, survivor: Coset) {
        // Missing edges follow no pattern, so the others are listed in a mask, without a branch.
        for first in (0..self.columns.count()).step_by(u64::BITS as usize) {
            let entries = self.row(dying)[first..].iter().zip(0..u64::BITS);
            let mut edges = entries.fold(0, |edges, (&target, bit)| edges | u64::from(target != NONE) << bit);
            while edges != 0 {
                self.hand_over(dying, first as Column + edges.trailing_zeros(), survivor);
                edges &= edges - 1;
            }
        }
        self.set_successor(dying, survivor);
        self.alive -= 1;
        self.work += 2 * self.columns.count() as u64;
    }

    #[inline]
    fn hand_over(&mut self, dying: Coset, column: Column, survivor: Coset) {
        let (target, inverse) = (self.get(dying, column), self.columns.inverse(column));
        // A loop is handed over with its first column.
        if target == NONE {
            return;
        }
        self.set(dying, column, NONE);
        self.set(target, inverse, NONE);
        let target = if target == dying { survivor } else { target };
        let rival = self.get(survivor, column);
        if rival != NONE {
            self.coincidences.push_back((rival, target));
        } else if target == survivor && self.get(survivor, inverse) != NONE {
            self.coincidences.push_back((self.get(survivor, inverse), survivor));
        } else {
            self.connect(survivor, column, inverse, target);
        }
    }
}
