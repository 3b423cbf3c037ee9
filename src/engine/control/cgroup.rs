//! The memory that Linux allows the control group of this process.
//!
//! JupyterHub, systemd and Slurm put a process into a group below the root, and the limit may stand
//! on that group or on any above it. A container mounts only a part of the hierarchy.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// Where each version keeps its limits. Above `memory.high` a process is slowed to a crawl.
const LIMITS: [&str; 3] = ["memory.max", "memory.high", "memory.limit_in_bytes"];

fn lists_memory(controllers: &str) -> bool {
    controllers.split(',').any(|name| name == "memory")
}

/// A path in `mountinfo`, where a space or a backslash is written in octal.
fn unescaped(path: &str) -> PathBuf {
    path.replace("\\040", " ").replace("\\134", "\\").into()
}

/// The folders of this process's group and of those above it, under one line of `mountinfo`.
fn folders(mount: &str, groups: &str) -> Option<Vec<PathBuf>> {
    let (place, file_system) = mount.split_once(" - ")?;
    let mut paths = place.split(' ').skip(3).map(unescaped);
    let (top_group, mount_point) = (paths.next()?, paths.next()?);
    let governs: fn(&str) -> bool = match file_system.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => str::is_empty,
        ["cgroup", _, options] if lists_memory(options) => lists_memory,
        _ => return None,
    };
    // A line holds a number, the controllers and the group, between colons.
    let mut lines = groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
    let (_, group) = lines.find(|(controllers, _)| governs(controllers))?;
    let below = Path::new(group).strip_prefix(top_group).unwrap_or(Path::new(""));
    Some(below.ancestors().map(|group| mount_point.join(group)).collect())
}

/// The least limit in bytes on the group or above it. `root` is the root of the file system.
pub(super) fn memory_limit(root: &Path) -> Option<u64> {
    let groups = read_to_string(root.join("proc/self/cgroup")).ok()?;
    let mounts = std::fs::read(root.join("proc/self/mountinfo")).ok()?;
    let limit = |file: PathBuf| {
        read_to_string(root.join(file.strip_prefix("/").ok()?)).ok()?.trim().parse().ok()
    };
    let mounts = String::from_utf8_lossy(&mounts);
    let folders = mounts.lines().filter_map(|mount| folders(mount, &groups)).flatten();
    folders.flat_map(|folder| LIMITS.map(|name| folder.join(name))).filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let process = [("proc/self/cgroup", groups), ("proc/self/mountinfo", mounts)];
        for (name, content) in process.iter().chain(files) {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, format!("{content}\n")).unwrap();
        }
        memory_limit(root.path())
    }

    const UNIFIED: &str = "35 24 0:30 / /cg rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate";

    #[test]
    fn the_least_limit_on_the_way_to_the_root_counts() {
        let files = [
            ("cg/slurm/job_7/step_0/memory.max", "max"),
            ("cg/slurm/job_7/memory.max", "2000"),
            ("cg/slurm/memory.max", "9000"),
            ("cg/slurm/job_8/memory.max", "10"),
        ];
        assert_eq!(limit("0::/slurm/job_7/step_0", UNIFIED, &files), Some(2000));
        assert_eq!(limit("0::/other", UNIFIED, &files), None);
    }

    #[test]
    fn a_unit_of_systemd_may_have_a_soft_limit() {
        let files = [("cg/a:b.service/memory.max", "800"), ("cg/a:b.service/memory.high", "500")];
        assert_eq!(limit("0::/a:b.service", UNIFIED, &files), Some(500));
    }

    #[test]
    fn a_container_of_version_one_mounts_its_own_group() {
        let mounts = "1 0 0:1 /box/1 /c\\040g/cpu rw - cgroup cgroup rw,cpu\n\
                      2 0 0:2 /box/1 /c\\040g/memory rw - cgroup cgroup rw,memory";
        let files = [
            ("c g/memory/memory.limit_in_bytes", "4000"),
            ("c g/memory/user/memory.limit_in_bytes", "3000"),
        ];
        assert_eq!(limit("5:cpu:/box/1\n4:memory:/box/1/user\n0::/", mounts, &files), Some(3000));
        assert_eq!(limit("4:memory:/box/1", mounts, &files), Some(4000));
    }
}
