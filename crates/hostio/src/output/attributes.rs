//! What a new file takes over from the one that it replaces.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// A rename asks only the folder for permission, so the file is asked here.
pub(super) fn check_writable(path: &Path, old: &Metadata) -> io::Result<()> {
    if old.permissions().readonly() {
        let message = "it is read-only: make it writable, or choose another name";
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, message));
    }
    #[cfg(unix)]
    rustix::fs::access(path, rustix::fs::Access::WRITE_OK)?;
    #[cfg(not(unix))]
    File::options().write(true).open(path)?;
    Ok(())
}

#[cfg_attr(not(unix), expect(unused_variables))]
pub(super) fn refuse_disk(old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    if std::os::unix::fs::FileTypeExt::is_block_device(&old.file_type()) {
        return Err(io::Error::other("it is a disk, whose content would be lost"));
    }
    Ok(())
}

/// Gives `new` the owner, the permissions and the extended attributes of the file at `path`.
#[cfg_attr(not(any(target_os = "linux", target_os = "macos")), expect(unused_variables))]
pub(super) fn copy(path: &Path, old: &Metadata, new: &File) -> io::Result<()> {
    #[cfg(unix)]
    copy_owner(old, new)?;
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    copy_extended(path, new);
    // Some file systems have one mode for all files, and refuse to set even that.
    if new.metadata()?.permissions() != old.permissions() {
        new.set_permissions(old.permissions())?;
    }
    Ok(())
}

#[cfg(unix)]
fn copy_owner(old: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let now = new.metadata()?;
    if (now.uid(), now.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(new, Some(old.uid()), Some(old.gid())).map_err(|cause| {
        let message = "its owner or group cannot be kept: remove it first, or choose another name";
        io::Error::new(cause.kind(), message)
    })
}

/// On Linux these hold the access control list. Those that we may not read or set are left out.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn copy_extended(path: &Path, new: &File) {
    use rustix::fs::{XattrFlags, fsetxattr, getxattr, listxattr};

    const MOST_BYTES: usize = 64 << 10;
    let (mut names, mut value) = (vec![0u8; MOST_BYTES], vec![0u8; MOST_BYTES]);
    let len = listxattr(path, &mut names[..]).unwrap_or(0);
    for name in names[..len].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        if let Ok(len) = getxattr(path, name, &mut value[..]) {
            _ = fsetxattr(new, name, &value[..len], XattrFlags::empty());
        }
    }
}
