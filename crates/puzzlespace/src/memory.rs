//! How much memory the system has to give, and large arrays from it.

#![allow(unsafe_code)]

use crate::Count;
use crate::error::{Error, Result};

/// Zeros, in pages that are not touched yet. They are read at random, so they should be huge pages.
pub(crate) fn zeros(words: usize) -> Option<Vec<u64>> {
    #[cfg_attr(not(target_os = "linux"), expect(unused_mut))]
    let mut zeros = bytemuck::try_zeroed_vec::<u64>(words).ok()?;
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut zeros);
        let start = bytes.as_ptr().align_offset(HUGE_PAGE);
        if let Some(pages) = bytes.get_mut(start..).filter(|pages| pages.len() >= HUGE_PAGE) {
            let length = pages.len() - pages.len() % HUGE_PAGE;
            // SAFETY: the range is ours, and this advice leaves its contents as they are.
            unsafe { libc::madvise(pages.as_mut_ptr().cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    Some(zeros)
}

/// The memory that is free, or less if a control group or a limit of the process says so.
#[cfg(target_os = "linux")]
pub(crate) fn available() -> Option<u64> {
    use std::fs::read_to_string;
    use std::path::Path;

    let value = |file: &Path, key: &str| {
        let text = read_to_string(file).ok()?;
        let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
        rest.split_whitespace().next()?.parse::<u64>().ok()
    };
    let mut limits = vec![value("/proc/meminfo".as_ref(), "MemAvailable:").map(|kib| kib << 10)];
    for key in ["Max data size", "Max address space"] {
        limits.push(value("/proc/self/limits".as_ref(), key));
    }
    for line in read_to_string("/proc/self/cgroup").unwrap_or_default().lines() {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        limits.extend(groups.map(|group| value(&Path::new(root).join(group).join(file), "")));
    }
    limits.into_iter().flatten().min()
}

/// All the memory that the machine has.
#[cfg(target_os = "macos")]
pub(crate) fn available() -> Option<u64> {
    // SAFETY: `sysconf` takes any name, and touches no memory of ours.
    let value = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
    value(libc::_SC_PHYS_PAGES)?.checked_mul(value(libc::_SC_PAGESIZE)?)
}

/// Not known: only an allocation that fails tells.
#[cfg(not(any(target_os = "linux", target_os = "macos")))]
pub(crate) fn available() -> Option<u64> {
    None
}

/// Such as "17.4 GB".
pub(crate) fn amount(bytes: f64) -> String {
    let units = ["bytes", "kB", "MB", "GB", "TB", "PB", "EB"];
    match (bytes.max(1.0).log10() / 3.0) as usize {
        0 => format!("{bytes:.0} bytes"),
        power if power < units.len() => {
            format!("{:.1} {}", bytes / 1e3f64.powi(power as i32), units[power])
        }
        _ if bytes.is_finite() => format!("{bytes:.1e} bytes"),
        _ => "over 1e308 bytes".to_owned(),
    }
}

/// Refuses a search of `states` that needs `bytes`, where there are `limit`.
pub(crate) fn refusal<T>(states: &Count, bytes: f64, limit: Option<u64>) -> Result<T> {
    let there = match limit {
        Some(limit) => format!("only {} of memory can be had", amount(limit as f64)),
        None => "that much memory cannot be had".to_owned(),
    };
    Err(Error::too_large(format!(
        "its {states:#} states would need {}, and {there}",
        amount(bytes)
    )))
}
