"""The `stickbreak` command: the job, on embedded Spark from PySpark's jars."""

import locale
import os
import signal
import sys
from typing import NoReturn

from stickbreak._java import java_command

VECTOR_NOTICE = b"WARNING: Using incubator modules: jdk.incubator.vector\n"


def main() -> NoReturn:
    try:
        command = [*java_command("stickbreak.job.Main"), *sys.argv[1:]]
    except RuntimeError as missing:
        sys.exit(f"stickbreak: {missing}")
    # In the C locale, Java would garble paths and column names that are not ASCII.
    if locale.getencoding() == "ANSI_X3.4-1968":
        os.environ["LC_ALL"] = "C.UTF-8"
    _hide_vector_notice()
    # Java takes this process over, so signals and the exit code need no forwarding.
    os.execv(command[0], command)


def _hide_vector_notice() -> None:
    """No option stops the JVM's notice, so a child process filters standard error."""
    source, sink = os.pipe()
    if os.fork():
        os.dup2(sink, sys.stderr.fileno())
        return
    try:
        os.close(sink)
        # It ends with Java, whose last words after a signal must still get through.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        with open(source, "rb") as lines:
            for line in lines:
                if line != VECTOR_NOTICE:
                    sys.stderr.buffer.write(line)
                    sys.stderr.buffer.flush()
    finally:
        os._exit(0)
