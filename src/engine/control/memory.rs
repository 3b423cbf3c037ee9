//! An allocator that counts, so that a memory limit can end a cell instead of the process.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

static IN_USE: AtomicI64 = AtomicI64::new(0);

/// Threads report in steps of this many bytes, which keeps the shared counter off the hot path.
const STEP: isize = 1 << 16;
/// What the system allocator spends on each block beyond its size, roughly.
const OVERHEAD: isize = 16;

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

fn count(bytes: isize) {
    let total = UNREPORTED.get() + bytes;
    UNREPORTED.set(total);
    if total.abs() >= STEP {
        report();
    }
}

/// Adds this thread's share to the shared counter. A worker thread calls it before it ends.
pub(super) fn report() {
    IN_USE.fetch_add(UNREPORTED.replace(0) as i64, Relaxed);
}

/// Bytes on the heap; zero in a program that does not use [`CountingAllocator`].
pub fn in_use() -> usize {
    IN_USE.load(Relaxed).max(0) as usize
}

/// Sets up the system allocator. A program calls this before it starts a thread.
pub fn configure() {
    limit_arenas();
    keep_freed_pages();
}

/// Lets glibc keep some freed memory. A loop that builds and drops a matrix in each round would
/// otherwise get all its pages anew from the system, which costs up to a tenth of its time.
fn keep_freed_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (parameter, bytes) in
        [(libc::M_MMAP_THRESHOLD, 8 << 20), (libc::M_TRIM_THRESHOLD, 64 << 20)]
    {
        // SAFETY: the call takes no pointer, and sets a parameter under the allocator's own lock.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}

/// Keeps the system allocator within its share of a `ulimit`.
///
/// glibc gives each thread an arena, which reserves 64 MiB of addresses however little it holds.
/// Thirty of them exhaust a cap of 2 GB while the heap is nearly empty.
fn limit_arenas() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if let Some(room) = super::capacity::room_for(64 << 20) {
        // The main arena grows as it is needed, and so takes no room.
        let fitting = libc::c_int::try_from(room + 1).unwrap_or(libc::c_int::MAX);
        let asked = std::env::var("MALLOC_ARENA_MAX").ok().and_then(|text| text.parse().ok());
        let most = asked.filter(|&asked| asked > 0).map_or(fitting, |asked| fitting.min(asked));
        // SAFETY: the call takes no pointer, and sets a parameter under the allocator's own lock.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, most) };
    }
}

/// The system allocator, with a count of the bytes in use.
pub struct CountingAllocator;

// SAFETY: every call is passed unchanged to `System`, and counting neither allocates nor panics.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize + OVERHEAD);
        // SAFETY: the caller upholds the contract of `alloc`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize + OVERHEAD);
        // SAFETY: the caller upholds the contract of `alloc_zeroed`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize) - OVERHEAD);
        // SAFETY: the block came from `System`, with this layout.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: the block came from `System`, with this layout.
        unsafe { System.realloc(block, layout, size) }
    }
}
