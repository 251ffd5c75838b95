//! The strategy of Haselgrove, Leech and Trotter: take the cosets in order and close every relator at each.
//!
//! It reads each relator at most once per coset, which is the least possible, but it may define many cosets that
//! are already known under another name.

use std::collections::BTreeMap;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::preview::{BLOCK, Preview};
use super::relators::{Column, Relator};
use super::scan::Gap;
use super::table::{Coset, Full, NONE, Table};

/// How many rows ahead the neighbours of a coset are fetched, if no preview does it.
const AHEAD: Coset = 16;

/// Blocks are smaller where the relators at all their rows would have more letters than this.
const LETTERS_PER_BLOCK: usize = 1 << 18;

/// From this exponent on, a power is tested for an earlier coset on its cycle before it is read in full.
const HIGH_EXPONENT: usize = 6;

pub(super) struct Hlt {
    relators: Vec<Relator>,
    batches: Vec<Batch>,
    /// By relator, for those that are worth it.
    previews: Vec<Option<Preview>>,
    has_previews: bool,
    /// The rows that the previews are for.
    block: Range<Coset>,
    block_size: usize,
}

impl Hlt {
    pub fn new(relators: Vec<Relator>) -> Hlt {
        let letters: usize = relators.iter().map(Relator::len).sum();
        let block_size = (LETTERS_PER_BLOCK / letters.max(1)).clamp(1, BLOCK);
        // A small polygon that sliding leaves to be read is seldom closed, and lies near its first coset.
        let is_worth_preview = |relator: &Relator| relator.slides.is_none() || relator.len() > 6;
        Hlt {
            batches: relators.chunks(Batch::SIZE).map(Batch::new).collect(),
            previews: relators
                .iter()
                .map(|r| is_worth_preview(r).then(|| Preview::new(block_size)))
                .collect(),
            has_previews: relators.iter().any(is_worth_preview),
            block: NONE..NONE,
            block_size,
            relators,
        }
    }

    pub fn relators(&self) -> &[Relator] {
        &self.relators
    }

    /// Closes every relator at `coset` and completes its row, given that this is done for all earlier cosets.
    /// Returns false if a collapse has to be finished first.
    pub fn close_row(&mut self, table: &mut Table, coset: Coset) -> Result<bool, Full> {
        if !self.has_previews {
            prefetch_later_neighbours(table, coset + AHEAD);
        }
        if !table.is_alive(coset) {
            return Ok(true);
        }
        table.work += (self.relators.len() / 2 + table.columns.count()) as u64;
        if !self.block.contains(&coset) {
            self.start_block(table, coset);
        }
        let lane = (coset - self.block.start) as usize;
        for (first, batch) in (0..).step_by(Batch::SIZE).zip(&self.batches) {
            let mut open = batch.open[lane] & batch.unslid(table, coset);
            while open != 0 {
                let number = first + open.trailing_zeros() as usize;
                open &= open - 1;
                let relator = &self.relators[number];
                if is_high_power(relator) && cycle_has_earlier_coset(table, relator, coset) {
                    continue;
                }
                let word = relator.spelling.whole();
                let preview = self.previews[number].as_ref();
                let gap = preview.map_or(Gap::whole(coset, word), |preview| preview.gap(table, lane));
                table.close(gap, word)?;
                if !table.coincidences.is_empty() {
                    if !table.merge_coincidences() {
                        return Ok(false);
                    }
                    if !table.is_alive(coset) {
                        return Ok(true);
                    }
                }
            }
        }
        for column in 0..table.columns.count() as Column {
            if table.get(coset, column) == NONE {
                table.require_room(1)?;
                table.define(coset, column);
            }
        }
        Ok(true)
    }

    /// Forgets the cosets it has noted, before they are renumbered.
    pub fn forget_cosets(&mut self) {
        self.block = NONE..NONE;
    }

    #[inline(never)]
    fn start_block(&mut self, table: &mut Table, first: Coset) {
        self.block = first..table.end.min(first + self.block_size as Coset);
        if !self.has_previews {
            return;
        }
        let members = self.relators.chunks(Batch::SIZE).zip(self.previews.chunks_mut(Batch::SIZE));
        for (batch, (relators, previews)) in self.batches.iter_mut().zip(members) {
            for (lane, row) in self.block.clone().enumerate() {
                batch.open[lane] = select_unpredictable(table.is_alive(row), batch.unslid(table, row), 0);
            }
            for (bit, (relator, preview)) in relators.iter().zip(previews).enumerate() {
                let Some(preview) = preview else { continue };
                preview.read(table, relator, first, &mut batch.open[..self.block.len()], 1 << bit);
            }
        }
    }
}

/// Consecutive relators, with a bit for each.
struct Batch {
    all: u64,
    /// For each row of the block, those that the previews left open.
    open: [u64; BLOCK],
    /// The columns along which some of them slide, each with those relators.
    sliding: Vec<(Column, u64)>,
}

impl Batch {
    const SIZE: usize = u64::BITS as usize;

    fn new(relators: &[Relator]) -> Batch {
        let mut sliding = BTreeMap::new();
        for (bit, relator) in relators.iter().enumerate() {
            relator
                .slides
                .iter()
                .flatten()
                .for_each(|&column| *sliding.entry(column).or_default() |= 1 << bit);
        }
        let all = u64::MAX >> (Batch::SIZE - relators.len());
        Batch { all, open: [all; BLOCK], sliding: sliding.into_iter().collect() }
    }

    /// Leaves out the relators that slide to an earlier coset, where they are closed. So a power of a generator
    /// is read once per cycle, and a Coxeter relator once per polygon.
    #[inline]
    fn unslid(&self, table: &Table, coset: Coset) -> u64 {
        self.sliding.iter().fold(self.all, |open, &(column, relators)| {
            open & !select_unpredictable((NONE + 1..coset).contains(&table.get(coset, column)), relators, 0)
        })
    }
}

#[inline]
fn is_high_power(relator: &Relator) -> bool {
    relator.len() >= HIGH_EXPONENT * relator.period
}

/// Whether a power of the root of `relator` leads from `coset` to an earlier one, where the relator is closed.
#[inline]
fn cycle_has_earlier_coset(table: &mut Table, relator: &Relator, coset: Coset) -> bool {
    let mut reached = coset;
    for root in relator.spelling.whole().forward.chunks(relator.period) {
        reached = root.iter().fold(reached, |reached, &column| table.get(reached, column));
        table.work += root.len() as u64;
        if reached <= coset {
            break;
        }
    }
    (NONE + 1..coset).contains(&reached)
}

#[inline]
fn prefetch_later_neighbours(table: &Table, coset: Coset) {
    if coset < table.end && table.is_alive(coset) {
        table.row(coset).iter().for_each(|&neighbour| table.prefetch_whole(neighbour.max(coset)));
    }
}
