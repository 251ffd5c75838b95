//! Reclaiming dead rows by sliding the live ones down, in order and in place.
//!
//! Each edge has its reverse, so a row that moves can tell its neighbours. No table of new numbers is needed,
//! and the table is valid after every move.

use std::hint::select_unpredictable;

use super::relators::Column;
use super::table::{BASE, Coset, NONE, Table, WORK_PER_TURN};

/// How many rows ahead the neighbours of a coset are fetched.
const AHEAD: Coset = 8;

/// The rows in `free..next` are dead.
pub(super) struct Compaction {
    free: Coset,
    next: Coset,
}

impl Compaction {
    pub fn new() -> Compaction {
        Compaction { free: BASE + 1, next: BASE + 1 }
    }

    /// Moves some rows, and returns whether the table is compact. Each of `cursors` stays before the same coset.
    pub fn advance(&mut self, table: &mut Table, mut cursors: [&mut Coset; 2]) -> bool {
        let deadline = table.work + WORK_PER_TURN;
        while table.work < deadline {
            for cursor in &mut cursors {
                if **cursor == self.next {
                    **cursor = self.free;
                }
            }
            if self.next == table.end {
                table.end = self.free;
                return true;
            }
            if table.is_alive(self.next) {
                if self.free != self.next {
                    table.prefetch_neighbours(self.next + AHEAD);
                    move_row(table, self.next, self.free);
                }
                self.free += 1;
            }
            self.next += 1;
            table.work += 1;
        }
        false
    }
}

#[inline]
fn move_row(table: &mut Table, from: Coset, to: Coset) {
    for column in 0..table.columns.count() as Column {
        let target = table.get(from, column);
        table.set(from, column, NONE);
        // Missing edges follow no pattern, so they too get a reverse, in an entry that is set again at once.
        let is_outward = (target != NONE) & (target != from);
        let (row, reverse) =
            select_unpredictable(is_outward, (target, table.columns.inverse(column)), (to, column));
        table.set(row, reverse, to);
        table.set(to, column, if target == from { to } else { target });
    }
    table.set_successor(from, to);
    table.work += table.columns.count() as u64;
}
