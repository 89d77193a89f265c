"""Contours that were pasted or uploaded. They stay bytes in memory, and never name a file."""

import hashlib
import threading

from tunnelgas import InputError
from tunnelgas_lab import inputs
from tunnelgas_lab.nozzles.reading import nozzle_of, suffix_of
from tunnelgas_lab.reading import Options
from tunnelgas_lab.run_log.files import decoded

MOST_BYTES = 5_000_000
TOO_LARGE = f"the contour is over {MOST_BYTES // 10**6} MB; the command reads larger files"
_MOST_CONTOURS = 32


class Contours:
    """The last few. An address is too short for one, so it holds a key."""

    def __init__(self) -> None:
        self._contents: dict[str, bytes] = {}
        self._lock = threading.Lock()

    def add(self, content: bytes) -> str:
        if len(content) > MOST_BYTES:
            raise InputError(TOO_LARGE, "nozzle")
        key = hashlib.sha256(content).hexdigest()[:16]
        with self._lock:
            self._contents.pop(key, None)
            self._contents[key] = content
            if len(self._contents) > _MOST_CONTOURS:
                del self._contents[next(iter(self._contents))]
        return key

    def get(self, key: str) -> bytes | None:
        return self._contents.get(key)


def file_name(content: bytes) -> str:
    """That under which the page gives it back."""
    return f"contour{suffix_of(content)}"


def text_of(content: bytes) -> str | None:
    """For the text box, if it is a table in text."""
    try:
        return decoded(content) if suffix_of(content) == ".txt" else None
    except InputError:
        return None


def with_contour_read(options: Options) -> Options:
    """With a Nozzle in place of a contour's content and the options for reading it."""
    if "nozzle" not in options:
        return options
    others = {name: value for name, value in options.items() if name not in inputs.OF_CONTOURS}
    return others | {"nozzle": nozzle_of(bytes(options["nozzle"]), options)}
