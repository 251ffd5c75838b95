//! The automorphisms of the target that fix the images chosen so far, and their orbits on the next image.
//!
//! For inner automorphisms these form the centralizer C of the images. Its orbits on the class of h are the double
//! cosets of C and the centralizer of h.

use dashu::integer::UBig;
use rayon::prelude::*;

use super::candidates::{Candidates, classes_of_exponent, with_inverses};
use crate::algebra::perm_group::{Class, ElementList, PermGroup};
use crate::algebra::{Budget, Perm, Stop};

#[derive(Clone)]
pub(super) enum Symmetry {
    /// Only the identity is left.
    Spent,
    /// Conjugation by `group`, of which `order` different maps arise.
    Inner { group: PermGroup, order: UBig },
    /// Automorphisms as permutations of the numbers of the elements.
    Listed(PermGroup),
}

/// An element of an orbit.
pub(super) struct Leader {
    pub number: u32,
    /// Whether only the identity fixes it.
    pub is_free: bool,
}

impl Symmetry {
    pub fn inner(target: &PermGroup, budget: &Budget) -> Result<Symmetry, Stop> {
        Ok(Symmetry::Inner { group: target.clone(), order: target.order() / target.centre(budget)?.order() })
    }

    pub fn is_conjugation_by(&self, target: &PermGroup) -> bool {
        matches!(self, Symmetry::Inner { group, .. } if group.order() == target.order())
    }

    /// The orbits on a set of candidates that is a union of orbits.
    pub fn leaders(
        &self,
        candidates: &Candidates,
        elements: &ElementList,
        budget: &Budget,
    ) -> Result<Vec<Leader>, Stop> {
        match self {
            Symmetry::Spent => orbit_leaders(candidates, &UBig::ONE, &[(); 0], |_, number| number, budget),
            Symmetry::Inner { group, order } => orbit_leaders(
                candidates,
                order,
                &with_inverses(group),
                |by, number| elements.conjugate(number, by),
                budget,
            ),
            Symmetry::Listed(group) => {
                orbit_leaders(candidates, group.order(), group.generators(), Perm::image, budget)
            }
        }
    }

    /// The classes of the elements whose orders divide `exponent`, if this is conjugation by all of `target`.
    pub fn class_leaders(
        &self,
        exponent: usize,
        target: &PermGroup,
        elements: &ElementList,
        budget: &Budget,
    ) -> Result<Vec<Leader>, Stop> {
        let leader = |class: Class<Perm>| Leader {
            number: elements.number_of(&class.representative),
            is_free: matches!(self, Symmetry::Inner { order, .. } if *order == class.size),
        };
        Ok(classes_of_exponent(target, exponent, budget)?.into_iter().map(leader).collect())
    }

    pub fn fixing(&self, leader: &Leader, elements: &ElementList, budget: &Budget) -> Result<Symmetry, Stop> {
        Ok(match self {
            Symmetry::Inner { group, order } if !leader.is_free => {
                let smaller = group.centralizer(&[elements.perm(leader.number)], budget)?;
                let order = order * smaller.order() / group.order();
                Symmetry::Inner { group: smaller.with_few_generators(budget)?, order }
            }
            Symmetry::Listed(group) if !leader.is_free => {
                Symmetry::Listed(group.stabilizer(&[leader.number], budget)?)
            }
            _ => Symmetry::Spent,
        })
    }
}

fn orbit_leaders<Generator: Sync>(
    candidates: &Candidates,
    order: &UBig,
    generators: &[Generator],
    image: impl Fn(&Generator, u32) -> u32 + Sync,
    budget: &Budget,
) -> Result<Vec<Leader>, Stop> {
    const CHUNK: usize = 1 << 8;
    let width = generators.len();
    budget.reserve::<u32>(candidates.len() * (width + 1))?;
    // The images are most of the work, and unlike the orbits they can be found on all threads.
    let mut images = vec![0u32; candidates.len() * width];
    let fill = |(chunk, rows): (usize, &mut [u32])| {
        for (place, row) in (chunk * CHUNK..).zip(rows.chunks_mut(width)) {
            for (entry, generator) in row.iter_mut().zip(generators) {
                *entry = candidates.place(image(generator, candidates.get(place))) as u32;
            }
        }
        budget.check()
    };
    match images.len() > 8 * CHUNK {
        true => images.par_chunks_mut(CHUNK * width).enumerate().try_for_each(fill)?,
        false => images.chunks_mut(CHUNK * width.max(1)).enumerate().try_for_each(fill)?,
    }
    let (mut is_seen, mut leaders, mut orbit) = (vec![false; candidates.len()], Vec::new(), Vec::new());
    for start in 0..candidates.len() {
        if std::mem::replace(&mut is_seen[start], true) {
            continue;
        }
        orbit.clear();
        orbit.push(start as u32);
        let mut done = 0;
        while let Some(&place) = orbit.get(done) {
            budget.check()?;
            let row = &images[place as usize * width..][..width];
            orbit.extend(row.iter().filter(|&&image| !std::mem::replace(&mut is_seen[image as usize], true)));
            done += 1;
        }
        leaders.push(Leader { number: candidates.get(start), is_free: *order == UBig::from(orbit.len()) });
    }
    Ok(leaders)
}
