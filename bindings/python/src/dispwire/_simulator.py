"""Simulated panels."""

from collections.abc import Callable

from . import _errors, _from_c, _image, _to_c
from ._enums import Direction, SimItemKind, TransportFlag
from ._handle import Handle, Resource
from ._image import Image, ImageLike
from ._library import CData, ffi, lib
from ._records import SimReport
from ._to_c import Bytes
from ._transport import Transport


def _new_handle(owner: Handle | None) -> Handle:
    free = None if owner else lib.dispwire_sim_free
    message = lib.dispwire_sim_error_message
    return Handle("simulator", "dispwire_sim", message=message, free=free, owner=owner)


class Simulator(Resource):
    """A strict panel on a virtual clock, which moves only while someone waits on its line.

    `Display.sim` is the one behind a `FAMILY:sim` display, and closes with that. One made here from
    `FAMILY[,option=value...]` stands alone: open a display on its `transport`.
    Times are virtual seconds.
    """

    def __init__(self, spec: str) -> None:
        self._handle = _new_handle(None)
        self._handle.create(lib.dispwire_sim_new, _to_c.path(spec, "spec"))

    @property
    def transport(self) -> Transport:
        """The host's end of the line. Closing a display on it leaves the panel as it is."""
        return _Line(self._handle)

    @property
    def screen(self) -> Image:
        """A copy of what the panel shows, mono as black on white."""
        return self._handle.use(lambda sim: _image.from_c(lib.dispwire_sim_get_screen(sim)))

    @property
    def report(self) -> SimReport:
        """The clock, and the violations of the manual's rules so far."""
        return self._handle.use(lambda sim: SimReport._from_c(lib.dispwire_sim_get_report(sim)))

    @property
    def notes(self) -> list[str]:
        """What the loaded project lacks, or has and the simulator leaves out."""
        return self._handle.use(
            lambda sim: _from_c.texts(lambda index: lib.dispwire_sim_get_note(sim, index))
        )

    @property
    def next_activity(self) -> float | None:
        """The time until the line or the panel next does something; None if both are at rest."""
        time_us: int = self._handle.use(lib.dispwire_sim_get_next_activity)
        return None if time_us < 0 else time_us / 1e6

    def get_pixel(self, x: int, y: int) -> int:
        """One pixel of the screen, as 0xRRGGBB; black outside it."""
        x, y = _to_c.integers(x=x, y=y)
        return self._handle.use(lambda sim: int(lib.dispwire_sim_get_pixel(sim, x, y)))

    def advance(self, duration: float) -> None:
        """Lets time pass."""
        self._handle.call(lib.dispwire_sim_advance, _to_c.milliseconds(duration, "duration"))

    def touch(self, x: int, y: int, *, down: bool = True, delay: float = 0) -> None:
        """After `delay`, puts the finger at x, y, or lifts it there. Up to 64 inputs can wait."""
        self._input(lib.dispwire_sim_touch, delay, down, x=x, y=y)

    def tap(self, x: int, y: int, *, delay: float = 0, duration: float = 0.25) -> None:
        """After `delay`, holds the finger at x, y for `duration`."""
        _to_c.milliseconds(duration, "duration")
        self.touch(x, y, delay=delay)
        self.touch(x, y, down=False, delay=delay + duration)

    def key(self, code: int, *, down: bool = True, delay: float = 0) -> None:
        """After `delay`, presses or releases a key."""
        self._input(lib.dispwire_sim_key, delay, down, code=code)

    def _input(self, function: Callable[..., int], delay: float, down: bool, **rest: int) -> None:
        delay_ms = _to_c.milliseconds(delay, "delay")
        self._handle.call(function, delay_ms, _to_c.boolean(down, "down"), *_to_c.integers(**rest))

    def reboot(self) -> None:
        """Cycles the panel's power: it keeps what is in its flash, and loses the rest."""
        self._handle.call(lib.dispwire_sim_reboot)

    def disconnect(self, duration: float) -> None:
        """Unplugs the adapter for a while."""
        self._handle.call(lib.dispwire_sim_disconnect, _to_c.milliseconds(duration, "duration"))

    def set_faults(self, faults: str) -> None:
        """Replaces the faults with `name=value[,name=value...]`; with "" they stop."""
        self._handle.call(lib.dispwire_sim_set_faults, _to_c.text(faults, "faults"))

    def inject(self, direction: Direction, data: Bytes) -> None:
        """Puts bytes on the line as if the host had sent them, or the panel had."""
        way, block = _to_c.integer(direction, "direction"), _to_c.data(data, "data")
        self._handle.call(lib.dispwire_sim_inject, way, block, len(block))

    def get_state(self, name: str, index: int = 0) -> int:
        """Reads a piece of the panel's state, such as "backlight", in the panel's own units."""
        value = ffi.new("int64_t *")
        which = _to_c.text(name, "name"), _to_c.integer(index, "index")
        self._handle.call(lib.dispwire_sim_get_state, *which, value)
        return int(value[0])

    def set_state(self, name: str, value: int, index: int = 0) -> None:
        """Sets what the panel's surroundings decide, such as an "analog_input"."""
        which = _to_c.text(name, "name"), _to_c.integer(index, "index")
        number = _to_c.integer(value, "value", "int64_t")
        self._handle.call(lib.dispwire_sim_set_state, *which, number)

    def add_item(
        self,
        kind: SimItemKind,
        id: int,
        *,
        type: int = 0,
        screen: int = 0,
        frame: int = 0,
        x: int = 0,
        y: int = 0,
        width: int = 0,
        height: int = 0,
        image: ImageLike | None = None,
        data: Bytes = b"",
    ) -> None:
        """Puts in the panel's flash what a vendor's tool would have; `kind` says what it needs."""
        numbers = {"kind": kind, "id": id, "type": type, "screen": screen, "frame": frame}
        numbers |= {"x": x, "y": y, "width": width, "height": height}
        block = _to_c.data(data, "data")
        item = _to_c.struct(
            "dispwire_sim_item",
            image=ffi.NULL if image is None else _image.to_c(image),
            data=block if len(block) else ffi.NULL,
            data_size=len(block),
            **{name: _to_c.integer(value, name) for name, value in numbers.items()},
        )
        self._handle.call(lib.dispwire_sim_add_item, item)


def owned_by(display: Handle, pointer: CData) -> Simulator:
    simulator = Simulator.__new__(Simulator)
    simulator._handle = _new_handle(display)
    simulator._handle.slot[0] = pointer
    return simulator


def is_its_line(transport: Transport | None) -> bool:
    return isinstance(transport, _Line)


class _Line(Transport):
    """Goes through the simulator's handle, so that it is safe after that has been closed."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.flags = TransportFlag(handle.use(lambda s: lib.dispwire_sim_get_transport(s).flags))

    def _call(self, name: str, *arguments: object) -> int:
        def call(sim: CData) -> int:
            line = lib.dispwire_sim_get_transport(sim)
            result: int = getattr(line, name)(line.context, *arguments)
            if result and name != "now":
                raise _errors.from_status(result, _from_c.text(line.error_message(line.context)))
            return result

        return self._handle.use(call)

    def write(self, data: bytes, timeout: float) -> int:
        block, count = _to_c.data(data, "data"), ffi.new("size_t *")
        self._call("write", block, len(block), _time_us(timeout, "timeout"), count)
        return int(count[0])

    def read(self, size: int, timeout: float) -> bytes:
        block, count = _to_c.room("uint8_t", size, "size"), ffi.new("size_t *")
        self._call("read", block, len(block), _time_us(timeout, "timeout"), count)
        return _from_c.data(block, count[0])

    def now(self) -> float:
        return self._call("now") / 1e6

    def sleep(self, duration: float) -> None:
        self._call("sleep", _time_us(duration, "duration"))

    def open(self, baud: int) -> None:
        self._call("open", _to_c.integer(baud, "baud", "uint32_t"))

    def set_baud(self, baud: int) -> None:
        self._call("set_baud", _to_c.integer(baud, "baud", "uint32_t"))


def _time_us(seconds: float, name: str) -> int:
    return _to_c.integer(_to_c.microseconds(seconds, name), f"{name} in microseconds", "uint32_t")
