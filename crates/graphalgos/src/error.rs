//! Why an algorithm could not start or finish.

use core::fmt;

/// Why a graph was refused, or an algorithm could not start or finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The working memory could not be had. The cause is also the error's `source()`.
    Storage(wordram::Error),
    /// A root, source or start vertex is not in the graph.
    UnknownVertex {
        /// The vertex given.
        vertex: usize,
        /// The number of vertices.
        vertex_count: usize,
    },
    /// The graph lists a neighbour that it does not have.
    UnknownNeighbor {
        /// The vertex whose list it is in.
        vertex: usize,
        /// The neighbour listed.
        neighbor: u64,
        /// The number of vertices.
        vertex_count: usize,
    },
    /// The offsets of a [`Csr`](crate::Csr) do not delimit its lists.
    Offsets {
        /// The first position among the offsets that is wrong or missing.
        index: usize,
        /// The rule that it breaks.
        rule: &'static str,
    },
    /// An arc is listed more often at one of its ends than at the other.
    UnmatchedArc {
        /// Where it starts.
        from: usize,
        /// Where it ends.
        to: usize,
    },
    /// A three-colour search was asked of a graph that cannot list predecessors.
    NoPredecessors,
    /// The graph contradicted itself: its predecessors do not match its successors, or its answers
    /// changed.
    Inconsistent {
        /// A vertex at which it showed.
        vertex: usize,
    },
    /// The graph found its source damaged: see [`Graph::check_source`](crate::Graph::check_source).
    Corrupt {
        /// The vertex whose list could not be read.
        vertex: usize,
        /// What is wrong with it.
        reason: &'static str,
    },
    /// An argument, or a combination of options, is not supported. The text says which and why.
    Unsupported(&'static str),
}

impl Error {
    /// Checks a vertex that the caller named.
    #[inline]
    pub(crate) fn check_vertex(vertex: usize, vertex_count: usize) -> Result<(), Self> {
        if vertex < vertex_count {
            Ok(())
        } else {
            Err(Self::UnknownVertex { vertex, vertex_count })
        }
    }

    /// Checks a neighbour that the graph listed for `vertex`.
    #[inline]
    pub(crate) fn check_neighbor(
        vertex: usize,
        neighbor: usize,
        vertex_count: usize,
    ) -> Result<(), Self> {
        if neighbor < vertex_count {
            return Ok(());
        }
        core::hint::cold_path();
        Err(Self::UnknownNeighbor { vertex, neighbor: neighbor as u64, vertex_count })
    }
}

impl From<wordram::Error> for Error {
    fn from(error: wordram::Error) -> Self {
        Self::Storage(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Storage(error) => error.fmt(f),
            Self::UnknownVertex { vertex, vertex_count } => {
                write!(f, "vertex {vertex} is out of range 0..{vertex_count}")
            }
            Self::UnknownNeighbor { vertex, neighbor, vertex_count } => write!(
                f,
                "vertex {vertex} lists neighbour {neighbor}, which is out of range 0..{vertex_count}"
            ),
            Self::Offsets { index, rule } => write!(f, "offset {index} is wrong: {rule}"),
            Self::UnmatchedArc { from, to } => {
                write!(f, "the arc from {from} to {to} is not listed equally often at both ends")
            }
            Self::NoPredecessors => f.write_str(
                "a three-colour search needs predecessors, which this graph cannot list: \
                 use Memory::Fast",
            ),
            Self::Inconsistent { vertex } => write!(
                f,
                "the graph contradicts itself at vertex {vertex}: its predecessors do not match \
                 its successors, or its lists changed"
            ),
            Self::Corrupt { vertex, reason } => {
                write!(f, "the graph is corrupt at vertex {vertex}: {reason}")
            }
            Self::Unsupported(why) => f.write_str(why),
        }
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Storage(cause) => Some(cause),
            _ => None,
        }
    }
}
