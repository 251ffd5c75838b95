//! The printed form of a word, with repeated subwords as powers: `a*(a*b)^2`.
//!
//! A run is a maximal subword with a period at most half its length. Runs become powers greedily: first the one
//! whose whole periods cover most letters, then the one with the longer period, then the leftmost. With the two
//! exceptions named below, this gives the form that GAP prints for all but a few words.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::fmt::{self, Write};

use crate::algebra::{Letter, least_period};

/// A power of one letter with at least this exponent is never split to complete a neighbouring power.
const UNSPLIT_EXPONENT: usize = 10;
/// A proper part of a word with at most this many letters is written out.
const PLAIN_LENGTH: usize = 4;
/// Bounds the product of the length of a word and the longest period looked for.
const SEARCH_STEPS: usize = 1 << 26;

/// The derived order is the order of preference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    is_unsplit: bool,
    covered: usize,
    period: usize,
    start: Reverse<usize>,
    end: usize,
}

impl Run {
    fn new(start: usize, end: usize, period: usize) -> Option<Run> {
        let repeats = end.saturating_sub(start) / period;
        let is_unsplit = period == 1;
        (repeats >= if is_unsplit { UNSPLIT_EXPONENT } else { 2 }).then_some(Run {
            is_unsplit,
            covered: repeats * period,
            period,
            start: Reverse(start),
            end,
        })
    }
}

/// A run of period p contains two letters that are p apart, the first at a multiple of p.
fn runs(letters: &[Letter], pulse: &mut impl FnMut() -> fmt::Result) -> Result<BinaryHeap<Run>, fmt::Error> {
    let mut runs = BinaryHeap::new();
    for period in 1..=(letters.len() / 2).min(SEARCH_STEPS / letters.len().max(1)).max(1) {
        let repeats = |position: &usize| letters[*position] == letters[position + period];
        let mut sample = 0;
        while sample + period < letters.len() {
            let start = sample - (0..sample).rev().take_while(repeats).count();
            let last = sample + (sample..letters.len() - period).take_while(repeats).count();
            let run = Run::new(start, last + period, period);
            runs.extend(run.filter(|_| least_period(&letters[start..start + period]) == period));
            sample = (last + 1).next_multiple_of(period);
            pulse()?;
        }
    }
    Ok(runs)
}

/// Disjoint runs, by their starts.
fn chosen_powers(letters: &[Letter], f: &mut impl Write) -> Result<BTreeMap<usize, Run>, fmt::Error> {
    // Writing nothing gives the reader a chance to stop the work on a long word.
    let mut steps = 0u16;
    let mut pulse = || {
        steps = steps.wrapping_add(1);
        if steps == 0 { f.write_str("") } else { Ok(()) }
    };
    let mut candidates = runs(letters, &mut pulse)?;
    let mut chosen: BTreeMap<usize, Run> = BTreeMap::new();
    while let Some(run) = candidates.pop() {
        pulse()?;
        let start = run.start.0;
        let gap_start = chosen.range(..=start).next_back().map_or(0, |(start, run)| start + run.covered);
        let next = chosen.range(start + 1..).next().map(|(&start, run)| (start, start + run.covered));
        let gap_end = next.map_or(letters.len(), |(start, _)| start);
        if start < gap_start {
            candidates.extend(Run::new(gap_start, run.end, run.period));
        } else if let Some((next_start, next_end)) = next.filter(|_| run.end > gap_end) {
            candidates.extend(Run::new(start, next_start, run.period));
            candidates.extend(Run::new(next_end, run.end, run.period));
        } else if chosen.is_empty() || gap_end - gap_start > PLAIN_LENGTH {
            chosen.insert(start, run);
        }
    }
    Ok(chosen)
}

/// Writes a word that is not empty. Each level of recursion at least halves the length.
pub(super) fn spell(letters: &[Letter], names: &[Box<str>], f: &mut impl Write) -> fmt::Result {
    let mut powers = chosen_powers(letters, f)?;
    powers.retain(|_, run| !run.is_unsplit);
    let mut position = 0;
    while position < letters.len() {
        if position > 0 {
            f.write_char('*')?;
        }
        let next_power = powers.range(position..).next();
        if let Some((_, run)) = next_power.filter(|&(&start, _)| start == position) {
            f.write_char('(')?;
            spell(&letters[position..position + run.period], names, f)?;
            write!(f, ")^{}", run.covered / run.period)?;
            position += run.covered;
        } else {
            let plain = &letters[position..next_power.map_or(letters.len(), |(&start, _)| start)];
            let count = plain.iter().take_while(|&&letter| letter == plain[0]).count();
            f.write_str(&names[plain[0].generator()])?;
            match count as i64 * plain[0].sign() {
                1 => {}
                exponent => write!(f, "^{exponent}")?,
            }
            position += count;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Word;

    #[test]
    fn repeated_subwords_become_powers() {
        for (word, expected) in [
            ("aaBB", "a^2*b^-2"),
            ("abab", "(a*b)^2"),
            ("aaaaababa", "a^4*(a*b)^2*a"),
            ("abababcabc", "a*b*a*b*(a*b*c)^2"),
            ("ababcabab", "(a*b)^2*c*(a*b)^2"),
            ("abababbbbabababbbb", "((a*b)^3*b^3)^2"),
            ("bAAAAAAAAAAbAb", "b*a^-10*b*a^-1*b"),
        ] {
            let mut text = String::new();
            spell(&Word::from_ascii(word), &["a".into(), "b".into(), "c".into()], &mut text).unwrap();
            assert_eq!(text, expected);
        }
    }
}
