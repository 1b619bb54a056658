use crate::probes::Probes;
use crate::space::Space;

pub(super) fn space(_: &mut Space<'_>) {}

pub(super) fn probes(_: &mut Probes<'_>) {}
