//! What a single cell holds.

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn looks_numeric(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit()) && number(cell).is_some()
}

/// It may have a decimal comma.
fn number(cell: &str) -> Option<f64> {
    let with_comma = || cell.contains(',').then(|| cell.replace(',', ".").parse().ok()).flatten();
    cell.parse().ok().or_else(with_comma)
}

/// The number in a cell of a matrix. One that says that there is nothing counts as zero.
pub(crate) fn cell_value(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "." | "-" | "NA" | "False" | "FALSE" | "false" => Some(0.0),
        "1" | "True" | "TRUE" | "true" => Some(1.0),
        _ => number(cell).map(|value| if value.is_finite() { value } else { 0.0 }),
    }
}

/// A date or a time of day, in digits.
pub(crate) fn is_time(cell: &str) -> bool {
    let mut lengths = cell.split(['-', '/', ':', ' ', 'T', '.', 'Z', '+']).map(str::len);
    // Unlike a telephone number, it starts with a year, or with a day or an hour.
    let starts_so = matches!(
        [(); 3].map(|()| lengths.next()),
        [Some(4), Some(1..=2), Some(1..=2)] | [Some(1..=2), Some(1..=2), Some(2 | 4)]
    );
    let has_parts = |mark| cell.matches(mark).count() >= 2;
    starts_so
        && ['-', '/', ':'].into_iter().any(has_parts)
        && cell.chars().all(|c| c.is_ascii_digit() || "-/:.+ TZ".contains(c))
}

/// A number with a fraction, which no id is.
pub(super) fn is_fraction(cell: &str) -> bool {
    looks_numeric(cell) && number(cell).is_some_and(|number| number.fract() != 0.0)
}

/// The integer that pandas has written as `2.0`, or R or NumPy as `1e+05`.
pub(super) fn respelt_integer(cell: &str) -> Option<u64> {
    /// Up to here, no two integers are the same `f64`.
    const MOST_EXACT: f64 = (1u64 << 53) as f64;
    let is_respelt = cell.starts_with(|c: char| c.is_ascii_digit())
        && (cell.ends_with(".0") || cell.contains("e+") || cell.contains("E+"));
    let number: f64 = is_respelt.then(|| cell.parse().ok())??;
    (number.fract() == 0.0 && number < MOST_EXACT).then_some(number as u64)
}

/// What programs write for a value that they do not have.
pub(super) fn is_missing(name: &str) -> bool {
    matches!(
        name,
        "NA" | "N/A" | "n/a" | "NaN" | "nan" | "NULL" | "null" | "None" | "<NA>" | "\\N" | "-"
    )
}

/// The length of the tuple that starts `text`, as Python shows one: `(0, 1)` or `('a', (2,))`.
#[inline]
pub(super) fn tuple_len(text: &str) -> Option<usize> {
    /// Keeps a line of brackets that never close from taking quadratic time.
    const MOST_BYTES: usize = 256;
    if !text.starts_with('(') {
        return None;
    }
    let mut depth = 0;
    let end = text.bytes().take(MOST_BYTES).position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    text[..end].contains(',').then_some(end + 1)
}

pub(crate) fn is_tuple(cell: &str) -> bool {
    tuple_len(cell) == Some(cell.len())
}
