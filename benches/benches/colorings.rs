//! `PackedColoring`, `PermutedColoring` and `InPlaceSet`, each beside the plain structure that it
//! extends, and `SparseColoring` beside the maps of the standard library.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashMap};
use std::hint::black_box;

use benches::{SparseSet, Suite};
use fixedbitset::FixedBitSet;
use nonsystematic::InPlaceSet;
use rand::RngExt;
use rand::seq::SliceRandom;
use systematic::{AsSet, Coloring, PackedColoring, PermutedColoring, SparseColoring};
use testkit::heap::size_of_built;
use wordram::PackedArray;

const N: usize = 1 << 26;
const OPERATIONS: usize = 1 << 20;
/// The elements in a long run.
const RUN: usize = 1 << 14;
const CONTENTS: [(&str, usize); 2] = [("mixed contents", 1), ("long runs", RUN)];

/// Gives each run of `run` elements a random colour.
fn paint(colors: usize, run: usize, mut set_color: impl FnMut(usize, usize)) {
    let mut rng = testkit::rng(1);
    for start in (0..N).step_by(run) {
        let color = rng.random_range(0..colors);
        (start..start + run).for_each(|i| set_color(i, color));
    }
}

fn random_elements(n: usize, count: usize) -> Vec<u32> {
    let mut rng = testkit::rng(2);
    (0..count).map(|_| rng.random_range(0..n as u32)).collect()
}

/// Changes of random elements to another colour, and then their undoing in another order, so that
/// every batch finds the same contents.
fn recolorings(colors: usize, color: impl Fn(usize) -> usize) -> Vec<(u32, u32)> {
    let mut rng = testkit::rng(3);
    let mut elements = random_elements(N, OPERATIONS / 2);
    let mut other = |i| (color(i as usize) + rng.random_range(1..colors)) % colors;
    let mut changes: Vec<_> = elements.iter().map(|&i| (i, other(i) as u32)).collect();
    elements.shuffle(&mut rng);
    changes.extend(elements.iter().map(|&i| (i, color(i as usize) as u32)));
    changes
}

#[inline(never)]
fn read_all<T>(subject: &T, elements: &[u32], read: impl Fn(&T, usize) -> usize) -> usize {
    elements.iter().map(|&i| read(subject, i as usize)).sum()
}

#[inline(never)]
fn write_all<T>(subject: &mut T, changes: &[(u32, u32)], write: impl Fn(&mut T, usize, usize)) {
    changes.iter().for_each(|&(i, color)| write(subject, i as usize, color as usize));
}

fn packed(suite: &mut Suite, colors: usize, (contents, run): (&str, usize)) {
    const OURS: &str = "PackedColoring";
    const PEER: &str = "PackedArray";
    let mut pair = LazyCell::new(|| {
        let mut ours = size_of_built(|| PackedColoring::new(N, colors));
        let mut peer = size_of_built(|| PackedArray::new(N, colors.ilog2()));
        paint(colors, run, |i, color| {
            ours.0.set_color(i, color);
            peer.0.set(i, color as u64);
        });
        (ours, peer)
    });
    let setting = format!("{colors} colours, {contents}, n = 2^26");
    suite.compare(&format!("random `color`, {setting}"), N, OPERATIONS, |comparison| {
        let ((ours, peer), elements) = (&*pair, &random_elements(N, OPERATIONS));
        comparison
            .ours(OURS, ours.1, || read_all(&ours.0, elements, Coloring::color))
            .peer(PEER, peer.1, || read_all(&peer.0, elements, |array, i| array.get(i) as usize))
            .ratio(OURS, PEER, 1.5)
            .run();
    });
    suite.compare(&format!("random `set_color`, {setting}"), N, OPERATIONS, |comparison| {
        let (ours, peer) = &mut *pair;
        let changes = &recolorings(colors, |i| ours.0.color(i));
        comparison
            .ours(OURS, ours.1, || {
                write_all(&mut ours.0, changes, |c, i, to| _ = c.set_color(i, to))
            })
            .peer(PEER, peer.1, || write_all(&mut peer.0, changes, |a, i, to| a.set(i, to as u64)))
            .ratio(OURS, PEER, 3.0)
            .run();
    });
    suite.compare(&format!("a batch of `set_colors`, {setting}"), N, OPERATIONS, |comparison| {
        let (ours, peer) = &mut *pair;
        let changes = &recolorings(colors, |i| ours.0.color(i));
        let pairs = || changes.iter().map(|&(i, color)| (i as usize, color as usize));
        comparison
            .ours(OURS, ours.1, || ours.0.set_colors(pairs()))
            .peer(PEER, peer.1, || write_all(&mut peer.0, changes, |a, i, to| a.set(i, to as u64)))
            .ratio(OURS, PEER, 3.0)
            .run();
    });
}

#[inline(never)]
fn look_up_all(elements: &[usize], look_up: impl Fn(usize) -> usize) -> usize {
    elements.iter().fold(0, |sum, &i| sum.wrapping_add(look_up(i)))
}

/// 100,000 members of 2^40, in runs of `run` at random places. The sizes are for each member.
fn sparse(suite: &mut Suite, (contents, run): (&str, usize)) {
    const OURS: &str = "SparseColoring";
    const MEMBERS: usize = 100_000;
    let (n, mut rng) = (1 << 40.min(usize::BITS - 1), testkit::rng(5));
    let starts: Vec<usize> = (0..MEMBERS / run).map(|_| rng.random_range(0..n - run)).collect();
    let mut members: Vec<usize> = starts.iter().flat_map(|&start| start..start + run).collect();
    let pairs: Vec<(usize, u8)> = members.iter().map(|&i| (i, rng.random_range(1..4))).collect();
    members.shuffle(&mut rng);
    let others: Vec<usize> = (0..MEMBERS).map(|_| rng.random_range(0..n)).collect();
    let all = LazyCell::new(|| {
        let ours = size_of_built(|| {
            let mut coloring = SparseColoring::new(n, 4);
            pairs.iter().for_each(|&(i, color)| _ = coloring.set_color(i, color.into()));
            coloring
        });
        let hashed = size_of_built(|| pairs.iter().copied().collect::<HashMap<_, _>>());
        (ours, hashed, size_of_built(|| pairs.iter().copied().collect::<BTreeMap<_, _>>()))
    });
    for (whose, elements) in [("a member", &members), ("a random element", &others)] {
        let work = format!("`color` of {whose}, 100,000 {contents} of 2^40");
        suite.compare(&work, MEMBERS, MEMBERS, |comparison| {
            let (ours, hashed, sorted) = &*all;
            let color = |found: Option<&u8>| found.map_or(0, |&color| color.into());
            comparison
                .ours(OURS, ours.1, || look_up_all(elements, |i| ours.0.color(i)))
                .peer("HashMap", hashed.1, || look_up_all(elements, |i| color(hashed.0.get(&i))))
                .peer("BTreeMap", sorted.1, || look_up_all(elements, |i| color(sorted.0.get(&i))))
                .ratio(OURS, "HashMap", None)
                .ratio(OURS, "BTreeMap", None)
                .run();
        });
    }
}

/// Inserts the elements of the first half of `changes` that get colour 1, removes the rest, and
/// undoes both. The loops are apart, so that no contender pays for guessing which comes next.
#[inline(never)]
fn update_all<T>(
    set: &mut T,
    batches: &[Vec<u32>],
    insert: impl Fn(&mut T, usize),
    remove: impl Fn(&mut T, usize),
) {
    for pair in batches.chunks(2) {
        pair[0].iter().for_each(|&i| remove(set, i as usize));
        pair[1].iter().for_each(|&i| insert(set, i as usize));
    }
}

fn in_place(suite: &mut Suite, (contents, run): (&str, usize)) {
    const OURS: &str = "InPlaceSet";
    const PEER: &str = "fixedbitset";
    let mut pair = LazyCell::new(|| {
        let mut ours = size_of_built(|| InPlaceSet::new(N));
        let mut peer = size_of_built(|| FixedBitSet::with_capacity(N));
        paint(2, run, |i, color| {
            if color == 1 {
                ours.0.insert(i);
                peer.0.insert(i);
            }
        });
        (ours, peer)
    });
    suite.compare(
        &format!("random `contains`, {contents}, n = 2^26"),
        N,
        OPERATIONS,
        |comparison| {
            let ((ours, peer), elements) = (&*pair, &random_elements(N, OPERATIONS));
            comparison
                .ours(OURS, ours.1, || read_all(&ours.0, elements, |set, i| set.contains(i).into()))
                .peer(PEER, peer.1, || read_all(&peer.0, elements, |set, i| set.contains(i).into()))
                .ratio(OURS, PEER, 3.0)
                .run();
        },
    );
    let work = format!("random `insert` and `remove`, {contents}, n = 2^26");
    suite.compare(&work, N, OPERATIONS, |comparison| {
        let (ours, peer) = &mut *pair;
        let changes = recolorings(2, |i| peer.0.contains(i).into());
        let with =
            |half: &[(u32, u32)], to| half.iter().filter(|c| c.1 == to).map(|c| c.0).collect();
        let halves = changes.chunks(OPERATIONS / 2);
        let batches: &Vec<_> = &halves.flat_map(|half| [with(half, 0), with(half, 1)]).collect();
        comparison
            .ours(OURS, ours.1, || {
                update_all(&mut ours.0, batches, |s, i| _ = s.insert(i), |s, i| _ = s.remove(i))
            })
            .peer(PEER, peer.1, || {
                update_all(&mut peer.0, batches, FixedBitSet::insert, FixedBitSet::remove)
            })
            .ratio(OURS, PEER, 3.0)
            .run();
    });
}

/// Turns a worklist over: it removes a chosen member, and inserts a random element.
macro_rules! turn_over {
    ($set:expr, $arrivals:expr) => {{
        let set = black_box(&mut $set);
        for &i in $arrivals {
            let chosen = set.choice().expect("the list is never empty");
            set.remove(black_box(chosen));
            // An arrival that is there already would shrink the list.
            if !set.insert(i as usize) {
                set.insert(chosen);
            }
        }
    }};
}

fn permuted(suite: &mut Suite, log: u32, members: usize) {
    const OURS: &str = "PermutedColoring";
    const PEER: &str = "sparse set";
    let n = 1 << log;
    let work = format!("worklist of {members}: choose, remove, insert, two colours, n = 2^{log}");
    suite.compare(&work, n, OPERATIONS, |comparison| {
        let two_colors = || AsSet::new(PermutedColoring::new(n, 2)).expect("two colours");
        let (mut ours, mut peer) = (size_of_built(two_colors), size_of_built(|| SparseSet::new(n)));
        let mut rng = testkit::rng(4);
        while ours.0.len() < members {
            let i = rng.random_range(0..n);
            ours.0.insert(i);
            peer.0.insert(i);
        }
        let arrivals = &random_elements(n, OPERATIONS);
        comparison
            .ours(OURS, ours.1, || turn_over!(ours.0, arrivals))
            .peer(PEER, peer.1, || turn_over!(peer.0, arrivals))
            .ratio(OURS, PEER, 3.0)
            .run();
    });
}

fn main() {
    let mut suite = Suite::new("colorings");
    for (colors, contents) in [(4, CONTENTS[0]), (4, CONTENTS[1]), (8, CONTENTS[0])] {
        packed(&mut suite, colors, contents);
    }
    for contents in [("scattered members", 1), ("members in runs of 1000", 1000)] {
        sparse(&mut suite, contents);
    }
    for (log, members) in [(16, 1000), (22, 1000), (22, 1 << 21)] {
        permuted(&mut suite, log, members);
    }
    CONTENTS.into_iter().for_each(|contents| in_place(&mut suite, contents));
}
