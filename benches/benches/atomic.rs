//! `AtomicSet` beside a `SystematicSet` under a `Mutex`.

use std::sync::Mutex;
use std::thread;

use benches::Suite;
use systematic::{AtomicSet, SystematicSet};
use testkit::heap::size_of_built;

const N: usize = 1 << 20;
/// Claims in all, however many threads share them. Each is followed by a release.
const CLAIMS: usize = 1 << 19;

/// Each thread claims `held` ids and releases them, over and over.
fn churn(
    threads: usize,
    held: usize,
    claim: impl Fn() -> Option<usize> + Sync,
    release: impl Fn(usize) -> bool + Sync,
) {
    let work = || {
        let mut ids = Vec::with_capacity(held);
        for _ in 0..CLAIMS / threads / held {
            ids.extend((0..held).map(|_| claim().expect("the set is never full")));
            ids.drain(..).for_each(|id| assert!(release(id)));
        }
    };
    thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(work)));
}

fn main() {
    let mut suite = Suite::new("atomic");
    for (threads, whom, target) in [(2, "two threads", Some(0.4)), (1, "one thread", None)] {
        for held in [1, 1024] {
            let work = format!("claim and release, {held} at a time, {whom}, n = 2^20");
            suite.compare(&work, N, CLAIMS, |fresh| {
                let (atomic, atomic_bytes) = size_of_built(|| AtomicSet::new(N));
                let (locked, locked_bytes) = size_of_built(|| Mutex::new(SystematicSet::new(N)));
                let lock = || locked.lock().expect("no thread panics");
                let claim = || {
                    let mut set = lock();
                    set.choice_absent().inspect(|&id| _ = set.insert(id))
                };
                fresh
                    .ours("AtomicSet", atomic_bytes, || {
                        churn(threads, held, || atomic.claim(), |id| atomic.remove(id));
                    })
                    .peer("Mutex<SystematicSet>", locked_bytes, || {
                        churn(threads, held, claim, |id| lock().remove(id));
                    })
                    .ratio("AtomicSet", "Mutex<SystematicSet>", target)
                    .run();
            });
        }
    }
}
