"""Keeps a C object safe from threads, from its own callbacks, and from use after it is freed."""

import contextlib
import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from . import _errors, _from_c
from ._callbacks import invoke
from ._errors import ClosedError, ReentryError
from ._library import CData, ffi

T = TypeVar("T")
R = TypeVar("R", bound="Resource")


class Guard:
    """Runs one action at a time. Handles that share something in C share a guard."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._busy = False
        self._waiting: list[Callable[[], object]] = []

    def run(self, action: Callable[[], T]) -> T:
        """Waits for other threads."""
        with self._lock:
            if self._busy:
                raise ReentryError("a callback must not call into the object that is calling it")
            try:
                self._busy = True
                return action()
            finally:
                self._busy = False
                while self._waiting:
                    self.run(self._waiting.pop())

    @contextlib.contextmanager
    def if_free(self) -> Iterator[bool]:
        """Keeps other threads out and gives True, unless one is in already. Never waits."""
        is_free = self._lock.acquire(blocking=False)
        try:
            yield is_free
        finally:
            if is_free:
                self._lock.release()

    def run_soon(self, action: Callable[[], object]) -> None:
        """From a callback, a signal handler or the collector: after the action under way."""
        with self._lock:
            if self._busy:
                self._waiting.append(action)
            else:
                self.run(action)


class Handle:
    """A pointer to a C object, which is freed on `close` or with the last reference.

    One with an `owner` points into that object, and lasts only as long.
    """

    def __init__(
        self,
        noun: str,
        ctype: str,
        *,
        message: Callable[[CData], CData] | None = None,
        free: Callable[[CData], object] | None = None,
        guard: Guard | None = None,
        owner: "Handle | None" = None,
    ) -> None:
        self._closed = False
        self._noun, self._message, self._free, self._owner = noun, message, free, owner
        self._peeking = Guard()
        self.guard: Guard = owner.guard if owner else guard or Guard()
        self.slot: CData = ffi.new(f"{ctype} **")
        self.needs: dict[str, object] = {}
        """What the C object points to."""
        self.has_failed = False

    @property
    def closed(self) -> bool:
        return self._closed or (self._owner is not None and self._owner.closed)

    def pointer(self) -> CData:
        """Good only while the guard is held."""
        if self.closed:
            raise ClosedError(f"the {self._noun} is closed")
        return self.slot[0]

    @contextlib.contextmanager
    def until_closed(self) -> Iterator[None]:
        """Ends a loop quietly if the object is closed meanwhile, but not if it was before."""
        self.pointer()
        try:
            yield
        except ClosedError:
            if not self.closed:
                raise

    def create(self, function: Callable[..., int], *arguments: object) -> None:
        """For a function that gives an object last, even when it fails."""
        try:
            self.use(lambda _: self.check(invoke(function, *arguments, self.slot)))
        except BaseException:
            self.close()
            raise

    def use(self, action: Callable[[CData], T]) -> T:
        """Gives the pointer to `action`, which has the object to itself."""
        return self.guard.run(lambda: action(self.pointer()))

    def peek(self, action: Callable[[CData], T]) -> T:
        """For reading plain values, even while a call is under way."""
        self.pointer()
        return self._peeking.run(lambda: action(self.pointer()))

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        """For a function that takes the object first, and returns a status."""
        self.use(lambda pointer: self.check(invoke(function, pointer, *arguments)))

    def check(self, status: int) -> None:
        """Only within `use`, since the next call replaces the message."""
        if status:
            self.has_failed = True
            raise self.error(status)

    def error(self, status: int) -> _errors.Error:
        message = _from_c.text(self._message(self.slot[0])) if self._message else ""
        return _errors.from_status(status, message)

    def close(self) -> None:
        if not self._closed:
            self._closed = True
            self.guard.run_soon(lambda: self._peeking.run_soon(self._release))

    def __del__(self) -> None:
        self.close()

    def _release(self) -> None:
        pointer, self.slot[0] = self.slot[0], ffi.NULL
        try:
            if self._free and pointer:
                invoke(self._free, pointer)
        finally:
            self.needs.clear()


class Resource:
    """Something to close, best with a `with` statement."""

    _handle: Handle

    @property
    def closed(self) -> bool:
        """Whether it has been closed, after which any use raises `ClosedError`."""
        return self._handle.closed

    def close(self) -> None:
        """Frees it. Closing twice is fine."""
        self._handle.close()

    def __enter__(self: R) -> R:
        return self

    def __exit__(self, *exception: object) -> None:
        self._handle.close()

    def __reduce__(self) -> Any:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled")
