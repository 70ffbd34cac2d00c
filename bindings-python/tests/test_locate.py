"""`locate` in Python, and on random data from real writers. Its rules are conformance cases."""

import csv
import io
import json
import re
from dataclasses import dataclass
from pathlib import Path

import pytest
import tomli
import tomli_w
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st

from resultant import Problem, Source, from_problems, lazy, ok, problem


def spans(text, paths, format):
    """The text at each path's span."""
    located = from_problems(Problem("x", path=path) for path in paths).locate("f", text, format)
    assert not located.warnings
    starts = [0, *(found.end() for found in re.finditer("\n", text))]
    starts[0] = int(text.startswith("\ufeff"))
    sources = [p.source for p in located.problems]
    return [
        text[starts[s.line - 1] + s.column - 1 : starts[s.end_line - 1] + s.end_column - 1]
        for s in sources
    ]


def members(data, path=()):
    """Every path in `data`, with the value there."""
    if isinstance(data, dict | list):
        for step, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield (*path, step), value
            yield from members(value, (*path, step))


TEXTS = st.text("abAB_-01 .,:#=\"'\\[{é名😀", max_size=6)
SCALARS = TEXTS | st.integers(-999, 999) | st.booleans()
VALUES = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=12,
)
DOCUMENTS = st.dictionaries(TEXTS, VALUES, min_size=1, max_size=4)
SAVED = st.sampled_from([str, lambda text: "\ufeff" + text.replace("\n", "\r\n")])


def assert_json_reads_back(data, text, format):
    found = dict(members(data))
    for (path, value), span in zip(found.items(), spans(text, found, format), strict=True):
        step = path[-1]
        if not isinstance(value, dict | list):
            assert json.loads(span if isinstance(step, int) else f"{{{span}}}") == (
                value if isinstance(step, int) else {step: value}
            )
        elif isinstance(step, int):
            assert span == json.dumps(value)[0]
        else:
            assert json.loads(span) == step


@given(DOCUMENTS, st.sampled_from([None, 0, 2, "\t"]), st.booleans(), SAVED)
def test_json_reads_back(data, indent, escaped, save):
    text = json.dumps(data, indent=indent, ensure_ascii=escaped)
    assert_json_reads_back(data, save(text), "json")


@given(st.lists(VALUES, min_size=1, max_size=4), st.sampled_from(["\n", "\n\n", " \n\t\n"]), SAVED)
def test_json_lines_read_back(documents, gap, save):
    text = gap.join(json.dumps(document, ensure_ascii=False) for document in documents)
    assert_json_reads_back(documents, save(text), "jsonl")


@given(
    DOCUMENTS,
    st.sampled_from([False, True, None]),
    st.sampled_from([None, '"', "'"]),
    st.sampled_from([2, 5]),
    st.booleans(),
    SAVED,
)
def test_yaml_reads_back(data, flow, quotes, indent, as_stream, save):
    assume(all(path[-1] != "" for path, _ in members(data)))  # PyYAML writes that key on two lines
    data = json.loads(json.dumps([data, data] if as_stream else data))  # with no aliases
    layout = {"default_flow_style": flow, "default_style": quotes, "indent": indent, "width": 9999}
    text = yaml.safe_dump_all(
        data if as_stream else [data], allow_unicode=True, sort_keys=False, **layout
    )
    found = dict(members(data))
    for (path, value), span in zip(found.items(), spans(save(text), found, "yaml"), strict=True):
        step = path[-1]
        if isinstance(value, dict | list):
            if isinstance(step, str):
                assert yaml.safe_load(span) == step
            elif isinstance(value, list):
                assert span in ("[", "-")
            else:
                assert span == "{" or yaml.safe_load(span) == next(iter(value))
        elif isinstance(step, str):
            assert yaml.safe_load(span) == {step: value}
        else:
            # An item's tag, as in `!!int "1"`, is no part of its span.
            tagged = quotes and not isinstance(value, str)
            assert yaml.safe_load(span) == (json.dumps(value) if tagged else value)


def inline_toml(value):
    if isinstance(value, dict):
        return f"{{{', '.join(f'{inline_toml(k)} = {inline_toml(v)}' for k, v in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(inline_toml, value))}]"
    return json.dumps(value, ensure_ascii=False)


def dotted_toml(table, parents=""):
    return "".join(
        dotted_toml(value, f"{parents}{inline_toml(key)} . ")
        if isinstance(value, dict) and value
        else f"{parents}{inline_toml(key)}={inline_toml(value)} # note\n"
        for key, value in table.items()
    )


@given(DOCUMENTS, st.sampled_from([tomli_w.dumps, dotted_toml]), SAVED)
def test_toml_reads_back(data, write, save):
    text = write(data)
    assert tomli.loads(text) == data
    found = dict(members(data))
    for (path, value), span in zip(found.items(), spans(save(text), found, "toml"), strict=True):
        step = path[-1]
        if not isinstance(value, dict | list):
            wanted = {step: value} if isinstance(step, str) else {"item": value}
            assert tomli.loads(span if isinstance(step, str) else f"item = {span}") == wanted
        elif span not in ("[", "{"):
            is_header = span.startswith("[")
            named = [at for at, _ in members(tomli.loads(span if is_header else f"{span} = 0"))][-1]
            keys = [key for key in path if isinstance(key, str)]
            assert [key for key in named if isinstance(key, str)] == (keys if is_header else [step])
        else:
            assert isinstance(step, int)
            assert span == json.dumps(value)[0]


@given(
    st.lists(st.tuples(*[st.text('ab ,;\t|"\né', max_size=4)] * 3), min_size=1, max_size=4),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(["\n", "\r\n", "\n\n"]),
    st.sampled_from(["", "\ufeff", "Stock list\n\n"]),
)
def test_csv_reads_back(rows, delimiter, quoting, ending, above):
    out = io.StringIO()
    writer = csv.writer(out, delimiter=delimiter, quoting=quoting, lineterminator=ending)
    writer.writerows([("x", "y", "z"), *rows])
    cells = {(n, name): row[at] for n, row in enumerate(rows) for at, name in enumerate("xyz")}
    found = spans(above + out.getvalue(), cells, "csv")
    read = [span[1:-1].replace('""', '"') if span.startswith('"') else span for span in found]
    assert read == list(cells.values())


def test_errors_and_values_keep_their_identity():
    @dataclass
    class Unprintable:
        def __str__(self):
            raise AssertionError("locate needs no message")

    error, value = Unprintable(), object()
    located = problem(error).at("a").locate(Path("a.json"), '{"a": 1}')
    assert located.error is error
    assert located.problems[0].source == Source("a.json", 1, 2, 1, 8)
    assert ok(value).warn("w").at("a").locate("a.json", "{").value is value


@pytest.mark.parametrize("result", [ok(), problem("x"), lazy(ok)], ids=["ok", "err", "lazy"])
def test_wrong_arguments_are_refused_on_every_path(result):
    with pytest.raises(TypeError, match="a source's text must be a str, not bytes"):
        result.locate("a.json", b"{}")
    with pytest.raises(ValueError, match=r"format must be 'json', .* or 'csv', not 'xml'"):
        result.locate("a.xml", "", format="xml")
