//! A range in random order.

use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use crate::errors::OrRaise;

/// The part of `bitwalk.RandomPermutation` that is in Rust.
#[pyclass(subclass, module = "bitwalk._native")]
pub(crate) struct RandomPermutation {
    /// The generator of `bitwalk shuffle`, so that a seed gives the same order.
    order: prefixsums::RandomPermutation<Xoshiro256PlusPlus>,
    /// The numbers are those of `range(n)`.
    #[pyo3(get)]
    n: usize,
    /// The seed that gives this order.
    #[pyo3(get)]
    seed: u64,
}

#[pymethods]
impl RandomPermutation {
    #[new]
    fn new(n: usize, seed: u64) -> PyResult<Self> {
        let rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        Ok(Self { order: prefixsums::RandomPermutation::try_new(n, rng).or_raise()?, n, seed })
    }

    /// The bytes that it has reserved. A page takes memory only once it is written to.
    #[getter]
    fn nbytes(&self) -> usize {
        8 * prefixsums::RandomPermutation::words_needed(self.n)
    }

    fn __len__(&self) -> usize {
        self.order.len()
    }

    fn __iter__(permutation: Py<Self>) -> Py<Self> {
        permutation
    }

    fn __next__(&mut self) -> Option<usize> {
        self.order.next()
    }

    fn _take<'py>(&mut self, py: Python<'py>, most: usize) -> Bound<'py, PyArray1<i64>> {
        Vec::from_iter(self.order.by_ref().take(most).map(|number| number as i64)).into_pyarray(py)
    }
}
