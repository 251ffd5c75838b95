//! All elements of a group by number, in room that grows with the square root of the order.
//!
//! An element is a member of a stabilizer in the middle of the chain times a representative of one of its cosets.
//! With a table for each of these two sets, the image of a point takes two look-ups.

use super::PermGroup;
use super::chain::{Chain, Level, all_points};
use crate::algebra::{Budget, Perm, Point, Stop};

pub(crate) struct ElementList {
    chain: Chain,
    base: Vec<Point>,
    degree: usize,
    stabilizer: Tables,
    transversal: Tables,
}

/// The images of all points under each of some permutations, and under their inverses.
struct Tables {
    count: u32,
    forward: Vec<Point>,
    backward: Vec<Point>,
}

/// One element of an [`ElementList`], or its inverse, as a product of two permutations.
#[derive(Clone, Copy)]
pub(crate) struct Factors<'a>(&'a [Point], &'a [Point]);

impl Factors<'_> {
    /// For a point below the degree.
    #[inline]
    pub fn image(self, point: Point) -> Point {
        self.1[self.0[point as usize] as usize]
    }
}

impl Tables {
    /// The products of one representative from each of `levels`, numbered as in a chain.
    fn new(levels: &[Level], degree: usize, budget: &Budget) -> Result<Tables, Stop> {
        let count: usize = levels.iter().map(|level| level.tree.orbit().len()).product();
        budget.reserve::<[Point; 2]>(count * degree)?;
        let mut forward = Vec::with_capacity(count * degree);
        forward.extend(0..degree as Point);
        for Level { tree, .. } in levels.iter().rev() {
            let deeper = forward.len();
            for &point in &tree.orbit()[1..] {
                budget.check()?;
                let (mut representative, start) = (all_points(degree), forward.len());
                tree.push(point, &mut representative);
                forward.extend_from_within(..deeper);
                forward[start..].iter_mut().for_each(|image| *image = representative[*image as usize]);
            }
        }
        let mut backward = vec![0; forward.len()];
        for (images, preimages) in forward.chunks(degree.max(1)).zip(backward.chunks_mut(degree.max(1))) {
            budget.check()?;
            images.iter().zip(0..).for_each(|(&image, point)| preimages[image as usize] = point);
        }
        Ok(Tables { count: count as u32, forward, backward })
    }
}

impl ElementList {
    pub fn new(group: &PermGroup, budget: &Budget) -> Result<ElementList, Stop> {
        let order = group.order_up_to(u32::MAX as usize).ok_or_else(|| {
            Stop::limit(format!(
                "the search is limited to groups of order below 2^32; this has order {}",
                group.order()
            ))
        })?;
        let (chain, degree) = (group.chain().clone(), group.degree());
        let indices = chain.trees().scan(1, |index, tree| {
            *index *= tree.orbit().len();
            Some(*index)
        });
        let depth =
            indices.zip(1..).min_by_key(|(index, _)| index + order / index).map_or(0, |(_, depth)| depth);
        let stabilizer = Tables::new(&chain.levels[depth..], degree, budget)?;
        let transversal = Tables::new(&chain.levels[..depth], degree, budget)?;
        Ok(ElementList { base: chain.base(), chain, degree, stabilizer, transversal })
    }

    pub fn count(&self) -> u32 {
        self.stabilizer.count * self.transversal.count
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn base(&self) -> &[Point] {
        &self.base
    }

    /// The element with this number, and its inverse.
    #[inline]
    pub fn get(&self, number: u32) -> [Factors<'_>; 2] {
        let row = |number: u32| number as usize * self.degree..(number as usize + 1) * self.degree;
        let (low, high) = (number % self.stabilizer.count, number / self.stabilizer.count);
        [
            Factors(&self.stabilizer.forward[row(low)], &self.transversal.forward[row(high)]),
            Factors(&self.transversal.backward[row(high)], &self.stabilizer.backward[row(low)]),
        ]
    }

    pub fn perm(&self, number: u32) -> Perm {
        let [element, _] = self.get(number);
        Perm::from_bijection((0..self.degree as Point).map(|point| element.image(point)).collect())
    }

    pub fn number_of(&self, member: &Perm) -> u32 {
        self.number(|point| member.image(point))
    }

    /// The number of the conjugate by a member, which is given with its inverse.
    #[inline]
    pub fn conjugate(&self, number: u32, [by, inverse]: &[Perm; 2]) -> u32 {
        let [element, _] = self.get(number);
        self.number(|point| by.image(element.image(inverse.image(point))))
    }

    /// The number of the element that moves the base as `image` does.
    #[inline]
    fn number(&self, image: impl Fn(Point) -> Point) -> u32 {
        let mut images: smallvec::SmallVec<[Point; 16]> =
            self.base.iter().map(|&point| image(point)).collect();
        self.chain.number(&mut images) as u32
    }
}
