use hostio::size::{enough, parse, show};

#[test]
fn sizes_take_the_usual_spellings() {
    let good = ["100", "100b", "64M", "64mb", "64 MiB", "1.5G", "2T"];
    let bytes = [100, 100, 64 << 20, 64 << 20, 64 << 20, 3 << 29, 2 << 40];
    assert_eq!(good.map(parse), bytes.map(Some));
    assert_eq!(["", "0", "-1G", "G", "1X", "1e9", "inf", "1é"].map(parse), [None; 8]);
}

#[test]
fn what_is_shown_reads_back() {
    for bytes in (0..62).flat_map(|power| [1 << power, (1 << power) + 1, (2 << power) - 1]) {
        let shown = parse(&show(bytes as f64)).unwrap();
        assert!(shown.abs_diff(bytes) <= bytes / 20, "{bytes} is shown as {shown}");
        let advised = parse(&enough(bytes)).unwrap();
        assert!((bytes..=bytes + bytes / 10).contains(&advised), "{advised} for {bytes}");
    }
    assert_eq!(show(1_048_575.0), "1.0 MiB");
}
