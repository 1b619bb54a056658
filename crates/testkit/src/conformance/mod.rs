//! One suite that every set and colouring passes.
//!
//! ```text
//! Suite::new(
//!     |n| PackedColoring::words_needed(n, 3),
//!     |n, words| Ok(Subject::coloring(PackedColoring::new_in(n, 3, words)?).ordered().into()),
//! )
//! .boundaries(&[32, 256, 16384])
//! .run();
//! ```
//!
//! A set takes part as a colouring whose members have colour 1.

mod large;
mod model;
mod scripts;
mod subject;

use rand::RngExt;
use wordram::{Counter, Counting, Error, Storage, Supply};

use crate::{Garbage, boundary_sizes, rng};
use model::Checked;
pub use subject::{Described, Dictionary, Subject};

/// The words that the suite hands to a constructor.
pub type TestWords<'a> = Supply<Counting<'a, &'a mut [u64]>>;

type Build<'f> = dyn for<'a> Fn(usize, TestWords<'a>) -> Result<Subject<'a>, Error> + 'f;

/// What the words hold when the structure is built.
#[derive(Clone, Copy, Debug)]
enum Memory {
    /// Known zeros, as from `new`.
    Fresh,
    Dirty(Garbage),
    /// Whatever the same structure left there.
    Stale,
}

/// The conformance suite for one structure with fixed parameters, at many universe sizes.
pub struct Suite<'f> {
    words_needed: Box<dyn Fn(usize) -> usize + 'f>,
    build: Box<Build<'f>>,
    boundaries: Vec<usize>,
    steps: usize,
}

impl std::fmt::Debug for Suite<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Suite").field("boundaries", &self.boundaries).finish_non_exhaustive()
    }
}

impl<'f> Suite<'f> {
    /// A structure that owns its memory needs 0 words, and ignores those it is given.
    pub fn new(
        words_needed: impl Fn(usize) -> usize + 'f,
        build: impl for<'a> Fn(usize, TestWords<'a>) -> Result<Subject<'a>, Error> + 'f,
    ) -> Self {
        let (words_needed, build) = (Box::new(words_needed), Box::new(build));
        Self { words_needed, build, boundaries: vec![64], steps: 400 }
    }

    /// The sizes at which the structure gains a word, a block or a level. The suite runs at each
    /// and next to it, and aims its changes at their multiples.
    pub fn boundaries(mut self, boundaries: &[usize]) -> Self {
        self.boundaries = boundaries.to_vec();
        self
    }

    /// The random steps in each script; 400 unless set.
    pub fn steps(mut self, steps: usize) -> Self {
        self.steps = steps;
        self
    }

    /// Runs everything. If the variable `CONFORMANCE_SAMPLE` is set, as it is for other processors,
    /// each size gets only one kind of memory, in turn.
    ///
    /// # Panics
    /// At the first difference from the model.
    pub fn run(&self) {
        let sample = std::env::var_os("CONFORMANCE_SAMPLE").is_some();
        for (turn, n) in boundary_sizes(&self.boundaries).into_iter().enumerate() {
            let all =
                [Memory::Fresh, Memory::Stale].into_iter().chain(Garbage::ALL.map(Memory::Dirty));
            for (kind, memory) in all.enumerate() {
                // The three sizes around a large boundary share out the six kinds of memory.
                let sharers = if sample {
                    6
                } else if n > 1100 {
                    3
                } else {
                    1
                };
                if kind % sharers == turn % sharers {
                    self.with(n, memory, |checked| scripts::all(checked, self.steps));
                }
            }
            self.refuses_short_buffer(n);
        }
        // Where a panic aborts, as on WebAssembly, none can be caught.
        for n in [0, 5, 70].into_iter().filter(|_| cfg!(panic = "unwind")) {
            self.with(n, Memory::Dirty(Garbage::Random), scripts::misuse);
        }
        for n in 1..=6 {
            self.with(n, Memory::Stale, scripts::exhaustive);
        }
    }

    /// Runs every operation at and next to each of `thresholds`, against a sparse model. They are
    /// the sizes at which the structure changes its behaviour, and which are too large for
    /// [`run`](Self::run).
    ///
    /// # Panics
    /// At the first difference from the model.
    pub fn run_around(&self, thresholds: &[usize]) {
        for n in thresholds.iter().flat_map(|&size| size - 1..=size + 1) {
            let mut buffer = Garbage::Random.words((self.words_needed)(n), n as u64);
            let counter = Counter::new();
            let words = Counting::new(&mut buffer[..], &counter).into_supply();
            large::play((self.build)(n, words).expect("words_needed is enough"));
        }
    }

    fn with(&self, n: usize, memory: Memory, script: impl FnOnce(&mut Checked<'_>)) {
        const GUARD: u64 = 0x6a09_e667_f3bc_c908;
        let (needed, seed) = ((self.words_needed)(n), n as u64);
        let counter = Counter::new();
        let garbage = if let Memory::Dirty(garbage) = memory { garbage } else { Garbage::Random };
        let mut buffer = garbage.words(needed, seed);
        if let Memory::Stale = memory {
            let words = Counting::new(&mut buffer[..], &counter).into_supply();
            let mut earlier = (self.build)(n, words).expect("words_needed is enough");
            let mut rng = rng(!seed);
            for _ in 0..n {
                let color = rng.random_range(0..earlier.colors());
                earlier.set_color(rng.random_range(0..n), color);
            }
        }
        buffer.push(GUARD);
        let words = match memory {
            Memory::Fresh => Supply::zeroing(Counting::new(&mut buffer[..needed], &counter)),
            _ => Counting::new(&mut buffer[..], &counter).into_supply(),
        };
        let subject = (self.build)(n, words).expect("words_needed is enough");
        let context = format!("n = {n}, {memory:?}");
        script(&mut Checked::new(subject, n, &self.boundaries, rng(seed), context));
        assert_eq!(buffer[needed], GUARD, "n = {n}: a word beyond words_needed was written");
    }

    fn refuses_short_buffer(&self, n: usize) {
        let needed = (self.words_needed)(n);
        let Some(given) = needed.checked_sub(1) else { return };
        let (mut buffer, counter) = (vec![0; given], Counter::new());
        let built = (self.build)(n, Counting::new(&mut buffer[..], &counter).into_supply());
        assert_eq!(built.err(), Some(Error::ShortBuffer { needed, given }));
    }
}
