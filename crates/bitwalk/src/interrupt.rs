//! Ctrl-C, and the other signals that ask the program to stop.
//!
//! A thread waits for them, removes the unfinished files, and lets the signal end the program. A
//! command that has work to save takes the first signal over, and ends the program itself.

use std::ffi::c_int;
use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32};

use signal_hook::consts::{SIGINT, SIGTERM};

use crate::failure::{Failure, Result};

static WATCHING: AtomicBool = AtomicBool::new(false);
static TAKEN_OVER: AtomicBool = AtomicBool::new(false);
/// The signal that came while it was taken over, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);

/// Starts the thread, unless it runs already.
pub(crate) fn watch() -> Result<()> {
    if WATCHING.swap(true, SeqCst) {
        return Ok(());
    }
    listen().map_err(|cause| Failure::about("cannot watch for Ctrl-C", cause))
}

/// While it lives, the first signal only sets [`is_requested`](Self::is_requested). A second one
/// ends the program at once.
pub(crate) struct Takeover(());

impl Takeover {
    pub(crate) fn new() -> Result<Self> {
        TAKEN_OVER.store(true, SeqCst);
        watch().map(|()| Self(()))
    }

    /// Whether the program was asked to stop. It costs one load, on any thread.
    pub(crate) fn is_requested(&self) -> bool {
        PENDING.load(SeqCst) != 0
    }

    /// Gives the signals back. If one has come, the program now ends by it, as a shell expects.
    pub(crate) fn finish(self) {
        drop(self);
        if let signal @ 1.. = PENDING.load(SeqCst) {
            end_by(signal);
        }
    }
}

impl Drop for Takeover {
    fn drop(&mut self) {
        TAKEN_OVER.store(false, SeqCst);
    }
}

fn receive(signal: c_int) {
    if PENDING.swap(signal, SeqCst) != 0 || !TAKEN_OVER.load(SeqCst) {
        end_by(signal);
    }
}

fn end_by(signal: c_int) -> ! {
    hostio::abandon_outputs();
    if cfg!(unix) {
        _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    std::process::exit(128 + signal)
}

#[cfg(unix)]
fn listen() -> io::Result<()> {
    let wanted = [SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
    let mut signals =
        signal_hook::iterator::Signals::new(wanted.into_iter().filter(|&one| !is_ignored(one)))?;
    std::thread::Builder::new().spawn(move || signals.forever().for_each(receive)).map(drop)
}

/// Whether the parent, such as `nohup`, has asked that `signal` be ignored. Where the system does
/// not tell, a hangup counts as ignored unless the program writes to a terminal.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => signal == signal_hook::consts::SIGHUP && !io::stderr().is_terminal(),
    }
}

/// There is no call that waits for a signal, so the thread looks now and then.
#[cfg(not(unix))]
fn listen() -> io::Result<()> {
    use std::sync::Arc;
    use std::sync::atomic::AtomicUsize;

    let last = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(signal, Arc::clone(&last), signal as usize)?;
    }
    let look = move || {
        loop {
            std::thread::sleep(std::time::Duration::from_millis(20));
            if let signal @ 1.. = last.swap(0, SeqCst) {
                receive(signal as c_int);
            }
        }
    };
    std::thread::Builder::new().spawn(look).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_that_takes_over_hears_of_the_first_signal() {
        let takeover = Takeover::new().unwrap();
        assert!(!takeover.is_requested());
        receive(SIGINT);
        assert!(takeover.is_requested());
        PENDING.store(0, SeqCst);
        takeover.finish();
        assert!(!TAKEN_OVER.load(SeqCst));
    }
}
