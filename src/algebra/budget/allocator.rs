//! The global allocator: mimalloc or the system's, by the size of the block.

use std::alloc::{GlobalAlloc, Layout, System};

use libmimalloc_sys as mi;

use super::memory::count;

/// Blocks from this size on come from the system, which resizes them without copying and frees them at once.
const LARGE: usize = 1 << 22;
/// So do these. In mimalloc each class of such sizes has megabytes to itself, and a growing vector passes through many.
const MIDDLING: std::ops::Range<usize> = 10 << 10..512 << 10;

/// A global allocator that counts the bytes in use, so that a memory limit can be an error and not a kill.
pub struct CountingAllocator;

/// Asks for huge pages under a large block. Without them, page faults are half the time of folding a large graph.
fn on_huge_pages(block: *mut u8, size: usize) -> *mut u8 {
    if cfg!(target_os = "linux") && size >= LARGE && !block.is_null() {
        let lead = block.addr() % 4096;
        // SAFETY: the advice changes no contents, and a range that the system dislikes is just refused.
        #[cfg(target_os = "linux")]
        unsafe {
            libc::madvise(block.wrapping_sub(lead).cast(), lead + size, libc::MADV_HUGEPAGE)
        };
    }
    block
}

#[inline]
fn is_for_system(size: usize) -> bool {
    size >= MIDDLING.start && !(MIDDLING.end..LARGE).contains(&size)
}

// SAFETY: every call is passed on to one of two allocators. The size in the layout picks which, and the caller gives
// the same size on release, so a block returns to the allocator that made it. `mi_malloc` aligns for a word.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: see above.
        unsafe {
            match layout.size() {
                size if is_for_system(size) => on_huge_pages(System.alloc(layout), size),
                size if layout.align() <= align_of::<usize>() => mi::mi_malloc(size).cast(),
                size => mi::mi_malloc_aligned(size, layout.align()).cast(),
            }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: see above.
        unsafe {
            match layout.size() {
                size if is_for_system(size) => on_huge_pages(System.alloc_zeroed(layout), size),
                size => mi::mi_zalloc_aligned(size, layout.align()).cast(),
            }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: see above.
        unsafe {
            if is_for_system(layout.size()) {
                System.dealloc(block, layout)
            } else {
                mi::mi_free(block.cast())
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if is_for_system(size) == is_for_system(layout.size()) {
            count(size as isize - layout.size() as isize);
            // SAFETY: the block stays with its allocator.
            return unsafe {
                if is_for_system(size) {
                    on_huge_pages(System.realloc(block, layout, size), size)
                } else {
                    mi::mi_realloc_aligned(block.cast(), size, layout.align()).cast()
                }
            };
        }
        // SAFETY: the caller vouches for the new layout, and both blocks hold the bytes that are copied.
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_contents_and_alignment_through_all_sizes() {
        for align in [1, 8, 64] {
            let layout = |size| Layout::from_size_align(size, align).unwrap();
            // SAFETY: the block is used with its latest layout, and only its first bytes are touched.
            unsafe {
                let (mut block, mut size) = (CountingAllocator.alloc_zeroed(layout(5)), 5);
                block.add(1).write(7);
                for next in [10, MIDDLING.start, MIDDLING.end, LARGE, 2 * LARGE, MIDDLING.start, 2, LARGE] {
                    (block, size) = (CountingAllocator.realloc(block, layout(size), next), next);
                    assert_eq!((block.read(), block.add(1).read(), block.addr() % align), (0, 7, 0));
                }
                CountingAllocator.dealloc(block, layout(size));
            }
        }
    }
}
