//! Conversions to and from `bitvec`: the length is the universe, and the set bits are the members.

use bitvec::order::BitOrder;
use bitvec::slice::BitSlice;
use bitvec::store::BitStore;
use bitvec::vec::BitVec;
use wordram::Words;

use super::SystematicSet;

impl<T: BitStore, O: BitOrder> From<&BitSlice<T, O>> for SystematicSet {
    fn from(bits: &BitSlice<T, O>) -> Self {
        let mut set = Self::new(bits.len());
        set.extend(bits.iter_ones());
        set
    }
}

impl<T: BitStore, O: BitOrder> From<&BitVec<T, O>> for SystematicSet {
    fn from(bits: &BitVec<T, O>) -> Self {
        bits.as_bitslice().into()
    }
}

impl<W: Words, T: BitStore, O: BitOrder> From<&SystematicSet<W>> for BitVec<T, O> {
    fn from(set: &SystematicSet<W>) -> Self {
        let mut bits = Self::repeat(false, set.universe());
        set.iter().for_each(|i| bits.set(i, true));
        bits
    }
}
