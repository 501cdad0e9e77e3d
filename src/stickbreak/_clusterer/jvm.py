"""The one JVM of this process, which runs `stickbreak.job.local.LocalServer`."""

import atexit
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from stickbreak._java import java_command

Json = dict[str, Any]

BYTES_IN_BATCH = 1 << 24
QUIET_SECONDS = 1
OUT_OF_MEMORY = (
    "Java ran out of memory. Set STICKBREAK_JAVA_OPTS=-Xmx16g before Python starts, or give a "
    "Spark DataFrame."
)


class Server:
    def __init__(self) -> None:
        command = java_command("stickbreak.job.local.LocalServer", "-XX:+UseParallelGC")
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        # With no buffer, a fork has nothing to flush. In its own session, Ctrl-C does not end it.
        self.process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            start_new_session=True,
        )
        self._requests: Any = self.process.stdin
        self._replies: Any = self.process.stdout
        self._ready = False

    def exchange(self, request: bytes, table: Any, wanted: threading.Event) -> Iterator[Json]:
        """A fit's progress, and last the reply. A fit that is no longer wanted is stopped."""
        try:
            self._await_start()
            self._write([len(request).to_bytes(4), request])
            if table is not None:
                self._write(_arrow_stream(table))
            while "progress" in (reply := self._read()):
                if not wanted.is_set():
                    self._write([bytes(4)])
                yield reply
        except (BrokenPipeError, EOFError):
            raise self._ending() from None
        yield reply

    def _await_start(self) -> None:
        while not self._ready:
            line = self._replies.readline()
            if not line:
                raise EOFError
            self._ready = line == b"ready\n"
            if not self._ready:
                self._log.write(line)

    def _write(self, parts: Iterable[Any]) -> None:
        for part in parts:
            rest = memoryview(part)
            while rest:
                rest = rest[self._requests.write(rest) :]

    def _read(self) -> Json:
        length = int.from_bytes(self._fill(bytearray(4)))
        reply: Json = json.loads(self._fill(bytearray(length)))
        reply["arrays"] = {
            name: self._fill(np.empty(size, "<f8")) for name, size in reply["arrays"].items()
        }
        return reply

    def _fill(self, buffer: Any) -> Any:
        rest = memoryview(buffer).cast("B") if len(buffer) else memoryview(b"")
        while rest:
            count = self._replies.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]
        return buffer

    def _ending(self) -> Exception:
        code = self.process.wait()
        self._log.seek(0)
        log = self._log.read().decode(errors="replace")
        if "OutOfMemoryError" in log:
            return MemoryError(OUT_OF_MEMORY)
        lines = [line for line in log.splitlines() if line and "incubator modules" not in line]
        why = " ".join(lines[:2]) or f"exit code {code}"
        if self._ready:
            return RuntimeError(f"Java ended ({why}). The next call starts it again.")
        return RuntimeError(
            f"Java did not start ({why}). Install JDK 17, or correct JAVA_HOME or "
            "STICKBREAK_JAVA_OPTS."
        )

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.disown()

    def disown(self) -> None:
        """Closes this process's ends of the pipes, and leaves the JVM as it is."""
        self.process.returncode = self.process.returncode or 0
        for file in self._requests, self._replies, self._log:
            file.close()


_server: Server | None = None
_turn = threading.Lock()


def call(request: Json, table: Any = None) -> Json:
    """Java's reply to a request, which may come with an Arrow table. A refusal is a ValueError."""
    rows = {} if table is None else {"rows": table.num_rows}
    message = json.dumps(request | rows).encode()
    replies: queue.SimpleQueue[Json | Exception] = queue.SimpleQueue()
    wanted = threading.Event()
    wanted.set()
    started = time.monotonic()
    display = None
    try:
        # Ctrl-C never reaches another thread, so an exchange is never left half done.
        arguments = (message, table, wanted, replies)
        threading.Thread(target=_converse, args=arguments, name="stickbreak", daemon=True).start()
        while not isinstance(reply := replies.get(), Exception) and "progress" in reply:
            seconds = int(time.monotonic() - started)
            if display is None and seconds >= QUIET_SECONDS:
                display = _display()
            if display is not None:
                clock = f"[{seconds // 60}:{seconds % 60:02}]"
                display.show(f"{clock} {reply['progress']}", reply.get("share"))
    finally:
        wanted.clear()
        if display is not None:
            display.erase()

    if isinstance(reply, Exception):
        raise reply
    if "refusal" in reply:
        raise ValueError(reply["refusal"])
    if "OutOfMemoryError" in reply.get("failure", ""):
        raise MemoryError(OUT_OF_MEMORY)
    if "failure" in reply:
        raise RuntimeError(f"Java failed: {reply['failure']}")
    return reply


def _converse(
    message: bytes,
    table: Any,
    wanted: threading.Event,
    replies: queue.SimpleQueue[Json | Exception],
) -> None:
    global _server
    with _turn:
        if not wanted.is_set():
            return
        try:
            if _server is not None and _server.process.poll() is not None:
                _stop()
            if _server is None:
                _server = Server()
            for reply in _server.exchange(message, table, wanted):
                replies.put(reply)
        except Exception as error:  # noqa: BLE001
            _stop()
            replies.put(error)


def _arrow_stream(table: Any) -> Iterator[Any]:
    yield table.schema.serialize()
    rows = max(1, table.num_rows * BYTES_IN_BATCH // max(BYTES_IN_BATCH, table.nbytes))
    # Java stops reading at the last row, so it must get no empty batch.
    yield from (batch.serialize() for batch in table.to_batches(rows) if batch.num_rows)


def _display() -> Any:
    if "IPython" not in sys.modules and not (sys.stderr is not None and sys.stderr.isatty()):
        return None
    # Only now, because it loads PySpark.
    from stickbreak.spark import _progress

    return _progress._display()


def _stop() -> None:
    global _server
    server, _server = _server, None
    if server is not None:
        server.stop()


def _start_afresh() -> None:
    """A forked process leaves its parent's JVM alone, and starts its own when it needs one."""
    global _server, _turn
    if _server is not None:
        _server.disown()
    _server, _turn = None, threading.Lock()


atexit.register(_stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)
