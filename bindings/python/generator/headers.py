"""Reads the declarations of the public headers, with their Doxygen comments."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path


class MappingError(Exception):
    """A declaration follows none of the rules."""


@dataclass(frozen=True)
class Variable:
    """A parameter, or a member of a struct. An array's type ends in `[]`."""

    name: str
    type: str
    doc: str = ""


@dataclass(frozen=True)
class Function:
    name: str
    doc: str
    result: str
    parameters: tuple[Variable, ...]


@dataclass(frozen=True)
class Constant:
    """A macro or an enumerator; `value` is its text, and may be empty."""

    name: str
    doc: str
    value: str
    parameters: tuple[str, ...] = ()


@dataclass(frozen=True)
class Enum:
    name: str
    doc: str
    members: tuple[Constant, ...]

    @property
    def is_flags(self) -> bool:
        return all(re.fullmatch(r"1U? << \d+|0x0*[1248]0*", item.value) for item in self.members)


@dataclass(frozen=True)
class Struct:
    name: str
    doc: str
    members: tuple[Variable, ...]


@dataclass
class Api:
    """All the headers, each after those that it includes."""

    docs: dict[str, str] = field(default_factory=dict)
    declarations: list[str] = field(default_factory=list)
    constants: dict[str, Constant] = field(default_factory=dict)
    enums: dict[str, Enum] = field(default_factory=dict)
    structs: dict[str, Struct] = field(default_factory=dict)
    callbacks: dict[str, Function] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)


COMMENT = r"/\*(?:(?!\*/).)*\*/"
TRAILER = rf"(?:[ \t]*(?=/\*\*<)(?P<after>{COMMENT}))?"
POINTER = re.compile(r"(?P<result>[\w *]+?) ?\(\*(?P<name>\w+)\) ?\((?P<parameters>[^()]*)\)")


def parse(folder: Path) -> Api:
    api = Api()
    for path in sorted(folder.glob("*.h")):
        _read(api, path)
    return api


def _read(api: Api, path: Path) -> None:
    if path.name in api.docs:
        return
    text = path.read_text(encoding="utf-8").replace("\\\n", " ")
    opening = re.search(r"/\*\*\s+\* @file\n(.*?\*/)", text, re.S)
    api.docs[path.name] = _prose(opening[1]) if opening else ""
    for included in re.findall(r"#include <dispwire/(.+)>", text):
        _read(api, path.with_name(included))

    text = re.sub(r"/\*\* @cond \*/.*?/\*\* @endcond \*/", "", text, flags=re.S)
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.S)
    text = re.sub(r"^#(ifndef \w+_H|define \w+_H|include .*|endif)$", "", text, flags=re.M)
    try:
        for code, doc in _statements(text, ";"):
            _declare(api, code, doc)
    except MappingError as error:
        raise MappingError(f"{path.name}: {error}") from None


def _statements(text: str, end: str) -> Iterator[tuple[str, str]]:
    """Gives each statement or macro with the comment before or after it."""
    body = rf"(?:\{{(?:{COMMENT}|[^}}/]|/(?!\*))*\}}|[^{end}{{/]|/(?!\*))+"
    pattern = rf"\s*(?:(?P<before>{COMMENT})|(?P<code>#(?:[^\n/]|/(?!\*))*|{body}){end}?{TRAILER})"
    doc = ""
    for match in re.finditer(pattern, text.rstrip(), re.S):
        if match["before"]:
            is_doc = match["before"].startswith("/**") and not re.search("@[{}]", match["before"])
            doc = match["before"] if is_doc else ""
        else:
            yield match["code"].strip(), _prose(match["after"] or doc)
            doc = ""


def _prose(comment: str) -> str:
    inside = re.sub(r"\A/\*\*<?|\*/\Z", "", comment)
    return re.sub(r"^[ \t]*\* ?", "", inside, flags=re.M).strip()


def _declare(api: Api, code: str, doc: str) -> None:
    plain = " ".join(re.sub(COMMENT, "", code, flags=re.S).split())
    body = code[code.find("{") + 1 : code.rfind("}")]
    if not doc:
        raise MappingError(f"`{plain}` has no Doxygen comment")
    if match := re.fullmatch(r"#define (\w+)(?:\(([\w, ]+)\))? (.+)", plain):
        parameters = tuple(re.findall(r"\w+", match[2] or ""))
        api.constants[match[1]] = Constant(match[1], doc, match[3], parameters)
        return

    if match := re.fullmatch(r"DISPWIRE_API ([\w *]+?) ?(\w+)\(([^()]*)\)", plain):
        api.functions[match[2]] = Function(match[2], doc, match[1], _parameters(match[3]))
    elif match := re.fullmatch(r"typedef enum (\w+) \{.*\} \1", plain):
        api.enums[match[1]] = Enum(match[1], doc, _enumerators(body))
    elif re.fullmatch(r"enum \{.*\}", plain):
        api.constants |= {item.name: item for item in _enumerators(body)}
    elif match := re.fullmatch(r"typedef struct (\w+) \{.*\} \1", plain):
        api.structs[match[1]] = Struct(match[1], doc, tuple(_members(api, match[1], body)))
    elif plain.startswith("typedef ") and (match := POINTER.fullmatch(plain[len("typedef ") :])):
        _add_callback(api, match["name"], match, doc)
    elif not re.fullmatch(r"typedef (struct )?\w+ \w+", plain):
        raise MappingError(f"`{plain}` is no declaration of a known kind")
    api.declarations.append(plain.removeprefix("DISPWIRE_API ") + ";")


def _enumerators(body: str) -> tuple[Constant, ...]:
    parts = ((code.partition("="), doc) for code, doc in _statements(body, ","))
    return tuple(Constant(name.strip(), doc, value.strip()) for (name, _, value), doc in parts)


def _members(api: Api, owner: str, body: str) -> Iterator[Variable]:
    for code, doc in _statements(body, ";"):
        if match := POINTER.fullmatch(" ".join(code.split())):
            name = f"{owner}_{match['name']}"
            _add_callback(api, name, match, doc)
            yield Variable(match["name"], name, doc)
        else:
            yield _variable(code, doc)


def _add_callback(api: Api, name: str, match: re.Match[str], doc: str) -> None:
    parameters = _parameters(match["parameters"])
    if not parameters or parameters[0].type != "void *":
        raise MappingError(f"the callback {name} does not take a context first")
    api.callbacks[name] = Function(name, doc, match["result"], parameters)


def _parameters(text: str) -> tuple[Variable, ...]:
    return () if text == "void" else tuple(map(_variable, text.split(",")))


def _variable(code: str, doc: str = "") -> Variable:
    match = re.fullmatch(r"([\w *]+[ *])(\w+)(\[\w+\])?", " ".join(code.split()))
    if not match:
        raise MappingError(f"`{code.strip()}` is not a type and a name")
    return Variable(match[2], match[1].strip() + ("[]" if match[3] else ""), doc)
