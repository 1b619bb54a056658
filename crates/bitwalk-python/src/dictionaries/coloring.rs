//! A colouring with rank and select.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use prefixsums::RankedColoring;
use pyo3::prelude::*;

use super::{below, entry_below, from_stored, out_of_range, pass, to_stored};
use crate::errors::OrRaise;

type Array<'py> = Bound<'py, PyArray1<i64>>;

/// The part of `bitwalk.Coloring` that is in Rust.
#[pyclass(subclass, module = "bitwalk._native")]
pub(crate) struct Coloring(RankedColoring);

/// The `answer` for each of `values`, which are `what`s below `limit`.
fn answers<'py>(
    what: &str,
    values: &PyReadonlyArray1<'py, i64>,
    limit: usize,
    answer: impl Fn(usize) -> usize,
) -> PyResult<Array<'py>> {
    let each = |&value| Ok(answer(entry_below(what, value, limit)?) as i64);
    let answers: PyResult<Vec<_>> = values.as_slice()?.iter().map(each).collect();
    Ok(answers?.into_pyarray(values.py()))
}

impl Coloring {
    fn color(&self, color: &Bound<'_, PyAny>) -> PyResult<usize> {
        below("color", color, self.0.colors())
    }
}

#[pymethods]
impl Coloring {
    #[new]
    fn new(n: usize, colors: usize) -> PyResult<Self> {
        RankedColoring::try_new(n, colors).map(Self).or_raise()
    }

    /// The colours are in `range(colors)`.
    #[getter]
    fn colors(&self) -> usize {
        self.0.colors()
    }

    /// The bytes that it has reserved. A page takes memory only once it is written to.
    #[getter]
    fn nbytes(&self) -> usize {
        8 * RankedColoring::words_needed(self.0.universe(), self.0.colors())
    }

    fn __len__(&self) -> usize {
        self.0.universe()
    }

    /// Return how many elements have a colour, in constant time.
    fn count(&self, color: &Bound<'_, PyAny>) -> PyResult<usize> {
        Ok(self.0.count(self.color(color)?))
    }

    /// Return any element of a colour, or None if there is none. It is not random.
    fn choice(&self, color: &Bound<'_, PyAny>) -> PyResult<Option<usize>> {
        Ok(self.0.choice(self.color(color)?))
    }

    /// Give every element colour 0.
    fn clear(&mut self) {
        self.0.clear();
    }

    fn _get(&self, element: &Bound<'_, PyAny>) -> PyResult<usize> {
        Ok(self.0.color(below("element", element, self.0.universe())?))
    }

    fn _set(&mut self, element: &Bound<'_, PyAny>, color: &Bound<'_, PyAny>) -> PyResult<()> {
        self.0.set_color(below("element", element, self.0.universe())?, self.color(color)?);
        Ok(())
    }

    fn _rank(&self, color: &Bound<'_, PyAny>, end: &Bound<'_, PyAny>) -> PyResult<usize> {
        Ok(self.0.rank(self.color(color)?, below("end", end, self.0.universe() + 1)?))
    }

    fn _select(&self, color: &Bound<'_, PyAny>, rank: &Bound<'_, PyAny>) -> PyResult<usize> {
        let color = self.color(color)?;
        let count = self.0.count(color);
        let element = self.0.select(color, below("rank", rank, count)?);
        element.ok_or_else(|| out_of_range("rank", rank, count))
    }

    fn _get_each<'py>(&self, elements: PyReadonlyArray1<'py, i64>) -> PyResult<Array<'py>> {
        answers("element", &elements, self.0.universe(), |element| self.0.color(element))
    }

    fn _set_each(
        &mut self,
        elements: PyReadonlyArray1<'_, i64>,
        colors: PyReadonlyArray1<'_, i64>,
    ) -> PyResult<()> {
        for (&element, &color) in elements.as_slice()?.iter().zip(colors.as_slice()?) {
            let element = entry_below("element", element, self.0.universe())?;
            self.0.set_color(element, entry_below("color", color, self.0.colors())?);
        }
        Ok(())
    }

    fn _rank_each<'py>(
        &self,
        color: &Bound<'_, PyAny>,
        ends: PyReadonlyArray1<'py, i64>,
    ) -> PyResult<Array<'py>> {
        let color = self.color(color)?;
        answers("end", &ends, self.0.universe() + 1, |end| self.0.rank(color, end))
    }

    fn _select_each<'py>(
        &self,
        color: &Bound<'_, PyAny>,
        ranks: PyReadonlyArray1<'py, i64>,
    ) -> PyResult<Array<'py>> {
        let color = self.color(color)?;
        let select = |rank| self.0.select(color, rank).expect("the rank is below the count");
        answers("rank", &ranks, self.0.count(color), select)
    }

    fn _stored(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        pass(py, self.0.universe(), || to_stored(&self.0))
    }

    fn __setstate__(&mut self, py: Python<'_>, stored: &[u8]) -> PyResult<()> {
        self.0 = py.detach(|| from_stored(stored))?;
        Ok(())
    }
}
