//! zip and tar archives. A member is read from the archive or from a temporary file without a name,
//! and is never written to its own path.

mod member;
mod tar;
mod zip;

pub(crate) use self::member::Member;
use super::opening::{Content, Input};
use crate::error::Result;
use crate::spill::{Scratch, Spill};

pub(crate) struct Archive<'a> {
    bytes: Spill<'a>,
    pub(crate) members: Vec<Member>,
}

impl<'a> Archive<'a> {
    pub(crate) fn starts(head: &[u8]) -> bool {
        zip::starts(head) || tar::starts(head)
    }

    /// Of a tar archive, which can be read only once, it keeps the members that are `wanted`.
    pub(crate) fn open(
        content: Content,
        scratch: &'a Scratch,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Self> {
        if zip::starts(&content.head) {
            let bytes = content.into_spill(scratch)?;
            return Ok(Self { members: zip::members(&bytes)?, bytes });
        }
        let mut bytes = scratch.spill();
        Ok(Self { members: tar::unpack(content, &mut bytes, wanted)?, bytes })
    }

    pub(crate) fn input(&self, member: &Member) -> Input<'_> {
        Input::sized(&member.path, member.reader(&self.bytes), member.len)
    }
}
