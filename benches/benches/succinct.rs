//! `SuccinctColoring`, beside two bits an element in a `PackedArray`, and the batch updates of
//! `InPlaceSet`, beside a bare bit vector.

mod contents;

use benches::Suite;
use contents::{CONTENTS, Contents, random_indices, scrambled};
use fixedbitset::FixedBitSet;
use nonsystematic::{InPlaceSet, SuccinctColoring};
use testkit::heap::size_of_built;
use wordram::PackedArray;

const N: usize = 1 << 26;
const OPERATIONS: usize = 1 << 19;

/// The worst case: every leaf lacks a colour, so every access walks down a light path.
const DEFICIENT: (&str, Contents) = ("one colour unused", |i, colors| scrambled(i, colors - 1));

/// Both structures with the same contents, and their bytes.
fn build(colors: usize, contents: Contents) -> ((SuccinctColoring, usize), (PackedArray, usize)) {
    let mut succinct = size_of_built(|| SuccinctColoring::new(N, colors));
    let mut packed = size_of_built(|| PackedArray::new(N, 2));
    for i in 0..N {
        let color = contents(i, colors);
        if color != 0 {
            succinct.0.set_color(i, color);
        }
        packed.0.set(i, color as u64);
    }
    (succinct, packed)
}

/// Flips the elements at `indices` and flips them back, in four runs of insertions or removals.
fn batch_updates(suite: &mut Suite, indices: &[usize], (kind, contents): (&str, Contents)) {
    const BATCHES: &str = "InPlaceSet, in batches";
    const SINGLY: &str = "InPlaceSet, one by one";
    const PEER: &str = "fixedbitset";
    let work = format!("`insert_all` and `remove_all` at random, {kind}, n = 2^26");
    suite.compare(&work, N, 2 * indices.len(), |fresh| {
        let (mut peer, peer_bytes) = size_of_built(|| FixedBitSet::with_capacity(N));
        peer.extend((0..N).filter(|&i| contents(i, 2) == 1));
        let [(mut batched, bytes), (mut single, _)] = [(); 2].map(|()| {
            let mut built = size_of_built(|| InPlaceSet::new(N));
            built.0.extend(peer.ones());
            built
        });
        let (present, absent): (Vec<usize>, Vec<usize>) =
            indices.iter().partition(|&&i| peer.contains(i));
        let rounds = [(&present, &absent), (&absent, &present)];
        fresh
            .ours(BATCHES, bytes, || {
                for (going, coming) in rounds {
                    batched.remove_all(going.iter().copied());
                    batched.insert_all(coming.iter().copied());
                }
            })
            .ours(SINGLY, bytes, || {
                for (going, coming) in rounds {
                    going.iter().for_each(|&i| _ = single.remove(i));
                    coming.iter().for_each(|&i| _ = single.insert(i));
                }
            })
            .peer(PEER, peer_bytes, || {
                for (going, coming) in rounds {
                    going.iter().for_each(|&i| peer.remove(i));
                    coming.iter().for_each(|&i| peer.insert(i));
                }
            })
            .ratio(BATCHES, PEER, 3.0)
            .ratio(SINGLY, PEER, None)
            .run();
    });
}

fn main() {
    let mut suite = Suite::new("succinct");
    let indices = random_indices(OPERATIONS, N);
    for contents in CONTENTS {
        batch_updates(&mut suite, &indices, contents);
    }
    for colors in [3, 4] {
        for (kind, contents) in CONTENTS.into_iter().chain([DEFICIENT]) {
            // Built once, if the filter wants it at all. Every batch leaves it as it was.
            let mut built = std::cell::LazyCell::new(|| build(colors, contents));
            let name = |work: &str| format!("{work}, {colors} colours, {kind}");
            suite.compare(&name("read a random colour"), N, OPERATIONS, |fresh| {
                let ((succinct, bytes), (packed, packed_bytes)) = &*built;
                fresh
                    .ours("SuccinctColoring", *bytes, || {
                        indices.iter().map(|&i| succinct.color(i)).sum::<usize>()
                    })
                    .peer("PackedArray", *packed_bytes, || {
                        indices.iter().map(|&i| packed.get(i)).sum::<u64>()
                    })
                    .ratio("SuccinctColoring", "PackedArray", 8.0)
                    .run();
            });
            suite.compare(&name("recolour at random and back"), N, 2 * OPERATIONS, |fresh| {
                let ((succinct, bytes), (packed, packed_bytes)) = &mut *built;
                let next = |color: usize| if color + 1 == colors { 0 } else { color + 1 };
                let changes: Vec<_> = indices.iter().map(|&i| (i, succinct.color(i))).collect();
                fresh
                    .ours("SuccinctColoring", *bytes, || {
                        changes.iter().for_each(|&(i, old)| _ = succinct.set_color(i, next(old)));
                        changes.iter().for_each(|&(i, old)| _ = succinct.set_color(i, old));
                    })
                    .peer("PackedArray", *packed_bytes, || {
                        changes.iter().for_each(|&(i, old)| packed.set(i, next(old) as u64));
                        changes.iter().for_each(|&(i, old)| packed.set(i, old as u64));
                    })
                    .ratio("SuccinctColoring", "PackedArray", None)
                    .run();
            });
        }
    }
}
