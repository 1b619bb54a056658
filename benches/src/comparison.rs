//! Contenders, their rounds, and the ratios between them.

use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use serde_json::json;

use crate::Fresh;

/// Criterion's least number of samples. Each is one round or, for quick contenders, several.
const SAMPLES: u32 = 10;
/// A contender sits out once it has run `LEAST_ROUNDS` and has used this much time. It keeps a
/// peer that needs many seconds for one batch from holding up the whole benchmark.
const BUDGET: Duration = Duration::from_secs(5);
const LEAST_ROUNDS: usize = 3;
/// A batch shorter than this runs twice, and the second run is timed. Otherwise it would pay for
/// whatever the contender before it did to the caches.
const QUICK: Duration = Duration::from_millis(150);

struct Contender<'a> {
    name: String,
    ours: bool,
    bytes: usize,
    batch: Box<dyn FnMut() + 'a>,
    seconds: Vec<f64>,
}

impl Contender<'_> {
    fn time(&mut self) -> Duration {
        if self.seconds.last().is_some_and(|&last| last < QUICK.as_secs_f64()) {
            (self.batch)();
        }
        let start = Instant::now();
        (self.batch)();
        let elapsed = start.elapsed();
        self.seconds.push(elapsed.as_secs_f64());
        elapsed
    }

    fn sits_out(&self) -> bool {
        self.seconds.len() > LEAST_ROUNDS && self.seconds.iter().sum::<f64>() > BUDGET.as_secs_f64()
    }
}

/// Contenders that do the same work, and the ratios wanted between them.
#[must_use = "call `run`"]
pub struct Comparison<'a> {
    about: Fresh,
    contenders: Vec<Contender<'a>>,
    ratios: Vec<(usize, usize, Option<f64>)>,
}

impl fmt::Debug for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.about.fmt(f)
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

impl<'a> Comparison<'a> {
    pub(crate) fn new(about: Fresh) -> Self {
        Self { about, contenders: Vec::new(), ratios: Vec::new() }
    }

    fn add<R>(
        mut self,
        name: &str,
        ours: bool,
        bytes: usize,
        mut batch: impl FnMut() -> R + 'a,
    ) -> Self {
        let batch = Box::new(move || drop(black_box(batch())));
        self.contenders.push(Contender {
            name: name.to_owned(),
            ours,
            bytes,
            batch,
            seconds: Vec::new(),
        });
        self
    }

    /// Adds one of ours. It occupies `bytes`, as measured by `testkit::heap`, and `batch` does the
    /// comparison's operations once.
    pub fn ours<R>(self, name: &str, bytes: usize, batch: impl FnMut() -> R + 'a) -> Self {
        self.add(name, true, bytes, batch)
    }

    /// Adds a peer or a baseline, in the same way.
    pub fn peer<R>(self, name: &str, bytes: usize, batch: impl FnMut() -> R + 'a) -> Self {
        self.add(name, false, bytes, batch)
    }

    /// Reports the time of `subject` over that of `beside`, which should be at most `target`.
    pub fn ratio(mut self, subject: &str, beside: &str, target: impl Into<Option<f64>>) -> Self {
        let index = |name: &str| {
            let found = self.contenders.iter().position(|contender| contender.name == name);
            found.unwrap_or_else(|| panic!("no contender is called {name}"))
        };
        let pair = (index(subject), index(beside), target.into());
        self.ratios.push(pair);
        self
    }

    fn round(&mut self) -> Duration {
        let first = self.contenders[0].time();
        for contender in self.contenders[1..].iter_mut().filter(|contender| !contender.sits_out()) {
            contender.time();
        }
        first
    }

    /// Runs the rounds, prints the result and saves it.
    pub fn run(mut self) {
        // The first round only faults the pages in, and is left out of the medians.
        let first = self.round();
        let mut criterion = Criterion::default();
        let mut group = criterion.benchmark_group(self.about.work.clone());
        let rounds_in_sample = if first < Duration::from_millis(20) { 2.0 } else { 1.0 };
        group.sampling_mode(SamplingMode::Flat).sample_size(SAMPLES as usize).nresamples(2000);
        group.warm_up_time(Duration::from_nanos(1));
        group.measurement_time(first.mul_f64(rounds_in_sample) * SAMPLES);
        group.bench_function(self.contenders[0].name.clone(), |bencher| {
            bencher.iter_custom(|rounds| (0..rounds).map(|_| self.round()).sum());
        });
        group.finish();
        self.report();
    }

    fn report(&self) {
        let Fresh { work, elements, operations, file } = &self.about;
        let mut contenders = Vec::new();
        for Contender { name, ours, bytes, seconds, .. } in &self.contenders {
            let nanos = median(seconds[1..].iter().copied()) * 1e9 / *operations as f64;
            let bits = *bytes as f64 * 8.0 / *elements as f64;
            println!("    {name:<28} {nanos:>14.2} ns {bits:>10.3} bits an element");
            contenders.push(json!({ "name": name, "ours": ours, "nanos": nanos, "bits": bits }));
        }
        let mut ratios = Vec::new();
        for &(subject, beside, target) in &self.ratios {
            let (subject, beside) = (&self.contenders[subject], &self.contenders[beside]);
            let ratio =
                median(subject.seconds.iter().zip(&beside.seconds).skip(1).map(|(a, b)| a / b));
            let (subject, beside) = (&subject.name, &beside.name);
            let verdict = target.map_or_else(String::new, |target| {
                format!(" (target {target}: {})", if ratio <= target { "met" } else { "MISSED" })
            });
            println!("    {work}: {subject} / {beside} = {ratio:.3}{verdict}");
            ratios.push(json!({ "subject": subject, "beside": beside, "ratio": ratio }));
        }
        let record = json!({ "work": work, "contenders": contenders, "ratios": ratios });
        let saved = file.parent().map_or(Ok(()), std::fs::create_dir_all);
        saved.and_then(|()| std::fs::write(file, record.to_string())).expect("target is writable");
    }
}
