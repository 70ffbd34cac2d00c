"""A call through `NativeFunctions`, beside ctypes and beside a PyO3 function written by hand.

Usage: functions.py TEST_LIBRARY BY_HAND_LIBRARY
"""

import ctypes
import json
import sys
from importlib.machinery import ExtensionFileLoader, ModuleSpec
from importlib.util import module_from_spec
from typing import Any

from resultant import NativeFunctions, adopt, export, ok

from measuring import interleaved, print_row, seconds


def main(library: str, by_hand: str) -> None:
    loaded = ctypes.CDLL(library)
    from_text, from_handle = loaded.check_order_json, loaded.test_library_check_order
    from_text.restype, from_text.argtypes = ctypes.c_void_p, [ctypes.c_char_p]
    from_handle.restype, from_handle.argtypes = ctypes.c_void_p, [ctypes.c_void_p]
    loader = ExtensionFileLoader("by_hand", by_hand)
    spec = ModuleSpec("by_hand", loader, origin=by_hand)
    module = module_from_spec(spec)
    loader.exec_module(module)
    names: dict[str, Any] = {
        "ours": NativeFunctions.load(library).function("check_order"),
        "with_text": lambda order: adopt(from_text(json.dumps(order).encode())),
        "with_handle": lambda order: adopt(from_handle(export(ok(order)))),
        "pyo3": module.check_order,
    }
    peers = [
        ("with_text", "ctypes, with `json.dumps`", "<=0.6"),
        ("with_handle", "ctypes, with `export`", ""),
        ("pyo3", "PyO3 by hand", ""),
    ]
    for count in (3, 1000):
        lines = [{"sku": f"A-{n}", "quantity": 1 + n % 9, "cents": 150 + n} for n in range(count)]
        names["order"] = order = {"customer": "ada", "lines": lines}
        priced = [names[name](order).unwrap() for name in ("ours", "with_text", "with_handle")]
        if priced != [names["pyo3"](order)[0]] * 3:
            raise SystemExit("the functions give different answers")
        number = 10_000 // count
        for name, peer, target in peers:
            ours, theirs = (seconds(f"{f}(order)", names, number, 1e6) for f in ("ours", name))
            work = f"call a Rust check on an order of {count:,} lines"
            print_row(work, peer, "time", target, "us", interleaved(ours, theirs))


if __name__ == "__main__":
    main(*sys.argv[1:])
