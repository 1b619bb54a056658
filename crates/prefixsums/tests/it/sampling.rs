use prefixsums::{Numbered, RankedColoring, SamplingColoring};
use testkit::{Garbage, rng};

use crate::assert_uniform;

/// Two groups and a short last segment.
const N: usize = 17_000;

/// One full segment, one half full, some with one or two members, and many with none.
fn uneven_members() -> Vec<usize> {
    let lone = [0, 2000, 2001, 5000, 9000, 9100, 16383, 16384, N - 1];
    (512..1024).chain((3072..3584).step_by(2)).chain(lone).collect()
}

/// For each colour in turn, leaves only the uneven members with it, and draws from them.
fn draws_uniformly(coloring: &mut impl Numbered) {
    let (members, colors) = (uneven_members(), coloring.colors());
    let mut rng = rng(colors as u64);
    for color in 0..colors {
        for i in 0..N {
            coloring.set_color(i, (color + 1) % colors);
        }
        assert_eq!(coloring.sample(color, &mut rng), None);
        for &i in &members {
            coloring.set_color(i, color);
        }
        let mut hits = vec![0; N];
        for _ in 0..20 * members.len() {
            hits[coloring.sample(color, &mut rng).unwrap()] += 1;
        }
        let counts: Vec<usize> = members.iter().map(|&i| hits[i]).collect();
        assert_eq!(counts.iter().sum::<usize>(), 20 * members.len(), "only members are drawn");
        assert_uniform(&counts);
    }
}

#[test]
fn unevenly_filled_segments_give_uniform_samples() {
    for colors in [2, 3] {
        let mut words = Garbage::Random.words(SamplingColoring::words_needed(N, colors), 3);
        draws_uniformly(&mut SamplingColoring::new_in(N, colors, &mut words[..]).unwrap());
        draws_uniformly(&mut RankedColoring::new_in(N, colors, &mut words[..]).unwrap());
    }
}
