//! Any [`Coloring`] as the colours of a search: that of `Memory::Least`, or one of the caller's.

use trie::Coloring;

use super::driver::Crew;
use super::marks::{Arc, Marks, retain};
use super::report::Visitor;
use super::rounds::{BLACK, Colors, GRAY, Round, WHITE};
use super::three_colors::Palette;
use super::walker::Batch;
use crate::Graph;
use crate::flow::{Flow, Halt};

pub(super) struct Colored<'a, C>(pub(super) &'a mut C);

impl<G: Graph + ?Sized, V: Visitor, C: Coloring> Palette<G, V> for Colored<'_, C> {
    #[inline]
    fn colors(&mut self) -> impl Colors {
        Colored(self.0)
    }

    fn play(&mut self, round: Round<'_>, crew: &mut Crew<'_, G, V>, _: f64) -> Result<usize, Halt> {
        round.play(self, crew)
    }
}

impl<C: Coloring> Marks for Colored<'_, C> {
    #[inline]
    fn is_unseen(&self, v: usize) -> bool {
        self.0.color(v) == WHITE
    }

    #[inline]
    fn is_closed(&self, v: usize) -> bool {
        self.0.color(v) == BLACK
    }

    #[inline(always)]
    fn open(&mut self, v: usize) -> bool {
        self.0.set_color(v, GRAY) == WHITE
    }

    #[inline]
    fn reopen(&mut self, v: usize) {
        self.open(v);
    }

    #[inline]
    fn close_alone(&mut self, v: usize) {
        self.0.set_color(v, BLACK);
    }

    #[inline(always)]
    fn close_heads(&mut self, arcs: &mut [Arc]) -> usize {
        let unseen = retain(arcs, |arc| self.is_unseen(arc.to));
        retain(&mut arcs[..unseen], |arc| self.0.set_color(arc.to, BLACK) == WHITE)
    }

    #[inline]
    fn prefetch(&self, v: usize) {
        self.0.prefetch(v);
    }
}

impl<C: Coloring> Colors for Colored<'_, C> {
    #[inline(always)]
    fn scan(
        &mut self,
        color: usize,
        batch: &mut Batch,
        mut action: impl FnMut(&mut Self, &mut Batch) -> Flow,
    ) -> Flow {
        let mut cursor = self.0.cursor(color);
        loop {
            batch.fill(core::iter::from_fn(|| self.0.advance(&mut cursor)));
            let last = !batch.is_full();
            action(self, batch)?;
            if last {
                return Ok(());
            }
        }
    }
}
