"""Constants, enums, and structs as dataclasses."""

import re
from collections.abc import Iterator

from . import names, values
from .headers import Constant, Enum, MappingError, Struct, Variable
from .names import Scope


def constant(scope: Scope, macro: Constant) -> str:
    """A macro with parameters becomes a function."""
    name, expression = scope.short(macro.name), _expression(macro)
    if not macro.parameters:
        return f"{name}: Final = {expression}\n{scope.docstring(macro.doc, 0)}"
    parameters = ", ".join(f"{item}: int" for item in macro.parameters)
    doc = scope.docstring(macro.doc, 4)
    return f"def {name.lower()}({parameters}) -> int:\n{doc}\n    return {expression}"


def _expression(macro: Constant) -> str:
    """The operators that are let through mean the same, and bind alike, in both languages."""
    text = re.sub(r"\((size_t|dispwire_color|u?int\d+_t)\)", "", macro.value)
    text = re.sub(r"\b(0x[\dA-F]+|\d+)U?L*\b", r"\1", text)
    token = "|".join([r"0x[\dA-F]+|0|[1-9]\d*|<<|[-+*|&() ]", *macro.parameters])
    if not re.fullmatch(f"(?:(?:{token})(?!(?<=\\w)\\w))+", text):
        raise MappingError(f"{macro.name} is more than arithmetic: `{macro.value}`")
    return re.sub(r"\((\w+)\)", r"\1", text)


def enum(scope: Scope, source: Enum) -> str:
    """A function that names its values becomes `__str__`."""
    base = "IntFlag" if source.is_flags else "IntEnum"
    lines = [f"class {scope.class_name(source.name)}({base}):", scope.docstring(source.doc, 4), ""]
    short_names = names.member_names(source)
    value = -1
    for item in source.members:
        value = eval(_expression(item)) if item.value else value + 1
        number = f"0x{value:02X}" if source.is_flags else value
        lines += [f"    {short_names[item.name]} = {number}", scope.docstring(item.doc, 4)]
    for function in scope.api.functions.values():
        signature = [function.result, *(item.type for item in function.parameters)]
        if signature == ["const char *", source.name]:
            parts = "item for item in type(self) if item in self" if source.is_flags else "self"
            lines += ["", "    def __str__(self) -> str:"]
            lines.append(f"        return _name(_lib.{function.name}, [{parts}])")
    return "\n".join(lines)


def has_size(struct: Struct) -> bool:
    return (struct.members[0].name, struct.members[0].type) == ("size", "size_t")


def is_record(scope: Scope, struct: Struct) -> bool:
    """Others hold callbacks, or pointers that only hand-written code can follow."""
    try:
        return bool(list(_results(scope, struct)))
    except MappingError:
        return False


def record(scope: Scope, struct: Struct, is_argument: bool) -> str:
    name = scope.class_name(struct.name)
    lines = ["@dataclass(frozen=True, slots=True)", f"class {name}:"]
    doc = re.sub(r"\s(It|They) (belong|may grow)[^.]*\.", "", struct.doc)
    lines += [scope.docstring(doc, 4), ""]
    fields = list((_arguments if is_argument else _results)(scope, struct))
    for member, annotation, _ in fields:
        lines.append(f"    {names.variable(member.name)}: {annotation}")
        lines.append(scope.docstring(member.doc.replace("or null", "or empty"), 4))
    if is_argument:
        lines += ["", "    def _to_c(self) -> tuple[object, ...]:", "        return ("]
    else:
        lines += ["", "    @staticmethod", f"    def _from_c(c: Any) -> {name}:"]
        lines.append(f"        return {name}(")
    return "\n".join([*lines, *(f"            {code}," for *_, code in fields), "        )"])


def _arguments(scope: Scope, struct: Struct) -> Iterator[tuple[Variable, str, str]]:
    for member in struct.members:
        value, name = values.find(scope, member.type, member.doc), names.variable(member.name)
        yield member, value.given, value.convert(f"self.{name}", name)


def _results(scope: Scope, struct: Struct) -> Iterator[tuple[Variable, str, str]]:
    members = list(struct.members[has_size(struct) :])
    while members:
        member = members.pop(0)
        if member.type == "const uint8_t *" and members and members[0].type == "size_t":
            yield member, "bytes", f"_from_c.data(c.{member.name}, c.{members.pop(0).name})"
        else:
            value = values.find(scope, member.type, member.doc)
            yield member, value.returned, value.read(f"c.{member.name}")
