"""Whole jobs on 20,000 rows, beside what a program would use without Resultant.

Each comparison first checks that both sides give the same answer.
"""

import dataclasses
import gc
import json
import os
import platform
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from typing import Annotated, Any

import orjson
import pydantic
import result

import resultant
from resultant import Problem, Result, build, from_json, ok, problem, traverse
from resultant.pydantic import validate

from measuring import Measure, interleaved, named, print_row

COUNT = 20_000
OUT_OF_RANGE = "must be between 1 and 65535"


def rows(is_bad: Callable[[int], bool] = lambda _: False) -> list[dict[str, Any]]:
    return [
        {
            "name": f"server-{n}",
            "port": 70_000 + n if is_bad(n) else 1024 + n,
            "tags": ["web", f"zone-{n % 7}"],
            "weight": n / 8 + 0.1,
        }
        for n in range(COUNT)
    ]


def require_same(work: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"{work}: the two sides give different answers")


def compare(
    work: str, peer: str, target: float, ours: Callable[[], object], theirs: Callable[[], object]
) -> None:
    def cpu_millis(job: Callable[[], object]) -> Measure:
        timer = timeit.Timer(job, setup=gc.enable, timer=time.process_time)
        return lambda: min(timer.repeat(3, 1)) * 1e3

    # The collector would otherwise walk this program's own data again and again, on both sides.
    gc.collect()
    gc.freeze()
    pairs = interleaved(cpu_millis(ours), cpu_millis(theirs))
    print_row(work, peer, "time", f"<={target:g}", "ms", pairs)


@dataclasses.dataclass
class Server:
    name: str
    port: int


def our_name(text: str) -> Result[str, str]:
    return ok(text) if text else problem(Problem("must not be empty", code="name.empty"))


def our_port(n: int) -> Result[int, str]:
    return ok(n) if 0 < n < 65536 else problem(Problem(OUT_OF_RANGE, code="port.range"))


def our_server(row: dict[str, Any]) -> Result[Server, str]:
    return build(Server, name=our_name(row["name"]), port=our_port(row["port"]))


def their_name(text: str) -> result.Result[str, tuple[str, str]]:
    return result.Ok(text) if text else result.Err(("must not be empty", "name.empty"))


def their_port(n: int) -> result.Result[int, tuple[str, str]]:
    return result.Ok(n) if 0 < n < 65536 else result.Err((OUT_OF_RANGE, "port.range"))


def their_servers(data: list[dict[str, Any]]) -> result.Result[list[Server], list[Any]]:
    servers, errors = [], []
    for index, row in enumerate(data):
        name, port = their_name(row["name"]), their_port(row["port"])
        if isinstance(name, result.Ok) and isinstance(port, result.Ok):
            servers.append(Server(name=name.ok_value, port=port.ok_value))
            continue
        if isinstance(name, result.Err):
            errors.append((*name.err_value, (index, "name")))
        if isinstance(port, result.Err):
            errors.append((*port.err_value, (index, "port")))
    return result.Err(errors) if errors else result.Ok(servers)


def checking_rows() -> None:
    work, data = "`traverse` and `build`, a fifth of the rows bad", rows(lambda n: n % 5 == 4)
    found = [(p.message, p.code, p.path) for p in traverse(data, our_server).problems]
    require_same(work, found, their_servers(data).err())
    peer = f"a plain loop over {named('result')}"
    compare(work, peer, 0.7, lambda: traverse(data, our_server), lambda: their_servers(data))


class Row(pydantic.BaseModel):
    name: str
    port: Annotated[int, pydantic.Field(gt=0, lt=65536)]
    tags: list[str]
    weight: float


class Table(pydantic.RootModel[list[Row]]):
    pass


def failure_of(data: object) -> pydantic.ValidationError:
    try:
        Table.model_validate(data)
    except pydantic.ValidationError as failure:
        return failure
    sys.exit("the bad rows were accepted")


def with_pydantic() -> None:
    good, bad = rows(), rows(lambda _: True)

    def ours() -> None:
        for row in good:
            validate(Row, row)

    def theirs() -> None:
        for row in good:
            Row.model_validate(row)

    work = "pydantic `validate` of each good row"
    require_same(work, validate(Row, good[1]).unwrap(), Row.model_validate(good[1]))
    compare(work, f"`model_validate` of {named('pydantic')}", 1.3, ours, theirs)

    work = "pydantic `validate`, 20,000 errors"
    failure, failed = failure_of(bad), validate(Table, bad)
    expected = [(error["msg"], error["type"], error["loc"]) for error in failure.errors()]
    require_same(work, [(p.message, p.code, p.path) for p in failed.problems], expected)
    peer = "`model_validate` and `errors()`"
    compare(work, peer, 1.5, lambda: validate(Table, bad), lambda: failure_of(bad).errors())

    def same_members() -> str:
        return failure.json(include_url=False, include_context=False, include_input=False)

    work = "`to_json` of problems"
    written = [
        (p["message"], p["code"], p["path"]) for p in json.loads(failed.to_json())["problems"]
    ]
    require_same(
        work, written, [(e["msg"], e["type"], e["loc"]) for e in json.loads(same_members())]
    )
    compare(work, "`ValidationError.json()`", 1.0, failed.to_json, same_members)


@dataclasses.dataclass
class Record:
    name: str
    port: int
    tags: list[str]
    weight: float


def writing(work: str, value: object) -> None:
    success = ok(value)
    require_same(work, success.to_json(), orjson.dumps({"value": value}).decode())
    compare(work, named("orjson"), 3, success.to_json, lambda: orjson.dumps({"value": value}))


def reading(what: str, original: Result[Any, str]) -> None:
    work, text = f"`from_json` of {what}", original.to_json()
    require_same(work, from_json(text), original)
    peer = f"`json.loads` of Python {platform.python_version()}"
    compare(work, peer, 1.0, lambda: from_json(text), lambda: json.loads(text))


def placed_problems() -> Result[Any, str]:
    placed = (Problem(OUT_OF_RANGE, code="port.range", path=(n, "port")) for n in range(COUNT))
    return resultant.from_problems(placed)


JOBS: list[Callable[[], None]] = [
    checking_rows,
    with_pydantic,
    lambda: writing("`to_json` of a value of dicts", rows()),
    lambda: writing("`to_json` of a value of dataclasses", [Record(**row) for row in rows()]),
    lambda: reading("problems", placed_problems()),
    lambda: reading("a value", ok(rows())),
]


def main() -> None:
    """Run each job in a fresh process, in which glibc is told to keep the memory that is freed.

    Cache misses in a heap that earlier jobs have scattered, and the page faults of a large output,
    cost both sides the same. They would hide how much quicker a peer is.
    """
    keep = dict.fromkeys(["MALLOC_MMAP_THRESHOLD_", "MALLOC_TRIM_THRESHOLD_"], str(1 << 30))
    for index in range(len(JOBS)):
        subprocess.run([sys.executable, __file__, str(index)], env=os.environ | keep, check=True)


if __name__ == "__main__":
    JOBS[int(sys.argv[1])]() if sys.argv[1:] else main()
