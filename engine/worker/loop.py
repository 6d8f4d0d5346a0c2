"""The long-lived process behind the plugin. See docs/developing/worker-protocol.md."""

from __future__ import annotations

import gc
import json
import os
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Event, Lock, Thread
from typing import TextIO

from ...domain.language import set_language
from ...domain.protocol.progress import Progress
from ...domain.protocol.requests import Json
from ...domain.protocol.waiting import Interim
from ...domain.system import unfinished
from ...solver.control import Control
from ..process.failures import in_plain_words
from ..process.interruption import Interruption
from ..process.memory import collect_garbage_rarely
from ..tools.selftest import versions
from .commands import COMMANDS

_SECONDS_TO_FINISH = 3


def main() -> None:
    # Native libraries may print; only our own lines may reach the plugin.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="ascii")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # On Windows, a library that loads looks at standard input, and hangs while we wait on that.
    requests = os.fdopen(os.dup(sys.stdin.fileno()), encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    collect_garbage_rarely()
    with Interruption():
        _Worker(replies).serve(requests)
    unfinished.abandon(_SECONDS_TO_FINISH)  # of work that did not end in time


class _Worker:
    """The loop that reads requests and answers them one at a time."""

    def __init__(self, replies: TextIO) -> None:
        self._replies = replies
        self._writing = Lock()
        self._requests: SimpleQueue[Json | None] = SimpleQueue()
        self._stops: dict[int, Event] = {}

    def serve(self, lines: TextIO) -> None:
        """Listen on this thread and work on another, so that a stop is heard at once."""
        self._send({"event": "ready", "versions": versions()})
        working = Thread(target=self._work, daemon=True)
        working.start()
        try:
            for line in filter(str.strip, lines):
                self._receive(json.loads(line))
        finally:
            for stop in list(self._stops.values()):
                stop.set()
            self._requests.put(None)
            working.join(_SECONDS_TO_FINISH)

    def _receive(self, request: Json) -> None:
        if request["command"] == "stop":
            self._stops.get(request["id"], Event()).set()
        else:
            self._stops[request["id"]] = Event()
            self._requests.put(request)

    def _work(self) -> None:
        for request in iter(self._requests.get, None):
            self._answer(request)
            self._stops.pop(request["id"], None)
            gc.collect()  # while nobody waits

    def _answer(self, request: Json) -> None:
        def send(event: str, data: Json) -> None:
            self._send({"id": request["id"], "event": event, "data": data})

        def on_progress(progress: Progress) -> None:
            send("interim" if isinstance(progress, Interim) else "progress", progress.to_json())

        try:
            set_language(request.get("language", "en"))
            control = Control(on_progress, self._stops[request["id"]])
            send("result", COMMANDS[request["command"]](request.get("arguments") or {}, control))
        except Exception as error:  # noqa: BLE001 - the worker answers and lives on
            send("error", in_plain_words(error).to_json())

    def _send(self, message: Json) -> None:
        line = json.dumps(message, allow_nan=False)
        with self._writing, suppress(OSError):  # if nobody listens, our input is closing too
            print(line, file=self._replies, flush=True)
