"""OGUS projects as text: an SD card's folder to project.json and back.

A card is a folder that holds OD_GUI, NP_GUI or DWIN_SET, or the files themselves. A project is a
folder that holds project.json, or such a file. A folder that is written appears whole or not at
all; one that exists and is not empty is an error, unless `force` moves it aside. `slots` is the
display records a page, 64 or 128; with 0, CONFIG.txt says.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from . import _assets, _errors, _from_c, _image, _to_c, ogus
from ._callbacks import Callbacks, invoke
from ._enums import Status
from ._errors import ArgumentError, FormatError
from ._image import ImageLike
from ._library import CData, ffi, lib
from ._to_c import Path
from .ogus import Severity

__all__ = [
    "Finding",
    "ProjectError",
    "Severity",
    "build",
    "check",
    "describe_records",
    "dump",
    "make_canvas",
    "write_canvas",
]


@dataclass(frozen=True, slots=True)
class Finding:
    """Something that was noticed on the way."""

    severity: Severity
    message: str


class ProjectError(FormatError):
    """A card or a project is wrong."""

    findings: Sequence[Finding] = ()
    """All that was found until then."""


def dump(card: Path, project: Path, *, force: bool = False, slots: int = 0) -> list[Finding]:
    """Writes the folder `project` from `card`. What `check` would find comes as warnings."""
    paths = _to_c.path(card, "card"), _to_c.path(project, "project")
    return _run(lib.dispwire_ogus_dump_project, paths, slots, force)


def build(
    project: Path,
    card: Path,
    *,
    force: bool = False,
    slots: int = 0,
    folder: str | None = None,
    header: Path | None = None,
    prefix: str | None = None,
) -> list[Finding]:
    """Writes `folder`, by default OD_GUI, in `card`. What `check` would find comes as warnings.

    `header` is where to write a C header of the project's names, each behind `prefix`.
    """
    paths = _to_c.path(project, "project"), _to_c.path(card, "card")
    texts = {"folder": folder, "header": header, "prefix": prefix}
    return _run(lib.dispwire_ogus_build_project, paths, slots, force, **texts)


def check(path: Path, *, slots: int = 0) -> list[Finding]:
    """Checks a card or a project, and returns its warnings. Any error is a `ProjectError`."""
    return _run(lib.dispwire_ogus_check_project, [_to_c.path(path, "path")], slots)


def describe_records() -> str:
    """The records of project.json with their fields, as Markdown tables."""
    return _assets.make_text(lib.dispwire_ogus_describe_records)


def write_canvas(
    model: str,
    card: Path,
    *,
    force: bool = False,
    folder: str | None = None,
    baud: int | None = None,
    pictures: Sequence[ImageLike] = (),
) -> list[Finding]:
    """Writes the project that lets the uniform API draw, as `build` writes any other.

    `baud` is the panel's speed, by default 115200.
    `pictures` have the screen's size. With the connection option `card`, the parts of a frame that
    match one are cut from it instead of being sent.
    """
    path = _to_c.path(card, "card")
    if baud is None and not pictures:
        names = _to_c.text(model, "model"), path
        return _run(lib.dispwire_ogus_write_canvas, names, force=force, folder=folder)
    arguments = _canvas(model, baud, pictures), path
    return _run(lib.dispwire_ogus_write_canvas_with, arguments, force=force, folder=folder)


def make_canvas(
    model: str, *, baud: int | None = None, pictures: Sequence[ImageLike] = ()
) -> dict[str, bytes]:
    """The files of that project, by name."""
    files: dict[str, bytes] = {}

    def add(name: CData, data: CData, size: int) -> Status:
        files[_from_c.text(name)] = _from_c.data(data, size)
        return Status.OK

    callbacks = Callbacks(ogus_file=add)
    sink = lib.on_ogus_file, callbacks.context
    if baud is None and not pictures:
        status = invoke(lib.dispwire_ogus_make_canvas, _to_c.text(model, "model"), *sink)
    else:
        status = invoke(lib.dispwire_ogus_make_canvas_with, _canvas(model, baud, pictures), *sink)
    if status == Status.ERROR_ARGUMENT and model.lower() in ogus.model_names():
        raise ArgumentError(f"{model} does not take that speed, or those pictures")
    if status == Status.ERROR_ARGUMENT:
        raise ArgumentError(f"unknown model {model!r}; expected {', '.join(ogus.model_names())}")
    if status:
        raise _errors.from_status(status)
    return files


def _canvas(model: str, baud: int | None, pictures: Sequence[ImageLike]) -> CData:
    images = [_image.to_c(picture) for picture in pictures]
    array = ffi.new("dispwire_image *[]", images)
    return _to_c.struct(
        "dispwire_ogus_canvas",
        model=_to_c.string(_to_c.text(model, "model")),
        baud=_to_c.integer(baud or 0, "baud", "uint32_t"),
        pictures=ffi.gc(array, lambda _: images),
        picture_count=len(images),
    )


def _run(
    function: Callable[..., int],
    paths: Sequence[bytes | CData],
    slots: int = 0,
    force: bool = False,
    **texts: Path | None,
) -> list[Finding]:
    findings: list[Finding] = []

    def report(severity: int, message: CData) -> None:
        findings.append(Finding(Severity(severity), _from_c.text(message)))

    options = _to_c.struct(
        "dispwire_ogus_project_options",
        report=lib.on_ogus_report,
        context=Callbacks(ogus_report=report).context,
        slots=_to_c.integer(slots, "slots"),
        force=_to_c.boolean(force, "force"),
        **{k: _to_c.string(_to_c.path(v, k)) for k, v in texts.items() if v is not None},
    )
    try:
        _assets.call(function, *paths, options)
    except FormatError as cause:
        errors = [found.message for found in findings if found.severity == Severity.ERROR]
        error = ProjectError("\n".join([str(cause), *errors]))
        error.findings = findings
        raise error from None
    return findings
