//! The stack machine, with any JSON as both value and error.

use std::fmt::{self, Display};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use resultant::*;

type Any = Outcome<Json, Json>;

#[derive(Default)]
pub struct Machine {
    stack: Vec<Any>,
    draft: Option<Problem<Json>>,
    collector: Option<Collector<Json>>,
    texts: Vec<(String, String)>,
    files: Vec<SourceFile>,
    calls: Calls,
    /// The lazy results, each with the height of the stack under it.
    lazies: Vec<(usize, Lazy<Json, Json>)>,
}

#[derive(Clone, Default)]
struct Calls(Arc<AtomicUsize>);

impl Calls {
    fn count<T>(&self, answer: T) -> T {
        self.0.fetch_add(1, Ordering::Relaxed);
        answer
    }
}

#[derive(Debug)]
struct Thrown(String, Option<Box<Thrown>>);

impl Display for Thrown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Thrown {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.1.as_deref().map(|cause| cause as _)
    }
}

fn json(value: impl serde::Serialize) -> Json {
    Json::encode(&value).unwrap()
}

fn value(text: &str) -> Json {
    let is_plain = matches!(text, "null" | "true" | "false") || text.parse::<i64>().is_ok();
    if is_plain { text.parse().unwrap() } else { json(text) }
}

fn int(value: &Json) -> i64 {
    value.as_str().parse().unwrap()
}

fn present(value: Json) -> Option<Json> {
    (value.as_str() != "null").then_some(value)
}

fn object(members: Vec<(&str, Json)>) -> Json {
    format!(
        "{{{}}}",
        join(members.iter().map(|(key, value)| format!("{}:{}", json(key).as_str(), value.as_str())), ",")
    )
    .parse()
    .unwrap()
}

fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn replaced<E: Display>(old: Problem<E>, argument: &str, error: fn(String) -> E) -> Problem<E> {
    match argument.split_once(' ').unwrap() {
        ("code", code) => old.with_code(code),
        ("message", suffix) => {
            let message = old.message() + suffix;
            old.with_message(message)
        }
        (_, text) => Problem::new(error(text.into())),
    }
}

fn format(name: &str) -> Format {
    let all = [Format::Json, Format::Jsonl, Format::Yaml, Format::Toml, Format::Csv];
    all.into_iter().find(|format| format!("{format:?}").eq_ignore_ascii_case(name)).unwrap()
}

fn span(source: Option<&Source>) -> String {
    let source = source.cloned().unwrap_or_default();
    let [a, b, c, d] = [source.line(), source.column(), source.end_line(), source.end_column()].map(|n| n.unwrap_or(0));
    format!("{} {a}:{b}-{c}:{d}", source.name().unwrap_or_default())
}

/// A check that returns a prepared outcome.
fn check(calls: &Calls, answer: Any) -> impl Fn(&Json) -> Any + Send + Sync + use<> {
    let calls = calls.clone();
    move |_| calls.count(answer.clone())
}

/// The steps that read the same on an outcome and on a lazy one. `$top` is evaluated only for those.
macro_rules! chain {
    ($machine:ident, $top:expr, $word:ident, $argument:ident) => {{
        let (calls, text) = ($machine.calls.clone(), $argument.to_owned());
        let add = |n: i64, calls: Calls| move |value: Json| calls.count(json(int(&value) + n));
        match $word {
            "map" => Some($top.map(add(text.parse().unwrap(), calls))),
            "map_present" => Some($top.map(present).map_present(add(text.parse().unwrap(), calls)).map(json)),
            "recover_count" => Some($top.recover(move |problems| calls.count(ok::<_, Json>(json(problems.len()))))),
            "map_error" => Some($top.map_error(move |error| calls.count(json(format!("{error}{text}"))))),
            "map_problems" => Some($top.map_problems(move |it| calls.count(replaced(it, &text, json)))),
            "map_warnings" => Some($top.map_warnings(move |it| calls.count(replaced(it, &text, Text::from)))),
            "ensure" => Some($top.ensure(move |value| calls.count(int(value) > 0), $machine.error($argument))),
            "on_ok" => Some($top.on_ok(move |_| calls.count(()))),
            "on_err" => Some($top.on_err(move |_| calls.count(()))),
            "at" => Some($top.at(text)),
            "at_index" => Some($top.at(text.parse::<usize>().unwrap())),
            "in_source" => Some($top.in_source(text)),
            "locate" => {
                let (name, format) = text.split_once(' ').map_or((&*text, None), |(name, it)| (name, Some(format(it))));
                let content = $machine.texts.iter().rfind(|(known, _)| known == name).unwrap().1.clone();
                Some(match format {
                    Some(format) => $top.locate_as(name, &content, format),
                    None => $top.locate(name, &content),
                })
            }
            "at_path" => Some($top.at(parse_path(&text))),
            "locate_file" => Some($top.locate_file($machine.files.last().unwrap())),
            "locate_files" => Some($top.locate_files(&$machine.files)),
            "warn" => Some($top.warn($machine.warning($argument))),
            "note" => Some($top.note($machine.warning($argument))),
            "fail" => Some($top.fail($machine.error($argument))),
            "require_value" => Some($top.map(present).require_value($machine.error($argument))),
            "or_default" => Some($top.map(present).or_default(value($argument))),
            "strict" => Some($top.strict(json)),
            "lenient" => Some($top.lenient(value($argument))),
            _ => None,
        }
    }};
}

impl Machine {
    pub fn step(&mut self, word: &str, argument: &str) -> Option<String> {
        if self.prepare(word, argument) || self.defer(word, argument) {
            return None;
        }
        match self.make(word, argument).or_else(|| self.gather(word, argument)).or_else(|| self.chain(word, argument)) {
            Some(outcome) => self.stack.push(outcome),
            None => return self.ask(word, argument),
        }
        None
    }

    fn pop_lazy(&mut self) -> Option<Lazy<Json, Json>> {
        self.lazies.pop_if(|(under, _)| *under == self.stack.len()).map(|(_, lazy)| lazy)
    }

    fn defer(&mut self, word: &str, argument: &str) -> bool {
        let calls = self.calls.clone();
        let next = match word {
            "lazy" => {
                let outcome = self.pop();
                lazy(move || calls.count(outcome))
            }
            "get" => {
                self.stack.push(self.lazies.last().unwrap().1.get());
                return true;
            }
            "pop" => return self.stack.pop().is_some(),
            "then" | "then_present" | "recover" if !self.lazies.is_empty() => {
                let answer = self.pop_lazy().unwrap_or_else(|| self.pop().into());
                let top = self.pop_lazy().unwrap();
                match word {
                    "then" => top.then(move |_| calls.count(answer)),
                    "recover" => top.recover(move |_| calls.count(answer)),
                    _ => top.map(present).then_present(move |_| calls.count(answer)).map(json),
                }
            }
            "validate" if !self.lazies.is_empty() => {
                let answers = self.pop_many(argument.parse().unwrap());
                let checks = answers.into_iter().map(|answer| Box::new(check(&calls, answer)) as _).collect();
                self.pop_lazy().unwrap().validate(checks)
            }
            "ok" | "problem" | "calls" => return false,
            _ => match self.pop_lazy() {
                Some(top) => chain!(self, top, word, argument).unwrap(),
                None => return false,
            },
        };
        self.lazies.push((self.stack.len(), next));
        true
    }

    fn pop(&mut self) -> Any {
        self.stack.pop().unwrap()
    }

    fn pop_many(&mut self, count: usize) -> Vec<Any> {
        self.stack.split_off(self.stack.len() - count)
    }

    fn error(&mut self, argument: &str) -> Problem<Json> {
        if argument.is_empty() { self.draft.take().unwrap() } else { Problem::new(json(argument)) }
    }

    fn warning(&mut self, argument: &str) -> Problem<String> {
        self.error(argument).map_error(|error| error.to_string())
    }

    fn prepare(&mut self, word: &str, argument: &str) -> bool {
        let mut edit = |f: &dyn Fn(Problem<Json>) -> Problem<Json>| self.draft = self.draft.take().map(f);
        match word {
            "draft" => self.draft = Some(Problem::new(value(argument))),
            "message" => edit(&|draft| draft.with_message(argument)),
            "code" => edit(&|draft| draft.with_code(argument)),
            "help" => edit(&|draft| draft.with_help(argument)),
            "cause" => edit(&|draft| draft.with_causes([argument])),
            "source" => {
                let parts: Vec<&str> = argument.splitn(5, ' ').collect();
                let n = |index: usize| parts[index].parse().unwrap();
                let named = Source::named(*parts.get(4).unwrap_or(&""));
                edit(&|draft| draft.with_source(named.clone().with_start(n(0), n(1)).with_end(n(2), n(3))));
            }
            "text" => self.texts.extend(argument.split_once(' ').map(|(name, text)| (name.into(), text.into()))),
            "file" => {
                let mut words = argument.split(' ');
                let name = words.next().unwrap();
                let text = self.texts.iter().rfind(|(known, _)| known == name);
                let file = text.map_or_else(|| SourceFile::read(name), |(_, text)| SourceFile::new(name, text));
                self.files.push(words.fold(file, |file, option| match option {
                    "omit_empty" => file.with_omit_empty(true),
                    name => file.with_format(format(name)),
                }));
            }
            "collector" => self.collector = Some(Collector::new()),
            "add" | "add_warning" | "add_note" => {
                let mut collector = self.collector.take().unwrap();
                match word {
                    "add" => collector.add(self.error(argument)),
                    "add_warning" => collector.warn(self.warning(argument)),
                    _ => collector.note(self.warning(argument)),
                }
                self.collector = Some(collector);
            }
            _ => return false,
        }
        true
    }

    fn make(&mut self, word: &str, argument: &str) -> Option<Any> {
        let calls = self.calls.clone();
        let mut words = argument.split_whitespace();
        Some(match word {
            "ok" if argument.is_empty() => ok(()).map(json),
            "ok" => ok(value(argument)),
            "problem" => problem(self.error(argument)),
            "from_problems" => from_problems(words.map(json)),
            "parse" => self.files.last().unwrap().parse::<Json>().map_error(Json::from),
            "check" => {
                let answer = self.pop();
                self.files.last().unwrap().check(|_: Json| calls.count(answer))
            }
            "from_json" => Any::from_json(argument),
            "from_problem_details" => Any::from_problem_details(argument),
            "round_trip" => Any::from_json(self.pop().to_json().unwrap()),
            "round_trip_dialect" => Any::from_json(self.pop().to_json_as(Dialect::SuccessFailure).unwrap()),
            "catching" => catching(|| match calls.count(words.next()) {
                Some(message) => {
                    Err(Thrown(message.into(), words.next().map(|cause| Thrown(cause.into(), None).into())))
                }
                None => Ok(json(1)),
            })
            .map_error(|thrown| json(thrown.0)),
            "using" => {
                let body = self.pop();
                let close = |()| calls.count(words.next().map_or_else(|| ok(()), |message| problem(json(message))));
                using((), |()| calls.count(body), close)
            }
            _ => return None,
        })
    }

    fn chain(&mut self, word: &str, argument: &str) -> Option<Any> {
        let calls = self.calls.clone();
        Some(match word {
            "then" | "then_present" | "recover" => {
                let answer = self.pop();
                match word {
                    "then" => self.pop().then(|_| calls.count(answer)),
                    "recover" => self.pop().recover(|_| calls.count(answer)),
                    _ => self.pop().map(present).then_present(|_| calls.count(answer)).map(json),
                }
            }
            "validate" => {
                let answers = self.pop_many(argument.parse().unwrap());
                let checks: Vec<_> = answers.into_iter().map(|answer| check(&calls, answer)).collect();
                self.pop().validate(&checks.iter().map(|check| check as _).collect::<Vec<_>>())
            }
            _ => return chain!(self, self.pop(), word, argument),
        })
    }

    fn gather(&mut self, word: &str, argument: &str) -> Option<Any> {
        let calls = self.calls.clone();
        let counted = |answer| calls.count(answer);
        let words: Vec<&str> = argument.split_whitespace().collect();
        Some(match word {
            "combine" => combine_all(self.pop_many(argument.parse().unwrap())),
            "collect" => collect(self.pop_many(argument.parse().unwrap())).map(json),
            "traverse" => traverse(self.pop_many(argument.parse().unwrap()), counted).map(json),
            "traverse_until_problem" => {
                traverse_until_problem(self.pop_many(argument.parse().unwrap()), counted).map(json)
            }
            "traverse_map" | "traverse_map_until_problem" | "build" => {
                let named = words.iter().copied().zip(self.pop_many(words.len()));
                let members = match word {
                    "traverse_map" => traverse_map(named, counted),
                    "traverse_map_until_problem" => traverse_map_until_problem(named, counted),
                    _ => named
                        .fold(build(Vec::new()), |so_far, (name, outcome)| {
                            so_far.with(name, outcome, |members, value| [members, vec![(name, value)]].concat())
                        })
                        .finish(),
                };
                members.map(object)
            }
            "finish" => self.collector.take().unwrap().finish(value(argument)),
            "finish_with" => self.collector.take().unwrap().finish_with(|| calls.count(value(argument))),
            "binding" => binding(|c| {
                for (verb, outcome) in words.iter().zip(self.pop_many(words.len())) {
                    match calls.count(*verb) {
                        "bind" => drop(c.bind(outcome)?),
                        _ => drop(c.take(outcome)),
                    }
                }
                Ok(json("done"))
            }),
            _ => return None,
        })
    }

    fn ask(&mut self, word: &str, argument: &str) -> Option<String> {
        match word {
            "calls" => Some(self.calls.0.load(Ordering::Relaxed).to_string()),
            "collector_is_ok" => Some(self.collector.as_ref().unwrap().is_ok().to_string()),
            "take" => {
                let outcome = self.pop();
                Some(json(self.collector.as_mut().unwrap().take(outcome)).to_string())
            }
            "ignore" => {
                self.pop().ignore();
                None
            }
            "headings" => Some(self.files.last().unwrap().headings().map_or("null".into(), |all| all.join(","))),
            "partition" => {
                let Partition { values, problems, warnings } = partition(self.pop_many(argument.parse().unwrap()));
                let (problems, warnings) =
                    (problems.iter().map(Problem::message), warnings.iter().map(Problem::message));
                Some([join(values, ","), join(problems, ","), join(warnings, ",")].join("\n"))
            }
            _ => Some(self.ask_top(self.stack.last().unwrap().clone(), word, argument)),
        }
    }

    fn ask_top(&self, top: Any, word: &str, argument: &str) -> String {
        let words = argument.split_whitespace();
        match word {
            "to_json" => top.to_json().unwrap(),
            "to_json_dialect" => top.to_json_as(Dialect::SuccessFailure).unwrap(),
            "to_problem_details" => {
                let details = words.enumerate().fold(ProblemDetailsOptions::default(), |details, given| match given {
                    (0, status) => details.with_status(status.parse::<u16>().unwrap()),
                    (1, uri) => details.with_type(uri),
                    (2, title) => details.with_title(title),
                    (_, detail) => details.with_detail(detail),
                });
                top.to_problem_details(details).unwrap()
            }
            "to_problem_details_with" => {
                let [limit, instance, extensions] = Vec::from_iter(words)[..] else { panic!("three words are needed") };
                let extensions = extensions.parse().unwrap();
                let details = ProblemDetailsOptions::default().with_limit(limit.parse().unwrap());
                top.to_problem_details(details.with_instance(instance).with_extensions(&extensions)).unwrap()
            }
            "report" => {
                let report =
                    self.texts.iter().fold(top.report(), |report, (name, text)| report.with_source(name, text));
                let report = words.fold(report, |report, option| match option {
                    "color" => report.with_color(true),
                    "sort" => report.with_sort(true),
                    limit => report.with_limit(limit.parse().unwrap()),
                });
                report.to_string()
            }
            "problems" => join(top.problems(), "\n"),
            "warnings" => join(top.warnings(), "\n"),
            "to_sarif" => {
                let (tool, version) = argument.split_once(' ').map_or((argument, None), |(tool, it)| (tool, Some(it)));
                top.to_sarif(tool, version)
            }
            "report_files" => self.files.iter().fold(top.report(), Report::with_file).to_string(),
            "source_of" => {
                let found = self.files.last().unwrap().source_of(top.problems()[0].path());
                found.map_or("null".into(), |source| span(Some(&source)))
            }
            "spans" => {
                let sources =
                    top.problems().iter().map(Problem::source).chain(top.warnings().iter().map(Problem::source));
                join(sources.map(span), "\n")
            }
            "codes" => join(top.problems().iter().filter_map(Problem::code), ","),
            "error" => top.into_result().unwrap_err().error().to_string(),
            "is_ok" => {
                assert_ne!(top.is_ok(), top.is_err());
                top.is_ok().to_string()
            }
            "fold" => top.fold(|value| format!("ok {value}"), |problems| format!("err {}", problems.len())),
            "branch" => top.map(|value| value.as_str() == "true").branch(|| "yes", || "no", |_| "err").into(),
            "unwrap_or" => top.unwrap_or(value(argument)).to_string(),
            "unwrap_or_else" => top.unwrap_or_else(|problems| json(problems.len())).to_string(),
            "unwrap" => match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| top.unwrap())) {
                Ok(value) => value.to_string(),
                Err(panic) => panic.downcast_ref::<String>().unwrap().split_once('\n').unwrap().1.into(),
            },
            "debug" => format!("{top:?}"),
            _ => panic!("unknown step `{word}`"),
        }
    }
}

fn combine_all(outcomes: Vec<Any>) -> Any {
    macro_rules! by_length {
        ($($length:literal: $($name:ident)+,)+) => {
            match outcomes.len() {
                $($length => {
                    let [$($name),+] = <[Any; $length]>::try_from(outcomes).unwrap();
                    combine(($($name),+)).map(json)
                })+
                length => panic!("cannot combine {length}"),
            }
        };
    }
    by_length! {
        2: a b, 3: a b c, 4: a b c d, 5: a b c d e, 6: a b c d e f, 7: a b c d e f g, 8: a b c d e f g h,
        9: a b c d e f g h i, 10: a b c d e f g h i j,
    }
}
