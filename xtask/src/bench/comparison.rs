//! What the `benches` package saves.

use anyhow::Result;
use serde_json::Value;

use crate::json;

pub(super) struct Comparison {
    pub(super) work: String,
    pub(super) contenders: Vec<Contender>,
    pub(super) ratios: Vec<Ratio>,
}

pub(super) struct Contender {
    pub(super) name: String,
    pub(super) ours: bool,
    pub(super) nanos: f64,
    pub(super) bits: f64,
}

/// The time of the contender `subject` over that of `beside`.
pub(super) struct Ratio {
    pub(super) subject: String,
    pub(super) beside: String,
    pub(super) ratio: f64,
}

impl Comparison {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let saved: Value = serde_json::from_str(text)?;
        Ok(Self {
            work: json::text(&saved, "work")?,
            contenders: json::list(&saved, "contenders", |contender| {
                Ok(Contender {
                    name: json::text(contender, "name")?,
                    ours: contender["ours"] == true,
                    nanos: json::number(contender, "nanos")?,
                    bits: json::number(contender, "bits")?,
                })
            })?,
            ratios: json::list(&saved, "ratios", |ratio| {
                Ok(Ratio {
                    subject: json::text(ratio, "subject")?,
                    beside: json::text(ratio, "beside")?,
                    ratio: json::number(ratio, "ratio")?,
                })
            })?,
        })
    }
}

/// A time in the largest unit that it fills.
pub(super) fn duration(nanos: f64) -> (f64, &'static str) {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (scale, unit) = units.into_iter().find(|&(scale, _)| nanos >= scale).unwrap_or((1.0, "ns"));
    (nanos / scale, unit)
}
