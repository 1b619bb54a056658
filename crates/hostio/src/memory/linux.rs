//! The free memory on Linux, from the files under `/proc` and those of the control groups.
//!
//! Every function takes the `root` of the file system, so that a test can lay out a container.

use std::fs;
use std::path::{Path, PathBuf};

pub(super) fn available(root: &Path) -> Option<u64> {
    let machine = kibibytes(&read(root, "proc/meminfo"), "MemAvailable:");
    machine.into_iter().chain(left_by_ulimits(root)).chain(left_by_groups(root)).min()
}

/// A file that cannot be read sets no limit, like an empty one.
fn read(folder: &Path, name: &str) -> String {
    String::from_utf8_lossy(&fs::read(folder.join(name)).unwrap_or_default()).into_owned()
}

/// The number after `key` at the start of a line. There is none for `max` or `unlimited`.
fn value(text: &str, key: &str) -> Option<u64> {
    let is_whole_key = |rest: &&str| rest.starts_with([' ', '\t']);
    let rest = text.lines().filter_map(|line| line.strip_prefix(key)).find(is_whole_key)?;
    rest.split_whitespace().next()?.parse().ok()
}

fn kibibytes(text: &str, key: &str) -> Option<u64> {
    value(text, key)?.checked_mul(1024)
}

fn left_by_ulimits(root: &Path) -> impl Iterator<Item = u64> {
    let (limits, status) = (read(root, "proc/self/limits"), read(root, "proc/self/status"));
    let keys = [("Max address space", "VmSize:"), ("Max data size", "VmData:")];
    keys.into_iter().filter_map(move |(limit, used)| {
        Some(value(&limits, limit)?.saturating_sub(kibibytes(&status, used).unwrap_or(0)))
    })
}

/// What a version of control groups calls things.
struct Version {
    file_system: &'static str,
    /// The controller that a hierarchy must have. Version 2 has one hierarchy, which names none.
    controller: Option<&'static str>,
    usual_mount: &'static str,
    limits: &'static [&'static str],
    usage: &'static str,
    /// The keys in `memory.stat` of what the kernel gives back before it kills. Shared memory and
    /// the files of a tmpfs are not among them.
    cache: &'static [&'static str],
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: Some("memory"),
        usual_mount: "/sys/fs/cgroup/memory",
        limits: &["memory.limit_in_bytes"],
        usage: "memory.usage_in_bytes",
        cache: &["total_inactive_file", "total_active_file"],
    },
    Version {
        file_system: "cgroup2",
        controller: None,
        usual_mount: "/sys/fs/cgroup",
        // Above `memory.high` a process is not killed, but slowed almost to a halt.
        limits: &["memory.max", "memory.high"],
        usage: "memory.current",
        cache: &["inactive_file", "active_file", "slab_reclaimable"],
    },
];

fn left_by_groups(root: &Path) -> impl Iterator<Item = u64> {
    VERSIONS.iter().flat_map(|version| {
        let folders = version.folders(root).unwrap_or_default();
        folders.into_iter().filter_map(|folder| version.left_in(&folder))
    })
}

fn lists(list: &str, name: &str) -> bool {
    list.split(',').any(|listed| listed == name)
}

impl Version {
    /// The folders of the process's group and of all above it that can be seen.
    fn folders(&self, root: &Path) -> Option<Vec<PathBuf>> {
        let groups = read(root, "proc/self/cgroup");
        let group = Path::new(groups.lines().find_map(|line| self.group(line))?);
        // A container mounts its own group as the top, so the path to that group is left out.
        let mounts = read(root, "proc/self/mountinfo");
        let mounted = mounts.lines().filter_map(|line| self.mount(line));
        let (point, below) = mounted
            .filter_map(|(top, point)| Some((point, group.strip_prefix(top).ok()?)))
            .next_back()
            .unwrap_or((self.usual_mount, group.strip_prefix("/").ok()?));
        let top = root.join(point.trim_start_matches('/'));
        Some(below.ancestors().map(|group| top.join(group)).collect())
    }

    /// The group in a line such as `4:cpu,memory:/jobs/7`, if the line is of this version.
    fn group<'a>(&self, line: &'a str) -> Option<&'a str> {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        lists(controllers, self.controller.unwrap_or("")).then_some(group)
    }

    /// The group that a line of `mountinfo` mounts, and where, if it is of this version.
    fn mount<'a>(&self, line: &'a str) -> Option<(&'a str, &'a str)> {
        let (place, kind) = line.split_once(" - ")?;
        let mut kind = kind.split(' ');
        let (file_system, options) = (kind.next()?, kind.nth(1)?);
        let has_controller = self.controller.is_none_or(|name| lists(options, name));
        let mut place = place.split(' ');
        (file_system == self.file_system && has_controller)
            .then_some((place.nth(3)?, place.next()?))
    }

    fn left_in(&self, folder: &Path) -> Option<u64> {
        let number = |name: &str| read(folder, name).trim().parse::<u64>().ok();
        let limit = self.limits.iter().filter_map(|name| number(name)).min()?;
        let statistics = read(folder, "memory.stat");
        let cache = self.cache.iter().filter_map(|key| value(&statistics, key)).sum();
        let used = number(self.usage).unwrap_or(0).saturating_sub(cache);
        Some(limit.saturating_sub(used))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is available on a machine with 1,024,000 free bytes and these files.
    fn available_with(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let machine = ("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    1000 kB\n");
        for (name, text) in files.iter().chain([&machine]) {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        available(root.path())
    }

    #[test]
    fn a_ulimit_leaves_what_is_not_in_use() {
        let limits = "Max data size   unlimited  unlimited  bytes\n\
                      Max address space   500000  unlimited  bytes\n";
        let status = ("proc/self/status", "VmSize:\t 100 kB\nVmData:\t 50 kB\n");
        assert_eq!(available_with(&[status]), Some(1_024_000));
        assert_eq!(available_with(&[status, ("proc/self/limits", limits)]), Some(397_600));
    }

    #[test]
    fn the_tightest_group_counts_without_its_cache() {
        let with_parent_using = |bytes| {
            available_with(&[
                ("proc/self/cgroup", "0::/pod/job\n"),
                ("sys/fs/cgroup/pod/job/memory.max", "max\n"),
                ("sys/fs/cgroup/pod/job/memory.high", "5000\n"),
                ("sys/fs/cgroup/pod/job/memory.current", "3000\n"),
                (
                    "sys/fs/cgroup/pod/job/memory.stat",
                    "file 1900\nshmem 700\ninactive_file 1000\nactive_file 200\n",
                ),
                ("sys/fs/cgroup/pod/memory.max", "9000\n"),
                ("sys/fs/cgroup/pod/memory.current", bytes),
            ])
        };
        assert_eq!(["3000", "8000", "9500"].map(with_parent_using), [3200, 1000, 0].map(Some));
    }

    #[test]
    fn joint_controllers_are_found_where_they_are_mounted() {
        let mounts = "30 25 0:26 /box /sys/fs/cgroup/pids rw - cgroup cgroup rw,pids\n\
                      31 25 0:27 /box /groups/cpu,memory rw shared:9 - cgroup none rw,cpu,memory\n";
        let left = available_with(&[
            ("proc/self/cgroup", "5:pids:/box\n4:cpu,memory:/box/job\n0::/\n"),
            ("proc/self/mountinfo", mounts),
            ("groups/cpu,memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("groups/cpu,memory/job/memory.limit_in_bytes", "8000\n"),
            ("groups/cpu,memory/job/memory.usage_in_bytes", "5000\n"),
            ("groups/cpu,memory/job/memory.stat", "inactive_file 1\ntotal_inactive_file 500\n"),
        ]);
        assert_eq!(left, Some(3500));
    }
}
