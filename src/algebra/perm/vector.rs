//! The product of permutations of a few points, in vector registers.
//!
//! The right factor is a table of 32 entries in four registers, in which eight images are looked up at once.

use std::arch::x86_64::*;

use super::Point;

const LANES: usize = 8;

/// The degrees of the left factor for which [`append_images`] pays. The right one may be smaller.
pub(super) const DEGREES: std::ops::RangeInclusive<usize> = 2 * LANES..=4 * LANES;

/// Appends to `images` the image of each entry of `left` under `right`.
///
/// # Safety
/// Both lengths are at most the end of [`DEGREES`], and `left` is a permutation whose length lies there.
/// `images` has room for as many more.
#[target_feature(enable = "avx2")]
pub(super) unsafe fn append_images(images: &mut Vec<Point>, left: &[Point], right: &[Point]) {
    let degree = _mm256_set1_epi32(right.len() as i32);
    let [first, second, third, fourth] = [0, 1, 2, 3].map(|part| {
        let points = _mm256_add_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32(8 * part));
        let is_moved = _mm256_cmpgt_epi32(degree, points);
        // SAFETY: the mask keeps the load inside `right`.
        let loaded =
            unsafe { _mm256_maskload_epi32(right.as_ptr().wrapping_add(8 * part as usize).cast(), is_moved) };
        _mm256_castsi256_ps(_mm256_blendv_epi8(points, loaded, is_moved))
    });
    let (last, mut next) = (left.len() - LANES, 0);
    loop {
        // The last round overlaps the one before.
        let start = last.min(next);
        // SAFETY: `left` has eight entries from `start` on, and `images` has room for all of `left`.
        unsafe {
            let points = _mm256_loadu_si256(left.as_ptr().add(start).cast());
            let look_up = |part| _mm256_permutevar8x32_ps(part, points);
            // A blend chooses by the sign, so bits 3 and 4 of the points are moved there.
            let is_odd_part = _mm256_castsi256_ps(_mm256_slli_epi32::<28>(points));
            let is_late_part = _mm256_castsi256_ps(_mm256_slli_epi32::<27>(points));
            let early = _mm256_blendv_ps(look_up(first), look_up(second), is_odd_part);
            let late = _mm256_blendv_ps(look_up(third), look_up(fourth), is_odd_part);
            let to = images.as_mut_ptr().add(images.len() + start);
            _mm256_storeu_ps(to.cast(), _mm256_blendv_ps(early, late, is_late_part));
            if start == last {
                return images.set_len(images.len() + left.len());
            }
        }
        next += LANES;
    }
}
