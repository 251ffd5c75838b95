//! Which strategy defines the next cosets. The choice reads only counts, never the clock.
//!
//! HLT is several times cheaper per coset. What it wastes is about the overshoot: the ratio of all rows to those
//! at which it has closed the relators. That is small in Coxeter groups and large where the table grows
//! exponentially until it collapses. So HLT runs alone while the overshoot is small. Otherwise every consequence
//! is drawn, and the two strategies share the definitions: the longer the relators, the more go to HLT, whose
//! definitions lie along relators where Felsch's fill a ball.
//!
//! Near the end the table is saturated: few edges are missing, so a new edge has every rotation of every relator
//! read almost in full, and HLT finds little to define. Then HLT takes over again.

use super::relators::Relator;
use super::table::{Coset, Table};

/// The order in which cosets are defined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Changes between HLT and a mix of both by how the table grows.
    #[default]
    Automatic,
    /// Close every relator at each coset in turn, and look ahead when room runs out.
    Hlt,
    /// Draw every consequence of the definitions as they are made. Very long relators are still closed by HLT.
    Felsch,
}

/// A smaller table costs too little to be worth a choice.
const FIRST_CHOICE: u64 = 12_000;
/// The size at which the overshoot is first noted.
const EARLY: u64 = FIRST_CHOICE / 8;
/// The overshoot above which HLT alone gives way to the mix, and the one below which it returns.
const HIGH_OVERSHOOT: f64 = 4.5;
const LOW_OVERSHOOT: f64 = 2.0;

/// A table is saturated if a definition has come to cost this many times the average, with at most this share of
/// the edges missing.
const SATURATED_COST: u128 = 2;
const SATURATED_HOLES: f64 = 0.2;

/// Shares are counted in parts of this.
const WHOLE: u64 = 64;

pub(super) struct Policy {
    pub strategy: Strategy,
    /// HLT's share of the definitions in a mix.
    hlt_share: u64,
    /// The count of definitions at which the choice is made again.
    next_review: u64,
    /// The overshoot at the first review. If it has fallen since, the growth is less than exponential.
    early_overshoot: Option<f64>,
    /// The counts of definitions and of work that the table must reach before HLT has its next turn in a mix.
    hlt_turn: (u64, u64),
    /// The count of definitions when room last ran out.
    defined_when_full: Option<u64>,
    has_restarted: bool,
    /// The counts of definitions and of work at the last test for saturation, and the work at which the next is due.
    last_test: (u64, u64),
    next_test: u64,
    /// Since the table was found saturated: the number of live cosets that would show this to be a mistake.
    saturated_below: Option<usize>,
}

impl Policy {
    pub fn new(relators: &[Relator]) -> Policy {
        // A power of a generator is a mere cycle, which Felsch's definitions close as well as HLT's.
        let longest = relators.iter().filter(|relator| relator.period > 1).map(Relator::len).max();
        Policy {
            strategy: Strategy::Automatic,
            hlt_share: (2 * (longest.unwrap_or(0) as u64).saturating_sub(36)).clamp(1, WHOLE - 4),
            next_review: EARLY,
            early_overshoot: None,
            hlt_turn: (0, 0),
            defined_when_full: None,
            has_restarted: false,
            last_test: (0, 0),
            // HLT would hang long cycles on the rim of the table, and they have only one rotation.
            next_test: if relators.last().is_some_and(|relator| relator.period > 1) { 0 } else { u64::MAX },
            saturated_below: None,
        }
    }

    /// Whether the consequences of new edges should be drawn from now on, given whether they are.
    #[inline]
    pub fn wants_deductions(&mut self, table: &Table, first_unscanned: Coset, is_deducing: bool) -> bool {
        match self.strategy {
            Strategy::Hlt => false,
            Strategy::Felsch => true,
            // A limit that is tight leaves no room for waste.
            Strategy::Automatic if table.alive >= table.alive_limit / 16 => true,
            Strategy::Automatic if let Some(bound) = self.saturated_below => {
                if table.alive >= bound {
                    (self.saturated_below, self.next_test) = (None, 2 * table.work);
                }
                table.alive >= bound
            }
            Strategy::Automatic if table.defined < self.next_review => is_deducing,
            Strategy::Automatic => {
                let overshoot = f64::from(table.end) / f64::from(first_unscanned);
                self.review(table, overshoot, is_deducing)
            }
        }
    }

    fn review(&mut self, table: &Table, overshoot: f64, is_deducing: bool) -> bool {
        self.next_review = FIRST_CHOICE.max(table.defined + table.defined / 4);
        self.hlt_turn = (table.defined, table.work);
        let early_overshoot = *self.early_overshoot.get_or_insert(overshoot);
        if is_deducing {
            return overshoot > LOW_OVERSHOOT;
        }
        // By a ninth with each doubling.
        let is_falling = overshoot < early_overshoot * (EARLY as f64 / table.defined as f64).sqrt().cbrt();
        table.defined >= FIRST_CHOICE && overshoot > HIGH_OVERSHOOT * if is_falling { 3.0 } else { 1.0 }
    }

    /// Whether to stop drawing consequences, even in the middle of a collapse.
    #[inline]
    pub fn finds_saturated(&mut self, table: &Table) -> bool {
        table.work >= self.next_test && self.test_saturation(table)
    }

    fn test_saturation(&mut self, table: &Table) -> bool {
        self.next_test = table.work + table.work / 32 + (1 << 14);
        let (defined, work) = std::mem::replace(&mut self.last_test, (table.defined, table.work));
        let product = |work, defined| u128::from(work) * u128::from(defined);
        let has_room = self.defined_when_full.is_none() && table.alive < table.alive_limit / 16;
        let is_saturated = self.strategy == Strategy::Automatic
            && has_room
            && table.defined >= 2 * FIRST_CHOICE
            && product(table.work - work, table.defined)
                > SATURATED_COST * product(table.work, table.defined - defined)
            && table.share_of_holes() < SATURATED_HOLES;
        // A small table may waste much, since memory is no concern there.
        let allowance = (table.alive / 4).max((8 * table.alive).min(1 << 21));
        self.saturated_below = is_saturated.then_some(table.alive + allowance);
        is_saturated
    }

    /// Whether a table that HLT has built should be dropped as the mix starts. Felsch's strategy would fill the
    /// surroundings of its remote cosets first, which costs more than defining a small table again. True once.
    pub fn wants_restart(&mut self, table: &Table) -> bool {
        let is_small = self.strategy == Strategy::Automatic && table.defined < 2 * FIRST_CHOICE;
        is_small && self.defined_when_full.is_none() && !std::mem::replace(&mut self.has_restarted, true)
    }

    pub fn is_turn_of_hlt(&self, table: &Table) -> bool {
        let (defined, work) = self.hlt_turn;
        let is_mixed = self.strategy == Strategy::Automatic && table.alive < table.alive_limit / 2;
        is_mixed && table.defined >= defined && table.work >= work
    }

    /// Notes what a turn of HLT in a mix has used. Rows that need no definition cost only work.
    pub fn charge_hlt(&mut self, defined: u64, work: u64) {
        self.hlt_turn.0 += defined * WHOLE / self.hlt_share;
        self.hlt_turn.1 += work * 2 * WHOLE / self.hlt_share;
    }

    /// Whether a lookahead may make room in a full table. It is no use where few cosets have ever been
    /// redundant, or where the last one freed little.
    pub fn wants_lookahead(&mut self, table: &Table) -> bool {
        let (alive, earlier) = (table.alive as u64, self.defined_when_full.replace(table.defined));
        let is_promising = match earlier {
            None => alive < 1 << 22 || table.defined > alive + alive / 256,
            Some(earlier) => table.defined > earlier + alive / 16,
        };
        if self.strategy == Strategy::Automatic && is_promising {
            (self.next_review, self.saturated_below) = (u64::MAX, None);
        }
        is_promising
    }
}
