//! A presentation rewritten in the columns of a coset table.
//!
//! A generator whose square is a relator is its own inverse and gets one column, which makes that relator hold
//! by construction. The other relators matter only up to rotation and inversion, so one of each class is kept.

use crate::algebra::{Letter, Presentation, Word, least_period};

pub(super) type Column = u32;

/// Which column of the table each letter reads.
#[derive(Clone)]
pub(super) struct Columns {
    of_letter: Vec<Column>,
    inverses: Vec<Column>,
}

impl Columns {
    pub fn new(presentation: &Presentation) -> Columns {
        let mut is_involution = vec![false; presentation.rank()];
        for relator in presentation.relators() {
            if let [first, second] = relator.split_cyclically().1 {
                is_involution[first.generator()] |= first == second;
            }
        }
        let mut columns = Columns { of_letter: Vec::new(), inverses: Vec::new() };
        for is_involution in is_involution {
            let next = columns.count() as Column;
            columns.of_letter.extend([next, next + Column::from(!is_involution)]);
            columns.inverses.extend(if is_involution { vec![next] } else { vec![next + 1, next] });
        }
        columns
    }

    pub fn rank(&self) -> usize {
        self.of_letter.len() / 2
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.inverses.len()
    }

    #[inline]
    pub fn of(&self, letter: Letter) -> Column {
        self.of_letter[letter.column()]
    }

    #[inline]
    pub fn inverse(&self, column: Column) -> Column {
        self.inverses[column as usize]
    }

    /// The columns that `word` reads, with squares of involutions cancelled.
    pub fn spell(&self, word: &Word) -> Vec<Column> {
        let mut spelling = Vec::with_capacity(word.len());
        for column in word.iter().map(|&letter| self.of(letter)) {
            if spelling.pop_if(|last| *last == self.inverse(column)).is_none() {
                spelling.push(column);
            }
        }
        spelling
    }

    fn spell_cyclically(&self, word: &Word) -> Vec<Column> {
        let spelling = self.spell(word);
        let ends = spelling.iter().zip(spelling.iter().rev()).take(spelling.len().saturating_sub(1) / 2);
        let tail = ends.take_while(|&(&first, &last)| first == self.inverse(last)).count();
        spelling[tail..spelling.len() - tail].to_vec()
    }

    pub fn invert(&self, spelling: &[Column]) -> Vec<Column> {
        spelling.iter().rev().map(|&column| self.inverse(column)).collect()
    }
}

/// A word that has to read a loop.
#[derive(Clone, Copy)]
pub(super) struct Loop<'a> {
    pub forward: &'a [Column],
    /// The inverse of each letter of `forward`, in the same order.
    pub backward: &'a [Column],
}

impl<'a> Loop<'a> {
    #[inline]
    pub fn part(self, range: std::ops::Range<usize>) -> Loop<'a> {
        Loop { forward: &self.forward[range.clone()], backward: &self.backward[range] }
    }
}

/// A word with the inverses of its letters.
pub(super) struct Spelling {
    forward: Vec<Column>,
    backward: Vec<Column>,
}

impl Spelling {
    pub fn new(forward: Vec<Column>, columns: &Columns) -> Spelling {
        Spelling { backward: forward.iter().map(|&column| columns.inverse(column)).collect(), forward }
    }

    #[inline]
    pub fn whole(&self) -> Loop<'_> {
        Loop { forward: &self.forward, backward: &self.backward }
    }
}

/// A cyclically reduced relator and its symmetries.
pub(super) struct Relator {
    pub spelling: Spelling,
    /// The least rotation that fixes the relator.
    pub period: usize,
    /// Whether its inverse is one of its rotations.
    pub is_reversible: bool,
    /// Columns along which the relator stays the same loop: it closes at a coset if it does at such a neighbour.
    pub slides: Option<[Column; 2]>,
}

impl Relator {
    /// The distinct non-trivial relators of `presentation`, shortest first.
    pub fn all(presentation: &Presentation, columns: &Columns) -> Vec<Relator> {
        let mut classes = rustc_hash::FxHashSet::default();
        let mut relators = Vec::new();
        for word in presentation.relators().iter().map(|relator| columns.spell_cyclically(relator)) {
            let (least, least_inverse) = (least_rotation(&word), least_rotation(&columns.invert(&word)));
            let is_reversible = least == least_inverse;
            if !word.is_empty() && classes.insert(least.min(least_inverse)) {
                relators.push(Relator::new(word, is_reversible, columns));
            }
        }
        relators.sort_by_key(Relator::len);
        relators
    }

    fn new(word: Vec<Column>, is_reversible: bool, columns: &Columns) -> Relator {
        let (period, inverse) = (least_period(&word), columns.invert(&word));
        let slide = |reading: &[Column]| {
            let rotated = [&reading[1..], &reading[..1]].concat();
            (rotated == word || rotated == inverse).then_some(reading[0])
        };
        let (forward, backward) = (slide(&word), slide(&inverse));
        let slides = forward.or(backward).zip(backward.or(forward)).map(<[Column; 2]>::from);
        Relator { slides, spelling: Spelling::new(word, columns), period, is_reversible }
    }

    pub fn len(&self) -> usize {
        self.spelling.forward.len()
    }

    /// The words whose rotations are all the ways to read the relator.
    pub fn readings(&self, columns: &Columns) -> impl Iterator<Item = Vec<Column>> {
        let inverse = (!self.is_reversible).then(|| columns.invert(&self.spelling.forward));
        std::iter::once(self.spelling.forward.clone()).chain(inverse)
    }
}

/// The lexicographically least rotation, in linear time: a mismatch rules out every start in the matched part.
fn least_rotation(word: &[Column]) -> Vec<Column> {
    let length = word.len();
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < length && matched < length {
        match word[(best + matched) % length].cmp(&word[(rival + matched) % length]) {
            std::cmp::Ordering::Equal => matched += 1,
            std::cmp::Ordering::Less => (rival, matched) = (rival + matched + 1, 0),
            std::cmp::Ordering::Greater => {
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    [&word[best..], &word[..best]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rng;

    #[test]
    fn the_least_rotation_is_least_among_all() {
        let mut rng = Rng::new(1);
        for length in (1..12).cycle().take(2000) {
            let word: Vec<Column> = (0..length).map(|_| rng.below(2) as Column).collect();
            let rotations = (0..length).map(|start| [&word[start..], &word[..start]].concat());
            assert_eq!(Some(least_rotation(&word)), rotations.min());
        }
    }

    #[test]
    fn rotations_inverses_and_squares_of_involutions_are_dropped() {
        let powers = [("baaB", 1), ("ab", 3), ("BA", 3), ("Ab", 3), ("", 1), ("baab", 2)];
        let presentation = Presentation::from_powers(2, &powers);
        let columns = Columns::new(&presentation);
        let shapes: Vec<_> =
            Relator::all(&presentation, &columns).iter().map(|r| (r.len(), r.period)).collect();
        assert_eq!((columns.count(), shapes), (3, vec![(4, 1), (6, 2)]));
    }
}
