//! `ScanColoring`.

use systematic::ScanColoring;
use testkit::conformance::{Subject, Suite};

static_assertions::assert_impl_all!(ScanColoring: Send, Sync);
static_assertions::const_assert_eq!(ScanColoring::words_needed(640, 5), 30);

#[test]
fn conforms() {
    for colors in [1, 2, 5, 16] {
        Suite::new(
            |n| ScanColoring::words_needed(n, colors),
            |n, words| {
                Ok(Subject::coloring(ScanColoring::new_in(n, colors, words)?).ordered().into())
            },
        )
        .boundaries(&[21, 64])
        .steps(100)
        .run();
    }
}
