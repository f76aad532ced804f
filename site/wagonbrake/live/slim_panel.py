"""Imports the two panes that the page uses, and not the rest of Panel.

`import panel` loads every widget, layout and theme: a fifth of the snapshot, which every
visitor would download. Its packages are therefore entered without running their `__init__`.
The build runs this, and so fails if a new version of Panel no longer fits it.
"""

import sys
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import ModuleType


def _enter(package: str) -> None:
    spec = find_spec(package)
    if spec is None:
        raise ImportError(package)
    sys.modules[package] = module_from_spec(spec)


def _provide(module: str, **names: object) -> None:
    vars(sys.modules.setdefault(module, ModuleType(module))).update(names)


for _package in ("panel", "panel.pane", "panel.layout", "panel.widgets", "panel.theme"):
    _enter(_package)

# Panel's own link to Pyodide holds JavaScript objects, which a snapshot cannot keep.
_provide("panel.io.pyodide", serve=None)

# Panel's modules import one another in a circle that can be entered only here.
import_module("panel.io")

HTML = import_module("panel.pane.markup").HTML
Bokeh = import_module("panel.pane.plot").Bokeh
_provide("panel.pane", panel=import_module("panel.pane.base").panel)

# The default design differs from the bare one only in the styles of widgets.
_design = import_module("panel.theme.base").Design
_provide("panel.theme", Design=_design)
_provide("panel.theme.native", Native=_design)
