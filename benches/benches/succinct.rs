//! `SuccinctColoring`, beside two bits an element in a `PackedArray`.

mod contents;

use benches::Suite;
use contents::{CONTENTS, Contents, random_indices, scrambled};
use nonsystematic::{Coloring, SuccinctColoring};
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

fn main() {
    let mut suite = Suite::new("succinct");
    let indices = random_indices(OPERATIONS, N);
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
