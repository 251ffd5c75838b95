//! The elements that may be the image of a generator.

use dashu::integer::UBig;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::equation::Equation;
use crate::algebra::perm_group::{Class, ElementList, PermGroup};
use crate::algebra::{Budget, Perm, Rng, Stop};

/// Whether testing the order of every element costs less than finding the conjugacy classes.
///
/// Classes cost about the square of their number times the degree. That number is the mean order of a centralizer, so
/// it is at least the mean order of an element.
pub(super) fn is_scanned(target: &PermGroup) -> bool {
    const ALWAYS: usize = 2_000_000;
    const ELEMENTS_PER_STEP: usize = 200;
    const SAMPLES: usize = 16;
    target.order_up_to(ALWAYS).is_some()
        || target.index_in_symmetric().is_none() && {
            let mut rng = Rng::new(0);
            let mean = (0..SAMPLES).map(|_| target.random(&mut rng).order()).sum::<UBig>() / SAMPLES;
            *target.order() < mean.sqr() * target.degree() * ELEMENTS_PER_STEP
        }
}

/// The classes of the elements whose orders divide `exponent`.
pub(super) fn classes_of_exponent(
    target: &PermGroup,
    exponent: usize,
    budget: &Budget,
) -> Result<Vec<Class<Perm>>, Stop> {
    let mut classes = target.conjugacy_classes(budget)?;
    classes.retain(|class| class.representative.pow(exponent as i64).is_identity());
    Ok(classes)
}

/// Numbers of elements, ascending.
#[derive(Clone)]
pub(super) enum Candidates {
    All(u32),
    Listed(Vec<u32>),
}

impl Candidates {
    /// The elements whose orders divide `exponent`. If they are few in a large group, they come from their classes.
    pub fn of_exponent(
        exponent: usize,
        target: &PermGroup,
        elements: &ElementList,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        /// Conjugating an element costs about as much as testing the order of this many.
        const CONJUGATION_COST: usize = 30;
        let all = Candidates::All(elements.count());
        if exponent == 0 {
            return Ok(all);
        } else if !is_scanned(target) {
            let classes = classes_of_exponent(target, exponent, budget)?;
            let count: usize = classes.iter().filter_map(|class| usize::try_from(&class.size).ok()).sum();
            if count < all.len() / CONJUGATION_COST {
                budget.reserve::<[u32; 4]>(count)?;
                let mut pending: Vec<u32> =
                    classes.iter().map(|class| elements.number_of(&class.representative)).collect();
                let (mut found, pairs) =
                    (FxHashSet::from_iter(pending.iter().copied()), with_inverses(target));
                while let Some(number) = pending.pop() {
                    budget.check()?;
                    pending.extend(
                        pairs
                            .iter()
                            .map(|by| elements.conjugate(number, by))
                            .filter(|&new| found.insert(new)),
                    );
                }
                let mut numbers = Vec::from_iter(found);
                numbers.sort_unstable();
                return Ok(Candidates::Listed(numbers));
            }
        }
        all.solving(&[Equation::power(exponent, elements.degree())], elements, budget)
    }

    pub fn len(&self) -> usize {
        match self {
            Candidates::All(count) => *count as usize,
            Candidates::Listed(numbers) => numbers.len(),
        }
    }

    #[inline]
    pub fn get(&self, place: usize) -> u32 {
        match self {
            Candidates::All(_) => place as u32,
            Candidates::Listed(numbers) => numbers[place],
        }
    }

    /// The place of a number that is among the candidates.
    #[inline]
    pub fn place(&self, number: u32) -> usize {
        match self {
            Candidates::All(_) => number as usize,
            Candidates::Listed(numbers) => numbers.partition_point(|&other| other < number),
        }
    }

    /// The candidates that satisfy all `equations`.
    pub fn solving(
        &self,
        equations: &[Equation],
        elements: &ElementList,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        const CHUNK: usize = 1 << 13;
        const BATCH: usize = 64;
        let (Some(&probe), false) = (elements.base().first(), equations.is_empty()) else {
            return Ok(self.clone());
        };
        let solutions = |chunk: usize| -> Result<Vec<u32>, Stop> {
            let mut found = Vec::new();
            let (start, end) = (chunk * CHUNK, self.len().min((chunk + 1) * CHUNK));
            let (mut unknowns, mut points) = (Vec::with_capacity(BATCH), [0; BATCH]);
            for first in (start..end).step_by(BATCH) {
                unknowns.clear();
                unknowns.extend((first..end.min(first + BATCH)).map(|place| elements.get(self.get(place))));
                points.fill(probe);
                equations[0].trace(&unknowns, &mut points, budget)?;
                for (offset, &unknown) in
                    unknowns.iter().enumerate().filter(|&(offset, _)| points[offset] == probe)
                {
                    budget.check()?;
                    if equations.iter().all(|equation| equation.holds(unknown, elements.base())) {
                        found.push(self.get(first + offset));
                    }
                }
            }
            Ok(found)
        };
        Ok(Candidates::Listed(match self.len().div_ceil(CHUNK) {
            0 | 1 => solutions(0)?,
            chunks => (0..chunks).into_par_iter().map(solutions).collect::<Result<Vec<_>, Stop>>()?.concat(),
        }))
    }
}

/// Each generator with its inverse.
pub(super) fn with_inverses(group: &PermGroup) -> Vec<[Perm; 2]> {
    group.generators().iter().map(|generator| [generator.clone(), generator.inverse()]).collect()
}
