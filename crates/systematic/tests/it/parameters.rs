//! What all the colourings share: refusals by name, `Clone`, `==` and `Debug`.

use std::fmt::Debug;

use systematic::composed::TradeoffSet;
use systematic::{
    Coloring, Error, PackedColoring, PermutedColoring, ScanColoring, SparseColoring, Swappable,
};

fn behaves<C: Coloring + Clone + Eq + Debug>(try_new: fn(usize, usize) -> Result<C, Error>) {
    let refusal = try_new(10, 0).unwrap_err().to_string();
    assert!(refusal.starts_with("colour count 0 is not supported"), "{refusal}");

    let new = |n, colors| try_new(n, colors).unwrap();
    let (mut direct, mut roundabout) = (new(500, 5), new(500, 5));
    roundabout.set_color(9, 1);
    roundabout.clear();
    assert_eq!(direct, roundabout);
    for (i, color) in [(400, 2), (3, 1), (400, 4)] {
        roundabout.set_color(i, color);
        assert_ne!(direct, roundabout);
    }
    direct.set_color(3, 1);
    direct.set_color(400, 4);
    assert_eq!(direct, roundabout.clone());
    assert_eq!(format!("{direct:?}"), "{3: 1, 400: 4}");
    assert_ne!(new(500, 5), new(500, 6));
    assert_ne!(new(500, 5), new(501, 5));
}

#[test]
fn colourings_compare_and_print_by_contents() {
    behaves(ScanColoring::try_new);
    behaves(PermutedColoring::try_new);
    behaves(PackedColoring::try_new);
    behaves(SparseColoring::try_new);
    behaves(|n, colors| Swappable::try_new(PackedColoring::try_new(n, colors)?));
}

#[test]
fn swapped_colours_keep_their_numbers() {
    let mut coloring = Swappable::new(PermutedColoring::new(9, 3));
    coloring.set_color(4, 1);
    coloring.swap_colors(1, 2);
    assert_eq!(
        (coloring.p_select(2, coloring.p_rank(4)), coloring.p_select(1, 0)),
        (Some(4), None)
    );
}

#[test]
#[cfg(target_pointer_width = "64")]
fn sizes_beyond_the_memory_are_errors() {
    let overflow = Some(Error::Allocation { words: usize::MAX });
    assert_eq!(ScanColoring::try_new(usize::MAX, 4).err(), overflow);
    assert_eq!(PermutedColoring::try_new(usize::MAX, 4).err(), overflow);
    assert_eq!(PackedColoring::try_new(usize::MAX, 4).err(), overflow);
    assert!(matches!(TradeoffSet::try_new(usize::MAX), Err(Error::Allocation { .. })));
}

#[test]
fn tradeoffs_beyond_the_limits_are_errors() {
    let packed =
        |colors, t| PackedColoring::try_with_tradeoff(9, colors, t).unwrap_err().to_string();
    assert_eq!(packed(4, 0), "trade-off parameter 0 is not supported: it must be from 1 to 4096");
    assert_eq!(packed(4, 3), "trade-off parameter 3 is not a power of two");
    assert_eq!(packed(65537, 1), "colour count 65537 is not supported: it must be from 1 to 65536");
    let refusal = TradeoffSet::try_with_tradeoff(9, 0).unwrap_err().to_string();
    assert_eq!(refusal, "trade-off parameter 0 is not supported: it must be from 1 to 65536");
}
