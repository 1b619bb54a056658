//! How a round is cut up to fit the memory.

/// A bucket of this many keys, with its table, stays in the second-level cache.
const BUCKET_KEYS: usize = 1 << 14;
/// Each bucket that is being written takes a cache line and an entry of the page table's cache.
const MOST_BUCKETS: usize = 2048;
/// With fewer, a bucket's scratch would be a large part of a small memory.
const LEAST_BUCKETS_PER_WORKER: usize = 16;
/// Fewer keys are not worth a thread, or a bucket, of their own.
const FEW_KEYS: usize = 1 << 11;
/// For each key of a bucket, beside its copy: up to eight slots of the table, and its hash and
/// place for sorting.
const SCRATCH_BYTES: usize = 8 * 4 + 16;

/// What a round has to do.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub(super) words: usize,
    pub(super) threads: usize,
    /// The neighbours of the last level, with repeats.
    pub(super) candidates: usize,
    /// The states that they are compared with.
    pub(super) known: usize,
}

/// Each *pass* takes one share of the hashes, and cuts it into *buckets*.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) passes: usize,
    pub(super) buckets: usize,
    pub(super) workers: usize,
    /// The keys that each worker has room for in each bucket.
    pub(super) capacity: usize,
    pub(super) bytes: usize,
}

impl Load {
    /// With the fewest passes that fit `bytes`, or nearly. If none does, the smallest that there is.
    pub(super) fn shape(self, bytes: usize) -> Shape {
        let mut shape = self.in_passes(1);
        while shape.bytes > bytes && (self.candidates + self.known) / shape.passes > FEW_KEYS {
            shape = self.in_passes(shape.passes + 1 + shape.passes / 16);
        }
        shape
    }

    fn in_passes(self, passes: usize) -> Shape {
        let candidates = self.candidates.div_ceil(passes);
        let keys = candidates + self.known.div_ceil(passes);
        let workers = self.threads.min(candidates.div_ceil(16 * FEW_KEYS)).max(1);
        let least_buckets = (LEAST_BUCKETS_PER_WORKER * workers).min(keys.div_ceil(FEW_KEYS));
        let buckets = (keys / BUCKET_KEYS).min(MOST_BUCKETS).max(least_buckets).max(1);
        // Hashes spread the keys as chance does. Repeats widen the spread, hence six deviations.
        let with_margin = |expected: usize| expected + 6 * expected.isqrt() + 1;
        let capacity = with_margin(candidates / (buckets * workers));
        let key_bytes = 8 * self.words;
        let buffers = buckets.saturating_mul(capacity * key_bytes + size_of::<Vec<u64>>());
        let scratch = with_margin(keys / buckets).saturating_mul(key_bytes + SCRATCH_BYTES);
        let bytes = buffers.saturating_add(scratch).saturating_mul(workers);
        Shape { passes, buckets, workers, capacity, bytes }
    }
}
