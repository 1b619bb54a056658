//! NumPy arrays, in and out.

use std::sync::atomic::{AtomicI32, AtomicI64, Ordering::Relaxed};

use hostio::{memory, size};
use numpy::{Element, IntoPyArray, PyArray1, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;

/// Below this, asking the system what is free would take longer than the work.
const FEW_BYTES: f64 = (16 << 20) as f64;

/// Refuses unless `bytes` are free. The system would grant them, and kill the process later.
#[pyfunction]
pub(crate) fn require_memory(bytes: f64) -> PyResult<()> {
    match (bytes > FEW_BYTES).then(memory::available).flatten() {
        Some(free) if bytes > free as f64 => {
            let [needed, free] = [bytes, free as f64].map(size::show);
            let message = format!("cannot allocate {needed}: only {free} of memory can be had");
            Err(PyMemoryError::new_err(message))
        }
        _ => Ok(()),
    }
}

pub(crate) fn zeros<T: bytemuck::Zeroable>(len: usize) -> PyResult<Vec<T>> {
    let bytes = len as f64 * size_of::<T>() as f64;
    require_memory(bytes)?;
    let refusal = || PyMemoryError::new_err(format!("cannot allocate {}", size::show(bytes)));
    memory::zeros(len).ok_or_else(refusal)
}

/// Appends to a list whose length the input decides.
pub(crate) fn push<T>(list: &mut Vec<T>, item: T) -> PyResult<()> {
    if list.len() == list.capacity() {
        require_memory(size_of_val(&list[..]) as f64)?;
        list.try_reserve(1).map_err(|cause| PyMemoryError::new_err(cause.to_string()))?;
    }
    list.push(item);
    Ok(())
}

/// A result with 32-bit entries if they are enough, as in SciPy. It becomes an array without a copy.
pub(crate) enum Column {
    Narrow(Vec<i32>),
    Wide(Vec<i64>),
}

/// Evaluates `$body` with `$entries` bound to the column's vector, at its own type.
macro_rules! with_entries {
    ($column:expr, |$entries:ident| $body:expr) => {
        match $column {
            $crate::arrays::Column::Narrow($entries) => $body,
            $crate::arrays::Column::Wide($entries) => $body,
        }
    };
}
pub(crate) use with_entries;

impl Column {
    /// `len` zeros, with room for numbers up to `most`.
    pub(crate) fn zeros(len: usize, most: usize) -> PyResult<Self> {
        match i32::try_from(most) {
            Ok(_) => zeros(len).map(Self::Narrow),
            Err(_) => zeros(len).map(Self::Wide),
        }
    }

    /// An entry for each of `n` vertices, with -1 for none.
    pub(crate) fn unset(n: usize) -> PyResult<Self> {
        let mut column = Self::zeros(n, n)?;
        with_entries!(&mut column, |entries| entries.fill(-1));
        Ok(column)
    }

    /// Does nothing beyond the end, where only a graph that changes can lead.
    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: usize) {
        with_entries!(self, |entries| if let Some(entry) = entries.get_mut(index) {
            *entry = value as _;
        });
    }

    pub(crate) fn truncated(mut self, len: usize) -> Self {
        with_entries!(&mut self, |entries| {
            entries.truncate(len);
            entries.shrink_to_fit();
        });
        self
    }
}

impl<'py> IntoPyObject<'py> for Column {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = std::convert::Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Self::Error> {
        Ok(with_entries!(self, |entries| entries.into_pyarray(py).into_any()))
    }
}

/// A user's array of 32-bit or 64-bit integers. One of the two slices is empty.
///
/// Another thread may write to it at any time, so each entry is loaded atomically, and checked
/// after each load.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shared<'a> {
    narrow: &'a [AtomicI32],
    wide: &'a [AtomicI64],
}

/// The entries of `array` as `A`, which is the atomic twin of `T`.
#[expect(unsafe_code)]
fn atomic_entries<'a, T: Element, A>(array: &'a Bound<'_, PyArray1<T>>) -> PyResult<&'a [A]> {
    const { assert!(size_of::<T>() == size_of::<A>()) };
    let start = array.data().cast::<A>();
    if array.is_empty() {
        return Ok(&[]);
    }
    if !array.is_c_contiguous() || !start.is_aligned() {
        return Err(PyValueError::new_err("an array must be contiguous and aligned"));
    }
    // SAFETY: the array has so many entries of this size from `start` on, any bits are a value, and
    // they are only loaded, with relaxed ordering, which read-only pages allow. The reference keeps
    // the array alive, and `_arrays.Pinned` keeps NumPy from moving its memory.
    Ok(unsafe { std::slice::from_raw_parts(start, array.len()) })
}

impl<'a> Shared<'a> {
    pub(crate) fn new(array: &'a Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(match array.cast::<PyArray1<i32>>() {
            Ok(narrow) => Self { narrow: atomic_entries(narrow)?, wide: &[] },
            Err(_) => Self { narrow: &[], wide: atomic_entries(array.cast::<PyArray1<i64>>()?)? },
        })
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.narrow.len() + self.wide.len()
    }

    /// An entry. One that is negative or missing is out of every range.
    #[inline]
    pub(crate) fn get(self, index: usize) -> usize {
        let entry = match self.narrow.get(index) {
            Some(entry) => entry.load(Relaxed).into(),
            None => self.wide.get(index).map_or(-1, |entry| entry.load(Relaxed)),
        };
        as_index(entry)
    }

    /// The entries from `start` to before `end`, if there are such.
    #[inline]
    pub(crate) fn part(self, start: usize, end: usize) -> Option<Self> {
        Some(match self.wide.is_empty() {
            true => Self { narrow: self.narrow.get(start..end)?, wide: &[] },
            false => Self { narrow: &[], wide: self.wide.get(start..end)? },
        })
    }

    #[inline]
    pub(crate) fn prefetch(self, index: usize) {
        match self.wide.is_empty() {
            true => wordram::prefetch(self.narrow, index),
            false => wordram::prefetch(self.wide, index),
        }
    }

    #[inline]
    pub(crate) fn entries(self) -> Entries<'a> {
        Entries { narrow: self.narrow.iter(), wide: self.wide.iter() }
    }
}

#[inline]
fn as_index(entry: i64) -> usize {
    usize::try_from(entry as u64).unwrap_or(usize::MAX)
}

/// The entries of a [`Shared`] array. Unlike a chain, it keeps no state but the two slices.
pub(crate) struct Entries<'a> {
    narrow: std::slice::Iter<'a, AtomicI32>,
    wide: std::slice::Iter<'a, AtomicI64>,
}

impl Iterator for Entries<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<usize> {
        let entry = match self.narrow.nth(skipped) {
            Some(entry) => entry.load(Relaxed).into(),
            None => self.wide.nth(skipped)?.load(Relaxed),
        };
        Some(as_index(entry))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.narrow.len() + self.wide.len();
        (len, Some(len))
    }
}
