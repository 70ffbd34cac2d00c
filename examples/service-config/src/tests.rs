use resultant::{Json, Outcome, SourceFile};

fn check_file(file: &SourceFile) -> Outcome<Json> {
    file.check(crate::check_settings).then(|settings| Json::encode(&settings).into())
}

fn answer(text: &str) -> String {
    check_file(&SourceFile::new("f.toml", text)).report().to_string()
}

#[test]
fn finds_every_mistake_with_its_place() {
    let expected = "\
f.toml:4:1: error[port.range]: listener.port: must be between 1 and 65535
f.toml:9:1: error[url.scheme]: upstreams[0].url: must start with http:// or https://
f.toml:11:1: error[key.missing]: upstreams[1].name: is missing
f.toml:13:1: error[value.type]: upstreams[1].weight: expected an integer, found string
f.toml:5:1: warning[key.deprecated]: listener.timeout: is deprecated
  help: use `timeout_ms`
4 problems, 1 warning";
    assert_eq!(answer(include_str!("../service.toml")), expected);
}

#[test]
fn a_good_file_gives_its_settings() {
    let settings = check_file(&SourceFile::read(concat!(env!("CARGO_MANIFEST_DIR"), "/good.toml"))).unwrap();
    let expected = r#"{"listener":{"host":"0.0.0.0","port":8080,"timeout_ms":5000},"upstreams":[{"name":"orders","url":"http://orders.internal","weight":3},{"name":"café","url":"https://cafe.internal","weight":1}]}"#;
    assert_eq!(settings.as_str(), expected);
}

#[test]
fn a_file_that_cannot_be_checked_names_the_cause() {
    assert!(answer("[listener\n").starts_with("f.toml:1:10: error[resultant.syntax]: "));
    assert!(
        answer("")
            .starts_with("f.toml: error[key.missing]: listener: is missing\nf.toml: error[key.missing]: upstreams")
    );
    assert_eq!(check_file(&SourceFile::read("no/such/file.toml")).problems()[0].message(), "no such file");
}
