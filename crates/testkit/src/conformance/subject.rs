//! Any set or colouring behind one object-safe trait, so that the suite is compiled once.

use std::ops::{Deref, DerefMut, Range};

use trie::{ChoiceSet, Coloring, Numbered, OrderedColoring, OrderedSet, SetCursor};

/// A set or a colouring, with its cursors. An outer `None` means that it lacks the operation.
#[expect(missing_docs, reason = "the methods are those of the traits in `trie`")]
pub trait Dictionary {
    fn universe(&self) -> usize;
    fn colors(&self) -> usize;
    /// The colours that can be chosen, iterated and searched: for a set, only 1.
    fn listed(&self) -> Range<usize>;
    fn color(&self, i: usize) -> usize;
    fn set_color(&mut self, i: usize, color: usize) -> usize;
    fn count(&self, color: usize) -> usize;
    fn choice(&self, color: usize) -> Option<usize>;
    fn clear(&mut self);
    fn pop(&mut self) -> Option<Option<usize>>;
    /// Replaces the cursor of `color`, and returns whether there are cursors at all.
    fn start_cursor(&mut self, color: usize) -> bool;
    fn advance(&mut self, color: usize) -> Option<usize>;
    fn successor(&self, color: usize, i: usize) -> Option<Option<usize>>;
    fn predecessor(&self, color: usize, i: usize) -> Option<Option<usize>>;
    fn p_rank(&self, i: usize) -> Option<usize>;
    fn p_select(&self, color: usize, rank: usize) -> Option<Option<usize>>;
    /// Runs the structure's own invariant checker, if it has one.
    fn check(&self);
}

/// A structure under test. Describe it with [`Subject::set`] or [`Subject::coloring`].
pub struct Subject<'a>(Box<dyn Dictionary + 'a>);

impl std::fmt::Debug for Subject<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Subject").field("universe", &self.universe()).finish_non_exhaustive()
    }
}

impl<'a> Deref for Subject<'a> {
    type Target = dyn Dictionary + 'a;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl DerefMut for Subject<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.0
    }
}

type Search<D> = fn(&D, usize, usize) -> Option<usize>;
type Cursors<D, C> = (fn(&mut D, usize) -> C, fn(&mut D, &mut C) -> Option<usize>);
type Numbering<D> = (fn(&D, usize) -> usize, Search<D>);

/// A structure with a table of its operations. `into` makes it a [`Subject`].
#[derive(Debug)]
pub struct Described<D, C> {
    value: D,
    universe: usize,
    listed: Range<usize>,
    color: fn(&D, usize) -> usize,
    set_color: fn(&mut D, usize, usize) -> usize,
    count: fn(&D, usize) -> usize,
    choice: fn(&D, usize) -> Option<usize>,
    clear: fn(&mut D),
    pop: Option<fn(&mut D) -> Option<usize>>,
    cursors: Option<Cursors<D, C>>,
    live: Vec<Option<C>>,
    order: Option<(Search<D>, Search<D>)>,
    numbering: Option<Numbering<D>>,
    check: fn(&D),
}

impl Subject<'_> {
    /// Describes a colouring.
    pub fn coloring<D: Coloring>(value: D) -> Described<D, D::Cursor> {
        Described {
            universe: value.universe(),
            listed: 0..value.colors(),
            value,
            color: D::color,
            set_color: D::set_color,
            count: D::count,
            choice: D::choice,
            clear: D::clear,
            pop: None,
            cursors: Some((D::cursor, D::advance)),
            live: Vec::new(),
            order: None,
            numbering: None,
            check: |_| (),
        }
    }

    /// Describes a set that has no cursors.
    pub fn plain_set<D: ChoiceSet>(value: D) -> Described<D, ()> {
        describe_set(value, None)
    }

    /// Describes a set.
    pub fn set<D: SetCursor>(value: D) -> Described<D, D::Cursor> {
        describe_set(value, Some((|set, _| set.cursor(), D::advance)))
    }
}

fn describe_set<D: ChoiceSet, C>(value: D, cursors: Option<Cursors<D, C>>) -> Described<D, C> {
    Described {
        universe: value.universe(),
        listed: 1..2,
        value,
        color: |set, i| set.contains(i).into(),
        set_color: |set, i, color| if color == 1 { !set.insert(i) } else { set.remove(i) }.into(),
        count: |set, color| if color == 1 { set.len() } else { set.universe() - set.len() },
        choice: |set, _| set.choice(),
        clear: D::clear,
        pop: Some(D::pop),
        cursors,
        live: Vec::new(),
        order: None,
        numbering: None,
        check: |_| (),
    }
}

impl<D, C> Described<D, C> {
    /// Tests a colouring's `successor` and `predecessor` too.
    pub fn ordered(self) -> Self
    where
        D: OrderedColoring,
    {
        Self { order: Some((D::successor, D::predecessor)), ..self }
    }

    /// Tests a set's `successor` and `predecessor` too.
    pub fn ordered_set(self) -> Self
    where
        D: OrderedSet,
    {
        Self { order: Some((|set, _, i| set.successor(i), |set, _, i| set.predecessor(i))), ..self }
    }

    /// Tests `p_rank` and `p_select` too.
    pub fn numbered(self) -> Self
    where
        D: Numbered,
    {
        Self { numbering: Some((D::p_rank, D::p_select)), ..self }
    }

    /// Calls the structure's invariant checker: after every step in a universe of up to 300, and
    /// less often in proportion in a larger one.
    pub fn checked(self, check: fn(&D)) -> Self {
        Self { check, ..self }
    }
}

impl<'a, D: 'a, C: 'a> From<Described<D, C>> for Subject<'a> {
    fn from(described: Described<D, C>) -> Self {
        Self(Box::new(described))
    }
}

impl<D, C> Dictionary for Described<D, C> {
    fn universe(&self) -> usize {
        self.universe
    }

    fn colors(&self) -> usize {
        self.listed.end
    }

    fn listed(&self) -> Range<usize> {
        self.listed.clone()
    }

    fn color(&self, i: usize) -> usize {
        (self.color)(&self.value, i)
    }

    fn set_color(&mut self, i: usize, color: usize) -> usize {
        (self.set_color)(&mut self.value, i, color)
    }

    fn count(&self, color: usize) -> usize {
        (self.count)(&self.value, color)
    }

    fn choice(&self, color: usize) -> Option<usize> {
        (self.choice)(&self.value, color)
    }

    fn clear(&mut self) {
        (self.clear)(&mut self.value);
    }

    fn pop(&mut self) -> Option<Option<usize>> {
        Some(self.pop?(&mut self.value))
    }

    fn start_cursor(&mut self, color: usize) -> bool {
        let Some((start, _)) = self.cursors else { return false };
        let cursor = start(&mut self.value, color);
        self.live.resize_with(self.colors(), || None);
        self.live[color] = Some(cursor);
        true
    }

    fn advance(&mut self, color: usize) -> Option<usize> {
        let (_, advance) = self.cursors.expect("there are cursors");
        advance(&mut self.value, self.live[color].as_mut().expect("the cursor was started"))
    }

    fn successor(&self, color: usize, i: usize) -> Option<Option<usize>> {
        Some(self.order?.0(&self.value, color, i))
    }

    fn predecessor(&self, color: usize, i: usize) -> Option<Option<usize>> {
        Some(self.order?.1(&self.value, color, i))
    }

    fn p_rank(&self, i: usize) -> Option<usize> {
        Some(self.numbering?.0(&self.value, i))
    }

    fn p_select(&self, color: usize, rank: usize) -> Option<Option<usize>> {
        Some(self.numbering?.1(&self.value, color, rank))
    }

    fn check(&self) {
        (self.check)(&self.value);
    }
}
