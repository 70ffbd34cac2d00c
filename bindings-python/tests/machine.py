"""The stack machine that tests/conformance/README.md describes."""

import contextlib
import json
import re

import resultant as r
from resultant import Collector, Problem, ProblemError, Source
from resultant.testing import watch

ESCAPES = {"LF": "\n", "CR": "\r", "TAB": "\t", "NUL": "\0", "ESC": "\x1b"}
ESCAPES |= {"BOM": "\ufeff", "BAD": "\ud800"}
WORDS = {"null": None, "true": True, "false": False}


def read_cases(path):
    """Return each case as its name and its steps; a step is a word, an argument and an answer."""
    cases = []
    for raw in path.read_text(encoding="utf-8").split("\n"):
        if not raw.strip() or raw.startswith("#"):
            continue
        line = re.sub(f"<({'|'.join(ESCAPES)})>", lambda found: ESCAPES[found[1]], raw)
        word, space, argument = line.partition(" ")
        if word == "case":
            cases.append((argument, []))
        elif word == "=":
            cases[-1][1][-1][2].append(argument)
        else:
            cases[-1][1].append((word, argument if space else None, []))
    assert cases, f"{path} has no cases"
    return cases


def value(text):
    if text is None or text in WORDS:
        return WORDS.get(text)
    return int(text) if re.fullmatch(r"-?\d+", text) else text


def show(item):
    return next((word for word, known in WORDS.items() if known is item), str(item))


def words(text):
    return text.split(" ") if text else []


def joined(problems):
    return ",".join(p.message for p in problems)


def replaced(old, how, text):
    if how == "new":
        return Problem(text)
    return Problem(old, code=text) if how == "code" else Problem(old, message=old.message + text)


def span(s):
    return f"{s.name or ''} {s.line or 0}:{s.column or 0}-{s.end_line or 0}:{s.end_column or 0}"


class Machine:
    """`do_*` are steps, which push what they return, and `ask_*` are questions."""

    def __init__(self):
        self.stack, self.texts, self.files, self.calls = [], {}, [], 0
        self.draft = self.collector = self.watch = None
        self.watching = contextlib.ExitStack()

    def run(self, steps):
        with self.watching:
            self.run_steps(steps)

    def run_steps(self, steps):
        for word, argument, expected in steps:
            if word == "ignore":
                self.stack.pop().ignore()
            elif question := getattr(self, f"ask_{word}", None):
                answer = question(argument)
                assert not expected or answer == "\n".join(expected), f"{word} {argument}"
            else:
                assert not expected, f"{word} gives no answer"
                self.step(word, argument)

    def step(self, word, argument):
        if word in ("message", "code", "help"):
            self.draft = Problem(self.draft, **{word: argument or ""})
        elif word in ("warn", "note", "fail", "require_value"):
            self.chain(word, self.given(argument))
        elif word in ("map", "map_present"):
            self.chain(word, self.counted(lambda n: n + int(argument)))
        elif word in ("then", "then_present", "recover"):
            self.chain(word, self.returning(self.stack.pop()))
        elif word in ("map_problems", "map_warnings"):
            self.chain(word, self.counted(lambda old: replaced(old, *words(argument))))
        elif word in ("on_ok", "on_err"):
            self.chain(word, self.returning(None))
        elif word in ("at", "in_source"):
            self.chain(word, argument or "")
        elif word in ("lenient", "or_default"):
            self.chain(word, value(argument))
        elif word in ("traverse", "traverse_until_problem"):
            self.stack.append(getattr(r, word)(self.pop(int(argument)), self.counted(lambda x: x)))
        elif word in ("traverse_map", "traverse_map_until_problem"):
            walk = getattr(r, word.replace("_map", ""))
            self.stack.append(walk(self.named(argument), self.counted(lambda x: x)))
        elif (pushed := getattr(self, f"do_{word}")(argument)) is not None:
            self.stack.append(pushed)

    def chain(self, operation, *arguments):
        self.stack.append(getattr(self.stack.pop(), operation)(*arguments))

    def counted(self, f):
        def call(*arguments):
            self.calls += 1
            return f(*arguments)

        return call

    def returning(self, outcome):
        return self.counted(lambda *_: outcome)

    def given(self, text):
        return self.draft if text is None else text

    def pop(self, count):
        return [self.stack.pop() for _ in range(count)][::-1]

    def named(self, names):
        return dict(zip(words(names), self.pop(len(words(names))), strict=True))

    @property
    def top(self):
        return self.stack[-1]

    def do_skip(self, runner):
        assert runner != "python"

    def do_text(self, argument):
        name, _, self.texts[name] = argument.partition(" ")

    def do_draft(self, text):
        self.draft = Problem(value(text or ""))

    def do_cause(self, text):
        self.draft = Problem(self.draft, causes=[*self.draft.causes, text or ""])

    def do_source(self, argument):
        parts = argument.split(" ", 4)
        source = Source(*parts[4:] or [None], *(int(n) or None for n in parts[:4]))
        self.draft = Problem(self.draft, source=source)

    def do_ok(self, text):
        return r.ok() if text is None else r.ok(value(text))

    def do_problem(self, text):
        return r.problem(self.given(text))

    def do_from_problems(self, texts):
        return r.from_problems(words(texts))

    def do_from_problem_details(self, text):
        return r.from_problem_details(text)

    def do_from_json(self, text):
        return r.from_json(text or "")

    def do_catching(self, argument):
        def attempt():
            if argument:
                message, *cause = words(argument)
                raise ValueError(message) from (ValueError(*cause) if cause else None)
            return 1

        return r.catching(self.counted(attempt))

    def do_using(self, message):
        def close(*_):
            if message:
                raise ValueError(message)

        resource = type("Resource", (), {"__enter__": lambda _: 1, "__exit__": self.counted(close)})
        return r.using(resource(), self.returning(self.stack.pop()))

    def do_recover_count(self, _):
        self.chain("recover", self.counted(lambda problems: r.ok(len(problems))))

    def do_map_error(self, suffix):
        self.chain("map_error", self.counted(lambda error: show(error) + suffix))

    def do_ensure(self, text):
        self.chain("ensure", self.counted(lambda n: n > 0), self.given(text))

    def do_validate(self, count):
        self.chain("validate", *map(self.returning, self.pop(int(count))))

    def do_at_index(self, index):
        self.chain("at", int(index))

    def do_locate(self, argument):
        name, *format = words(argument)
        self.chain("locate", name, self.texts[name], *format)

    def do_file(self, argument):
        name, *options = words(argument)
        format = next((option for option in options if option != "omit_empty"), None)
        given = {"format": format, "omit_empty": "omit_empty" in options}
        if name in self.texts:
            self.files.append(r.SourceFile(name, self.texts[name], **given))
        else:
            self.files.append(r.SourceFile.read(name, **given))

    def do_at_path(self, text):
        self.chain("at", *r.parse_path(text or ""))

    def do_parse(self, _):
        return self.files[-1].parse()

    def do_check(self, _):
        return self.files[-1].check(self.returning(self.stack.pop()))

    def do_locate_file(self, _):
        self.chain("locate", self.files[-1])

    def do_locate_files(self, _):
        self.chain("locate", self.files)

    def do_strict(self, _):
        self.chain("strict")

    def do_combine(self, count):
        return r.combine(*self.pop(int(count)))

    def do_collect(self, count):
        return r.collect(self.pop(int(count)))

    def do_build(self, names):
        return r.build(dict, **self.named(names))

    def do_collector(self, _):
        self.collector = Collector()

    def do_add(self, text):
        self.collector.add(self.given(text))

    def do_add_warning(self, text):
        self.collector.warn(self.given(text))

    def do_add_note(self, text):
        self.collector.note(self.given(text))

    def do_finish(self, text):
        return self.collector.finish(value(text))

    def do_finish_with(self, text):
        return self.collector.finish_with(self.returning(value(text)))

    def do_binding(self, verbs):
        @r.binding
        def block(c, results):
            for verb, result in zip(words(verbs), results, strict=True):
                self.calls += 1
                getattr(c, verb)(result)
            return "done"

        return block(self.pop(len(words(verbs))))

    def do_lazy(self, _):
        return r.lazy(self.returning(self.stack.pop()))

    def do_get(self, _):
        return self.top.get()

    def do_pop(self, _):
        self.stack.pop()

    def do_round_trip(self, _):
        return r.from_json(self.stack.pop().to_json())

    def do_round_trip_dialect(self, _):
        return r.from_json(self.stack.pop().to_json("success_failure"))

    def ask_to_json(self, _):
        return self.top.to_json()

    def ask_to_json_dialect(self, _):
        return self.top.to_json("success_failure")

    def ask_to_problem_details(self, argument):
        given = dict(zip(("status", "type", "title", "detail"), words(argument), strict=False))
        return self.top.to_problem_details(value(given.pop("status", None)), **given)

    def ask_to_problem_details_with(self, argument):
        limit, instance, extensions = words(argument)
        options = {"limit": int(limit), "instance": instance, "extensions": json.loads(extensions)}
        return self.top.to_problem_details(**options)

    def ask_report(self, argument):
        given = words(argument)
        limit = next((int(word) for word in given if word.isdigit()), None)
        return self.top.report(
            self.texts, color="color" in given, limit=limit, sort="sort" in given
        )

    def ask_report_files(self, _):
        return self.top.report(self.files)

    def ask_to_sarif(self, argument):
        return self.top.to_sarif(*words(argument))

    def ask_headings(self, _):
        headings = self.files[-1].headings
        return "null" if headings is None else ",".join(headings)

    def ask_source_of(self, _):
        found = self.files[-1].source_of(*self.top.problems[0].path)
        return "null" if found is None else span(found)

    def ask_spans(self, _):
        entries = *self.top.problems, *self.top.warnings
        return "\n".join(span(entry.source or Source()) for entry in entries)

    def ask_problems(self, _):
        return "\n".join(map(str, self.top.problems))

    def ask_warnings(self, _):
        return "\n".join(map(str, self.top.warnings))

    def ask_codes(self, _):
        return ",".join(p.code or "" for p in self.top.problems)

    def ask_error(self, _):
        return show(self.top.error)

    def ask_is_ok(self, _):
        assert self.top.is_ok() is bool(self.top) is not self.top.is_err()
        return show(self.top.is_ok())

    def ask_fold(self, _):
        return self.top.fold(lambda v: f"ok {show(v)}", lambda problems: f"err {len(problems)}")

    def ask_branch(self, _):
        return self.top.branch(lambda: "yes", lambda: "no", lambda _: "err")

    def ask_unwrap_or(self, text):
        return show(self.top.unwrap_or(value(text)))

    def ask_unwrap_or_else(self, _):
        return show(self.top.unwrap_or_else(len))

    def ask_unwrap(self, _):
        try:
            return show(self.top.unwrap())
        except ProblemError as error:
            return str(error)

    def ask_take(self, _):
        return show(self.collector.take(self.stack.pop()))

    def ask_collector_is_ok(self, _):
        return show(self.collector.is_ok())

    def ask_partition(self, count):
        values, problems, warnings = r.partition(self.pop(int(count)))
        return "\n".join([",".join(map(show, values)), joined(problems), joined(warnings)])

    def do_watch(self, mode):
        self.watch = self.watching.enter_context(watch(all=mode == "all"))

    def do_debug(self, _):
        assert repr(self.top)

    def ask_lost(self, _):
        self.stack, self.collector = [], None
        self.watching.close()
        losses = self.watch.unobserved
        assert all(p.severity == "error" for loss in losses for p in loss.problems)
        lines = sorted(joined([*loss.problems, *loss.warnings]) or "ok" for loss in losses)
        return "\n".join(lines) or "nothing"

    def ask_calls(self, _):
        return str(self.calls)
