"""Commands by name: list a family's, check a call for `Display.call`, and read a recorded wire."""

import contextlib
import itertools
import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _from_c, _to_c
from ._callbacks import Callbacks
from ._enums import REPLY_CAPACITY, Direction, FieldKind, FrameKind, Notation
from ._handle import Handle, Resource
from ._library import CData, ffi, lib
from ._records import Frame
from ._to_c import Bytes

__all__ = [
    "Command",
    "Decoder",
    "Field",
    "FieldKind",
    "Frame",
    "FrameKind",
    "Reply",
    "Value",
    "catalog",
    "check",
]

Value: TypeAlias = int | str | Bytes | Iterable[int]
"""A number, a text or the name of a choice, bytes, or words."""
Reply: TypeAlias = dict[str, Any]
"""A `Value` for each field, by its name."""


@dataclass(frozen=True, slots=True)
class Field:
    """An argument, or a part of a reply."""

    name: str
    kind: FieldKind
    min: int
    """As `kind` says."""
    max: int
    """As `kind` says; -1 if the screen's size decides."""
    range: str
    """For people: "0..width-1", "off|on", "1..8 bytes"."""


@dataclass(frozen=True, slots=True)
class Command:
    """A command. Its forms for different models share a name."""

    name: str
    arguments: tuple[Field, ...]
    reply: tuple[Field, ...]
    models: tuple[str, ...]
    """Those that have it; empty for all."""
    destructive: bool
    """It erases or shuts down something."""


def catalog(family: str) -> list[Command]:
    """All the commands of a family, in the order that `Frame.command` counts."""

    def read(pointer: CData) -> list[Command]:
        items = (lib.dispwire_catalog_get(pointer, index) for index in itertools.count())
        return [_command(item) for item in itertools.takewhile(bool, items)]

    with _open_catalog(family) as handle:
        return handle.use(read)


def check(family: str, name: str, /, *values: Value, **fields: Value) -> Command:
    """Finds what `Display.call` would send, and checks as much as can be without the panel."""
    # In a plain value, C would take what comes before `=` for the name of a field.
    words = _named(fields) + [_spell(value).replace("=", "_") for value in values]
    found = ffi.new("dispwire_command **")
    with _open_catalog(family) as handle, _strings(words) as array:
        handle.call(lib.dispwire_catalog_check, _to_c.text(name, "name"), array, len(words), found)
        return _command(found[0])


class Decoder(Resource):
    """Turns the bytes of both directions into frames, in constant memory.

    `spec` is `FAMILY[,option=value...]`, or the connection string that the host had.
    """

    def __init__(self, spec: str) -> None:
        frames: list[Frame] = []
        callbacks = Callbacks(frame=lambda frame: frames.append(Frame._from_c(frame)))
        self._frames = frames
        self._handle = handle = Handle(
            "decoder",
            "dispwire_decoder",
            message=lib.dispwire_decoder_error_message,
            free=lib.dispwire_decoder_free,
        )
        handle.needs["frame"] = callbacks
        encoded = _to_c.path(spec, "spec")
        handle.create(lib.dispwire_decoder_new, encoded, lib.on_frame, callbacks.context)

    def feed(self, direction: Direction, data: Bytes) -> list[Frame]:
        """Takes the next bytes that went one way, and returns the frames that are now certain.

        That is when the direction changes, or a few thousand more bytes have followed.
        """
        way, block = _to_c.integer(direction, "direction"), _to_c.data(data, "data")
        self._handle.call(lib.dispwire_decoder_feed, way, block, len(block))
        return self._handle.use(self._take)

    def flush(self) -> list[Frame]:
        """The line has gone quiet: returns all that is held, half a frame as damage."""
        self._handle.call(lib.dispwire_decoder_flush)
        return self._handle.use(self._take)

    def _take(self, _: CData) -> list[Frame]:
        frames, self._frames[:] = self._frames[:], []
        return frames


def _call(
    display: Handle, family: str, name: str, values: Iterable[Value], fields: Mapping[str, Value]
) -> Reply:
    plain = [_spell(value) for value in values]
    command = check(family, name, *plain, **(spelt := {k: _spell(v) for k, v in fields.items()}))
    unnamed = (field.name for field in command.arguments if field.name not in spelt)
    words = _named(spelt)
    for word, field in itertools.zip_longest(plain, itertools.islice(unnamed, len(plain))):
        words.append(f"{field}={word}" if "=" in word else word)

    text = ffi.new("char[]", REPLY_CAPACITY)
    with _strings(words) as array:
        request = _to_c.text(name, "name"), array, len(words)
        display.call(lib.dispwire_call, *request, Notation.JSON, text, len(text))
    reply: Reply = json.loads(_from_c.text(text) or "{}")
    for part in command.reply:
        if part.kind == FieldKind.BYTES and isinstance(reply.get(part.name), str):
            reply[part.name] = bytes.fromhex(reply[part.name])
    return reply


def _spell(value: Value) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bytes | bytearray | memoryview):
        return value.hex()
    items = value if isinstance(value, Iterable) else [value]
    return ",".join(str(int(_to_c.integer(item, "a value", "int64_t"))) for item in items)


def _named(fields: Mapping[str, Value]) -> list[str]:
    return [f"{name}={_spell(value)}" for name, value in fields.items()]


@contextlib.contextmanager
def _strings(words: list[str]) -> Iterator[CData]:
    strings = [_to_c.string(_to_c.text(word, "a value")) for word in words]
    yield ffi.new("char *[]", strings)


def _open_catalog(family: str) -> contextlib.closing[Handle]:
    message, free = lib.dispwire_catalog_error_message, lib.dispwire_catalog_free
    handle = Handle("catalog", "dispwire_catalog", message=message, free=free)
    handle.create(lib.dispwire_catalog_new, _to_c.path(family, "family"))
    return contextlib.closing(handle)


def _command(c: CData) -> Command:
    arguments, reply = tuple(_fields(c.arguments)), tuple(_fields(c.reply))
    models = tuple(filter(None, _from_c.text(c.models).split("|")))
    return Command(_from_c.text(c.name), arguments, reply, models, c.destructive)


def _fields(c: CData) -> Iterator[Field]:
    while c:
        yield Field(_from_c.text(c.name), FieldKind(c.kind), c.min, c.max, _from_c.text(c.range))
        c = c.next
