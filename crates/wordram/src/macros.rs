//! What every structure would otherwise spell out.

/// Writes each constructor that can fail together with its twin that panics, and their docs.
///
/// It goes inside an `impl` block, and takes any number of pairs. The comment on the first name
/// describes both functions. That on the second says when it fails, and becomes its `# Errors`.
///
/// ```
/// use wordram::{Error, PackedArray};
///
/// pub struct Nibbles(PackedArray);
///
/// impl Nibbles {
/// #   #[cfg(feature = "alloc")]
///     wordram::constructors! {
///         /// `len` zeros on the heap.
///         pub fn new;
///         /// If the memory cannot be allocated.
///         pub fn try_new(len: usize) -> Result<Self, Error> {
///             PackedArray::try_new(len, 4).map(Self)
///         }
///     }
/// }
/// # #[cfg(feature = "alloc")]
/// assert_eq!(Nibbles::new(10).0.len(), 10);
/// ```
#[macro_export]
macro_rules! constructors {
    ($(
        $(#[doc = $summary:literal])+
        $visibility:vis fn $new:ident;
        $(#[doc = $errors:literal])+
        $try_visibility:vis fn $try_new:ident($($argument:ident: $type:ty),* $(,)?) -> $result:ty
        $body:block
    )+) => {$(
        $(#[doc = $summary])+
        ///
        /// # Panics
        #[doc = concat!(
            " Where [`", stringify!($try_new), "`](Self::", stringify!($try_new), ") gives an error."
        )]
        #[track_caller]
        $visibility fn $new($($argument: $type),*) -> Self {
            match Self::$try_new($($argument),*) {
                Ok(built) => built,
                Err(error) => $crate::Error::raise(error),
            }
        }

        $(#[doc = $summary])+
        ///
        /// # Errors
        $(#[doc = $errors])+
        $try_visibility fn $try_new($($argument: $type),*) -> $result $body
    )+};
}

/// Gives an array `is_empty`, `iter`, `Debug` as a list, and `==` across stores.
///
/// The type has one parameter, its store, and the methods `len()` and `get(index)`. The last
/// argument says when two arrays are equal, and the comment before it goes on the `PartialEq`.
///
/// ```
/// use wordram::{PackedArray, Words};
///
/// pub struct Flags<W>(PackedArray<W>);
///
/// impl<W: Words> Flags<W> {
///     pub fn len(&self) -> usize { self.0.len() }
///     pub fn get(&self, index: usize) -> bool { self.0.get(index) == 1 }
/// }
///
/// wordram::array_basics!(Flags of bool, |a, b| a.0 == b.0);
///
/// let mut words = [0];
/// let flags = Flags(PackedArray::new_in(2, 1, &mut words[..])?);
/// assert_eq!(format!("{flags:?}"), "[false, false]");
/// # Ok::<(), wordram::Error>(())
/// ```
#[macro_export]
macro_rules! array_basics {
    ($array:ident of $item:ty, $(#[doc = $doc:literal])* |$a:ident, $b:ident| $equal:expr) => {
        impl<W: $crate::Words> $array<W> {
            /// Whether the length is 0.
            #[inline]
            pub fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// What [`get`](Self::get) gives for 0, 1, 2 and so on.
            pub fn iter(&self) -> impl DoubleEndedIterator<Item = $item> + ExactSizeIterator {
                (0..self.len()).map(|index| self.get(index))
            }
        }

        impl<W: $crate::Words> ::core::fmt::Debug for $array<W> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_list().entries(self.iter()).finish()
            }
        }

        $(#[doc = $doc])*
        impl<W: $crate::Words, V: $crate::Words> PartialEq<$array<V>> for $array<W> {
            fn eq(&self, other: &$array<V>) -> bool {
                let ($a, $b) = (self, other);
                $equal
            }
        }

        impl<W: $crate::Words> Eq for $array<W> {}
    };
}
