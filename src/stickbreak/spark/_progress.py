"""Shows a running fit's progress, in a notebook or on a terminal."""

import html
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pyspark import SparkContext

PAUSE_SECONDS = 0.25


class NotebookBar:
    def __init__(self) -> None:
        self._handle = sys.modules["IPython.display"].DisplayHandle()
        self._handle.display({"text/plain": ""}, raw=True)

    def show(self, words: str, share: float | None) -> None:
        value = "" if share is None else f' value="{share:.3f}"'
        bar = f"<progress{value}></progress> {html.escape(words)}"
        self._handle.update({"text/plain": words, "text/html": bar}, raw=True)

    def erase(self) -> None:
        self._handle.update({"text/plain": ""}, raw=True)


class TerminalLine:
    def show(self, words: str, share: float | None) -> None:
        print(f"\r{words}\x1b[K", end="", file=sys.stderr, flush=True)

    def erase(self) -> None:
        self.show("", None)


@contextmanager
def showing_progress(java_estimator: Any) -> Iterator[None]:
    """Watches the estimator's next fit. Leaving the block early, as by Ctrl-C, stops the fit."""
    jvm: Any = SparkContext._jvm
    monitor = jvm.stickbreak.spark.internal.ml.FitMonitor.watch(java_estimator)
    display = _display()
    finished = threading.Event()
    started = time.monotonic()

    def watch() -> None:
        try:
            while display is not None and not finished.is_set():
                finished.wait(PAUSE_SECONDS)
                step = monitor.step()
                minutes, seconds = divmod(int(time.monotonic() - started), 60)
                share = step.done() / step.total() if step.total() else None
                display.show(f"[{minutes}:{seconds:02}] {step.inWords()}", share)
        finally:
            finished.wait()
            # From this thread, because an interrupt may break the caller's connection to Java.
            monitor.close()

    watcher = threading.Thread(target=watch, name="stickbreak-progress", daemon=True)
    watcher.start()
    try:
        with _plain_interrupts():
            yield
    finally:
        finished.set()
        watcher.join()
        if display is not None:
            display.erase()


@contextmanager
def _plain_interrupts() -> Iterator[None]:
    """PySpark's handler of Ctrl-C calls Java on the connection that the fit is using, and fails."""
    handler = signal.getsignal(signal.SIGINT)
    is_pysparks = getattr(handler, "__module__", None) == SparkContext.__module__
    if not is_pysparks or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _display() -> NotebookBar | TerminalLine | None:
    ipython = sys.modules.get("IPython")
    if ipython is not None and hasattr(ipython.get_ipython(), "kernel"):
        return NotebookBar()
    return TerminalLine() if sys.stderr is not None and sys.stderr.isatty() else None
