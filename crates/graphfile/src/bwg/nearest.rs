//! The labels that a mistyped one may have meant.

use std::ops::Range;

use super::graph::GraphFile;
use super::label::{Label, normalized};
use crate::Graph;
use crate::error::Result;

/// The most names that are compared: those around the place where the label would stand.
const MOST_COMPARED: usize = 1 << 20;
/// The most pairs of characters that are compared, over all names.
const MOST_STEPS: usize = 1 << 28;

impl GraphFile {
    /// Up to `count` vertices whose labels are most like `label`, the nearest first.
    ///
    /// A name is near if it differs by letter case or a few typing errors, or holds `label` as a
    /// part. A number is near if it is the next one below or above. In a large graph, only the
    /// million names around the place of `label` are compared.
    ///
    /// # Errors
    /// If a stored name on the way is damaged.
    pub fn nearest(&self, label: &str, count: usize) -> Result<Vec<usize>> {
        let (n, numbers) = (self.vertex_count(), self.header.labels.numbers() as usize);
        let name = normalized(label.trim());
        let start = self.labels().search(Label::Name(&name))?.unwrap_or_else(|place| place);
        let start = start.saturating_sub(MOST_COMPARED / 2).max(numbers);
        let mut found = self.similar_names(&name, start..n.min(start + MOST_COMPARED), count)?;

        let number = name.strip_suffix(".0").unwrap_or(&name).parse::<u64>();
        let plain = number.map_or(name.to_string(), |number| number.to_string());
        match self.labels().parse(&plain) {
            None | Some(Label::Name(_)) => {}
            Some(number) => match self.labels().search(number)? {
                Ok(vertex) => found.insert(0, vertex),
                Err(place) => found.extend(place.saturating_sub(1)..numbers.min(place + 1)),
            },
        }
        found.truncate(count);
        Ok(found)
    }

    fn similar_names(&self, name: &str, among: Range<usize>, count: usize) -> Result<Vec<usize>> {
        let wanted = name.to_lowercase();
        let len = wanted.chars().count();
        let (most_edits, mut steps) = ((len + 1) / 3, 0);
        let mut best = Vec::new();
        for vertex in among {
            let Label::Name(other) = self.label(vertex)? else { continue };
            let other = other.to_lowercase();
            let gap = other.chars().count().abs_diff(len);
            let is_comparable = gap <= most_edits && steps + len * len <= MOST_STEPS;
            steps += if is_comparable { len * len } else { 0 };
            let edits = is_comparable.then(|| strsim::osa_distance(&wanted, &other));
            let holds = || (len > 1 && other.contains(&wanted)).then_some(most_edits + gap);
            if let Some(distance) = edits.filter(|&edits| edits <= most_edits).or_else(holds) {
                let place = best.partition_point(|&(nearer, _)| nearer <= distance);
                best.insert(place, (distance, vertex));
                best.truncate(count);
            }
        }
        Ok(best.into_iter().map(|(_, vertex)| vertex).collect())
    }
}
