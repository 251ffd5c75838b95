//! Permutations of the points 0, 1, 2, ..., acting on the right: `p * q` is `p` first.

#[cfg(target_arch = "x86_64")]
mod vector;

use std::fmt;
use std::ops::Mul;

use dashu::base::{Gcd, RemEuclid};
use dashu::integer::{IBig, UBig};

/// A point, counted from 0. Scripts count from 1.
pub type Point = u32;

/// A permutation that moves finitely many points.
///
/// The images stop at the last moved point, so the derived equality, hash and order are GAP's.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Perm(Vec<Point>);

impl Perm {
    /// The largest number of points that a permutation may act on.
    pub const MAX_DEGREE: usize = 1 << 28;

    pub fn identity() -> Perm {
        Perm::default()
    }

    /// `None` unless `images` lists each of `0..images.len()` once.
    pub fn from_images(images: Vec<Point>) -> Option<Perm> {
        let mut seen = vec![false; images.len()];
        let mut is_new =
            |image: Point| seen.get_mut(image as usize).is_some_and(|s| !std::mem::replace(s, true));
        images.iter().all(|&image| is_new(image)).then(|| Perm::from_bijection(images))
    }

    /// For images that are known to be a bijection.
    #[inline]
    pub(crate) fn from_bijection(mut images: Vec<Point>) -> Perm {
        trim(&mut images);
        Perm(images)
    }

    /// `None` if a point occurs twice.
    pub fn from_cycles<C: AsRef<[Point]>>(cycles: &[C]) -> Option<Perm> {
        let degree = cycles.iter().flat_map(AsRef::as_ref).max().map_or(0, |&last| last as usize + 1);
        let mut images: Vec<Point> = (0..degree as Point).collect();
        let mut seen = vec![false; degree];
        for cycle in cycles.iter().map(AsRef::as_ref) {
            for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                if std::mem::replace(&mut seen[point as usize], true) {
                    return None;
                }
                images[point as usize] = image;
            }
        }
        Some(Perm::from_bijection(images))
    }

    /// One more than the last moved point.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The images of the points below the degree.
    #[inline]
    pub fn images(&self) -> &[Point] {
        &self.0
    }

    #[inline]
    pub fn image(&self, point: Point) -> Point {
        self.0.get(point as usize).copied().unwrap_or(point)
    }

    pub fn preimage(&self, point: Point) -> Point {
        self.cycle_of(point).last().unwrap_or(point)
    }

    #[inline]
    pub fn is_identity(&self) -> bool {
        self.0.is_empty()
    }

    pub fn moved_points(&self) -> impl DoubleEndedIterator<Item = Point> {
        (0..self.degree() as Point).filter(|&point| self.image(point) != point)
    }

    /// `start` and its further images, each once.
    pub fn cycle_of(&self, start: Point) -> impl Iterator<Item = Point> {
        std::iter::successors(Some(start), move |&point| {
            Some(self.image(point)).filter(|&next| next != start)
        })
    }

    /// Calls `visit` on each cycle of length two or more, in the order of their least points, which come first.
    fn for_each_cycle(&self, mut visit: impl FnMut(&[Point])) {
        let mut seen = vec![false; self.degree()];
        let mut cycle = Vec::new();
        for start in self.moved_points() {
            if !seen[start as usize] {
                cycle.clear();
                cycle.extend(self.cycle_of(start).inspect(|&point| seen[point as usize] = true));
                visit(&cycle);
            }
        }
    }

    /// The cycles of length two or more, in the order of their least points, which come first.
    pub fn cycles(&self) -> Vec<Vec<Point>> {
        let mut cycles = Vec::new();
        self.for_each_cycle(|cycle| cycles.push(cycle.to_vec()));
        cycles
    }

    pub fn is_even(&self) -> bool {
        // Sorts a copy by transpositions, each of which puts one point in its place.
        let (mut images, mut even) = (smallvec::SmallVec::<[Point; 64]>::from_slice(&self.0), true);
        let images = images.as_mut_slice();
        for point in 0..images.len() {
            while let image = images[point] as usize
                && image != point
            {
                images.swap(point, image);
                even = !even;
            }
        }
        even
    }

    pub fn order(&self) -> UBig {
        let mut order = UBig::ONE;
        self.for_each_cycle(|cycle| {
            let length = UBig::from(cycle.len());
            order *= &length / (&order).gcd(&length);
        });
        order
    }

    #[must_use]
    pub fn inverse(&self) -> Perm {
        let mut images = vec![0; self.degree()];
        self.0.iter().zip(0..).for_each(|(&image, point)| images[image as usize] = point);
        Perm(images)
    }

    /// `by^-1 * self * by`.
    #[must_use]
    pub fn conjugate(&self, by: &Perm) -> Perm {
        let mut images = vec![0; self.degree().max(by.degree())];
        for point in 0..images.len() as Point {
            images[by.image(point) as usize] = by.image(self.image(point));
        }
        Perm::from_bijection(images)
    }

    /// `self^-1 * other^-1 * self * other`.
    #[must_use]
    pub fn commutator(&self, other: &Perm) -> Perm {
        &self.inverse() * &self.conjugate(other)
    }

    #[must_use]
    pub fn pow(&self, exponent: i64) -> Perm {
        self.rotate_cycles(|length| exponent.rem_euclid(length as i64) as usize)
    }

    #[must_use]
    pub fn big_pow(&self, exponent: &IBig) -> Perm {
        self.rotate_cycles(|length| usize::try_from(exponent.rem_euclid(IBig::from(length))).unwrap_or(0))
    }

    /// Becomes `left * right`, in the memory that it has.
    #[inline(always)]
    pub(crate) fn assign_product(&mut self, left: &Perm, right: &Perm) {
        let images = &mut self.0;
        images.clear();
        append_images(images, left, right);
        if left.degree() < right.degree() {
            images.extend_from_slice(&right.0[left.degree()..]);
        }
        trim(images);
    }

    fn rotate_cycles(&self, steps: impl Fn(usize) -> usize) -> Perm {
        let mut images = self.0.clone();
        self.for_each_cycle(|cycle| {
            let (head, rest) = cycle.split_at(steps(cycle.len()));
            cycle
                .iter()
                .zip(rest.iter().chain(head))
                .for_each(|(&point, &image)| images[point as usize] = image);
        });
        Perm::from_bijection(images)
    }
}

/// Drops the fixed points at the end.
#[inline]
fn trim(images: &mut Vec<Point>) {
    while images.last().is_some_and(|&image| image as usize + 1 == images.len()) {
        images.pop();
    }
}

/// Appends the image under `right` of each image of `left`.
#[inline(always)]
fn append_images(images: &mut Vec<Point>, Perm(left): &Perm, Perm(right): &Perm) {
    #[cfg(target_arch = "x86_64")]
    if vector::DEGREES.contains(&left.len())
        && right.len() <= *vector::DEGREES.end()
        && is_x86_feature_detected!("avx2")
    {
        images.reserve(left.len());
        // SAFETY: all that it asks for has just been seen to. It saves up to half of the time.
        return unsafe { vector::append_images(images, left, right) };
    }
    append_images_one_by_one(images, left, right);
}

fn append_images_one_by_one(images: &mut Vec<Point>, left: &[Point], right: &[Point]) {
    if left.len() <= right.len() {
        images.extend(left.iter().map(|&point| right[point as usize]));
    } else {
        // Whether a point is beyond `right` is as good as random, so it must not be a branch.
        images.extend(left.iter().map(|point| {
            let entry = right.as_ptr().wrapping_add(*point as usize);
            // SAFETY: the entry is read only if it is there. Clamping the index instead takes a third longer.
            unsafe { *std::hint::select_unpredictable((*point as usize) < right.len(), entry, point) }
        }));
    }
}

impl Mul for &Perm {
    type Output = Perm;

    #[inline]
    fn mul(self, other: &Perm) -> Perm {
        let mut product = Perm(Vec::with_capacity(self.degree().max(other.degree())));
        product.assign_product(self, other);
        product
    }
}

/// Cycle notation, with points counted from 1.
impl fmt::Display for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        for cycle in self.cycles() {
            for (position, point) in cycle.iter().enumerate() {
                write!(f, "{}{}", if position == 0 { '(' } else { ',' }, point + 1)?;
            }
            f.write_str(")")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Perm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rng;

    #[test]
    fn a_product_is_the_composition_at_all_small_degrees() {
        let mut rng = Rng::new(2);
        for (m, n) in (0..36).flat_map(|m| (0..36).map(move |n| (m, n))) {
            let (p, q) = (rng.perm(m), rng.perm(n));
            assert_eq!(Some(&p * &q), Perm::from_images((0..36).map(|x| q.image(p.image(x))).collect()));
        }
    }

    #[test]
    fn operations_agree_with_repeated_multiplication() {
        let mut rng = Rng::new(1);
        for round in 0..200 {
            let (p, q) = (rng.perm(round % 9), rng.perm(round % 7));
            assert!(
                (0..10).all(|x| (&p * &q).image(x) == q.image(p.image(x)) && p.preimage(p.image(x)) == x)
            );
            assert_eq!(p.conjugate(&q), &(&q.inverse() * &p) * &q);
            assert_eq!(p.pow(-3), (&(&p * &p) * &p).inverse());
            assert_eq!(p.order(), UBig::from((1u8..).find(|&n| p.pow(n.into()).is_identity()).unwrap()));
            assert_eq!((&p * &q).is_even(), p.is_even() == q.is_even());
            assert_eq!(Perm::from_cycles(&p.cycles()), Some(p));
        }
    }
}
