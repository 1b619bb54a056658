//! Noticing weights. They are never read, and a user who measures distances must be told so.

/// Whether an attribute or a column of this name holds the weights of edges.
pub(crate) fn names_weight(name: &str) -> bool {
    let words = ["weight", "weights", "w", "value", "cost", "distance", "dist", "length", "len"];
    // Neo4j puts a type after the name.
    let name = name.split(':').next().unwrap_or(name);
    words.iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `text` is a number other than 1, which is the weight that every edge has here.
pub(crate) fn is_weight(text: &str) -> bool {
    let text = text.trim();
    let number = || text.parse().or_else(|_| text.replace(',', ".").parse::<f64>());
    !matches!(text, "" | "1" | "1.0")
        && number().is_ok_and(|number| number.is_finite() && number != 1.0)
}

/// The same for a bare number, or for the `weight` in a dictionary of attributes.
pub(crate) fn holds_weight(text: &str) -> bool {
    let Some((_, after)) = text.split_once("weight") else { return is_weight(text) };
    let value = after.trim_start_matches(['\'', '"', ':', '=', ' ']);
    // NumPy shows its numbers as `np.float64(2.5)`.
    let value = value.strip_prefix("np.").and_then(|call| call.split('(').nth(1)).unwrap_or(value);
    value.split([',', '}', ')', ']', '"']).next().is_some_and(is_weight)
}
