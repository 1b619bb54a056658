//! Comparisons as SVG pictures: bits against time, both on a logarithmic scale.

use std::fmt::Write;

use super::comparison::{Comparison, Contender, duration};

const WIDTH: f64 = 720.0;
const LINE_HEIGHT: f64 = 15.0;
/// A contender that holds almost nothing is drawn here.
const LEAST_BITS: f64 = 1e-3;
/// The room on each side of an axis's values, in decades.
const MARGIN: f64 = 0.2;
/// The ticks in a decade, from coarse to fine. Any two steps of the last span less than two margins.
const LADDERS: [&[f64]; 3] = [&[1.0], &[1.0, 2.0, 5.0], &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0]];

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
        Self { logs: [low.log10() - MARGIN, high.log10() + MARGIN], pixels }
    }

    fn at(&self, value: f64) -> f64 {
        let ([low, high], [from, to]) = (self.logs, self.pixels);
        from + (value.log10() - low) / (high - low) * (to - from)
    }

    /// Round values, about `gap` pixels apart or more, but at least two.
    fn ticks(&self, gap: f64) -> Vec<f64> {
        let [low, high] = self.logs;
        let decade = (self.pixels[1] - self.pixels[0]).abs() / (high - low);
        let ticks_at = |steps: &[f64]| -> Vec<f64> {
            let powers = (low.floor() as i32..=high as i32).step_by((gap / decade).ceil() as usize);
            // Parsing gives the round number exactly, where multiplying may not.
            let texts =
                powers.flat_map(|power| steps.iter().map(move |step| format!("{step}e{power}")));
            let values = texts.filter_map(|text| text.parse().ok());
            values.filter(|tick: &f64| (low..high).contains(&tick.log10())).collect()
        };
        let has_room_for_three = decade >= 3.0 * gap;
        let ladders = &LADDERS[usize::from(has_room_for_three)..];
        let enough = ladders.iter().map(|steps| ticks_at(steps)).find(|ticks| ticks.len() >= 2);
        enough.expect("the finest ladder has two steps in any axis")
    }
}

fn label(svg: &mut String, (x, y): (f64, f64), anchor: &str, color: &str, text: &str) {
    let text = text.replace('`', "").replace('&', "&amp;").replace('<', "&lt;");
    _ = writeln!(
        svg,
        r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}" fill="{color}">{text}</text>"#
    );
}

/// An empty picture, with the names of its axes.
fn begin(height: f64, across: &str, up: &str) -> String {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"white\"/>\n"
    );
    label(&mut svg, (WIDTH / 2.0, height - 10.0), "middle", "black", across);
    svg += "<g transform=\"rotate(-90)\">\n";
    label(&mut svg, (-height / 2.0, 18.0), "middle", "black", up);
    svg += "</g>\n";
    svg
}

/// Draws a comparison's title, grid and dots between the given edges. Returns the dots' places.
fn panel(
    svg: &mut String,
    comparison: &Comparison,
    least_bits: f64,
    [left, right, top, bottom]: [f64; 4],
) -> Vec<(f64, f64)> {
    let contenders = &comparison.contenders;
    let across = Axis::new(contenders.iter().map(|c| c.bits.max(least_bits)), [left, right]);
    let up = Axis::new(contenders.iter().map(|c| c.nanos), [bottom, top]);
    let middle = left.midpoint(right);
    label(svg, (middle, top - 14.0), "middle", "black", &comparison.work);
    for bits in across.ticks(50.0) {
        let x = across.at(bits);
        _ = writeln!(svg, r#"<path d="M{x:.0} {top}V{bottom}" stroke="gainsboro"/>"#);
        let text = if bits < 1e-4 { format!("{bits:e}") } else { bits.to_string() };
        label(svg, (x, bottom + 18.0), "middle", "dimgray", &text);
    }
    for nanos in up.ticks(25.0) {
        let (y, (time, unit)) = (up.at(nanos), duration(nanos));
        _ = writeln!(svg, r#"<path d="M{left} {y:.0}H{right}" stroke="gainsboro"/>"#);
        label(svg, (left - 8.0, y + 4.0), "end", "dimgray", &format!("{time} {unit}"));
    }
    let place = |c: &Contender| (across.at(c.bits.max(least_bits)), up.at(c.nanos));
    let places: Vec<_> = contenders.iter().map(place).collect();
    for (contender, (x, y)) in contenders.iter().zip(&places) {
        _ = writeln!(svg, r#"<circle cx="{x:.0}" cy="{y:.0}" r="5" fill="{}"/>"#, color(contender));
    }
    places
}

fn color(contender: &Contender) -> &'static str {
    if contender.ours { "royalblue" } else { "chocolate" }
}

/// One comparison, with a named dot for each contender. Its bits are those of one `element`, and
/// its time that of one `operation`.
pub(super) fn points(comparison: &Comparison, element: &str, operation: &str) -> String {
    let across = format!("bits for each {element} (lower left is better)");
    let mut svg = begin(400.0, &across, &format!("time for each {operation}"));
    let places = panel(&mut svg, comparison, LEAST_BITS, [80.0, 690.0, 50.0, 350.0]);
    let mut dots: Vec<_> = comparison.contenders.iter().zip(places).collect();
    dots.sort_by(|(a, _), (b, _)| b.nanos.total_cmp(&a.nanos));
    // From the top down, each label goes at least a line below the last one on its side.
    let mut last_label = [0.0; 2];
    for (contender, (x, y)) in dots {
        let (side, offset, anchor) =
            if x < WIDTH / 2.0 { (0, 10.0, "start") } else { (1, -10.0, "end") };
        last_label[side] = f64::max(y + 4.0, last_label[side] + LINE_HEIGHT);
        label(&mut svg, (x + offset, last_label[side]), anchor, color(contender), &contender.name);
    }
    svg + "</svg>\n"
}

/// A small panel for each comparison, in two columns, with a line through its contenders.
pub(super) fn curves(comparisons: &[Comparison]) -> String {
    const ROW: f64 = 200.0;
    let height = ROW * comparisons.len().div_ceil(2) as f64 + 30.0;
    let across = "bits for each element, above log2 c (each dot shows its t or its depth)";
    let mut svg = begin(height, across, "time for each operation");
    for (index, comparison) in comparisons.iter().enumerate() {
        let (x, y) = (WIDTH / 2.0 * (index % 2) as f64, ROW * (index / 2) as f64);
        let edges = [x + 80.0, x + WIDTH / 2.0 - 15.0, y + 40.0, y + ROW - 28.0];
        let places = panel(&mut svg, comparison, f64::MIN_POSITIVE, edges);
        let line: Vec<_> = places.iter().map(|(x, y)| format!("{x:.0},{y:.0}")).collect();
        _ = writeln!(
            svg,
            r#"<polyline points="{}" fill="none" stroke="royalblue"/>"#,
            line.join(" ")
        );
        for (contender, (x, y)) in comparison.contenders.iter().zip(places) {
            let value = contender.name.rsplit(' ').next().unwrap_or_default();
            label(&mut svg, (x, y - 10.0), "middle", color(contender), value);
        }
    }
    svg + "</svg>\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_axis_has_two_ticks_within_it() {
        for (start, span) in (-200..200).flat_map(|start| (0..60).map(move |span| (start, span))) {
            let low = 10f64.powf(f64::from(start) / 37.0);
            let high = low * 10f64.powf(f64::from(span * span) / 400.0);
            // The shortest axis that is drawn.
            let axis = Axis::new([low, high].into_iter(), [132.0, 0.0]);
            let places: Vec<_> = axis.ticks(25.0).into_iter().map(|tick| axis.at(tick)).collect();
            assert!(places.len() >= 2, "{low} to {high}");
            assert!(places.iter().all(|place| (0.0..=132.0).contains(place)), "{low} to {high}");
        }
    }
}
