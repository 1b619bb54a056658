//! The classic choice dictionary, as a baseline.

/// Briggs and Torczon's sparse set: the members in a list, and each element's place in it.
#[derive(Debug)]
pub struct SparseSet {
    members: Vec<u32>,
    places: Vec<u32>,
    len: usize,
}

impl SparseSet {
    /// An empty set over `0..n`, for n up to 2^32.
    pub fn new(n: usize) -> Self {
        Self { members: vec![0; n], places: vec![0; n], len: 0 }
    }

    /// Whether `i` is a member.
    #[inline]
    pub fn contains(&self, i: usize) -> bool {
        self.members[..self.len].get(self.places[i] as usize) == Some(&(i as u32))
    }

    /// Adds `i`, and returns whether it was absent.
    #[inline]
    pub fn insert(&mut self, i: usize) -> bool {
        let absent = !self.contains(i);
        if absent {
            (self.members[self.len], self.places[i]) = (i as u32, self.len as u32);
            self.len += 1;
        }
        absent
    }

    /// Takes `i` out, and returns whether it was present.
    #[inline]
    pub fn remove(&mut self, i: usize) -> bool {
        let present = self.contains(i);
        if present {
            self.len -= 1;
            let (place, last) = (self.places[i], self.members[self.len]);
            (self.members[place as usize], self.places[last as usize]) = (last, place);
        }
        present
    }

    /// The newest member.
    #[inline]
    pub fn choice(&self) -> Option<usize> {
        self.members[..self.len].last().map(|&i| i as usize)
    }
}
