"""An open panel."""

import atexit
import contextlib
import time
import weakref
from collections.abc import Callable, Iterator
from typing import TypeAlias

from . import _color, _image, _simulator, _to_c, _transfer, commands
from ._callbacks import Callbacks, check_callable, invoke
from ._color import Color
from ._enums import Dither, Memory, Quality, TransferKind
from ._errors import ClosedError, ReentryError
from ._events import Pump
from ._handle import Handle, Resource
from ._image import ImageLike
from ._library import CData, ffi, lib
from ._records import Event, FontFile, Info, Stats
from ._simulator import Simulator
from ._to_c import Bytes
from ._transfer import Progress
from ._transport import Bridge, Trace, Transport, tracer

Watcher: TypeAlias = Callable[[Event], object]
"""Sees each event as it arrives. Returning True cuts short a present that is under way."""

_open_handles: "weakref.WeakSet[Handle]" = weakref.WeakSet()


@atexit.register
def _close_all() -> None:
    """Sends what a script has left queued, while its callbacks can still run."""
    with contextlib.ExitStack() as stack:
        for handle in list(_open_handles):
            stack.callback(handle.close)


class Display(Resource):
    """An open panel, from `dispwire.open`.

    Places are pixels from the top left corner, and are clipped. Times are seconds. Drawing may be
    queued, so a failure can surface in a later call; `flush` reports the first. Threads take turns,
    a call at a time. A callback may read `info` and `stats`, and `close`, but call nothing else.
    """

    def __init__(
        self,
        spec: str,
        *,
        transport: Transport | None = None,
        trace: Trace | None = None,
        share_line: "Display | None" = None,
    ) -> None:
        other = None if share_line is None else handle_of(share_line, "share_line")
        bridge = None if transport is None else Bridge(transport)
        callbacks = Callbacks(trace=tracer(trace))
        options = _to_c.struct(
            "dispwire_open_options",
            transport=bridge.struct if bridge else ffi.NULL,
            trace=ffi.NULL if trace is None else lib.on_trace,
            trace_context=callbacks.context,
        )
        self._handle = handle = Handle(
            "display",
            "dispwire_display",
            message=lib.dispwire_error_message,
            free=lib.dispwire_close,
            guard=other.guard if other else None,
        )
        handle.needs.update(trace=callbacks, line=other.needs.get("line") if other else bridge)

        def connect(encoded: bytes, slot: CData) -> int:
            options.share_line = other.pointer() if other else ffi.NULL
            return int(lib.dispwire_open_with(encoded, options, slot))

        handle.create(connect, _to_c.path(spec, "spec"))
        _open_handles.add(handle)
        sim = handle.use(lib.dispwire_get_sim)
        self._sim = _simulator.owned_by(handle, sim) if sim else None
        self._pump: Pump
        if share_line is not None:
            self._pump = Pump(handle, share_line._pump.clock_us, share_line._pump.is_virtual)
        elif sim:
            self._pump = Pump(handle, lambda: lib.dispwire_sim_get_report(sim).now_us, True)
        else:
            clock_us = bridge.now_us if bridge else _real_time_us
            self._pump = Pump(handle, clock_us, _simulator.is_its_line(transport))

    def close(self) -> None:
        """Flushes, and frees the panel. From a callback, that happens when the call has ended.

        A failure of the flush is raised, unless some call has raised one since the last flush.
        """
        try:
            with contextlib.suppress(ClosedError, ReentryError):
                if not self._handle.has_failed:
                    self.flush()
        finally:
            self._handle.close()
            self._pump.wake()

    def __exit__(self, *exception: object) -> None:
        if exception[0] is None:
            self.close()
        elif exception[0] is KeyboardInterrupt:  # a submitted frame could take many seconds
            with contextlib.suppress(ClosedError, ReentryError):
                self.suspend()
        self._handle.close()

    def __repr__(self) -> str:
        try:
            info = self.info
        except ClosedError:
            return "<dispwire.Display, closed>"
        return f"<dispwire.Display {info.family}:{info.target}, {info.width}x{info.height}>"

    @property
    def info(self) -> Info:
        """The panel's description as of now. Never blocks."""
        return self._handle.peek(lambda display: Info._from_c(lib.dispwire_get_info(display)))

    @property
    def stats(self) -> Stats:
        """The counters as of now. Never blocks."""
        return self._handle.peek(lambda display: Stats._from_c(lib.dispwire_get_stats(display)))

    @property
    def sim(self) -> Simulator | None:
        """The simulator behind a `FAMILY:sim` display; None for any other."""
        return self._sim

    # Drawing

    def set_color(self, color: Color) -> None:
        """Sets the colour of shapes, text and stencils. It starts as black."""
        self._handle.call(lib.dispwire_set_color, _color.to_c(color))

    def set_font(self, font: int) -> None:
        """Chooses a font: the panel's own number, `FONT_DEFAULT` or `font_builtin(scale)`."""
        self._handle.call(lib.dispwire_set_font, _to_c.integer(font, "font"))

    def set_dither(self, dither: Dither) -> None:
        """Chooses how images and frames reach a mono panel. It starts as threshold."""
        self._handle.call(lib.dispwire_set_dither, _to_c.integer(dither, "dither"))

    def clear(self, color: Color = "white") -> None:
        """Fills the screen. The drawing colour stays."""
        self._handle.call(lib.dispwire_clear, _color.to_c(color))

    def draw_pixel(self, x: int, y: int) -> None:
        """Draws one pixel."""
        self._draw(lib.dispwire_draw_pixel, x=x, y=y)

    def draw_line(self, x1: int, y1: int, x2: int, y2: int) -> None:
        """Draws a line, both ends included."""
        self._draw(lib.dispwire_draw_line, x1=x1, y1=y1, x2=x2, y2=y2)

    def draw_rect(self, x: int, y: int, width: int, height: int) -> None:
        """Draws a rectangle's outline, inside its size."""
        self._draw(lib.dispwire_draw_rect, x=x, y=y, width=width, height=height)

    def fill_rect(self, x: int, y: int, width: int, height: int) -> None:
        """Fills a rectangle."""
        self._draw(lib.dispwire_fill_rect, x=x, y=y, width=width, height=height)

    def draw_circle(self, x: int, y: int, radius: int) -> None:
        """Draws a circle's outline around x, y."""
        self._draw(lib.dispwire_draw_circle, x=x, y=y, radius=radius)

    def fill_circle(self, x: int, y: int, radius: int) -> None:
        """Fills a circle around x, y."""
        self._draw(lib.dispwire_fill_circle, x=x, y=y, radius=radius)

    def draw_text(self, x: int, y: int, text: str) -> None:
        """Draws one line from its top left corner. What the panel lacks becomes `?`."""
        self._draw(lib.dispwire_draw_text, _to_c.text(text, "text"), x=x, y=y)

    def draw_stored(self, x: int, y: int, id: int) -> None:
        """Draws a bitmap from the panel's flash. Where it has banks, `stored` makes the id."""
        self._draw(lib.dispwire_draw_stored, x=x, y=y, id=id)

    def draw_image(self, x: int, y: int, image: ImageLike) -> None:
        """Sends every pixel of `image`, with its top left corner at x, y."""
        self._draw(lib.dispwire_draw_image, _image.to_c(image), x=x, y=y)

    def draw_stencil(self, x: int, y: int, image: ImageLike) -> None:
        """Paints the dark pixels of `image` in the drawing colour, and leaves the others alone."""
        self._draw(lib.dispwire_draw_stencil, _image.to_c(image), x=x, y=y)

    def _draw(self, function: Callable[..., int], *last: object, **numbers: int) -> None:
        self._handle.call(function, *_to_c.integers(**numbers), *last)

    def present(self, frame: ImageLike) -> None:
        """Makes the screen show `frame`, which has its size, by sending what has changed.

        After Ctrl-C, or `CancelledError` from a watcher, the next call takes up what is left.
        """
        self._call_interruptibly(lib.dispwire_present, _image.to_c(frame))

    def present_rect(self, x: int, y: int, image: ImageLike) -> None:
        """`present` for a part of the screen: `image` holds that part alone."""
        corner = _to_c.integers(x=x, y=y)
        self._call_interruptibly(lib.dispwire_present_rect, *corner, _image.to_c(image))

    def _call_interruptibly(self, function: Callable[..., int], *arguments: object) -> None:
        # Though it says no, asking runs Python, which is when Ctrl-C is noticed.
        callbacks = Callbacks(cancel=lambda: False)

        def call(display: CData) -> int:
            self._handle.needs["cancel"] = callbacks
            lib.dispwire_set_cancel(display, lib.on_cancel, callbacks.context)
            return function(display, *arguments)

        self._handle.call(call)

    def invalidate(self) -> None:
        """Forgets what the panel shows, so that the next present sends everything."""
        self._handle.call(lib.dispwire_invalidate)

    def flush(self) -> None:
        """Waits until the panel has confirmed all drawing, and the newest submitted frame.

        Raises the first failure of drawing since the last flush, even if that was raised before.
        """
        self._call_interruptibly(lib.dispwire_flush)
        self._handle.has_failed = False

    # Live frames

    def submit(self, frame: ImageLike) -> None:
        """Copies `frame`, which has the screen's size, as the newest picture. Never waits.

        It is sent by `step`, and while `next_event`, `sleep`, `flush` or any of `aio` waits.
        """
        self._handle.call(lib.dispwire_submit, _image.to_c(frame))
        self._pump.wake()

    def submit_rect(self, x: int, y: int, image: ImageLike) -> None:
        """`submit` for a part of the screen: `image` holds that part alone."""
        self._draw(lib.dispwire_submit_rect, _image.to_c(image), x=x, y=y)
        self._pump.wake()

    def _submit_strictly(self, corner: list[int] | None, image: CData) -> None:
        """The first half of a present: the frame will be exact, or a step will refuse it."""

        def submit(display: CData) -> int:
            quality = lib.dispwire_get_quality(display)
            lib.dispwire_set_quality(display, Quality.STRICT)
            try:
                if corner is None:
                    return int(lib.dispwire_submit(display, image))
                return int(lib.dispwire_submit_rect(display, corner[0], corner[1], image))
            finally:
                lib.dispwire_set_quality(display, quality)

        self._handle.call(submit)

    def step(self) -> None:
        """Does what can be done now. Never waits.

        Raises `DisconnectedError` while the panel is away or has stopped answering: go on calling.
        """
        self._handle.call(lib.dispwire_step)

    def suspend(self) -> None:
        """Sends no more of the newest frame until the next `submit` or `present`. Never waits."""
        self._handle.call(lib.dispwire_suspend)

    @property
    def settled(self) -> bool:
        """Whether the panel has confirmed the newest frame, at its final quality."""
        return self._handle.use(lambda display: bool(lib.dispwire_is_settled(display)))

    @property
    def quality(self) -> Quality:
        """How submitted frames are sent. It starts as the option `quality`, or progressive."""
        return Quality(self._handle.use(lib.dispwire_get_quality))

    @quality.setter
    def quality(self, quality: Quality) -> None:
        self._handle.call(lib.dispwire_set_quality, _to_c.integer(quality, "quality"))
        self._pump.wake()

    # Light and sound

    def set_backlight(self, on: bool) -> None:
        """Switches the backlight."""
        self._handle.call(lib.dispwire_set_backlight, _to_c.boolean(on, "on"))

    def set_brightness(self, percent: int) -> None:
        """Sets the backlight's strength, 0 to 100."""
        self._handle.call(lib.dispwire_set_brightness, _to_c.integer(percent, "percent"))

    def set_contrast(self, percent: int) -> None:
        """Sets the contrast, 0 to 100."""
        self._handle.call(lib.dispwire_set_contrast, _to_c.integer(percent, "percent"))

    def beep(self, duration: float = 0.1) -> None:
        """Beeps for up to 2 s. A panel that cannot time it blocks that long."""
        self._handle.call(lib.dispwire_beep, _to_c.milliseconds(duration, "duration"))

    # Events

    def next_event(self, timeout: float | None = None) -> Event | None:
        """Waits for an event, by default for ever. Returns None if `timeout` passes without one.

        The first call turns the panel's reports on. With `reconnect=on`, a panel that is away is
        waited for, and is a `DisconnectedError` only if it is still away at the timeout.
        """
        return self._pump.next_event(timeout)

    def events(self, timeout: float | None = None) -> Iterator[Event]:
        """Yields events until `timeout` passes without one, or the display is closed."""
        with self._handle.until_closed():
            while event := self.next_event(timeout):
                yield event

    def set_watcher(self, watcher: Watcher | None) -> None:
        """Has `watcher` see each event at once, even during a long update; it is queued as well."""
        check_callable(watcher, "watcher")
        pump = weakref.ref(self._pump)  # or the handle would keep itself alive

        def watch(event: CData) -> bool:
            interrupts = watcher is not None and watcher(Event._from_c(event)) is True
            if interrupts and (alive := pump()):
                alive.is_interrupted = True
            return interrupts

        callbacks = Callbacks(watcher=watch)
        entry = ffi.NULL if watcher is None else lib.on_watcher

        def replace(display: CData) -> int:
            self._handle.needs["watcher"] = callbacks
            self._pump.is_listening |= watcher is not None
            return int(lib.dispwire_set_watcher(display, entry, callbacks.context))

        self._handle.call(replace)

    def sleep(self, duration: float) -> None:
        """Lets time pass on the transport's clock, while frames are sent and events gathered."""
        self._pump.sleep(duration)

    @property
    def descriptor(self) -> int | None:
        """What your own loop can poll for reading, if anything. A reconnection changes it."""
        number: int = self._handle.use(lambda display: invoke(lib.dispwire_get_descriptor, display))
        return None if number < 0 else number

    @property
    def poll_timeout(self) -> float | None:
        """How long that loop may wait before `step` or `next_event(0)`; None for no limit."""
        time_ms: int = self._handle.use(lambda lcd: invoke(lib.dispwire_get_poll_timeout, lcd))
        if self._pump.backlog:
            return 0
        return None if time_ms < 0 else time_ms / 1000

    # Uploads

    def upload_bitmap(
        self, slot: int, bitmap: ImageLike | bytes, *, progress: Progress | None = None
    ) -> None:
        """Stores and verifies an image, or on `orbital` the bytes of a file in its format."""
        if isinstance(bitmap, bytes | bytearray):
            transfer = _transfer.describe(TransferKind.BITMAP, slot, progress, data=bitmap)
        else:
            transfer = _transfer.describe(TransferKind.BITMAP, slot, progress, image=bitmap)
        self._handle.call(lib.dispwire_upload, transfer)

    def upload_font(
        self, slot: int, font: FontFile | Bytes, *, progress: Progress | None = None
    ) -> None:
        """Stores and verifies a font in the panel's format, as from `assets.Font.convert`."""
        data = font.data if isinstance(font, FontFile) else font
        transfer = _transfer.describe(TransferKind.FONT, slot, progress, data=data)
        self._handle.call(lib.dispwire_upload, transfer)

    def upload_data(
        self,
        slot: int,
        data: Bytes,
        *,
        memory: Memory = Memory.DEFAULT,
        staging: range | None = None,
        force: bool = False,
        progress: Progress | None = None,
    ) -> None:
        """Stores and verifies bytes from the address `slot` on.

        `staging` is the OGUS variables that the database may borrow. `force` allows changing the
        start-up settings in an iLCD's EEPROM.
        """
        transfer = _transfer.describe(
            TransferKind.DATA,
            slot,
            progress,
            data=data,
            memory=memory,
            staging=staging,
            force=force,
        )
        self._handle.call(lib.dispwire_upload, transfer)

    def download_data(
        self,
        slot: int,
        size: int,
        *,
        memory: Memory = Memory.DEFAULT,
        staging: range | None = None,
        progress: Progress | None = None,
    ) -> bytes:
        """Reads `size` bytes back from where `upload_data` puts them."""
        block = _to_c.room("uint8_t", size, "size")
        transfer = _transfer.describe(
            TransferKind.DATA, slot, progress, memory=memory, staging=staging
        )
        self._handle.call(lib.dispwire_download, transfer, block, len(block))
        return bytes(ffi.buffer(block))

    def get_bitmap_room(self, slot: int) -> tuple[int, int]:
        """The width and height of the largest image that `slot` takes."""
        size, which = ffi.new("int[2]"), _to_c.integer(slot, "slot", "int32_t")
        self._handle.call(lib.dispwire_get_bitmap_room, which, size, size + 1)
        return size[0], size[1]

    def call(
        self, name: str, /, *values: commands.Value, **fields: commands.Value
    ) -> commands.Reply:
        """Sends a command of `commands.catalog` by name, and returns the fields of its answer."""
        return commands._call(self._handle, self.info.family, name, values, fields)


def open(
    spec: str,
    *,
    transport: Transport | None = None,
    trace: Trace | None = None,
    share_line: Display | None = None,
) -> Display:
    """Opens `FAMILY:TARGET[,option=value...]` and identifies the panel, changing nothing on it.

    With a `transport` of your own, or a display in `share_line` whose RS-485 line leads to this
    panel too, TARGET may be left out. `trace` sees every byte from the first.
    """
    return Display(spec, transport=transport, trace=trace, share_line=share_line)


def handle_of(display: Display, name: str = "display") -> Handle:
    if not isinstance(display, Display):
        raise _to_c.wrong_type(display, name, "a dispwire.Display")
    return display._handle


def _real_time_us() -> int:
    return time.monotonic_ns() // 1000
