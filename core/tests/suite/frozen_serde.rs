//! What each release's `serde` feature wrote still reads, in any order of its keys.

use std::path::Path;

use serde_json::Value;

include!("../frozen/values.rs");

/// The same document with the members of each object in the opposite order to that of `text`.
fn with_keys_reversed(value: &Value, text: &mut &str) -> String {
    match value {
        Value::Object(members) => {
            let mut left: Vec<_> = members.iter().collect();
            let mut written = Vec::new();
            while !left.is_empty() {
                let position = |key: &String| text.find(&format!("\"{key}\":")).unwrap();
                let next = (0..left.len()).min_by_key(|&index| position(left[index].0)).unwrap();
                let (key, member) = left.swap_remove(next);
                *text = &text[position(key) + key.len()..];
                written.insert(0, format!("\"{key}\":{}", with_keys_reversed(member, text)));
            }
            format!("{{{}}}", written.join(","))
        }
        Value::Array(items) => {
            format!("[{}]", items.iter().map(|item| with_keys_reversed(item, text)).collect::<Vec<_>>().join(","))
        }
        scalar => scalar.to_string(),
    }
}

fn assert_reads<T: serde::de::DeserializeOwned + PartialEq + std::fmt::Debug>(name: &str, expected: &T) {
    let frozen = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/frozen");
    let releases = frozen.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_dir());
    let texts: Vec<_> = releases.map(|release| std::fs::read_to_string(release.join(name)).unwrap()).collect();
    assert!(texts.len() >= 2);
    for text in texts {
        let value: Value = serde_json::from_str(&text).unwrap();
        let reversed = with_keys_reversed(&value, &mut text.as_str());
        assert_ne!(reversed, text.trim_end());
        assert_eq!(serde_json::from_str::<Value>(&reversed).unwrap(), value);
        for text in [text, reversed] {
            assert_eq!(&serde_json::from_str::<T>(&text).unwrap(), expected, "{text}");
        }
    }
}

#[test]
fn plain_fields_read() {
    assert_reads("plain.json", &plain());
}

#[test]
fn values_and_errors_with_type_ids_read() {
    assert_reads("type-ids.json", &type_ids());
}
