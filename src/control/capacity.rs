//! How much memory there is to use.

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
    let caps = process_caps().into_iter().map(|bytes| bytes / 5 * 2);
    shares.chain(caps).min().and_then(|bytes| bytes.try_into().ok()).unwrap_or(usize::MAX)
}

/// The same share of the 4 GiB that WebAssembly can address.
#[cfg(target_arch = "wasm32")]
pub(super) fn default_memory_limit() -> usize {
    1600 << 20
}

#[cfg(unix)]
fn process_caps() -> Vec<u64> {
    let caps = [rlimit::Resource::DATA, rlimit::Resource::AS];
    caps.iter().filter_map(|cap| cap.get_soft().ok()).collect()
}

#[cfg(not(unix))]
fn process_caps() -> Vec<u64> {
    Vec::new()
}
