//! How much memory there is to use.
//!
//! A cap that `ulimit` sets counts addresses, whether they are used or not. Two fifths of it go to
//! the heap, and as much again to its growth between two checks. The allocator's arenas and the
//! helpers' stacks take addresses for each thread, so they get a twentieth each.

/// The stack of a thread that helps with a computation.
pub(super) const HELPER_STACK_BYTES: usize = 2 << 20;

/// A safe share of what the machine, the control group and the process's own limits allow.
///
/// A growing vector doubles between two checks, so the share is below one half of a hard cap.
#[cfg(not(target_arch = "wasm32"))]
pub(super) fn default_memory_limit() -> usize {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    let machine = Some(system.total_memory()).filter(|&bytes| bytes > 0);
    let group = super::cgroup::memory_limit(std::path::Path::new("/"));
    let shares = [machine, group].into_iter().flatten().map(|bytes| bytes / 5 * 3);
    let capped = process_cap().map(|bytes| bytes / 5 * 2);
    shares.chain(capped).min().and_then(|bytes| bytes.try_into().ok()).unwrap_or(usize::MAX)
}

/// The same share of the 4 GiB that WebAssembly can address.
#[cfg(target_arch = "wasm32")]
pub(super) fn default_memory_limit() -> usize {
    1600 << 20
}

/// How many arenas or stacks of this size fit into their share of the cap, if there is a cap.
pub(super) fn room_for(bytes: usize) -> Option<usize> {
    (process_cap()? / 20 / bytes as u64).try_into().ok()
}

#[cfg(unix)]
fn process_cap() -> Option<u64> {
    let caps = [rlimit::Resource::DATA, rlimit::Resource::AS];
    caps.iter().filter_map(|cap| cap.get_soft().ok()).filter(|&cap| cap != rlimit::INFINITY).min()
}

#[cfg(not(unix))]
fn process_cap() -> Option<u64> {
    None
}
