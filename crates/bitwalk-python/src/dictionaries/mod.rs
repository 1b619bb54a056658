//! The dictionaries. Python's classes derive from these, so that one element costs one call.
//!
//! They hand over a user's array in pieces, each a fresh copy that no other thread has. Between two
//! pieces, Python sees Ctrl-C and lets other threads run.

mod coloring;
mod permutation;
mod set;

use pyo3::exceptions::{PyIndexError, PyOverflowError, PyValueError};
use pyo3::marker::Ungil;
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use coloring::Coloring;
pub(crate) use permutation::RandomPermutation;
pub(crate) use set::{ChoiceSet, Members};

/// Over fewer elements, a pass takes less than the 5 ms for which Python lets a thread keep the GIL.
const MANY_ELEMENTS: usize = 1 << 26;

/// Runs a pass over all `n` elements, without the GIL if it is long.
fn pass<T: Ungil>(py: Python<'_>, n: usize, work: impl FnOnce() -> T + Ungil) -> T {
    if n < MANY_ELEMENTS { work() } else { py.detach(work) }
}

fn out_of_range(what: &str, value: impl std::fmt::Display, limit: usize) -> PyErr {
    PyIndexError::new_err(format!("{what} {value} is not in range({limit})"))
}

/// An integer of any size, which must be less than `limit`.
fn below(what: &str, value: &Bound<'_, PyAny>, limit: usize) -> PyResult<usize> {
    match value.extract::<usize>() {
        Ok(index) if index < limit => Ok(index),
        Err(error) if !error.is_instance_of::<PyOverflowError>(value.py()) => Err(error),
        _ => Err(out_of_range(what, value, limit)),
    }
}

/// The same for an entry of an array.
#[inline]
fn entry_below(what: &str, value: i64, limit: usize) -> PyResult<usize> {
    let index = usize::try_from(value).ok().filter(|&index| index < limit);
    index.ok_or_else(|| out_of_range(what, value, limit))
}

/// The serde form, in postcard's encoding.
fn to_stored(dictionary: &impl Serialize) -> PyResult<Vec<u8>> {
    postcard::to_allocvec(dictionary).map_err(|cause| PyValueError::new_err(cause.to_string()))
}

fn from_stored<T: DeserializeOwned>(bytes: &[u8]) -> PyResult<T> {
    match postcard::take_from_bytes(bytes) {
        Ok((dictionary, [])) => Ok(dictionary),
        _ => Err(PyValueError::new_err("the pickle is damaged, or too large for the memory")),
    }
}
