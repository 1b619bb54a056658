//! How much room is left on a disk.

use std::path::Path;

/// The bytes that an ordinary user can still write to the file system that holds `path`, if the
/// system tells. A quota may allow fewer.
pub fn free_space(path: &Path) -> Option<u64> {
    cfg_select! {
        unix => {
            let system = rustix::fs::statvfs(path).ok()?;
            // Some file systems over a network report no size at all.
            (system.f_blocks > 0).then(|| system.f_bavail.saturating_mul(system.f_frsize))
        }
        _ => {
            _ = path;
            None
        }
    }
}
