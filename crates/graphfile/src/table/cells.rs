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
