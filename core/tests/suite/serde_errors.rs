//! `SourceFile::parse` gives every error of a plain `derive(Deserialize)`, and never a false one.
#![expect(dead_code, reason = "the types are only read")]

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::net::IpAddr;

use proptest::prelude::*;
use resultant::SourceFile;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::arbitrary::seeded;

/// Each problem as `code path`.
fn found<T: DeserializeOwned>(yaml: &str) -> Vec<String> {
    let parsed = SourceFile::new("a.yaml", yaml).parse::<T>();
    parsed.problems().iter().map(|problem| format!("{} {}", problem.code().unwrap(), problem.path())).collect()
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Mode {
    Fast,
    Limit(u8),
    Range { low: u8, high: u8 },
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Server {
    host_name: String,
    #[serde(alias = "number")]
    port: u16,
    mode: Mode,
    #[serde(default)]
    tags: BTreeSet<String>,
    pair: Option<(u8, bool)>,
}

#[derive(Debug, Deserialize)]
struct Config {
    servers: Vec<Server>,
    limits: BTreeMap<u8, f32>,
    name: String,
}

#[test]
fn every_bad_value_unknown_key_and_missing_field_has_its_line() {
    let text = "\
servers:
  - hostname: a
    port: 70000
    mode: fats
  - hostName: b
    number: x
    mode: {range: {low: x}}
    tags: [1, a, 2]
    pair: [x, y]
limits: {1: x, y: 2, 3: 0.5}
";
    let parsed = SourceFile::new("a.yaml", text).parse::<Config>();
    assert_eq!(
        Vec::from_iter(parsed.problems().iter().map(ToString::to_string)),
        [
            "a.yaml:2:5: error[unknown]: servers[0].hostname: unknown field `hostname`, expected one of `hostName`, `number`, `port`, `mode`, `tags`, `pair`",
            "a.yaml:3:5: error[invalid]: servers[0].port: invalid value: integer `70000`, expected u16",
            "a.yaml:4:5: error[invalid]: servers[0].mode: unknown variant `fats`, expected one of `fast`, `limit`, `range`",
            "a.yaml:2:5: error[missing]: servers[0].hostName: is required",
            "a.yaml:6:5: error[invalid]: servers[1].number: invalid type: string \"x\", expected u16",
            "a.yaml:7:20: error[invalid]: servers[1].mode.range.low: invalid type: string \"x\", expected u8",
            "a.yaml:7:12: error[missing]: servers[1].mode.range.high: is required",
            "a.yaml:8:12: error[invalid]: servers[1].tags[0]: invalid type: integer `1`, expected a string",
            "a.yaml:8:18: error[invalid]: servers[1].tags[2]: invalid type: integer `2`, expected a string",
            "a.yaml:9:12: error[invalid]: servers[1].pair[0]: invalid type: string \"x\", expected u8",
            "a.yaml:9:15: error[invalid]: servers[1].pair[1]: invalid type: string \"y\", expected a boolean",
            "a.yaml:10:10: error[invalid]: limits[\"1\"]: invalid type: string \"x\", expected f32",
            "a.yaml:10:16: error[invalid]: limits.y: invalid type: string \"y\", expected u8",
            "a.yaml: error[missing]: name: is required",
        ]
    );
    let helps = Vec::from_iter(parsed.problems().iter().filter_map(|problem| problem.help()));
    assert_eq!(helps, ["did you mean `hostName`?", "did you mean `fast`?"]);
}

#[test]
fn an_empty_file_lacks_every_field_and_a_field_may_have_one_name_alone() {
    assert_eq!(found::<Config>(""), ["missing servers", "missing limits", "missing name"]);
    assert_eq!(found::<Server>("{hostName: a, port: 1, number: 2, mode: x}"), ["invalid number", "invalid mode"]);
    assert_eq!(found::<Server>("[a, 1, fast]"), ["invalid "]);
    assert_eq!(found::<[u8; 2]>("[1, 2, 3]"), ["invalid "]);
}

#[derive(Deserialize)]
#[serde(try_from = "Vec<u8>")]
struct Rising(Vec<u8>);

impl TryFrom<Vec<u8>> for Rising {
    type Error = &'static str;

    fn try_from(items: Vec<u8>) -> Result<Self, Self::Error> {
        if items.len() == 3 && items.is_sorted() { Ok(Self(items)) } else { Err("must be three rising numbers") }
    }
}

#[test]
fn try_from_sees_only_what_the_user_wrote() {
    assert_eq!(
        found::<Vec<Rising>>("[[1, x, 3], [3, 2, 1], [1, 2, 3], [x, 2, y]]"),
        ["invalid [0][1]", "invalid [1]", "invalid [3][0]", "invalid [3][2]"]
    );
}

#[test]
fn a_refused_stand_in_ends_the_search_in_its_struct_alone() {
    #[derive(Deserialize)]
    struct Peer {
        address: IpAddr,
        port: u16,
    }
    assert_eq!(
        found::<Vec<Peer>>("[{address: x}, {}, {address: '::1'}]"),
        ["invalid [0].address", "missing [1].address", "missing [2].port"]
    );
}

#[test]
fn a_type_that_holds_itself_has_no_endless_stand_in() {
    #[derive(Deserialize)]
    enum Sum {
        Add(Box<Sum>, Box<Sum>),
        One,
    }
    #[derive(Deserialize)]
    struct Two {
        left: Sum,
        right: Sum,
    }
    assert_eq!(found::<Two>("{}"), ["missing left"]);
}

#[test]
fn buffered_types_give_one_error_at_their_container() {
    #[derive(Deserialize)]
    struct Inner {
        a: u8,
        b: u8,
    }
    #[derive(Deserialize)]
    struct Flat {
        own: u8,
        #[serde(flatten)]
        inner: Inner,
    }
    #[derive(Deserialize)]
    #[serde(tag = "type")]
    enum Tagged {
        One { inner: Inner },
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Number(u8),
        Both(Inner),
    }
    assert_eq!(found::<Vec<Flat>>("[{own: 1, a: x, b: y}, {own: x, a: 1, b: 2}]"), ["invalid [0]", "invalid [1].own"]);
    assert_eq!(
        found::<Vec<Tagged>>("[{type: One, inner: {a: 1}}, {type: Two, inner: 1}]"),
        ["missing [0]", "invalid [1].type"]
    );
    assert_eq!(found::<Vec<Untagged>>("[x, 1, {a: x}]"), ["invalid [0]", "invalid [2]"]);
}

#[test]
fn an_adjacent_tag_is_kept_and_never_made_up() {
    #[derive(Deserialize)]
    #[serde(tag = "kind", content = "data")]
    enum Adjacent {
        Numbers(Vec<u8>),
        Nothing,
    }
    assert_eq!(found::<Adjacent>("{kind: Numbers, data: [x, 1, y]}"), ["invalid data[0]", "invalid data[2]"]);
    assert_eq!(found::<Adjacent>("{kind: Nothin}"), ["invalid kind"]);
    assert_eq!(found::<Adjacent>("{}"), ["missing kind"]);
}

#[test]
fn a_list_that_is_read_by_position_keeps_its_positions() {
    struct Command;
    impl<'de> serde::de::Visitor<'de> for Command {
        type Value = Self;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a name and then numbers")
        }

        fn visit_seq<A: serde::de::SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
            items.next_element::<String>()?;
            while items.next_element::<u8>()?.is_some() {}
            Ok(Self)
        }
    }
    impl<'de> Deserialize<'de> for Command {
        fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_seq(Self)
        }
    }
    assert_eq!(found::<Command>("[0, 1, 2, x, 4, y]"), ["invalid [0]", "invalid [3]", "invalid [5]"]);
}

#[test]
fn an_error_that_the_type_forgives_is_no_problem() {
    #[derive(Deserialize)]
    struct Forgiving {
        #[serde(deserialize_with = "or_empty")]
        loose: Vec<u8>,
        strict: u8,
    }
    fn or_empty<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
        Ok(Vec::deserialize(deserializer).unwrap_or_default())
    }
    assert_eq!(found::<Forgiving>("{loose: [x], strict: y}"), ["invalid strict"]);
}

#[test]
fn a_cell_is_parsed_as_its_field_wants() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Row {
        sku: String,
        qty: u32,
        weight: Option<f64>,
        sold: bool,
        mode: Mode,
    }
    let rows = |text: &str| SourceFile::new("a.csv", text).parse::<Vec<Row>>();
    let row = Row { sku: "007".into(), qty: 3, weight: None, sold: true, mode: Mode::Fast };
    assert_eq!(rows("sku,qty,weight,sold,mode\n007, 3,,TRUE,fast").unwrap(), [row]);
    assert_eq!(
        Vec::from_iter(
            rows("sku,qtty,sold,mode\nA,1,true,fast\nB,2,maybe,fast").problems().iter().map(ToString::to_string)
        ),
        [
            "a.csv:1:5: error[missing]: qty: is required",
            "a.csv:3:5: error[invalid]: [1].sold: invalid type: string \"maybe\", expected a boolean"
        ]
    );
}

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// A number that counts how often it is read.
#[derive(Deserialize)]
struct Counted(#[serde(deserialize_with = "counted")] u8);

fn counted<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
    READS.set(READS.get() + 1);
    u8::deserialize(deserializer)
}

#[test]
fn a_good_file_is_read_once_and_a_bad_one_in_linear_time() {
    #[derive(Deserialize)]
    struct Row {
        a: Counted,
        b: Counted,
    }
    #[derive(Deserialize)]
    struct Table {
        first: Vec<Counted>,
        rows: BTreeMap<u32, Vec<Row>>,
    }
    let reads = |count: usize, b: &str| {
        let rows = String::from_iter((0..count).map(|n| format!("{n}: [{{a: 1, b: {b}}}, {{a: 1, b: {b}}}],")));
        READS.set(0);
        let problems = found::<Table>(&format!("{{first: [{}], rows: {{{rows}}}}}", "1,".repeat(count))).len();
        (problems, READS.get())
    };
    assert_eq!(reads(100, "1"), (0, 500));
    let (few, many) = (reads(100, "x"), reads(1000, "x"));
    assert_eq!((few.0, many.0), (200, 2000));
    assert!(many.1 <= 10 * few.1, "{few:?} {many:?}");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn planted_mistakes_are_found_and_nothing_else(plans in prop::collection::vec([0..3_u8, 0..3, 0..3, 0..3], 0..6)) {
        let (mut servers, mut planted) = (Vec::new(), BTreeSet::new());
        for (index, plan) in plans.iter().enumerate() {
            let good = [("hostName", json!("a")), ("port", json!(1)), ("mode", json!({"limit": 1})), ("pair", json!([1, true]))];
            let mut server = serde_json::Map::new();
            for ((field, value), choice) in good.into_iter().zip(plan) {
                match choice {
                    0 => drop(server.insert(field.into(), value)),
                    1 if field == "pair" => {}
                    1 => drop(planted.insert(format!("missing [{index}].{field}"))),
                    _ => {
                        server.insert(field.into(), json!(-1));
                        planted.insert(format!("invalid [{index}].{field}"));
                    }
                }
            }
            servers.push(Value::Object(server));
        }
        let found = found::<Vec<Server>>(&Value::from(servers).to_string());
        prop_assert_eq!(found.len(), planted.len());
        prop_assert_eq!(BTreeSet::from_iter(found), planted);
    }
}
