use std::collections::HashSet;
use std::io::{ErrorKind, Read};

use hostio::text::{Decoder, Encoding, decode, decode_start, is_binary, is_formula, utf8_reader};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn an_invalid_byte_leaves_the_rest_as_it_is_and_merges_no_names() {
    assert_eq!(decode(b"\xef\xbb\xbf\xc3\xa0 # caf\xe9").unwrap(), "à # café");
    let names: HashSet<_> = (128..=255).map(|byte| decode(&[b'a', byte]).unwrap()).collect();
    assert_eq!(names.len(), 128);

    let mut text = String::new();
    let pushed = Decoder::for_label(b"euc-jp").unwrap().push(b"a\xff", true, &mut text);
    assert_eq!((pushed.unwrap_err().kind(), &*text), (ErrorKind::InvalidData, "a"));
    assert!(Decoder::for_label(b"iso-2022-kr").is_none() && Decoder::for_label(b"x").is_none());
}

#[test]
fn utf16_is_the_same_whole_and_streamed() {
    let text = "a 日本 😀\n".repeat(5000);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["", "\u{feff}"] {
            let bytes = utf16(&format!("{mark}{text}"), order);
            assert!(!is_binary(&bytes));
            assert_eq!(decode(&bytes).unwrap(), text);
            let streamed = |bytes: &[u8]| {
                let mut text = String::new();
                let mut reader = utf8_reader(Encoding::detect(bytes), Box::new(bytes));
                reader.read_to_string(&mut text).map(|_| text)
            };
            assert_eq!(streamed(&bytes).unwrap(), text);

            let cut = &bytes[..bytes.len() - 4];
            assert!(decode(cut).is_err() && streamed(cut).is_err());
            assert_eq!(decode_start(cut), text.strip_suffix("😀\n").unwrap());
        }
    }
    assert!(is_binary(&(0..=255).collect::<Vec<u8>>()));
}

#[test]
fn a_sign_starts_a_formula_unless_it_starts_a_number() {
    assert!(
        ["-", "--x", "-inf", "+nan", "-1-1", "-.", "-1e", "+1 555"].into_iter().all(is_formula)
    );
    assert!(!["", "-0", "-.5", "+7.", "-1E9"].into_iter().any(is_formula));
}
