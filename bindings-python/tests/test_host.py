"""Threads, forks, subinterpreters and memory of the program around the library."""

import importlib.util
import multiprocessing
import re
import subprocess
import sys
import textwrap
import tracemalloc

import pytest

from resultant import from_json

from support import monitored, python, run_alone

WORKER = """
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
static pthread_t thread;
static sem_t ready, finish;
static void *body(void *callback) {
    ((void (*)(void))callback)();
    sem_post(&ready);
    sem_wait(&finish);
    pthread_exit(0);
}
void start(void *callback) {
    sem_init(&ready, 0, 0);
    sem_init(&finish, 0, 0);
    pthread_create(&thread, 0, body, callback);
    sem_wait(&ready);
}
__attribute__((destructor)) static void join(void) {
    if (thread && !sem_post(&finish)) pthread_join(thread, 0);
}
void jump(void) {
    jmp_buf back;
    if (!setjmp(back)) longjmp(back, 1);
}
"""

linux = pytest.mark.skipif(sys.platform != "linux", reason="it rests on how glibc ends a thread")


@pytest.fixture(scope="module")
def worker(tmp_path_factory):
    library = tmp_path_factory.mktemp("worker") / "libworker.so"
    command = ["cc", "-shared", "-fPIC", "-pthread", "-xc", "-", "-o", library]
    subprocess.run(command, input=WORKER, text=True, check=True)
    return library


@linux
def test_a_c_librarys_thread_can_end_by_pthread_exit_at_shutdown(worker):
    code = """
        import ctypes, signal, sys
        signal.alarm(30)
        callback = ctypes.CFUNCTYPE(None)(lambda: print(ok(1).map(str)))
        ctypes.CDLL(sys.argv[1]).start(callback)
    """
    assert run_alone(code, worker).stdout == "Ok('1')\n"


@linux
@pytest.mark.parametrize(
    "work",
    [
        "traverse([1], lambda _: (ctypes.CDLL(sys.argv[1]).jump(), spin()))",
        "with_garbage(ok, [])",
        "with_garbage(Problem, 'p')",
        "with_garbage(combine, ok([]))",
        "with_garbage(problem('p').at, 'k')",
        "collections.deque(problem('p').locate('a.json', '[]' * 999) for _ in forever())",
    ],
)
def test_shutdown_with_a_daemon_thread_inside_the_library(work, worker):
    code = f"""
        import collections, ctypes, sys, threading, time
        inside = threading.Event()
        def spin(*_, sleep=time.sleep):
            inside.set()
            while True:
                sleep(0)
        class Garbage:
            __del__ = spin
        def with_garbage(f, argument):
            kept, garbage = [], Garbage()
            garbage.cycle = garbage
            del garbage
            while True:
                kept.append(f(argument))
                if len(kept) == 100_000:
                    spin()
        def forever():
            while True:
                yield inside.set()
        class HandsOverTheGil:
            def __del__(self, sleep=time.sleep):
                sleep(0.05)
        sys.modules["late"] = HandsOverTheGil()
        threading.Thread(target=lambda: {work}, daemon=True).start()
        inside.wait()
    """
    assert run_alone(code, worker).stderr == ""


def test_a_child_is_told_of_a_lazy_that_another_thread_was_forcing():
    done = run_alone("""
        import os, signal, threading
        working, may_end = threading.Event(), threading.Event()
        slow = lazy(lambda: (working.set(), may_end.wait(), ok(1))[2])
        after, untouched = slow.map(str), lazy(lambda: ok(2))
        threading.Thread(target=slow.get).start()
        working.wait()
        if os.fork() == 0:
            signal.alarm(20)
            print(catching(after.get, RuntimeError).error, untouched.get(), flush=True)
            os._exit(0)
        os.wait()
        may_end.set()
        print(after.get())
    """)
    assert done.stdout.splitlines() == [
        "a lazy result was being worked out on another thread when the process forked Ok(2)",
        "Ok('1')",
    ]


def test_a_child_reports_its_own_losses_alone():
    code = """
        import os, sys
        alive, freed, collector = problem("inherited"), problem("inherited"), Collector()
        collector.add("inherited")
        if os.fork() == 0:
            del freed
            collector.add("the child's")
            sys.exit()
        os.wait()
        combine(alive, freed, collector.finish()).ignore()
    """
    said = run_alone(code, env=monitored("1")).stderr
    assert (said.count("error: the child's"), said.count("inherited")) == (1, 0)


@pytest.mark.skipif(not importlib.util.find_spec("_testcapi"), reason="it needs CPython's tests")
@pytest.mark.parametrize("main_first", [True, False])
def test_a_subinterpreter_is_refused_and_the_main_one_still_works(main_first):
    code = f"""
        import _testcapi
        if {main_first}:
            import resultant
        _testcapi.run_in_subinterp("import resultant")
        import resultant
        print(resultant.catching(resultant.problem("p").unwrap).error)
    """
    done = python("-c", textwrap.dedent(code))
    assert "ImportError: resultant does not work in a subinterpreter" in done.stderr
    assert done.stdout == "error: p\n"


@pytest.mark.parametrize(
    "make",
    [bytearray, lambda size: memoryview(bytes(size)).cast("I"), lambda size: "é" * (size // 2)],
)
def test_an_oversized_document_is_measured_and_not_copied(make):
    document = make(40_000_000)
    tracemalloc.start()
    try:
        message = from_json(document, max_bytes=100).error
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert message == "the JSON has 40000000 bytes, more than the limit of 100"
    assert peak < 10_000_000


@linux
def test_placing_an_error_after_many_lines_takes_little_memory():
    done = run_alone("""
        import resource
        text = b"\\n" * (20 << 20) + b"x"
        resource.setrlimit(resource.RLIMIT_DATA, (120 << 20, 120 << 20))
        print(from_json(text).problems[0].source.line)
    """)
    assert int(done.stdout) == (20 << 20) + 1


def test_a_first_use_may_be_entered_again_from_within():
    done = run_alone("""
        import builtins, signal
        signal.alarm(20)
        def importing(*arguments, real=builtins.__import__):  # as a signal handler could
            builtins.__import__ = real
            print(problem(KeyError(1)).problems)
            return real(*arguments)
        builtins.__import__ = importing
        print(problem(KeyError(2)).problems)
    """)
    assert done.stdout == "error: 1\nerror: 2\n"


WORKERS = """
import concurrent.futures, multiprocessing, sys, threading
if sys.argv[2] == "parent":
    import resultant
kept = []
def work(message):
    from resultant import problem
    kept.append(problem(message))
def leave_to_a_thread():
    work("left to a thread")
    def read_late():
        threading.main_thread().join()
        kept.pop().ignore()
        work("made by a thread")
    threading.Thread(target=read_late).start()
if __name__ == "__main__":
    context = multiprocessing.get_context(sys.argv[1])
    for target, arguments in [(work, ["in a process"]), (leave_to_a_thread, [])]:
        process = context.Process(target=target, args=arguments)
        process.start()
        process.join()
    with concurrent.futures.ProcessPoolExecutor(1, context) as pool:
        pool.submit(work, "in a pool").result()
"""


@pytest.mark.parametrize("first_import", ["parent", "worker"])
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_worker_reports_what_is_unread_at_its_end(method, first_import, tmp_path):
    (program := tmp_path / "workers.py").write_text(WORKERS)
    done = python(program, method, first_import, env=monitored("1"))
    assert done.returncode == 0, done.stderr
    lost = re.findall(r"error: (.*)", done.stderr)
    assert lost == ["in a process", "made by a thread", "in a pool"]
