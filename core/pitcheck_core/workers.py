"""Sharing independent jobs with other processes, where that pays."""

import gc
import importlib
import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from multiprocessing.process import BaseProcess
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
R = TypeVar("R")

WORTH_A_PROCESS = 1.0
"""Seconds of work that repay starting one more interpreter."""


def shared_map(
    function: Callable[[T], R], items: Sequence[T], workers: int, long: bool = False, modules: Sequence[str] = ()
) -> Iterator[R]:
    """`function` of each item, in order. The first two are done here, and the second's time decides about the rest.

    Items that are known to be `long` are shared from the start. A helper imports `modules` while it waits for its work.
    """
    if long and (helpers := min(workers, len(items)) - 1) > 0:
        yield from _with_helpers(function, items, helpers, modules)
        return
    seconds = 0.0
    for item in items[:2]:
        start = time.perf_counter()
        result = function(item)
        seconds = time.perf_counter() - start
        yield result
    rest = items[2:]
    helpers = min(workers - 1, len(rest) - 1, int(seconds * len(rest) / WORTH_A_PROCESS))
    yield from _with_helpers(function, rest, helpers, modules) if helpers > 0 else map(function, rest)


def end_with_parent() -> None:
    """Call first in a spawned process: it then ends as soon as its parent has, even if that was killed."""

    def watch(parent: BaseProcess) -> None:
        parent.join()
        os._exit(1)

    if parent := multiprocessing.parent_process():
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches both, and is the parent's to answer
        threading.Thread(target=watch, args=(parent,), daemon=True).start()


@contextmanager
def kept_helpers(modules: Sequence[str] = ()) -> Iterator[None]:
    """Within this, a helper that is done waits for the next map, and imports `modules` meanwhile."""
    token = _KEPT.set(kept := _Kept([], modules))
    try:
        yield
    finally:
        _KEPT.reset(token)
        for helper in kept.idle:
            helper.end()


class _Helper:
    """Spawned, as on Windows, everywhere.

    ProcessPoolExecutor would leave its workers behind a killed parent, and print a trace for a killed worker.
    """

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._feeder: threading.Thread | None = None
        with theirs:
            self._process = context.Process(target=_help, args=(theirs, gc.get_threshold()), daemon=True)
            self._process.start()

    def load(self, modules: Sequence[str]) -> None:
        with suppress(OSError):
            self._pipe.send((modules, None, None))

    def feed(self, work: bytes, waiting: list[tuple[int, Future[Any]]]) -> None:
        self._feeder = threading.Thread(target=self._feed, args=([work], waiting), daemon=True)
        self._feeder.start()

    def _feed(self, work: list[bytes], waiting: list[tuple[int, Future[Any]]]) -> None:
        """Hand over the last item that nobody has begun, until there is none or the helper has gone."""
        with suppress(IndexError):
            while (job := waiting.pop())[1].set_running_or_notify_cancel():
                try:
                    self._pipe.send(((), work.pop() if work else None, job[0]))
                    job[1].set_result(self._pipe.recv())
                except Exception as error:
                    self._process.kill()
                    job[1].set_exception(error)
                    return

    def rest(self) -> None:
        if self._feeder:
            self._feeder.join()

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self.rest()
        self._pipe.close()


class _Kept(NamedTuple):
    idle: list[_Helper]
    modules: Sequence[str]


_KEPT: ContextVar[_Kept | None] = ContextVar("kept", default=None)


def _with_helpers(function: Callable[[T], R], items: Sequence[T], count: int, modules: Sequence[str]) -> Iterator[R]:
    """Helpers work from the last item and this process from the first, so their start-up costs little waiting.

    What a helper fails to deliver is done here.
    """
    futures: list[Future[R]] = [Future() for _ in items]
    waiting, kept, helpers = list(enumerate(futures)), _KEPT.get(), list[_Helper]()
    try:
        with suppress(OSError, pickle.PicklingError, AttributeError, TypeError):
            for _ in range(count):
                helpers.append(kept.idle.pop() if kept and kept.idle else _Helper())
                helpers[-1].load(modules)
            work = pickle.dumps((function, items))  # once, while they start, and before this process uses them
            for helper in helpers:
                helper.feed(work, waiting)
            del work
        for item, future in zip(items, futures, strict=True):
            delivered = not future.cancel() and future.exception() is None
            yield future.result() if delivered else function(item)
        while kept and helpers:
            helpers[-1].rest()
            helpers[-1].load(kept.modules)
            kept.idle.append(helpers.pop())
    finally:
        for helper in helpers:
            helper.end()


def _help(pipe: Any, thresholds: tuple[int, int, int]) -> None:
    """An item that raises ends the helper. It raises again in the parent, where the trace belongs."""
    end_with_parent()
    gc.set_threshold(*thresholds)
    with suppress(Exception):
        while True:
            modules, work, index = pipe.recv()
            for module in modules:
                importlib.import_module(module)
            if work:
                (function, items), work = pickle.loads(work), None
            if index is not None:
                pipe.send(function(items[index]))
