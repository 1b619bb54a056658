use crate::space::Space;

pub(super) fn space(_: &mut Space<'_>) {}
