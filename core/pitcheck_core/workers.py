"""Sharing independent jobs with other processes, where that pays."""

import gc
import multiprocessing
import os
import pickle
import pkgutil
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

WORTH_A_PROCESS = 1.0
"""Seconds of work that repay starting one more interpreter."""


def shared_map(
    function: Callable[[T], R], items: Sequence[T], workers: int, long: bool = False, modules: Sequence[str] = ()
) -> Iterator[R]:
    """`function` of each item, in order. The first two are done here, and the second's time decides about the rest.

    Items that are known to be `long` are shared from the start, and so are any while a kept helper is idle. A helper
    imports `modules` while it waits for its work.
    """
    if (helpers := min(workers - 1, len(items) - 1, workers if long else idle_helpers())) > 0:
        yield from _with_helpers(function, items, helpers, modules, long)
        return
    seconds = 0.0
    for item in items[:2]:
        start = time.perf_counter()
        result = function(item)
        seconds = time.perf_counter() - start
        yield result
    rest = items[2:]
    helpers = min(workers - 1, len(rest) - 1, int(seconds * len(rest) / WORTH_A_PROCESS))
    yield from _with_helpers(function, rest, helpers, modules, True) if helpers > 0 else map(function, rest)


def end_with_parent() -> None:
    """Call first in a spawned process: it then ends as soon as its parent has, even if that was killed."""

    def watch(parent: BaseProcess) -> None:
        parent.join()
        os._exit(1)

    if parent := multiprocessing.parent_process():
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches both, and is the parent's to answer
        threading.Thread(target=watch, args=(parent,), daemon=True).start()


@contextmanager
def kept_helpers() -> Iterator["Crew"]:
    """Within this, a helper that is done waits for the next map, which then uses it however short it is."""
    token = _CREW.set(crew := Crew())
    try:
        yield crew
    finally:
        _CREW.reset(token)
        crew.dismiss()


class _Helper:
    """Spawned, as on Windows, everywhere.

    ProcessPoolExecutor would leave its workers behind a killed parent, and print a trace for a killed worker.
    """

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._errand: threading.Thread | None = None
        with theirs:
            self._process = context.Process(target=_help, args=(theirs, gc.get_threshold()), daemon=True)
            self._process.start()

    def _next(self, errand: Callable[[threading.Thread | None], None]) -> None:
        """An errand is given the one before it, which has the pipe until it ends."""
        self._errand = threading.Thread(target=errand, args=(self._errand,), daemon=True)
        self._errand.start()

    def load(self, modules: Sequence[str]) -> None:
        def errand(before: threading.Thread | None) -> None:
            with suppress(Exception):
                self._ask(before, (modules, None, None))

        if modules:
            self._next(errand)

    def feed(self, work: bytes, waiting: list[tuple[int, Future[Any]]], at_once: bool) -> None:
        """Hand over the last item that nobody has begun, until there is none or the helper has gone.

        The first is set aside `at_once`, or else only when the helper is ready for it.
        """
        unsent = [work]

        def errand(before: threading.Thread | None) -> None:
            with suppress(IndexError):
                if before and not at_once:
                    before.join()
                while (job := waiting.pop())[1].set_running_or_notify_cancel():
                    try:
                        job[1].set_result(self._ask(before, ((), unsent.pop() if unsent else None, job[0])))
                    except Exception as error:
                        self._process.kill()
                        job[1].set_exception(error)
                        break
            if before:
                before.join()

        self._next(errand)

    def _ask(self, before: threading.Thread | None, request: object) -> Any:
        if before:
            before.join()
        self._pipe.send_bytes(pickle.dumps(request))  # `send` leaves a buffer open if it fails, and Windows complains
        return self._pipe.recv()

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        if self._errand:
            self._errand.join()
        self._pipe.close()


class Crew:
    """The helpers that wait for work. One that comes back from a map imports `modules` meanwhile."""

    def __init__(self) -> None:
        self.idle: list[_Helper] = []
        self.modules: Sequence[str] = ()

    def start_one(self, modules: Sequence[str]) -> None:
        """A helper that imports these while this process does something else. A `module:function` is also called."""
        with suppress(OSError):
            self.idle.append(_Helper())
            self.idle[-1].load(modules)

    def dismiss(self) -> None:
        """End them."""
        while self.idle:
            self.idle.pop().end()


_CREW: ContextVar[Crew | None] = ContextVar("crew", default=None)


def idle_helpers() -> int:
    """How many would cost nothing to start."""
    return len(crew.idle) if (crew := _CREW.get()) else 0


def _with_helpers(
    function: Callable[[T], R], items: Sequence[T], count: int, modules: Sequence[str], long: bool
) -> Iterator[R]:
    """Helpers work from the last item and this process from the first, so their start-up costs little waiting.

    What a helper fails to deliver is done here.
    """
    futures: list[Future[R]] = [Future() for _ in items]
    waiting, crew, helpers = list(enumerate(futures)), _CREW.get(), list[_Helper]()
    try:
        with suppress(OSError, pickle.PicklingError, AttributeError, TypeError):
            for _ in range(count):
                helpers.append(crew.idle.pop() if crew and crew.idle else _Helper())
                helpers[-1].load(modules)
            work = pickle.dumps((function, items))  # once, while they start, and before this process uses them
            for helper in helpers:
                helper.feed(work, waiting, long)
            del work
        for item, future in zip(items, futures, strict=True):
            delivered = not future.cancel() and future.exception() is None
            yield future.result() if delivered else function(item)
    except (Exception, KeyboardInterrupt):
        crew = None  # a helper must not go on writing where its parent has failed
        raise
    finally:
        waiting.clear()
        for helper in helpers:
            if crew and helper.is_alive:
                helper.load(crew.modules)
                crew.idle.append(helper)
            else:
                helper.end()


def _help(pipe: Any, thresholds: tuple[int, int, int]) -> None:
    """An item that raises ends the helper. It raises again in the parent, where the trace belongs."""
    end_with_parent()
    gc.set_threshold(*thresholds)
    with suppress(Exception):
        while True:
            modules, work, index = pipe.recv()
            for module in modules:
                found = pkgutil.resolve_name(module)
                if callable(found):
                    found()
            if work:
                (function, items), work = pickle.loads(work), None
            pipe.send(None if index is None else function(items[index]))
