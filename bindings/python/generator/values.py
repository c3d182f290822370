"""How one C value is annotated, and converted each way."""

import re
from dataclasses import dataclass

from .headers import MappingError
from .names import Scope

INTEGER = re.compile(r"int|unsigned|size_t|u?int(8|16|32|64)_t")


@dataclass(frozen=True)
class Value:
    """`to_c` and `from_c` are templates of expressions, and empty where there is no such way."""

    given: str
    returned: str
    to_c: str
    from_c: str

    def convert(self, value: str, name: str) -> str:
        if not self.to_c:
            raise MappingError(f"{name} cannot be passed to C")
        return self.to_c.format(value=value, name=f'"{name}"')

    def read(self, value: str) -> str:
        if not self.from_c:
            raise MappingError(f"{value} cannot be read from C")
        return self.from_c.format(value=value)


SIMPLE = {
    "bool": Value("bool", "bool", "_to_c.boolean({value}, {name})", "bool({value})"),
    "double": Value("float", "float", "_to_c.real({value}, {name})", "float({value})"),
    "dispwire_color": Value("Color", "int", "_color.to_c({value})", "int({value})"),
    "const char *": Value("str", "str", "_to_c.text({value}, {name})", "_from_c.text({value})"),
    "char[]": Value("", "str", "", "_from_c.text({value})"),
    "const dispwire_image *": Value("ImageLike", "", "_image.to_c({value})", ""),
    "const struct tm *": Value("datetime", "", "_to_c.time({value}, {name})", ""),
    "struct tm": Value("", "datetime", "", "_from_c.time({value})"),
}


def find(scope: Scope, ctype: str, doc: str = "") -> Value:
    """An unsigned number is a set of flags if `doc` names their enum."""
    if ctype in SIMPLE:
        return SIMPLE[ctype]
    if ctype in scope.api.enums:
        name = scope.enum_reference(ctype)
        return Value(name, name, _integer("int"), f"_from_c.member({name}, {{value}})")
    if ctype in scope.api.structs:
        name = scope.class_name(ctype)
        parts = (find(scope, item.type).given for item in scope.api.structs[ctype].members)
        to_c = f"_to_c.record({name}, {{value}}, {{name}})._to_c()"
        return Value(f"{name} | tuple[{', '.join(parts)}]", name, to_c, name + "._from_c({value})")
    if not INTEGER.fullmatch(ctype):
        raise MappingError(f"no rule covers the type `{ctype}`")

    named = [scope.api.enums[word] for word in re.findall(r"\w+", doc) if word in scope.api.enums]
    flags = {enum.name for enum in named if enum.is_flags}
    if len(flags) == 1 and ctype in ("unsigned", "uint32_t"):
        name = scope.enum_reference(flags.pop())
        return Value(f"{name} | int", name, _integer(ctype), name + "({value})")
    return Value("int", "int", _integer(ctype), "int({value})")


def _integer(ctype: str) -> str:
    kind = "" if ctype == "int" else f', "{ctype}"'
    return f"_to_c.integer({{value}}, {{name}}{kind})"
