"""A family's C functions as Python functions.

- A const pointer and a `size_t` are bytes, or an iterable.
- Another pointer and a `size_t` are a count that is given, and bytes or a list that is returned.
- A `char *` and a `size_t` are a text that is returned.
- Any other pointer that is not const is a return value; a struct's `size` is filled in.
- The status is an exception.
"""

from dataclasses import dataclass, field

from . import definitions, names, values
from .headers import Function, MappingError, Variable
from .names import Scope


@dataclass
class Parts:
    """The pieces of one Python function."""

    parameters: list[str] = field(default_factory=lambda: ["display: Display"])
    setup: list[str] = field(default_factory=list)
    arguments: list[str] = field(default_factory=list)
    results: dict[str, tuple[str, str]] = field(default_factory=dict)  # annotation, expression
    hidden: list[str] = field(default_factory=list)


def python_name(scope: Scope, function: Function) -> str:
    return scope.short(function.name) + ("s" if _is_listing(function) else "")


def write(scope: Scope, function: Function) -> str:
    try:
        return (_listing if _is_listing(function) else _call)(scope, function)
    except MappingError as error:
        raise MappingError(f"{function.name}(): {error}") from None


def _is_listing(function: Function) -> bool:
    types = [item.type for item in function.parameters]
    return function.result == "const char *" and types == ["size_t"]


def _listing(scope: Scope, function: Function) -> str:
    name = python_name(scope, function)
    return (
        f"def {name}() -> list[str]:\n"
        f'    """All the {name.replace("_", " ")}."""\n'
        f"    return _from_c.texts(_lib.{function.name})"
    )


def _call(scope: Scope, function: Function) -> str:
    first, *rest = function.parameters or [Variable("", "void")]
    if (function.result, first.type) != ("dispwire_status", "dispwire_display *"):
        raise MappingError("it does not take a display first and return a status")
    parts = Parts(arguments=[f"_lib.{function.name}"])
    while rest:
        item = rest.pop(0)
        is_pointer = item.type.endswith("*") and item.type != "const char *"
        if is_pointer and rest and rest[0].type == "size_t":
            add = _array_in if item.type.startswith("const ") else _array_out
            add(scope, parts, item, rest.pop(0))
        elif is_pointer and not item.type.startswith("const "):
            _value_out(scope, parts, item, function.doc)
        else:
            value, name = values.find(scope, item.type, function.doc), names.variable(item.name)
            parts.parameters.append(f"{name}: {value.given}")
            parts.arguments.append(value.convert(name, name))

    annotations = [annotation for annotation, _ in parts.results.values()]
    doc, result = function.doc, "".join(annotations) or "None"
    if len(annotations) > 1:
        doc += f"\n\nReturns ({', '.join(parts.results)})."
        result = f"tuple[{', '.join(annotations)}]"
    lines = [
        _wrap(f"def {python_name(scope, function)}(", parts.parameters, f") -> {result}:", ""),
        scope.docstring(doc, 4, parts.hidden),
        *(f"    {line}" for line in parts.setup),
        _wrap("handle_of(display).call(", parts.arguments, ")", "    "),
    ]
    if parts.results:
        lines.append("    return " + ", ".join(code for _, code in parts.results.values()))
    return "\n".join(lines)


def _target(pointer: Variable) -> str:
    return pointer.type.removeprefix("const ").removesuffix("*").strip()


def _array_in(scope: Scope, parts: Parts, array: Variable, length: Variable) -> None:
    ctype, name = _target(array), names.variable(array.name)
    if ctype in ("uint8_t", "void"):
        parts.parameters.append(f"{name}: Bytes")
        parts.setup.append(f'c_{name} = _to_c.data({name}, "{name}")')
    else:
        value = values.find(scope, ctype)
        items = f"[{value.convert('_item', name)} for _item in {name}]"
        parts.parameters.append(f"{name}: Iterable[{value.given}]")
        parts.setup.append(f'c_{name} = _ffi.new("{ctype}[]", {items})')
    parts.arguments += [f"c_{name}", f"len(c_{name})"]


def _array_out(scope: Scope, parts: Parts, array: Variable, length: Variable) -> None:
    ctype, name, count = _target(array), names.variable(array.name), names.variable(length.name)
    parts.arguments += [f"c_{name}", f"len(c_{name})"]
    if ctype == "char":
        parts.hidden.append(length.name)
        parts.setup.append(f"c_{name} = _to_c.room_for_text()")
        parts.results[name] = "str", f"_from_c.text(c_{name})"
        return
    parts.parameters.append(f"{count}: int")
    parts.setup.append(f'c_{name} = _to_c.room("{ctype}", {count}, "{count}")')
    if ctype == "uint8_t":
        parts.results[name] = "bytes", f"bytes(c_{name})"
    else:
        value = values.find(scope, ctype)
        items = f"[{value.read('_item')} for _item in c_{name}]"
        parts.results[name] = f"list[{value.returned}]", items


def _value_out(scope: Scope, parts: Parts, pointer: Variable, doc: str) -> None:
    ctype, name = _target(pointer), names.variable(pointer.name)
    if ctype in ("char", "uint8_t"):
        raise MappingError(f"the buffer `{pointer.name}` is not followed by its size")
    value, struct = values.find(scope, ctype, doc), scope.api.structs.get(ctype)
    if struct and not definitions.is_record(scope, struct):
        raise MappingError(f"{ctype} has a member that no rule covers")
    is_sized = struct and definitions.has_size(struct)
    room = f'_to_c.struct("{ctype}")' if is_sized else f'_ffi.new("{ctype} *")'
    parts.setup.append(f"c_{name} = {room}")
    parts.arguments.append(f"c_{name}")
    parts.results[name] = value.returned, value.read(f"c_{name}[0]")


def _wrap(opening: str, items: list[str], closing: str, margin: str) -> str:
    line = margin + opening + ", ".join(items) + closing
    if len(line) <= names.LINE_LENGTH:
        return line
    return "\n".join([margin + opening, *(f"{margin}    {x}," for x in items), margin + closing])
