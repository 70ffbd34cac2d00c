import asyncio
import contextlib
import sqlite3

import pytest

from resultant import ok, problem, using

from support import errors, messages, raising


class Resource:
    def __init__(self, close_error=None):
        self.close_error, self.exits = close_error, []

    def __enter__(self):
        return "entered"

    def __exit__(self, _kind, error, _traceback):
        self.exits.append(error)
        if self.close_error:
            raise self.close_error


class AsyncResource:
    def __init__(self, inner):
        self.inner = inner

    async def __aenter__(self):
        return self.inner.__enter__()

    async def __aexit__(self, *exc_info):
        return self.inner.__exit__(*exc_info)


def drive(coroutine):
    """Run a coroutine that never waits, with no event loop to step in on an interrupt."""
    try:
        coroutine.send(None)
    except StopIteration as stop:
        return stop.value
    raise AssertionError("it waited")


@pytest.fixture(params=["sync", "async resource", "async body", "lambda", "both"])
def use(request):
    def run(resource, f):
        async def body(entered):
            return f(entered)

        if request.param == "sync":
            return using(resource, f)
        arguments = {
            "async resource": (AsyncResource(resource), f),
            "async body": (resource, body),
            "lambda": (resource, lambda entered: body(entered)),
            "both": (AsyncResource(resource), body),
        }
        return drive(using(*arguments[request.param]))

    return run


def test_the_body_gets_what_enter_gives(use):
    resource = Resource()
    assert use(resource, lambda entered: ok(entered).warn("w")) == ok("entered").warn("w")
    assert resource.exits == [None]


def test_the_body_and_the_close_are_both_kept(use):
    in_body, in_close = ValueError("body"), OSError("close")
    resource = Resource(in_close)
    assert errors(use(resource, raising(in_body))) == [in_body, in_close]
    assert errors(use(resource, lambda _: problem("a").fail("b"))) == ["a", "b", in_close]
    assert errors(use(resource, ok)) == [in_close]
    assert resource.exits == [in_body, None, None]


def test_an_exception_is_kept_once_whether_the_exit_hides_or_repeats_it(use):
    error = ValueError()
    assert errors(use(contextlib.suppress(ValueError), raising(error))) == [error]
    assert errors(use(Resource(error), raising(error))) == [error]


def test_an_interrupt_closes_and_propagates_even_if_the_close_fails(use):
    interrupt, resource = KeyboardInterrupt(), Resource(OSError("close"))
    with pytest.raises(KeyboardInterrupt):
        use(resource, raising(interrupt))
    assert resource.exits == [interrupt]
    assert interrupt.__context__ is resource.close_error
    with pytest.raises(KeyboardInterrupt):
        use(contextlib.suppress(BaseException), raising(KeyboardInterrupt()))


def test_a_plain_value_is_a_bug_and_still_closes(use):
    resource = Resource()
    with pytest.raises(TypeError, match="must return a result, not str"):
        use(resource, str)
    assert len(resource.exits) == 1


def test_a_failure_to_enter_is_a_problem_and_nothing_runs():
    resource = type("Locked", (Resource,), {"__enter__": raising(OSError("locked"))})()
    assert messages(using(resource, pytest.fail).problems) == ["locked"]
    assert messages(drive(using(AsyncResource(resource), pytest.fail)).problems) == ["locked"]
    assert resource.exits == []


def test_unwrapping_in_the_body_rolls_a_transaction_back():
    def body(connection):
        connection.execute("INSERT INTO t VALUES (1)")
        return problem("refused").unwrap()

    with contextlib.closing(sqlite3.connect(":memory:")) as connection:
        connection.execute("CREATE TABLE t (n)")
        assert messages(using(connection, body).error.problems) == ["refused"]
        assert connection.execute("SELECT * FROM t").fetchall() == []


def test_cancellation_closes_and_propagates():
    resource = Resource(OSError("close"))

    async def main():
        task = asyncio.create_task(using(AsyncResource(resource), lambda _: asyncio.Event().wait()))
        await asyncio.sleep(0)
        task.cancel()
        await asyncio.wait([task])
        return task.cancelled()

    assert asyncio.run(main())
    assert isinstance(resource.exits[0], asyncio.CancelledError)
