//! The strategy of Haselgrove, Leech and Trotter: take the cosets in order and close every relator at each.
//!
//! It reads each relator at most once per coset, which is the least possible, but it may define many cosets that
//! are already known under another name.

use std::collections::BTreeMap;
use std::hint::select_unpredictable;

use super::relators::{Column, Relator};
use super::scan::Gap;
use super::table::{Coset, Full, NONE, Table};

/// How many rows ahead the neighbours of a coset are fetched.
const AHEAD: Coset = 16;

/// A relator of at least `LONG` letters is first followed from `BLOCK` cosets at once, which takes about as long as
/// following it from one. That progress stays valid as the table changes.
const LONG: usize = 24;
const BLOCK: usize = 8;

/// From this exponent on, a power is tested for an earlier coset on its cycle before it is read in full.
const HIGH_EXPONENT: usize = 6;

pub(super) struct Hlt {
    relators: Vec<Relator>,
    batches: Vec<Batch>,
    /// The numbers of the relators that have to be read at the current coset.
    open: Vec<usize>,
    /// The first row of the current block.
    block: Coset,
    /// The relators that are followed in blocks, each with what was left of it at the rows of this block.
    head_starts: Vec<Option<Box<[Gap; BLOCK]>>>,
}

impl Hlt {
    pub fn new(relators: Vec<Relator>) -> Hlt {
        let head_start =
            |relator: &Relator| (relator.len() >= LONG && !is_high_power(relator)).then(Box::default);
        let head_starts = relators.iter().map(head_start).collect();
        let batches = relators.chunks(Batch::SIZE).map(Batch::new).collect();
        Hlt { batches, open: vec![0; relators.len() + 1], block: NONE, head_starts, relators }
    }

    pub fn relators(&self) -> &[Relator] {
        &self.relators
    }

    /// Closes every relator at `coset` and completes its row, given that this is done for all earlier cosets.
    /// Returns false if a collapse has to be finished first.
    pub fn close_row(&mut self, table: &mut Table, coset: Coset) -> Result<bool, Full> {
        prefetch_neighbours(table, coset + AHEAD);
        if !table.is_alive(coset) {
            return Ok(true);
        }
        table.work += (self.relators.len() / 2 + table.columns.count()) as u64;
        if self.block == NONE || coset >= self.block + BLOCK as Coset {
            self.start_block(table, coset);
        }
        let count = self.list_open_relators(table, coset);
        for &number in &self.open[..count] {
            let relator = &self.relators[number];
            if is_high_power(relator) && cycle_has_earlier_coset(table, relator, coset) {
                continue;
            }
            let word = relator.spelling.whole();
            let gap = match self.head_starts[number].as_ref().map(|gaps| gaps[(coset - self.block) as usize])
            {
                Some(gap) if gap.from != NONE => {
                    Gap { from: table.representative(gap.from), to: table.representative(gap.to), ..gap }
                }
                _ => Gap::whole(coset, word),
            };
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
        self.block = NONE;
    }

    fn start_block(&mut self, table: &mut Table, first: Coset) {
        self.block = first;
        let longest_first = self.relators.iter().zip(&mut self.head_starts).rev();
        for (relator, gaps) in longest_first.take_while(|(relator, _)| relator.len() >= LONG) {
            let Some(gaps) = gaps else { continue };
            let live = |row| if row < table.end && table.is_alive(row) { row } else { NONE };
            let starts = std::array::from_fn(|place| live(first + place as Coset));
            **gaps = table.scan_together(starts, relator.spelling.whole());
        }
    }

    /// Leaves out the relators that slide to an earlier coset, where they are closed. So a power of a generator
    /// is read once per cycle, and a Coxeter relator once per polygon.
    #[inline]
    fn list_open_relators(&mut self, table: &Table, coset: Coset) -> usize {
        let mut count = 0;
        for (first, batch) in (0..).step_by(Batch::SIZE).zip(&self.batches) {
            let closed = batch.sliding.iter().fold(0, |closed, &(column, relators)| {
                closed
                    | select_unpredictable((NONE + 1..coset).contains(&table.get(coset, column)), relators, 0)
            });
            let mut open = batch.all & !closed;
            while open != 0 {
                self.open[count] = first + open.trailing_zeros() as usize;
                (count, open) = (count + 1, open & (open - 1));
            }
        }
        count
    }
}

/// Consecutive relators, with a bit for each.
struct Batch {
    all: u64,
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
        Batch { all: u64::MAX >> (Batch::SIZE - relators.len()), sliding: sliding.into_iter().collect() }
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
fn prefetch_neighbours(table: &Table, coset: Coset) {
    if coset < table.end && table.is_alive(coset) {
        table.row(coset).iter().for_each(|&neighbour| table.prefetch_whole(neighbour.max(coset)));
    }
}
