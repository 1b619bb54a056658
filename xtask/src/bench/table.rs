//! Comparisons as a Markdown table.

use std::fmt::Write;

use super::comparison::{Comparison, Contender, Ratio, duration};

/// Three significant digits, or all before the point.
fn digits(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 9.0) as usize;
    let decimals = if value == 0.0 { 0 } else { decimals };
    format!("{value:.decimals$}")
}

pub(super) fn draw(comparisons: &[Comparison]) -> String {
    let mut text =
        "| work | contender | time | bits | ratio of times |\n|---|---|--:|--:|---|\n".to_owned();
    for Comparison { work, contenders, ratios } in comparisons {
        for (row, Contender { name, ours, nanos, bits }) in contenders.iter().enumerate() {
            let describe =
                |Ratio { beside, ratio, .. }: &Ratio| format!("{}x {beside}", digits(*ratio));
            let ratios: Vec<_> =
                ratios.iter().filter(|ratio| ratio.subject == *name).map(describe).collect();
            let (work, stress) =
                (if row == 0 { work.as_str() } else { "" }, if *ours { "**" } else { "" });
            let (time, unit) = duration(*nanos);
            let (time, bits, ratios) = (digits(time), digits(*bits), ratios.join("; "));
            _ = writeln!(
                text,
                "| {work} | {stress}{name}{stress} | {time} {unit} | {bits} | {ratios} |"
            );
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_has_three_digits_of_each_figure() {
        let saved = r#"{"work": "w", "ratios": [{"subject": "A", "beside": "b", "ratio": 1.264}],
            "contenders": [{"name": "A", "ours": true, "nanos": 1234.5, "bits": 1.0317}]}"#;
        let text = draw(&[Comparison::parse(saved).unwrap()]);
        assert!(text.ends_with("| w | **A** | 1.23 µs | 1.03 | 1.26x b |\n"), "{text}");
    }
}
