//! Fields of JSON objects. Deriving `Deserialize` instead would double this program's build time.

use anyhow::{Context, Result};
use serde_json::Value;

pub(crate) fn text(object: &Value, key: &str) -> Result<String> {
    Ok(object[key].as_str().with_context(|| format!("`{key}` is no string in {object}"))?.into())
}

pub(crate) fn number(object: &Value, key: &str) -> Result<f64> {
    object[key].as_f64().with_context(|| format!("`{key}` is no number in {object}"))
}

/// The list under `key`, with `read` applied to each item.
pub(crate) fn list<'a, T>(
    object: &'a Value,
    key: &str,
    read: impl Fn(&'a Value) -> Result<T>,
) -> Result<Vec<T>> {
    let items =
        object[key].as_array().with_context(|| format!("`{key}` is no list in {object}"))?;
    items.iter().map(read).collect()
}
