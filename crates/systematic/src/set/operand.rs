//! What may stand on the right of an operator.
//!
//! Rust coerces the right side of `a |= &b` only if the operator has a single impl. Ours take a set
//! by value too, so these traits do what the coercion would: follow `Deref` to a set, and take a
//! type that is not known yet to be a set.

use core::ops::Deref;

use wordram::Words;

use super::SystematicSet;

/// A set, or anything that dereferences to one in any number of steps.
#[diagnostic::on_unimplemented(message = "`{Self}` does not dereference to a `SystematicSet`")]
pub trait Operand {
    /// The set's store.
    type Words: Words;

    /// The set.
    fn set(&self) -> &SystematicSet<Self::Words>;
}

impl<W: Words> Operand for SystematicSet<W> {
    type Words = W;

    #[inline]
    fn set(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<P: Deref<Target: Operand> + ?Sized> Operand for P {
    type Words = <P::Target as Operand>::Words;

    #[inline]
    fn set(&self) -> &SystematicSet<Self::Words> {
        P::Target::set(self)
    }
}

/// Holds for a reference to an [`Operand`]. If nothing else decides what it refers to, as in
/// `a |= &elements.collect()`, that is the set itself.
pub trait Reference: Operand {}

impl<T: Operand + ?Sized> Reference for &T where SetFirst<T::Words>: Admits<T, Yes = ()> {}

impl<T: Operand + ?Sized> Reference for &mut T where SetFirst<T::Words>: Admits<T, Yes = ()> {}

/// Admits the set by being this trait object, and every pointer by the impl below. To find `Yes`
/// the compiler tries the object first, and so infers that an unknown type is the set. The language
/// does not promise that order, so a test watches it; nothing but this inference rests on it.
type SetFirst<W> = dyn Admits<SystematicSet<W>, Yes = ()>;

pub trait Admits<T: ?Sized> {
    type Yes;
}

impl<S: ?Sized, P: Deref + ?Sized> Admits<P> for S {
    type Yes = ();
}
