//! Reading a relator at a block of rows before HLT gets to them.
//!
//! At one row a reading is a chain of dependent loads that ends at an unpredictable branch. At a block the loads
//! overlap, and the paths that end drop out without a branch. What is found stays true as the table changes: a
//! closed loop needs no second look, and another is taken up where it broke off, in rows that are now cached.

use super::relators::{Column, Relator};
use super::scan::Gap;
use super::table::{Coset, NONE, Table};

/// The most rows in a block.
pub(super) const BLOCK: usize = 128;

/// A relator of `LONG` letters is read `STRIDE` letters at a time: its paths go far, so that sorting them out after
/// each letter costs more than it saves.
const LONG: usize = 128;
const STRIDE: usize = 8;

/// A coset that has been reached from the row of the block with the number `lane`.
#[derive(Clone, Copy, Default)]
struct Path {
    coset: Coset,
    lane: u32,
}

/// How far a path is known to go: to `coset`, which has `position` letters of the relator before it.
#[derive(Clone, Copy, Default)]
struct End {
    coset: Coset,
    position: usize,
}

/// What is left of one relator at each row of a block: the ends of its forward and its backward path.
pub(super) struct Preview(Vec<[End; 2]>);

impl Preview {
    pub fn new(rows: usize) -> Preview {
        Preview(vec![[End::default(); 2]; rows])
    }

    /// The gap at a row that [`Preview::read`] left open.
    #[inline]
    pub fn gap(&self, table: &mut Table, lane: usize) -> Gap {
        let [ahead, behind] = self.0[lane];
        let (from, to) = (table.representative(ahead.coset), table.representative(behind.coset));
        Gap { from, to, start: ahead.position, end: behind.position }
    }

    /// Reads `relator` at each row `first + lane` that has the bit `flag` in `open[lane]`. Clears the bit where the
    /// relator is closed, or will be once the earlier rows are done.
    pub fn read(&mut self, table: &mut Table, relator: &Relator, first: Coset, open: &mut [u64], flag: u64) {
        let (word, ends) = (relator.spelling.whole(), &mut self.0[..]);
        let stride = if relator.len() >= LONG { STRIDE } else { 1 };
        let (mut paths, mut position) = (Paths::new(first, open, flag), 0);
        for root in word.forward.chunks(relator.period) {
            for letters in root.chunks(stride) {
                if paths.count == 0 {
                    break;
                }
                paths.follow(table, letters.iter(), |Path { coset, lane }| {
                    ends[lane as usize][0] = End { coset, position };
                    true
                });
                position += letters.len();
            }
            if paths.count == 0 {
                break;
            }
            // A power is the same loop from every coset on the cycle of its root.
            paths.retain(|Path { coset, lane }| {
                let is_closed =
                    if position == relator.len() { coset == first + lane } else { coset < first + lane };
                open[lane as usize] &= !(flag * u64::from(is_closed));
                ends[lane as usize][0] = End { coset, position };
                (coset, !is_closed)
            });
        }
        (paths, position) = (Paths::new(first, open, flag), relator.len());
        // The last round takes no step, and only notes where the paths are.
        for letters in word.backward.rchunks(stride).chain([&[][..]]) {
            if paths.count == 0 {
                break;
            }
            paths.follow(table, letters.iter().rev(), |Path { coset, lane }| {
                let [ahead, behind] = &mut ends[lane as usize];
                *behind = End { coset, position };
                ahead.position + letters.len() <= position
            });
            position -= letters.len();
        }
    }
}

/// The paths that still go on.
struct Paths {
    paths: [Path; BLOCK],
    count: usize,
}

impl Paths {
    #[inline]
    fn new(first: Coset, open: &[u64], flag: u64) -> Paths {
        let (mut paths, mut count) = ([Path::default(); BLOCK], 0);
        for (lane, open) in (0..).zip(open) {
            paths[count % BLOCK] = Path { coset: first + lane, lane };
            count += usize::from(open & flag != 0);
        }
        Paths { paths, count }
    }

    /// Extends by `letters` each path that can be and that `may_go_on` allows, and drops the others.
    #[inline]
    fn follow<'a>(
        &mut self,
        table: &mut Table,
        letters: impl ExactSizeIterator<Item = &'a Column> + Clone,
        mut may_go_on: impl FnMut(Path) -> bool,
    ) {
        table.work += (self.count * letters.len()).div_ceil(2) as u64;
        let mut arrive = |path, coset| {
            table.prefetch(coset);
            (coset, may_go_on(path) & (coset != NONE))
        };
        if let (1, Some(&column)) = (letters.len(), letters.clone().next()) {
            self.retain(|path| arrive(path, table.get(path.coset, column)));
        } else {
            self.retain(|path| arrive(path, letters.clone().fold(path.coset, |at, &x| table.get(at, x))));
        }
    }

    /// Moves each path to the coset that `step` gives, or drops it, as `step` says.
    #[inline]
    fn retain(&mut self, mut step: impl FnMut(Path) -> (Coset, bool)) {
        let mut kept = 0;
        for index in 0..self.count.min(BLOCK) {
            let path = self.paths[index];
            let (coset, goes_on) = step(path);
            self.paths[kept % BLOCK] = Path { coset, ..path };
            kept += usize::from(goes_on);
        }
        self.count = kept;
    }
}
