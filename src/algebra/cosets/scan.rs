//! Reading a word that must be a loop, from both of its ends.
//!
//! If the two readings meet at different cosets, those are equal. If exactly one letter is missing between
//! them, its edge is forced. A longer gap can be bridged by new cosets.

use super::relators::Loop;
use super::table::{Coset, Full, NONE, Table};

/// The letters `start..end` of a loop, which must lead from `from` to `to`. The table has the others.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub from: Coset,
    pub to: Coset,
    pub start: usize,
    pub end: usize,
}

impl Gap {
    #[inline]
    pub fn whole(coset: Coset, word: Loop) -> Gap {
        Gap { from: coset, to: coset, start: 0, end: word.forward.len() }
    }

    #[inline]
    fn len(self) -> usize {
        self.end - self.start
    }
}

impl Table {
    /// Narrows a gap from both ends, as far as the edges go.
    #[inline]
    fn scan(&mut self, mut gap: Gap, word: Loop) -> Gap {
        let length = gap.len();
        for &column in &word.forward[gap.start..gap.end] {
            match self.get(gap.from, column) {
                NONE => break,
                next => (gap.from, gap.start) = (next, gap.start + 1),
            }
        }
        for &column in word.backward[gap.start..gap.end].iter().rev() {
            match self.get(gap.to, column) {
                NONE => break,
                next => (gap.to, gap.end) = (next, gap.end - 1),
            }
        }
        self.work += (length - gap.len() + 2) as u64;
        gap
    }

    /// Records what a gap of at most one letter forces.
    #[inline]
    fn conclude(&mut self, gap: Gap, word: Loop) {
        match gap.len() {
            0 if gap.from != gap.to => self.coincidences.push_back((gap.from, gap.to)),
            1 => self.connect(gap.from, word.forward[gap.start], word.backward[gap.start], gap.to),
            _ => {}
        }
    }

    /// Bridges a gap between live cosets, up to a coincidence that is left in the queue.
    #[inline]
    pub fn close(&mut self, gap: Gap, word: Loop) -> Result<(), Full> {
        let mut gap = self.scan(gap, word);
        if gap.len() > 1 {
            self.require_room(gap.len() - 1)?;
            self.work += 2 * gap.len() as u64;
            // A gap of the form x u x^-1 at one coset needs the edge x only once.
            while gap.len() > 2 && gap.from == gap.to && word.forward[gap.start] == word.backward[gap.end - 1]
            {
                let new = self.define(gap.from, word.forward[gap.start]);
                gap = Gap { from: new, to: new, start: gap.start + 1, end: gap.end - 1 };
            }
            while gap.len() > 1 {
                let stretch = gap.start..gap.start.saturating_add(self.spacing).min(gap.end - 1);
                self.note_edge(gap.from, word.forward[gap.start]);
                gap.start = stretch.end;
                gap.from = self.define_path(gap.from, word.part(stretch));
            }
        }
        self.conclude(gap, word);
        Ok(())
    }
}
