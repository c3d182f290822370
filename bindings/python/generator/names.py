"""What C names, and the comments that mention them, become in one Python module."""

import keyword
import os
import re
import textwrap
from collections.abc import Collection
from dataclasses import dataclass

from .headers import Api, Enum

LINE_LENGTH = 100
# Where an exception is not named after its status.
EXCEPTIONS = {"IO": "InputOutput"}
COUNTERPARTS = {"dispwire_get_info": "Display.info", "dispwire_color": "0xRRGGBB"}


def variable(name: str) -> str:
    if name == "bytes":
        return "data"  # or it would hide the type that annotates it
    return name + "_" if keyword.iskeyword(name) else name


def camel_case(name: str) -> str:
    return "".join(word.capitalize() for word in name.split("_"))


def member_names(enum: Enum) -> dict[str, str]:
    """Members lose the prefix that they share, but for its last word before a digit."""
    prefix = os.path.commonprefix([item.name for item in enum.members]).rpartition("_")[0]
    if prefix.startswith(enum.name.upper() + "_"):
        prefix = enum.name.upper()
    names = {item.name: item.name[len(prefix) + 1 :] for item in enum.members}
    word = prefix.rpartition("_")[2]
    return {key: f"{word}_{name}" if name[0].isdigit() else name for key, name in names.items()}


@dataclass(frozen=True)
class Scope:
    """The module of one family, or with an empty `family` the package itself."""

    api: Api
    families: Collection[str]
    family: str = ""

    def _family_of(self, name: str) -> str:
        word = name.lower().split("_")[1]
        return word if word in self.families else ""

    def owns(self, name: str) -> bool:
        return self._family_of(name) == self.family

    def short(self, name: str) -> str:
        return name.split("_", 2 if self._family_of(name) else 1)[-1]

    def class_name(self, name: str) -> str:
        return camel_case(self.short(name))

    def enum_reference(self, name: str) -> str:
        """For code in a module that imports `_enums`."""
        return ("" if self.family and self.owns(name) else "_enums.") + self.class_name(name)

    def docstring(self, doc: str, indent: int, hidden: Collection[str] = ()) -> str:
        """Leaves out what is said of pointers, `struct tm` and `hidden` parameters."""
        doc = re.sub(r"\n- \*\*Ownership\*\*.*(\n  .*)*", "", doc)
        for name in [*hidden, r"tm_\w+"]:
            mention = rf"(@p\s|`){name}\b[^.]*"
            doc = re.sub(rf"[;,]\s[^.;,]*{mention}", "", doc)  # as a sentence's last clause
            doc = re.sub(rf"(?<=\.)\s[^.]*{mention}\.", "", doc)
        doc = re.sub(r"@p\s+(\w+)", lambda match: f"`{variable(match[1])}`", doc)
        doc = re.sub(r"\bdispwire_\w+(\(\))?|\bDISPWIRE_\w+", self._mention, doc)
        doc = doc.replace("\\", "\\\\").replace('"""', '\\"""')
        margin = " " * indent
        lines = []
        for paragraph in re.split(r"\n(?=\n|- )", '"""' + doc):
            if paragraph.startswith("\n"):
                lines.append("")
            lines += textwrap.wrap(" ".join(paragraph.split()), LINE_LENGTH - indent - 3)
        is_short = len(lines) == 1 and not doc.endswith('"')
        return textwrap.indent("\n".join(lines) + ('"""' if is_short else '\n"""'), margin)

    def _mention(self, match: re.Match[str]) -> str:
        name = match[0].removesuffix("()")
        if name.startswith("DISPWIRE_ERROR_"):
            cause = name.removeprefix("DISPWIRE_ERROR_")
            return f"`{EXCEPTIONS.get(cause, camel_case(cause))}Error`"
        if name in self.api.enums or name in self.api.structs:
            return f"`{self.class_name(name)}`"
        for enum in self.api.enums.values():
            if member := member_names(enum).get(name):
                return f"`{self.class_name(enum.name)}.{member}`"
        if constant := self.api.constants.get(name):
            return f"`{self.short(name).lower() if constant.parameters else self.short(name)}`"
        if name in COUNTERPARTS:
            return f"`{COUNTERPARTS[name]}`"
        if function := self.api.functions.get(name):
            if self._family_of(name):
                return f"`{self.short(name)}()`"
            if function.parameters and function.parameters[0].type == "dispwire_display *":
                return f"`Display.{self.short(name)}()`"
        return match[0]
