use std::path::Path;

use crate::{check, check_file, file};

const BAD: &str = include_str!("../service.toml");

fn answer(bytes: &[u8]) -> String {
    file::decode(bytes).then(|text| check::settings(&text)).in_source("f").report().to_string()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn finds_every_mistake_with_its_place() {
    let expected = "\
f:4:8: error[port.range]: listener.port: must be between 1 and 65535
f:9:7: error[url.scheme]: upstreams[0].url: must start with http:// or https://
f:11:1: error[key.missing]: upstreams[1].name: is missing
f:13:10: error[value.type]: upstreams[1].weight: expected an integer, found string
f:5:11: warning[key.deprecated]: listener.timeout: is deprecated
  help: use `timeout_ms`
4 problems, 1 warning";
    assert_eq!(answer(BAD.as_bytes()), expected);
}

#[test]
fn a_good_file_gives_its_settings() {
    let settings = check_file(&Path::new(env!("CARGO_MANIFEST_DIR")).join("good.toml")).unwrap();
    let expected = r#"{"listener":{"host":"0.0.0.0","port":8080,"timeout_ms":5000},"upstreams":[{"name":"orders","url":"http://orders.internal","weight":3},{"name":"café","url":"https://cafe.internal","weight":1}]}"#;
    assert_eq!(settings.as_str(), expected);
}

#[test]
fn the_way_a_file_was_saved_does_not_matter() {
    let marked = format!("\u{feff}{BAD}");
    let saved = [
        marked.clone().into_bytes(),
        BAD.replace('\n', "\r\n").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(BAD, u16::to_le_bytes),
        utf16(BAD, u16::to_be_bytes),
    ];
    for bytes in saved {
        assert_eq!(answer(&bytes), answer(BAD.as_bytes()));
    }
}

#[test]
fn a_file_that_cannot_be_read_names_the_cause() {
    assert!(
        answer(b"a = 1\nb = \"caf\xE9\"")
            .starts_with("f:2:9: error[file.encoding]: is not UTF-8: it has the byte 0xE9")
    );
    assert!(answer(b"\xFF\xFEa\0b").starts_with("f: error[file.encoding]: is not valid UTF-16"));
    assert!(answer(b"[listener\n").starts_with("f:1:10: error[toml.syntax]: "));
    assert!(answer(b"").starts_with("f: error[key.missing]: listener: is missing\nf: error[key.missing]: upstreams"));
    let missing = Path::new("no/such/file.toml");
    let systems_words = std::fs::File::open(missing).unwrap_err().to_string();
    assert_eq!(check_file(missing).problems()[0].causes()[0].as_str(), systems_words);
}
