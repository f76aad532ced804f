"""Compiles one module. This file runs inside Pyodide, whose bytecode the host cannot make."""

import ast
import importlib.util
import marshal
import warnings
from typing import Any

# These libraries pass their documentation as an argument, where optimisation does not reach it.
_DOCUMENTATION = {"/bokeh/": "help", "/panel/": "doc", "/param/": "doc"}
_SHORTEST_DOCUMENTATION = 40


def compile_file(path: str, source: Any) -> bytes:
    """`source` is a JavaScript byte array. Returns the content of a `.pyc` file."""
    with warnings.catch_warnings(action="ignore"):
        module = source.to_bytes()
        for package, argument in _DOCUMENTATION.items():
            if f"site-packages{package}" in path:
                module = _without(argument, ast.parse(module))
        code = compile(module, f"/{path}", "exec", optimize=2, dont_inherit=True)
    return importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)


def _without(argument: str, tree: ast.Module) -> ast.Module:
    for node in ast.walk(tree):
        if isinstance(node, ast.keyword) and node.arg == argument:
            text = node.value
            if isinstance(text, ast.Constant) and len(str(text.value)) > _SHORTEST_DOCUMENTATION:
                text.value = "."
    return tree
