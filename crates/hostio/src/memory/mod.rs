//! How much memory can still be had, and large arrays from it.

#[cfg(target_os = "linux")]
mod linux;

use bytemuck::Zeroable;

/// The bytes that this process can take on top of what it has, without swapping or being killed.
///
/// On Linux it is the least of what the machine has free, what each control group above the
/// process has left, and what `ulimit -v` and `ulimit -d` leave. Cached files count as free. On
/// Windows and macOS it is what the machine has free. Elsewhere it is not known.
pub fn available() -> Option<u64> {
    cfg_select! {
        target_os = "linux" => linux::available("/".as_ref()),
        any(windows, target_os = "macos") => {
            let mut system = sysinfo::System::new().ok()?;
            system.refresh_memory();
            // Zero stands for a figure that could not be had.
            Some(system.available_memory()).filter(|&bytes| bytes > 0)
        }
        _ => None,
    }
}

/// `len` zeros, or `None` if the memory cannot be had.
///
/// A large array is in pages that are not touched yet, and on Linux in huge ones, which makes
/// reading it at random faster.
///
/// ```
/// assert_eq!(hostio::memory::zeros::<u64>(3), Some(vec![0; 3]));
/// assert_eq!(hostio::memory::zeros::<u64>(usize::MAX), None);
/// ```
pub fn zeros<T: Zeroable>(len: usize) -> Option<Vec<T>> {
    #[cfg_attr(not(target_os = "linux"), expect(unused_mut))]
    let mut zeros = bytemuck::try_zeroed_vec(len).ok()?;
    #[cfg(target_os = "linux")]
    ask_for_huge_pages(&mut zeros);
    Some(zeros)
}

#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn ask_for_huge_pages<T>(array: &mut [T]) {
    use rustix::mm::{Advice, madvise};

    /// Their size on x86-64, and on ARM with 4 KiB pages.
    const HUGE_PAGE: usize = 2 << 20;
    let start = array.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let pages = size_of_val(array).saturating_sub(skipped) / HUGE_PAGE;
    if pages > 0 {
        // SAFETY: the range lies within `array`, and this advice leaves its contents as they are.
        _ = unsafe { madvise(start.add(skipped).cast(), pages * HUGE_PAGE, Advice::LinuxHugepage) };
    }
}
