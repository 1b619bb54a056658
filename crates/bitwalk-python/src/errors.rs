//! Each crate's errors as Python's exceptions, with advice that names keyword arguments.

use std::io;

use hostio::Spelling::Python;
use pyo3::exceptions::{PyKeyError, PyMemoryError, PyOSError, PyValueError};
use pyo3::{PyErr, PyResult};

/// An error that has an exception.
pub(crate) trait Raise {
    fn raise(self) -> PyErr;
}

pub(crate) trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Raise> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(Raise::raise)
    }
}

/// The subclass of `OSError` for `kind`.
pub(crate) fn os_error(kind: io::ErrorKind, message: String) -> PyErr {
    io::Error::new(kind, message).into()
}

impl Raise for bitwalk::Error {
    fn raise(self) -> PyErr {
        let message = self.spelled(Python).to_string();
        match self.kind() {
            bitwalk::ErrorKind::Io(kind) => os_error(kind, message),
            bitwalk::ErrorKind::TooLarge => PyMemoryError::new_err(message),
            bitwalk::ErrorKind::UnknownVertex => PyKeyError::new_err(message),
            _ => PyValueError::new_err(message),
        }
    }
}

impl Raise for graphfile::Error {
    fn raise(self) -> PyErr {
        let message = self.spelled(Python).to_string();
        match self.kind() {
            graphfile::ErrorKind::Io(kind) => os_error(kind, message),
            graphfile::ErrorKind::Limit => PyMemoryError::new_err(message),
            _ => PyValueError::new_err(message),
        }
    }
}

impl Raise for puzzlespace::Error {
    fn raise(self) -> PyErr {
        let message = self.spelled(Python).to_string();
        match (self.kind(), self.io_kind()) {
            (_, Some(kind)) => os_error(kind, message),
            (puzzlespace::ErrorKind::Io, None) => PyOSError::new_err(message),
            (puzzlespace::ErrorKind::TooLarge, None) => PyMemoryError::new_err(message),
            _ => PyValueError::new_err(message),
        }
    }
}

impl Raise for hostio::Error {
    fn raise(self) -> PyErr {
        let message = self.spelled(Python).to_string();
        match self.io_kind() {
            Some(kind) => os_error(kind, message),
            None => PyValueError::new_err(message),
        }
    }
}

impl Raise for wordram::Error {
    fn raise(self) -> PyErr {
        match self {
            Self::Allocation { .. } => PyMemoryError::new_err(self.to_string()),
            _ => PyValueError::new_err(self.to_string()),
        }
    }
}

impl Raise for graphalgos::Error {
    fn raise(self) -> PyErr {
        match self {
            Self::Storage(cause) => cause.raise(),
            _ => PyValueError::new_err(self.to_string()),
        }
    }
}
