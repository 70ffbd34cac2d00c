"""Print the public API as griffe loads it: sorted, with one whole signature to a line."""

from collections.abc import Iterator
from pathlib import Path

import griffe

MADE_BY_THE_LIBRARY = ("Loss", "Watch")
"""Their constructors are no promise."""

PACKAGE = griffe.load("resultant", search_paths=[Path(__file__).parent / "python"])


def overloads(owner: griffe.Object) -> dict[str, list[griffe.Function]]:
    """griffe keeps the overloads of a stub apart from the members, since they have no body."""
    found = owner.overloads if isinstance(owner, griffe.Module | griffe.Class) else {}
    return {name: functions for name, functions in found.items() if functions}


def signature(path: str, function: griffe.Function) -> str:
    """griffe leaves `self` out, but an annotation on it says which results have the method."""
    decorators = {str(each.value) for each in function.decorators} - {"overload"}
    receivers = (each.annotation for each in function.parameters if each.name == "self")
    marks = [*sorted(function.labels | decorators), *(f"self: {it}" for it in receivers if it)]
    return " @".join([function.signature(name=path), *marks])


def lines(path: str, owner: griffe.Object, name: str) -> Iterator[str]:
    match owner.members.get(name):
        case griffe.Alias(target_path=target):
            module, _, name = target.removeprefix("resultant.").rpartition(".")
            yield from lines(path, PACKAGE[module], name)
        case griffe.Class() as cls:
            yield f"{path}: class({', '.join(map(str, cls.bases))})"
            yield from class_members(path, cls)
        case griffe.Attribute(annotation=annotation, value=value, labels=labels):
            is_constant = value is not None and labels != {"instance-attribute"}
            shown = path + f": {annotation}" * bool(annotation) + f" = {value}" * is_constant
            yield shown + " @property" * ("property" in labels)
        case member:
            own = [] if not isinstance(member, griffe.Function) else member.overloads or [member]
            for function in own or overloads(owner)[name]:
                yield signature(path, function)


def class_members(path: str, cls: griffe.Class) -> Iterator[str]:
    hidden = {"__module__", "__slots__", *["__init__"] * (cls.name in MADE_BY_THE_LIBRARY)}
    for owner in [cls, *cls.mro()]:
        for name in {*owner.members, *overloads(owner)} - hidden:
            hidden.add(name)
            if name.endswith("__") or not name.startswith("_"):
                yield from lines(f"{path}.{name}", owner, name)


def public_api() -> Iterator[str]:
    for module in [PACKAGE, *(each for each in PACKAGE.modules.values() if each.name[0] != "_")]:
        for name in map(str, module.exports or ()):
            yield from lines(f"{module.path}.{name}", PACKAGE.modules_collection[module.path], name)
    for name, member in PACKAGE["_native"].members.items():
        if isinstance(member, griffe.Attribute) and str(member.annotation) == "TypeAlias":
            yield from lines(f"alias {name}", PACKAGE["_native"], name)


if __name__ == "__main__":
    print(*sorted(public_api()), sep="\n")
