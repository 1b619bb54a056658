//! From a vertex to the file's own id or name, and back.

use graphalgos::Graph;
use wordram::check_range;

use super::graph::GraphFile;
use super::label::Label;
use super::map::position;
use super::table::Table;
use crate::error::{Error, Result};

impl GraphFile {
    /// The file's own id or name of `vertex`, in O(1).
    ///
    /// # Errors
    /// If the stored name is damaged.
    ///
    /// # Panics
    /// If `vertex` is out of range.
    pub fn label(&self, vertex: usize) -> Result<Label<'_>> {
        check_range("vertex", vertex, self.vertex_count());
        self.labels().get(vertex)
    }

    /// The vertex that the file calls `label`, in O(log n). In a bipartite graph, `left:7` and
    /// `right:7` name the two sides' vertices, and a bare `7` is the left one.
    ///
    /// Where a file has both ids and labels, the one that [`label`](Self::label) gives goes first.
    /// The other one finds a vertex too, and so does a label's first line, unless several vertices
    /// have it: [`vertices_called`](Self::vertices_called) lists those.
    ///
    /// # Errors
    /// If a stored name on the way is damaged.
    pub fn vertex(&self, label: &str) -> Result<Option<usize>> {
        if let Some(vertex) = self.labels().find(label)? {
            return Ok(Some(vertex));
        }
        match self.pairs_of(label)? {
            &[only] => self.owner(only).map(Some),
            _ => Ok(None),
        }
    }

    /// The vertex that [`vertex`](Self::vertex) finds, or else all those that share the name.
    ///
    /// ```
    /// use graphfile::{Input, Options};
    ///
    /// let text = "digraph { n1 [label=main]; n2 [label=util]; n3 [label=util]; n1 -> n2 }";
    /// let input = Input::reader("calls", text.as_bytes());
    /// let graph = graphfile::open(input, &Options::default(), |_| ())?;
    /// assert_eq!(graph.vertex("main")?, graph.vertex("n1")?);
    /// assert_eq!(graph.vertex("util")?, None);
    /// assert_eq!(graph.vertices_called("util")?, [1, 2]);
    /// # Ok::<(), graphfile::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a stored name on the way is damaged.
    pub fn vertices_called(&self, name: &str) -> Result<Vec<usize>> {
        match self.labels().find(name)? {
            Some(vertex) => Ok(vec![vertex]),
            None => self.pairs_of(name)?.iter().map(|&pair| self.owner(pair)).collect(),
        }
    }

    pub(super) fn labels(&self) -> Table<'_> {
        let (bytes, file) = (self.mapping.bytes(), &self.name);
        Table { scheme: &self.header.labels, sections: &self.sections.labels, bytes, file }
    }

    pub(super) fn aliases(&self) -> Table<'_> {
        let (scheme, sections) = (&self.header.aliases.table, &self.sections.aliases);
        Table { scheme, sections, ..self.labels() }
    }

    /// The index of an alias and a vertex that has it, in ascending order.
    pub(super) fn alias_pairs(&self) -> &[[[u8; 8]; 2]] {
        self.mapping.bytes()[self.sections.alias_pairs.clone()].as_chunks().0.as_chunks().0
    }

    fn pairs_of(&self, alias: &str) -> Result<&[[[u8; 8]; 2]]> {
        let Some(index) = self.aliases().find(alias)? else { return Ok(&[]) };
        let pairs = self.alias_pairs();
        let rest = &pairs[pairs.partition_point(|&[alias, _]| position(alias) < index)..];
        Ok(&rest[..rest.partition_point(|&[alias, _]| position(alias) == index)])
    }

    pub(super) fn owner(&self, [_, vertex]: [[u8; 8]; 2]) -> Result<usize> {
        let damaged = || Error::corrupt("the file is corrupt: an alias has no vertex");
        Some(position(vertex))
            .filter(|&vertex| vertex < self.vertex_count())
            .ok_or_else(|| damaged().in_file(&self.name))
    }
}
