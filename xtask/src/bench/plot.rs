//! A comparison as an SVG picture: bits against time, both on a logarithmic scale.

use std::fmt::Write;

use super::comparison::{Comparison, duration};

const LEFT: f64 = 80.0;
const RIGHT: f64 = 690.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 350.0;
const LINE_HEIGHT: f64 = 15.0;
/// A contender that holds almost nothing is drawn here.
const LEAST_BITS: f64 = 1e-3;

/// Maps values to pixels.
struct Axis {
    logs: [f64; 2],
    pixels: [f64; 2],
}

impl Axis {
    /// An axis with room to spare around `values`.
    fn new(values: impl Iterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let (low, high) =
            values.fold((f64::MAX, 0.0), |(low, high), value| (value.min(low), value.max(high)));
        Self { logs: [low.log10() - 0.2, high.log10() + 0.2], pixels }
    }

    fn at(&self, value: f64) -> f64 {
        let ([low, high], [from, to]) = (self.logs, self.pixels);
        from + (value.log10() - low) / (high - low) * (to - from)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        let [low, high] = self.logs;
        let steps: &[f64] = if high - low > 3.0 { &[1.0] } else { &[1.0, 2.0, 5.0] };
        (low.floor() as i32..=high as i32)
            .flat_map(|power| {
                steps.iter().map(move |step| format!("{step}e{power}").parse().unwrap_or(0.0))
            })
            .filter(move |tick: &f64| (low..high).contains(&tick.log10()))
    }
}

fn label(svg: &mut String, (x, y): (f64, f64), anchor: &str, color: &str, text: &str) {
    let text = text.replace('`', "").replace('&', "&amp;").replace('<', "&lt;");
    _ = writeln!(
        svg,
        r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}" fill="{color}">{text}</text>"#
    );
}

pub(super) fn draw(comparison: &Comparison) -> String {
    let mut contenders: Vec<_> = comparison.contenders.iter().collect();
    contenders.sort_by(|a, b| b.nanos.total_cmp(&a.nanos));
    let across = Axis::new(contenders.iter().map(|c| c.bits.max(LEAST_BITS)), [LEFT, RIGHT]);
    let up = Axis::new(contenders.iter().map(|c| c.nanos), [BOTTOM, TOP]);
    let middle = LEFT.midpoint(RIGHT);

    let mut svg = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 400" font-family="sans-serif" font-size="13">"#.to_owned();
    svg += "\n<rect width=\"720\" height=\"400\" fill=\"white\"/>\n";
    label(&mut svg, (middle, 28.0), "middle", "black", &comparison.work);
    label(&mut svg, (middle, 390.0), "middle", "dimgray", "bits an element (lower left is better)");
    for bits in across.ticks() {
        let x = across.at(bits);
        _ = writeln!(svg, r#"<path d="M{x:.0} {TOP}V{BOTTOM}" stroke="gainsboro"/>"#);
        label(&mut svg, (x, BOTTOM + 18.0), "middle", "dimgray", &bits.to_string());
    }
    for nanos in up.ticks() {
        let (y, (time, unit)) = (up.at(nanos), duration(nanos));
        _ = writeln!(svg, r#"<path d="M{LEFT} {y:.0}H{RIGHT}" stroke="gainsboro"/>"#);
        label(&mut svg, (LEFT - 8.0, y + 4.0), "end", "dimgray", &format!("{time} {unit}"));
    }
    // From the top down, each label goes at least a line below the last one on its side.
    let mut last_label = [0.0; 2];
    for contender in contenders {
        let (x, y) = (across.at(contender.bits.max(LEAST_BITS)), up.at(contender.nanos));
        let color = if contender.ours { "royalblue" } else { "chocolate" };
        _ = writeln!(svg, r#"<circle cx="{x:.0}" cy="{y:.0}" r="5" fill="{color}"/>"#);
        let (side, offset, anchor) =
            if x < middle { (0, 10.0, "start") } else { (1, -10.0, "end") };
        last_label[side] = f64::max(y + 4.0, last_label[side] + LINE_HEIGHT);
        label(&mut svg, (x + offset, last_label[side]), anchor, color, &contender.name);
    }
    svg + "</svg>\n"
}
