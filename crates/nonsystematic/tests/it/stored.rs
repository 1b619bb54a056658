//! serde.

use nonsystematic::{InPlaceSet, SuccinctColoring};
use testkit::stored::{check_coloring, check_set};

#[test]
fn both_types_keep_to_the_stored_form() {
    check_set(InPlaceSet::new);
    check_coloring(SuccinctColoring::new);
}
