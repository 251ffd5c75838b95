//! The state of an enumeration: which kind of step comes next, and how room is made.
//!
//! Each step is short and leaves a valid state, and the next one depends on that state alone. So it makes no
//! difference where an enumeration is paused.

use super::compaction::Compaction;
use super::felsch::Felsch;
use super::hlt::Hlt;
use super::relators::{Columns, Relator, Spelling};
use super::scan::Gap;
use super::strategy::Policy;
use super::table::{BASE, Coset, Full, MAX_ROWS, Table};
use crate::algebra::{Budget, Presentation, Stop, Word};

pub(super) struct Engine {
    pub table: Table,
    pub policy: Policy,
    hlt: Hlt,
    /// Present while the consequences of new edges are drawn.
    felsch: Option<Felsch>,
    generators: Vec<Spelling>,
    /// How many generators of the subgroup are loops at the base.
    generators_closed: usize,
    /// Every relator closes at the cosets before this one.
    first_unscanned: Coset,
    /// The rows before this one are complete.
    first_open: Coset,
    /// The next row of a running lookahead.
    lookahead: Option<Coset>,
    compaction: Option<Compaction>,
    /// The room that the last attempt at a definition lacked.
    shortage: Option<usize>,
    pub is_closed: bool,
}

impl Engine {
    pub fn new(presentation: &Presentation, subgroup: &[Word]) -> Engine {
        let columns = Columns::new(presentation);
        let relators = Relator::all(presentation, &columns);
        Engine {
            generators: subgroup.iter().map(|word| Spelling::new(columns.spell(word), &columns)).collect(),
            table: Table::new(columns, relators.first().map(Relator::len)),
            policy: Policy::new(&relators),
            hlt: Hlt::new(relators),
            felsch: None,
            generators_closed: 0,
            first_unscanned: BASE,
            first_open: BASE,
            lookahead: None,
            compaction: None,
            shortage: None,
            is_closed: false,
        }
    }

    /// Takes steps, the most urgent kind first, until the count of work reaches `deadline`.
    pub fn advance(&mut self, deadline: u64, budget: &Budget) -> Result<(), Stop> {
        while self.table.work < deadline && !self.is_closed {
            if !self.table.coincidences.is_empty() {
                self.merge();
            } else if let Some(compaction) = &mut self.compaction {
                if compaction.advance(&mut self.table, [&mut self.first_unscanned, &mut self.first_open]) {
                    self.compaction = None;
                }
            } else if self.felsch.is_some() && self.policy.finds_saturated(&self.table) {
                self.set_deducing(false);
            } else if !self.draw_consequences() {
                if let Some(needed) = self.shortage {
                    self.make_room(needed, budget)?;
                    self.shortage = None;
                } else if let Err(Full(needed)) = self.define() {
                    self.shortage = Some(needed);
                }
            }
            self.table.work += 1;
        }
        Ok(())
    }

    fn merge(&mut self) {
        self.table.merge_coincidences();
        // A large collapse moves more edges than it leaves, so one pass over what is left replaces their list.
        if let Some(edges) = &mut self.table.new_edges
            && edges.len() > (1 << 14) + self.table.end as usize / 16
        {
            edges.clear();
            self.lookahead = Some(self.first_unscanned);
        }
    }

    /// Takes a step that defines nothing, if one is due.
    #[inline]
    fn draw_consequences(&mut self) -> bool {
        let Some(felsch) = &mut self.felsch else { return false };
        let cannot_define = self.shortage.is_some() || self.first_open == self.table.end;
        let waiting = self.table.new_edge_count();
        if 2 * waiting >= Felsch::wave(&self.table) {
            felsch.deduce(&mut self.table);
        } else if let Some(row) = self.lookahead {
            self.lookahead =
                Some(felsch.look_ahead(&mut self.table, row)).filter(|&next| next < self.table.end);
        } else if waiting > 0 && cannot_define {
            felsch.deduce(&mut self.table);
        } else {
            return false;
        }
        true
    }

    #[inline]
    fn define(&mut self) -> Result<(), Full> {
        if let Some(generator) = self.generators.get(self.generators_closed) {
            self.table.close(Gap::whole(BASE, generator.whole()), generator.whole())?;
            self.generators_closed += 1;
            return Ok(());
        }
        let is_complete = self.first_open == self.table.end;
        let has_all_relators = self.felsch.as_ref().is_some_and(Felsch::has_all_relators);
        if is_complete && has_all_relators || self.first_unscanned == self.table.end {
            self.is_closed = true;
            return Ok(());
        }
        let is_deducing = self.felsch.is_some();
        let should_deduce =
            !is_complete && self.policy.wants_deductions(&self.table, self.first_unscanned, is_deducing);
        if should_deduce != is_deducing {
            if should_deduce && self.policy.wants_restart(&self.table) {
                self.restart();
            }
            self.set_deducing(should_deduce);
            return Ok(());
        }
        let Some(felsch) = &mut self.felsch else { return self.close_row() };
        let longest = self.hlt.relators().last().map_or(0, Relator::len);
        let is_too_tight_for_hlt = self.table.alive + longest > self.table.alive_limit;
        if is_too_tight_for_hlt || has_all_relators && !self.policy.is_turn_of_hlt(&self.table) {
            return felsch.define(&mut self.table, &mut self.first_open);
        }
        let (defined, work) = (self.table.defined, self.table.work);
        self.close_row()?;
        self.policy.charge_hlt(self.table.defined - defined, self.table.work - work);
        Ok(())
    }

    fn restart(&mut self) {
        self.table.clear();
        self.hlt.forget_cosets();
        (self.generators_closed, self.first_unscanned, self.first_open) = (0, BASE, BASE);
    }

    #[inline]
    fn close_row(&mut self) -> Result<(), Full> {
        if self.hlt.close_row(&mut self.table, self.first_unscanned)? {
            self.first_unscanned += 1;
            self.first_open = self.first_open.max(self.first_unscanned);
        }
        Ok(())
    }

    /// Starts or ends the drawing of consequences. It starts with a lookahead, for the edges that are there.
    fn set_deducing(&mut self, is_deducing: bool) {
        self.felsch = is_deducing.then(|| Felsch::new(self.hlt.relators(), &self.table.columns));
        self.table.new_edges = is_deducing.then(Vec::new);
        self.lookahead = is_deducing.then_some(self.first_unscanned);
    }

    /// Compacts, grows or looks ahead. The table stays within four thirds of the most cosets that were alive.
    fn make_room(&mut self, needed: usize, budget: &Budget) -> Result<(), Stop> {
        let (rows, dead) = (self.table.end as usize, self.table.dead());
        let is_over_limit = self.table.alive + needed > self.table.alive_limit;
        if self.table.require_room(needed).is_ok() {
            return Ok(());
        }
        if !is_over_limit {
            let is_sparse = dead >= needed.max(rows / 5) && rows > 1 << 12;
            if !is_sparse && self.table.grow(needed, budget) {
                return Ok(());
            }
            if dead >= needed.max(rows / 32) {
                self.felsch.iter_mut().for_each(Felsch::forget_cosets);
                self.hlt.forget_cosets();
                self.compaction = Some(Compaction::new());
                return Ok(());
            }
        }
        if self.felsch.is_none() && self.policy.wants_lookahead(&self.table) {
            self.set_deducing(true);
            return Ok(());
        }
        Err(if is_over_limit {
            Stop::limit(format!("the enumeration needs more than {} cosets", self.table.alive_limit))
        } else if rows + needed > MAX_ROWS {
            Stop::limit("a coset table holds fewer than 2^31 cosets")
        } else {
            budget.out_of_memory()
        })
    }
}
