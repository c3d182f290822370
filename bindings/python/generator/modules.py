"""Puts the pieces together: the enums and the records of the package, and a module a family."""

import re
from collections.abc import Collection

from . import calls, definitions
from .headers import Api
from .names import Scope

NOTICE = "# Generated from the C headers: change those, not this."
# A module gets the lines whose last word it uses.
IMPORTS = """\
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum
from enum import IntFlag
from typing import Any
from typing import Final
from . import _color
from . import _enums
from . import _from_c
from . import _image
from . import _to_c
from ._color import Color
from ._display import Display
from ._display import handle_of
from ._image import ImageLike
from ._library import ffi as _ffi
from ._library import lib as _lib
from ._library import name_of as _name
from ._to_c import Bytes
""".splitlines()


def write(api: Api, families: Collection[str], wrapped: Collection[str]) -> dict[str, str]:
    """Gives each file's text by its name. The `wrapped` functions are left to hand-written code."""
    package = Scope(api, families)
    files = {
        "_enums.py": _module('"""The constants and enums of the package."""', _enums(package)),
        "_records.py": _module('"""The structs that the library hands out."""', _records(package)),
    }
    for family in families:
        scope = Scope(api, families, family)
        pieces = _enums(scope) | _records(scope)
        for name, function in api.functions.items():
            if scope.owns(name) and name not in wrapped:
                pieces[calls.python_name(scope, function)] = calls.write(scope, function)
        doc = scope.docstring(api.docs[f"{family}.h"], 0, hidden=["capacity"])
        files[f"{family}.py"] = _module(doc, pieces)
    return files


def _enums(scope: Scope) -> dict[str, str]:
    pieces = {}
    for name, macro in scope.api.constants.items():
        if scope.owns(name) and not macro.value.startswith("{"):  # a struct's initialiser
            short = scope.short(name.lower() if macro.parameters else name)
            pieces[short] = definitions.constant(scope, macro)
    for name, enum in scope.api.enums.items():
        if scope.owns(name):
            pieces[scope.class_name(name)] = definitions.enum(scope, enum)
    return pieces


def _records(scope: Scope) -> dict[str, str]:
    functions = [item for name, item in scope.api.functions.items() if scope.owns(name)]
    given = {item.type for function in functions for item in function.parameters if scope.family}
    return {
        scope.class_name(name): definitions.record(scope, struct, f"const {name} *" in given)
        for name, struct in scope.api.structs.items()
        if scope.owns(name) and definitions.is_record(scope, struct)
    }


def _module(doc: str, pieces: dict[str, str]) -> str:
    body = "\n\n\n".join(pieces.values())
    code = re.sub(r'""".*?"""', "", body, flags=re.S)
    used = set(re.findall(r"(?<![\w.])(?<!def )\w+", code))
    imports = "\n".join(line for line in IMPORTS if line.split()[-1] in used)
    exports = "".join(f'    "{name}",\n' for name in sorted(pieces))
    future = "from __future__ import annotations"
    return f"{NOTICE}\n{doc}\n\n{future}\n\n{imports}\n\n__all__ = [\n{exports}]\n\n\n{body}\n"
