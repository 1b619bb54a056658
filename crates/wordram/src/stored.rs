//! The one serde form of all sets, colourings and digit arrays, for a structure of your own to share.
//!
//! The form holds contents and no layout: an array of small values, of which the stretches that are
//! not zero are listed. So any structure can read what another wrote. `docs/serde.md` specifies it.
//!
//! A structure turns its contents into a [`Part`] and back, and [`impl_serde!`](crate::impl_serde)
//! does the rest.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// The `serde` that [`impl_serde!`](crate::impl_serde) uses.
pub use serde;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

use crate::{Error, Fields, PackedArray};

/// What is written: the version of the form, and its parts.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    version: Version,
    parts: List<Part>,
}

/// It comes first, and is refused before a later form can be misread.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        1
    }
}

impl TryFrom<u32> for Version {
    type Error = Invalid;

    fn try_from(version: u32) -> Result<Self, Invalid> {
        Ok(Error::check_parameter("format version", version.into(), 1..=1).map(|()| Self)?)
    }
}

/// `len` values from 0 to `max`.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    len: u64,
    max: u64,
    /// The index of a word, and the words from there on. Each word holds as many whole values as
    /// fit, and those not listed are zero.
    runs: List<(u64, List<u64>)>,
}

/// Appends `item`, where `Vec::push` would end the program for want of memory.
///
/// # Errors
/// [`Error::Allocation`] if the list cannot grow.
pub fn try_push<T>(list: &mut Vec<T>, item: T) -> Result<(), Error> {
    let words = size_of_val(&list[..]) / 4 + size_of::<T>().div_ceil(8);
    list.try_reserve(1).map_err(|_| Error::Allocation { words })?;
    list.push(item);
    Ok(())
}

/// A `Vec` that is read with [`try_push`].
#[derive(Debug, Serialize)]
#[serde(transparent)]
struct List<T>(Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Items<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for Items<T> {
            type Value = List<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a sequence")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<List<T>, A::Error> {
                let mut list = Vec::new();
                while let Some(item) = items.next_element()? {
                    if let Err(error) = try_push(&mut list, item) {
                        // The message needs a little memory.
                        drop(list);
                        return Err(de::Error::custom(error));
                    }
                }
                Ok(List(list))
            }
        }

        deserializer.deserialize_seq(Items(PhantomData))
    }
}

/// Why stored data was refused.
#[derive(Debug)]
#[non_exhaustive]
pub enum Invalid {
    /// The structure does not support it.
    Unsupported(Error),
    /// It breaks this rule of the form.
    Malformed(&'static str),
}

impl From<Error> for Invalid {
    fn from(error: Error) -> Self {
        Self::Unsupported(error)
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsupported(error) => error.fmt(f),
            Self::Malformed(rule) => write!(f, "malformed data: {rule}"),
        }
    }
}

impl core::error::Error for Invalid {}

impl Stored {
    /// The parts, one after the other.
    pub fn new(parts: impl IntoIterator<Item = Part>) -> Self {
        Self { version: Version, parts: List(parts.into_iter().collect()) }
    }

    /// The parts.
    pub fn parts(&self) -> &[Part] {
        &self.parts.0
    }

    /// The only part.
    ///
    /// # Errors
    /// If there are more or fewer.
    pub fn single(&self) -> Result<&Part, Invalid> {
        Error::check_parameter("part count", self.parts.0.len() as u64, 1..=1)?;
        Ok(&self.parts.0[0])
    }
}

impl Part {
    /// Packs `values`, which come with their indices in ascending order. Zeros may be left out.
    pub fn new(len: usize, max: u64, values: impl IntoIterator<Item = (usize, u64)>) -> Self {
        let mut part = Self { len: len as u64, max, runs: List(Vec::new()) };
        let fields = part.fields();
        for (index, value) in values.into_iter().filter(|&(_, value)| value != 0) {
            let at = (index / fields.per_word()) as u64;
            let bits = value << (index % fields.per_word() * fields.width() as usize);
            match part.runs.0.last_mut().map(|(start, List(words))| (at - *start, words)) {
                Some((offset, words)) if offset <= words.len() as u64 => {
                    words.resize(offset as usize + 1, 0);
                    words[offset as usize] |= bits;
                }
                _ => part.runs.0.push((at, List(alloc::vec![bits]))),
            }
        }
        part
    }

    fn fields(&self) -> Fields {
        Fields::new(self.max.max(1).ilog2() + 1).expect("a word has from 1 to 64 bits")
    }

    /// The number of values, and the number of different values that each may take.
    ///
    /// # Errors
    /// If the first does not fit this machine's `usize`.
    pub fn shape(&self) -> Result<(usize, u64), Invalid> {
        Error::check_parameter("length", self.len, 0..=usize::MAX as u64)?;
        Ok((self.len as usize, self.max.saturating_add(1)))
    }

    /// Calls `put` with the index and the value of each entry that is not zero, in order.
    ///
    /// # Errors
    /// At the first entry that breaks a rule of the form.
    pub fn unpack(&self, mut put: impl FnMut(usize, u64)) -> Result<(), Invalid> {
        self.try_unpack(|index, value| {
            put(index, value);
            Ok(())
        })
    }

    /// Like [`unpack`](Self::unpack), with a `put` that can fail.
    ///
    /// # Errors
    /// Also the first error of `put`.
    pub fn try_unpack(
        &self,
        mut put: impl FnMut(usize, u64) -> Result<(), Error>,
    ) -> Result<(), Invalid> {
        let require = |holds: bool, rule| holds.then_some(()).ok_or(Invalid::Malformed(rule));
        let (fields, (len, _)) = (self.fields(), self.shape()?);
        let (per_word, mut next) = (fields.per_word(), 0);
        for (start, List(words)) in &self.runs.0 {
            require(*start >= next, "the runs overlap or are out of order")?;
            next = start.saturating_add(words.len() as u64);
            require(next <= len.div_ceil(per_word) as u64, "a run lies beyond the length")?;
            for (at, mut word) in (*start as usize..).zip(words.iter().copied()) {
                while word != 0 {
                    let field = fields.field_of(word.trailing_zeros());
                    let shift = field * fields.width() as usize;
                    let value = word >> shift & fields.max_value();
                    require(field < per_word.min(len - at * per_word), "an unused bit is set")?;
                    require(value <= self.max, "a value is above the maximum")?;
                    put(at * per_word + field, value)?;
                    word ^= value << shift;
                }
            }
        }
        Ok(())
    }
}

/// Implements `Serialize` for a type on any store and `Deserialize` for it on the heap, given the
/// way to its [`Part`]s and the way back from a [`Stored`].
///
/// ```
/// use wordram::stored::Part;
/// use wordram::{OwnedWords, PackedArray};
///
/// struct Nibbles<W = OwnedWords>(PackedArray<W>);
///
/// wordram::impl_serde!(
///     Nibbles<W>,
///     |nibbles| [Part::new(nibbles.0.len(), 15, nibbles.0.iter().enumerate())],
///     |stored| {
///         let part = stored.single()?;
///         let (len, values) = part.shape()?;
///         wordram::Error::check_parameter("value count", values, 16..=16)?;
///         let mut array = PackedArray::try_new(len, 4)?;
///         part.unpack(|index, value| array.set(index, value))?;
///         Ok(Nibbles(array))
///     }
/// );
/// ```
#[macro_export]
macro_rules! impl_serde {
    ($type:ident $(<$store:ident>)?, |$value:ident| $write:expr, |$stored:ident| $read:expr) => {
        const _: () = {
            use $crate::stored::serde::{Deserialize, Deserializer, Serialize, Serializer, de};
            use $crate::stored::{Invalid, Stored};

            impl$(<$store: $crate::Words>)? Serialize for $type$(<$store>)? {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    let $value = self;
                    Stored::new($write).serialize(serializer)
                }
            }

            impl<'de> Deserialize<'de> for $type {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    let read = |$stored: Stored| -> Result<Self, Invalid> { $read };
                    read(Stored::deserialize(deserializer)?).map_err(de::Error::custom)
                }
            }
        };
    };
}

impl_serde!(
    PackedArray<W>,
    |array| [Part::new(
        array.len(),
        crate::bits::low_mask(array.width()),
        array.iter().enumerate()
    )],
    |stored| {
        let part = stored.single()?;
        let mut array = PackedArray::try_new(part.shape()?.0, part.fields().width())?;
        part.unpack(|index, value| array.set(index, value)).map(|()| array)
    }
);
