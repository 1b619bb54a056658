//! Running out of memory with an error, and not by being killed.
//!
//! Linux grants an allocation whatever a container has left, and kills the process when it uses the
//! pages. So a command asks first, and then has the system refuse whatever goes beyond.

use std::fmt::Display;

use hostio::{memory, size};

use crate::failure::{Failure, Result};

/// For work on `subject` that is sure to use `bits` for each of `elements`, and may grow beyond.
/// It refuses if they are not free. From now on, an allocation beyond what is free fails.
pub(crate) fn claim(subject: impl Display, elements: usize, bits: f64) -> Result<()> {
    if let Some(free) = require(subject, elements as f64 * bits / 8.0)? {
        system::limit_growth(free);
    }
    Ok(())
}

/// For work that uses only `touched` places in an array of a bit for each of `elements`. The array
/// may be far larger than what is free, since a page takes no memory until it is touched.
pub(crate) fn require_scattered(
    subject: impl Display,
    elements: usize,
    touched: usize,
) -> Result<()> {
    const PAGE_BYTES: f64 = 4096.0;
    let bytes = f64::min(elements as f64 / 8.0, touched as f64 * PAGE_BYTES);
    require(subject, bytes).map(drop)
}

/// Refuses unless `bytes` are free, and gives the free bytes if they are known.
pub(crate) fn require(subject: impl Display, bytes: f64) -> Result<Option<u64>> {
    match memory::available() {
        Some(free) if bytes > free as f64 => {
            let [needed, free] = [bytes, free as f64].map(size::show);
            let fault = format!("cannot allocate {needed}: only {free} of memory can be had");
            Err(Failure::about(subject, fault))
        }
        free => Ok(free),
    }
}

pub(crate) use system::spare_address_space;

#[cfg(target_os = "linux")]
mod system {
    use rustix::process::{Resource, getrlimit, setrlimit};

    /// Lets the heap grow by `bytes` and no more. Mapped files do not count.
    pub(super) fn limit_growth(bytes: u64) {
        let Some(used) = data_bytes() else { return };
        let (mut limit, most) = (getrlimit(Resource::Data), used.saturating_add(bytes));
        limit.current = Some(limit.current.map_or(most, |current| current.min(most)));
        _ = setrlimit(Resource::Data, limit);
    }

    fn data_bytes() -> Option<u64> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let line = status.lines().find_map(|line| line.strip_prefix("VmData:"))?;
        hostio::size::parse(line)
    }

    /// Under `ulimit -v`, makes all threads share one heap. Otherwise glibc reserves 64 MiB of
    /// addresses for each, which the search was counting on.
    #[cfg_attr(target_env = "gnu", expect(unsafe_code))]
    pub(crate) fn spare_address_space() {
        #[cfg(target_env = "gnu")]
        if getrlimit(Resource::As).current.is_some() {
            // SAFETY: it only sets a number within the allocator, under the allocator's lock.
            unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    pub(super) fn limit_growth(_bytes: u64) {}

    pub(crate) fn spare_address_space() {}
}
