// The values that each release wrote with `serde_json::to_string`, into the folder of its version.

use resultant::{Outcome, Problem, Source, ok, problem};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Pet {
    name: String,
    age: u8,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Plain {
    success: Outcome<Pet>,
    nothing: Outcome<()>,
    absent: Outcome<Option<u8>>,
    no: Outcome<bool>,
    failure: Outcome<Pet>,
    list: Vec<Outcome<u8>>,
    lone: Problem,
    #[serde(flatten)]
    flat: Outcome<u8>,
}

fn plain() -> Plain {
    let whole = Problem::new("is too large".to_owned())
        .with_code("port.range")
        .with_help("try 8080")
        .with_causes(["outer", "inner"])
        .with_source(Source::named("app.toml").with_start(3, 8).with_end(3, 13))
        .at(("servers", 0, "port"));
    Plain {
        success: ok(Pet { name: "Rex".into(), age: 3 }).warn(Problem::new("is old").at("age")).note("a guess"),
        nothing: ok(()),
        absent: ok(None),
        no: ok(false),
        failure: problem(whole.clone()).fail("second").warn("é 😀"),
        list: vec![ok(1), problem("x")],
        lone: whole,
        flat: ok(7).warn("flat"),
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Animal {
    Cat { lives: u8 },
    Dog { name: String },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", content = "data")]
enum Fault {
    Missing(u32),
    Sold { id: u32 },
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Missing(id) => write!(f, "no pet {id}"),
            Self::Sold { id } => write!(f, "pet {id} is sold"),
        }
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event")]
enum Event {
    Found { result: Outcome<Animal, Fault> },
}

fn type_ids() -> Vec<Event> {
    let results = [
        ok(Animal::Cat { lives: 9 }),
        ok(Animal::Dog { name: "Rex".into() }).warn("barks"),
        problem(Fault::Missing(7)).fail(Problem::new(Fault::Sold { id: 8 }).with_message("gone").at(1)),
    ];
    results.into_iter().map(|result| Event::Found { result }).collect()
}
