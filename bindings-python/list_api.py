"""Print the public API from the sources and stubs: sorted, with one whole signature to a line."""

import ast
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parent / "python" / "resultant"
MADE_BY_THE_LIBRARY = ("Loss", "Watch")
"""Their constructors are no promise."""


def statements(module: str) -> list[ast.stmt]:
    [path] = PACKAGE.glob(f"{module}.py*")
    return ast.parse(path.read_text(encoding="utf-8")).body


def name_of(node: ast.stmt) -> str:
    match node:
        case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name) | ast.ClassDef(name=name):
            return name
        case ast.AnnAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
            return name
    return ""


def definitions(module: str, name: str) -> list[ast.stmt]:
    """Find `name` in `module`, or where that imports it from."""
    for node in (body := statements(module)):
        if isinstance(node, ast.ImportFrom) and name in (alias.name for alias in node.names):
            return definitions(str(node.module), name)
    return [node for node in body if name_of(node) == name]


def is_overload(node: ast.stmt) -> bool:
    return any(ast.unparse(mark) == "overload" for mark in getattr(node, "decorator_list", ()))


def lines(name: str, nodes: list[ast.stmt]) -> Iterator[str]:
    for node in [node for node in nodes if is_overload(node)] or nodes:
        match node:
            case ast.FunctionDef() | ast.AsyncFunctionDef():
                marks = [ast.unparse(mark) for mark in node.decorator_list]
                marks += ["async"] * isinstance(node, ast.AsyncFunctionDef)
                returned = ast.unparse(node.returns) if node.returns else "?"
                shown = "".join(f" @{mark}" for mark in marks if mark != "overload")
                yield f"{name}({ast.unparse(node.args)}) -> {returned}{shown}"
            case ast.ClassDef():
                yield f"{name}: class({', '.join(map(ast.unparse, node.bases))})"
                yield from members(name, node)
            case _:
                yield name + ast.unparse(node).removeprefix(name_of(node))


def members(name: str, node: ast.ClassDef) -> Iterator[str]:
    body = list(node.body)
    if "_Result" in map(ast.unparse, node.bases):
        [base] = definitions("_native", "_Result")
        body += getattr(base, "body", [])
    hidden = {"", "__module__", "__slots__", *["__init__"] * (node.name in MADE_BY_THE_LIBRARY)}
    for member in set(map(name_of, body)) - hidden:
        if member.endswith("__") or not member.startswith("_"):
            yield from lines(f"{name}.{member}", [n for n in body if name_of(n) == member])


def public_api() -> Iterator[str]:
    for module in ["__init__", *(path.stem for path in PACKAGE.glob("[!_]*.py"))]:
        [exported] = definitions(module, "__all__")
        prefix = f"resultant.{module}".removesuffix(".__init__")
        for name in ast.literal_eval(ast.unparse(exported).partition("= ")[2]):
            yield from lines(f"{prefix}.{name}", definitions(module, name))
    for node in statements("_native"):
        if isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) == "TypeAlias":
            yield f"alias {ast.unparse(node)}"


if __name__ == "__main__":
    print(*sorted(public_api()), sep="\n")
