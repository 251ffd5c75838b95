//! Splitting a search into parts that separate machines can run.

/// One of several disjoint parts of a search. The parts depend on the question alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    part: u64,
    parts: u64,
}

impl Shard {
    /// The undivided search.
    pub const WHOLE: Shard = Shard { part: 0, parts: 1 };

    /// Part number `part`, counted from 0; `None` unless that is below `parts`.
    pub fn new(part: u64, parts: u64) -> Option<Shard> {
        (part < parts).then_some(Shard { part, parts })
    }

    pub(crate) fn parts(self) -> u64 {
        self.parts
    }

    /// Whether this part gets the piece at `position`, when each run of as many pieces as parts is dealt out evenly.
    pub(crate) fn has_turn(self, position: u64) -> bool {
        let shift = crate::algebra::Rng::new(position / self.parts).next_u64();
        (u128::from(position) + u128::from(shift)) % u128::from(self.parts) == u128::from(self.part)
    }

    /// Whether the piece of work named by `key` belongs to this part. Keys are spread evenly over the parts.
    pub(crate) fn owns(self, key: impl IntoIterator<Item = u32>) -> bool {
        let mix = |hash: u64, entry| crate::algebra::Rng::new(hash ^ u64::from(entry)).next_u64();
        self.parts == 1 || key.into_iter().fold(0, mix) % self.parts == self.part
    }
}
