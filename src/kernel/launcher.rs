//! The process that launched the kernel, and with which the kernel ends.
//!
//! Jupyter asks for that by setting `JPY_PARENT_PID`. A kernel without it, as one that was started
//! under `nohup` or with `independent=True`, outlives its parent.

use std::time::Duration;
use sysinfo::{Pid, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

const PAUSE: Duration = Duration::from_millis(250);

fn process_table(pid: Pid) -> System {
    let mut system = System::new();
    let least = ProcessRefreshKind::nothing().without_tasks();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), true, least);
    system
}

fn is_running(pid: Pid) -> bool {
    process_table(pid).process(pid).is_some_and(|process| process.status() != ProcessStatus::Zombie)
}

/// The kernel's parent. The value changes when that process ends.
#[cfg(unix)]
fn parent() -> Option<Pid> {
    Some(Pid::from_u32(std::os::unix::process::parent_id()))
}

#[cfg(not(unix))]
fn parent() -> Option<Pid> {
    let kernel = sysinfo::get_current_pid().ok()?;
    process_table(kernel).process(kernel)?.parent().filter(|&parent| is_running(parent))
}

/// A future that is ready once the launcher has ended.
///
/// A wrapper script may stand between the launcher and the kernel, so the process that is named is
/// watched. The parent stands in for it where the number names no process: on Windows it is a
/// handle, and in a container it belongs to the host.
pub(super) fn end() -> impl Future<Output = ()> {
    let number = std::env::var("JPY_PARENT_PID").ok().and_then(|text| text.parse().ok());
    let named = number.filter(|&number| number != 0).map(Pid::from_u32);
    let first_parent = parent();
    let distant = named.filter(|&pid| cfg!(unix) && Some(pid) != first_parent && is_running(pid));
    async move {
        if named.is_none() {
            return std::future::pending().await;
        }
        while distant.map_or_else(|| parent() == first_parent, is_running) {
            tokio::time::sleep(PAUSE).await;
        }
    }
}
