//! A set over `0..n`.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;
use systematic::SystematicSet;

use super::{below, entry_below, from_stored, pass, to_stored};
use crate::errors::OrRaise;

/// The part of `bitwalk.ChoiceSet` that is in Rust.
#[pyclass(subclass, module = "bitwalk._native")]
pub(crate) struct ChoiceSet(SystematicSet);

impl ChoiceSet {
    /// The member that equals `value`, which may be anything.
    fn member(&self, value: &Bound<'_, PyAny>) -> Option<usize> {
        let as_float = || {
            let whole = value.extract::<f64>().ok()? as usize;
            value.eq(whole).ok()?.then_some(whole)
        };
        let element = value.extract().ok().or_else(as_float)?;
        (self.0.get(element) == Some(true)).then_some(element)
    }

    fn same_range<'a>(&self, other: &'a Self) -> PyResult<&'a SystematicSet> {
        match self.0.universe() == other.0.universe() {
            true => Ok(&other.0),
            false => Err(PyValueError::new_err("the sets are over different ranges")),
        }
    }
}

#[pymethods]
impl ChoiceSet {
    #[new]
    fn new(n: usize) -> PyResult<Self> {
        SystematicSet::try_new(n).map(Self).or_raise()
    }

    /// The members are in `range(n)`.
    #[getter]
    fn n(&self) -> usize {
        self.0.universe()
    }

    /// The bytes that it has reserved. A page takes memory only once it is written to.
    #[getter]
    fn nbytes(&self) -> usize {
        8 * SystematicSet::words_needed(self.0.universe())
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __contains__(&self, value: &Bound<'_, PyAny>) -> bool {
        self.member(value).is_some()
    }

    fn __iter__(set: Py<Self>) -> Members {
        Members { set, next: 0 }
    }

    /// Add an element of `range(n)`.
    fn add(&mut self, value: &Bound<'_, PyAny>) -> PyResult<()> {
        self.0.insert(below("element", value, self.0.universe())?);
        Ok(())
    }

    /// Remove a value, if it is a member.
    fn discard(&mut self, value: &Bound<'_, PyAny>) {
        if let Some(member) = self.member(value) {
            self.0.remove(member);
        }
    }

    /// Remove any member and return it, in constant time. Raise KeyError if there is none.
    fn pop(&mut self) -> PyResult<usize> {
        self.0.pop().ok_or_else(|| PyKeyError::new_err("pop from an empty set"))
    }

    /// Remove all members, in constant time.
    fn clear(&mut self) {
        self.0.clear();
    }

    /// Return any member, in constant time, or None if there is none. It is not random.
    fn choice(&self) -> Option<usize> {
        self.0.choice()
    }

    /// Return any element of `range(n)` that is no member, in constant time, or None.
    fn choice_absent(&self) -> Option<usize> {
        self.0.choice_absent()
    }

    /// Return the least member above an element of `range(n)`, or None.
    fn successor(&self, value: &Bound<'_, PyAny>) -> PyResult<Option<usize>> {
        Ok(self.0.successor(below("element", value, self.0.universe())?))
    }

    /// Return the greatest member below an element of `range(n)`, or None.
    fn predecessor(&self, value: &Bound<'_, PyAny>) -> PyResult<Option<usize>> {
        Ok(self.0.predecessor(below("element", value, self.0.universe())?))
    }

    fn _add_each(&mut self, values: PyReadonlyArray1<'_, i64>) -> PyResult<()> {
        for &value in values.as_slice()? {
            self.0.insert(entry_below("element", value, self.0.universe())?);
        }
        Ok(())
    }

    fn _discard_each(&mut self, values: PyReadonlyArray1<'_, i64>) -> PyResult<()> {
        for &value in values.as_slice()? {
            _ = self.0.try_remove(value.try_into().unwrap_or(usize::MAX));
        }
        Ok(())
    }

    fn _contains_each<'py>(
        &self,
        values: PyReadonlyArray1<'py, i64>,
    ) -> PyResult<Bound<'py, PyArray1<bool>>> {
        let is_member =
            |&value: &i64| self.0.get(value.try_into().unwrap_or(usize::MAX)) == Some(true);
        Ok(Vec::from_iter(values.as_slice()?.iter().map(is_member)).into_pyarray(values.py()))
    }

    /// Adds or removes what is in both `range(start, stop)` and `range(n)`.
    fn _set_range(&mut self, py: Python<'_>, start: usize, stop: usize, member: bool) {
        let stop = stop.min(self.0.universe());
        let range = start.min(stop)..stop;
        pass(py, range.len(), || self.0.set_range(range, member));
    }

    /// Up to `most` members, from `start` on.
    fn _members<'py>(
        &self,
        py: Python<'py>,
        start: usize,
        most: usize,
    ) -> Bound<'py, PyArray1<i64>> {
        let members = self.0.range(start.min(self.0.universe())..).take(most);
        Vec::from_iter(members.map(|member| member as i64)).into_pyarray(py)
    }

    /// Applies one of the operators `|`, `&`, `-` and `^` in place.
    fn _combine(&mut self, py: Python<'_>, operator: char, other: &Self) -> PyResult<()> {
        let other = self.same_range(other)?;
        pass(py, other.universe(), || match operator {
            '|' => self.0.union_with(other),
            '&' => self.0.intersect_with(other),
            '-' => self.0.difference_with(other),
            _ => self.0.symmetric_difference_with(other),
        });
        Ok(())
    }

    fn _is_subset(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = self.same_range(other)?;
        Ok(pass(py, other.universe(), || self.0.is_subset(other)))
    }

    fn _is_disjoint(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = self.same_range(other)?;
        Ok(pass(py, other.universe(), || self.0.is_disjoint(other)))
    }

    fn _stored(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        pass(py, self.0.universe(), || to_stored(&self.0))
    }

    fn __setstate__(&mut self, py: Python<'_>, stored: &[u8]) -> PyResult<()> {
        self.0 = py.detach(|| from_stored(stored))?;
        Ok(())
    }
}

/// The members in ascending order. It is only a position, so the set may change meanwhile.
#[pyclass(module = "bitwalk._native")]
pub(crate) struct Members {
    set: Py<ChoiceSet>,
    next: usize,
}

#[pymethods]
impl Members {
    fn __iter__(members: Py<Self>) -> Py<Self> {
        members
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<usize>> {
        let set = &self.set.try_borrow(py)?.0;
        let found = (self.next < set.universe()).then(|| set.first_from(self.next)).flatten();
        self.next = found.map_or(usize::MAX, |member| member + 1);
        Ok(found)
    }
}
