//! What `space` and `probes` measure, and the bounds that they hold it to.

mod colorings;
mod costs;
mod counting;
mod depth;
mod digits;
mod lazy;
mod pool;
mod search;
mod sets;
mod succinct;

use crate::probes::Probes;
use crate::space::Space;

pub(crate) fn space(space: &mut Space<'_>) {
    sets::space(space);
    lazy::space(space);
    colorings::space(space);
    digits::space(space);
    succinct::space(space);
    counting::space(space);
    pool::space(space);
    search::space(space);
    depth::space(space);
}

pub(crate) fn probes(probes: &mut Probes<'_>) {
    sets::probes(probes);
    lazy::probes(probes);
    colorings::probes(probes);
    digits::probes(probes);
    succinct::probes(probes);
    counting::probes(probes);
    pool::probes(probes);
}
