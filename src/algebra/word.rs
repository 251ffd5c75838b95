//! Freely reduced words in numbered generators.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Deref, Mul};

use smallvec::SmallVec;

use super::{Budget, Stop};

/// A generator or its inverse. Generators count from 0.
///
/// Letters are ordered as the columns of a table: a, a^-1, b, b^-1, ...
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Letter(u32);

impl Letter {
    #[inline]
    pub const fn positive(generator: usize) -> Letter {
        Letter(2 * generator as u32)
    }

    #[inline]
    pub const fn negative(generator: usize) -> Letter {
        Letter(2 * generator as u32 + 1)
    }

    #[inline]
    pub const fn from_column(column: usize) -> Letter {
        Letter(column as u32)
    }

    /// From GAP's numbering, in which 2 is the second generator and -2 its inverse.
    pub fn from_signed(number: i64) -> Option<Letter> {
        let generator = u32::try_from(number.unsigned_abs().checked_sub(1)?).ok()?;
        Some(Letter(generator.checked_mul(2)? + u32::from(number < 0)))
    }

    /// The `2 * rank` letters in the order of their columns.
    pub fn all(rank: usize) -> impl DoubleEndedIterator<Item = Letter> + ExactSizeIterator + Clone {
        (0..2 * rank as u32).map(Letter)
    }

    #[inline]
    pub const fn generator(self) -> usize {
        (self.0 / 2) as usize
    }

    #[inline]
    pub const fn column(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    #[must_use]
    pub const fn inverse(self) -> Letter {
        Letter(self.0 ^ 1)
    }

    /// 1 for a generator and -1 for an inverse.
    #[inline]
    pub const fn sign(self) -> i64 {
        1 - 2 * (self.0 & 1) as i64
    }

    /// The number that [`Letter::from_signed`] reads.
    pub const fn signed(self) -> i64 {
        self.sign() * (self.generator() as i64 + 1)
    }
}

/// A freely reduced word. It dereferences to its letters.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Word(SmallVec<[Letter; INLINE_LETTERS]>);

/// Words up to this length need no allocation.
const INLINE_LETTERS: usize = 8;

impl Word {
    /// Copying this many letters takes about a millisecond.
    pub(crate) const LONG: usize = 1 << 20;

    pub fn identity() -> Word {
        Word::default()
    }

    pub fn generator(generator: usize) -> Word {
        Word::from(Letter::positive(generator))
    }

    /// Reads `a` to `z` as generators and capitals as their inverses, and skips other characters.
    pub fn from_ascii(text: &str) -> Word {
        let letter = |byte: u8| match byte {
            b'a'..=b'z' => Some(Letter::positive(usize::from(byte - b'a'))),
            b'A'..=b'Z' => Some(Letter::negative(usize::from(byte - b'A'))),
            _ => None,
        };
        text.bytes().filter_map(letter).collect()
    }

    #[inline]
    pub fn letters(&self) -> &[Letter] {
        &self.0
    }

    /// Multiplies by `letter` on the right.
    #[inline]
    pub fn push(&mut self, letter: Letter) {
        if self.0.last() == Some(&letter.inverse()) {
            self.0.pop();
        } else {
            self.0.push(letter);
        }
    }

    /// Multiplies by `other` on the right.
    pub fn append(&mut self, other: &Word) {
        let cancelled = cancellation(self, other);
        self.0.truncate(self.len() - cancelled);
        self.0.extend_from_slice(&other[cancelled..]);
    }

    /// Multiplies by the inverse of `other` on the right.
    pub fn append_inverse(&mut self, other: &Word) {
        let cancelled = self.iter().rev().zip(other.iter().rev()).take_while(|(x, y)| x == y).count();
        self.0.truncate(self.len() - cancelled);
        self.0.extend(other[..other.len() - cancelled].iter().rev().map(|letter| letter.inverse()));
    }

    #[must_use]
    pub fn inverse(&self) -> Word {
        Word(self.iter().rev().map(|letter| letter.inverse()).collect())
    }

    /// The product of words that may fill gigabytes.
    pub(crate) fn long_product(&self, other: &Word, budget: &Budget) -> Result<Word, Stop> {
        let cancelled = cancellation(self, other);
        let parts = [&self[..self.len() - cancelled], &other[cancelled..]];
        let length = parts[0].len() + parts[1].len();
        budget.reserve::<Letter>(length)?;
        let mut letters = Vec::with_capacity(length);
        for piece in parts.into_iter().flat_map(|part| part.chunks(Word::LONG)) {
            budget.check()?;
            letters.extend_from_slice(piece);
        }
        Ok(Word(SmallVec::from_vec(letters)))
    }

    /// `by^-1 * self * by`.
    #[must_use]
    pub fn conjugate(&self, by: &Word) -> Word {
        let mut result = Word(SmallVec::with_capacity(self.len() + 2 * by.len()));
        result.append_inverse(by);
        result.append(self);
        result.append(by);
        result
    }

    /// `self^-1 * other^-1 * self * other`.
    #[must_use]
    pub fn commutator(&self, other: &Word) -> Word {
        // A plain vector grows by slices much faster than a small one does.
        let mut letters: Vec<Letter> = Vec::with_capacity(2 * (self.len() + other.len()));
        let common = cancellation(other, self);
        for inverted in [&self[common..], &other[..other.len() - common]] {
            letters.extend(inverted.iter().rev().map(|letter| letter.inverse()));
        }
        for factor in [self, other] {
            let cancelled = cancellation(&letters, factor);
            letters.truncate(letters.len() - cancelled);
            letters.extend_from_slice(&factor[cancelled..]);
        }
        Word(SmallVec::from_vec(letters))
    }

    pub fn pow(&self, exponent: i64, budget: &Budget) -> Result<Word, Stop> {
        if exponent == 0 || self.is_empty() {
            return Ok(Word::identity());
        }
        let base = if exponent < 0 { self.inverse() } else { self.clone() };
        let (tail, core) = base.split_cyclically();
        let repeats = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let length = core.len().saturating_mul(repeats).saturating_add(2 * tail.len());
        budget.reserve::<Letter>(length)?;
        let mut letters = SmallVec::with_capacity(length);
        letters.extend_from_slice(tail);
        for _ in 0..repeats {
            budget.check()?;
            letters.extend_from_slice(core);
        }
        letters.extend_from_slice(&base[base.len() - tail.len()..]);
        Ok(Word(letters))
    }

    /// `(u, c)` such that the word is `u * c * u^-1` and `c` is cyclically reduced.
    pub fn split_cyclically(&self) -> (&[Letter], &[Letter]) {
        let tail = cancellation(self, self);
        (&self[..tail], &self[tail..self.len() - tail])
    }

    #[must_use]
    pub fn cyclically_reduced(&self) -> Word {
        Word(SmallVec::from_slice(self.split_cyclically().1))
    }

    /// The least `p` such that the word is a power of its first `p` letters; 0 for the identity.
    pub fn period(&self) -> usize {
        least_period(self)
    }

    /// The image under the homomorphism that maps generator `i` to `images[i]`.
    pub fn substitute(&self, images: &[Word], budget: &Budget) -> Result<Word, Stop> {
        let mut result = Word::identity();
        for letter in self.iter() {
            budget.check()?;
            let image = &images[letter.generator()];
            if letter.is_inverse() { result.append_inverse(image) } else { result.append(image) }
        }
        Ok(result)
    }

    /// The image in Z^rank.
    pub fn exponent_sums(&self, rank: usize) -> Vec<i64> {
        let mut sums = vec![0; rank];
        self.iter().for_each(|letter| sums[letter.generator()] += letter.sign());
        sums
    }

    /// The maximal powers of generators, as `(generator, exponent)`.
    pub fn syllables(&self) -> impl Iterator<Item = (usize, i64)> {
        self.chunk_by(|x, y| x == y).map(|run| (run[0].generator(), run[0].sign() * run.len() as i64))
    }
}

/// How many letters of each word cancel in `left * right`.
#[inline]
fn cancellation(left: &[Letter], right: &[Letter]) -> usize {
    left.iter().rev().zip(right).take_while(|(x, y)| x.inverse() == **y).count()
}

impl Clone for Word {
    fn clone(&self) -> Word {
        Word(SmallVec::from_slice(self))
    }
}

impl Deref for Word {
    type Target = [Letter];

    #[inline]
    fn deref(&self) -> &[Letter] {
        &self.0
    }
}

/// [`Word::period`] for any letters.
pub(crate) fn least_period<T: PartialEq>(letters: &[T]) -> usize {
    // The periods that divide the length are the multiples of the least, so one prime at a time can be divided out.
    let (mut period, mut rest, mut prime) = (letters.len(), letters.len(), 2);
    while rest > 1 {
        prime = (prime..=rest.isqrt()).find(|&divisor| rest.is_multiple_of(divisor)).unwrap_or(rest);
        rest /= prime;
        let shorter = period / prime;
        if letters[shorter..period] == letters[..period - shorter] {
            period = shorter;
        }
    }
    period
}

impl Mul for &Word {
    type Output = Word;

    fn mul(self, other: &Word) -> Word {
        let cancelled = cancellation(self, other);
        let (head, tail) = (&self[..self.len() - cancelled], &other[cancelled..]);
        if head.len() + tail.len() > INLINE_LETTERS {
            return Word(SmallVec::from_vec([head, tail].concat()));
        }
        let letter = |position: usize| {
            head.get(position).or(tail.get(position.wrapping_sub(head.len()))).copied().unwrap_or(Letter(0))
        };
        Word(SmallVec::from_buf_and_len(std::array::from_fn(letter), head.len() + tail.len()))
    }
}

impl From<Letter> for Word {
    fn from(letter: Letter) -> Word {
        Word(SmallVec::from_slice(&[letter]))
    }
}

impl Extend<Letter> for Word {
    fn extend<I: IntoIterator<Item = Letter>>(&mut self, letters: I) {
        letters.into_iter().for_each(|letter| self.push(letter));
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Word {
        let letters = letters.into_iter();
        let mut word = Word(SmallVec::with_capacity(letters.size_hint().0));
        word.extend(letters);
        word
    }
}

/// GAP's order: by length, then letter by letter with a^-1 < a < b^-1 < b.
impl Ord for Word {
    fn cmp(&self, other: &Word) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| {
            let difference = self.iter().zip(other.iter()).find(|(x, y)| x != y);
            difference.map_or(Ordering::Equal, |(x, y)| x.inverse().cmp(&y.inverse()))
        })
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Word) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = if self.is_inverse() { b'A' } else { b'a' };
        match self.generator() {
            generator @ ..26 => write!(f, "{}", char::from(first + generator as u8)),
            _ => write!(f, "({})", self.signed()),
        }
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() { f.write_str("1") } else { self.iter().try_for_each(|letter| letter.fmt(f)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rng;

    #[test]
    fn operations_agree_with_letter_by_letter_reduction() {
        let (mut rng, budget) = (Rng::new(1), Budget::unlimited());
        for length in 0..200 {
            let (v, w) = (rng.word(2, length % 7), rng.word(2, length % 5));
            let reduce =
                |parts: &[&Word]| parts.iter().flat_map(|part| part.iter().copied()).collect::<Word>();
            assert_eq!(&v * &w, reduce(&[&v, &w]));
            assert_eq!(v.long_product(&w, &budget).unwrap(), &v * &w);
            assert_eq!(v.conjugate(&w), reduce(&[&w.inverse(), &v, &w]));
            assert_eq!(v.commutator(&w), reduce(&[&v.inverse(), &w.inverse(), &v, &w]));
            assert_eq!(v.pow(-3, &budget).unwrap(), reduce(&[&v, &v, &v]).inverse());
        }
    }

    #[test]
    fn the_period_is_the_least_divisor_that_repeats() {
        let mut rng = Rng::new(2);
        for round in 0..400 {
            let letters = rng.word(2, round % 7).repeat(round % 37);
            let repeats = |&p: &usize| letters.chunks(p).all(|chunk| *chunk == letters[..p]);
            assert_eq!(least_period(&letters), (1..=letters.len()).find(repeats).unwrap_or(0));
        }
    }

    #[test]
    fn words_are_ordered_as_in_gap() {
        assert!(["", "A", "a", "B", "b", "AA", "ab"].map(Word::from_ascii).is_sorted());
    }
}
