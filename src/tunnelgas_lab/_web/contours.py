"""Contours that were pasted or uploaded. They stay text in memory, and never name a file."""

import hashlib
import threading

from tunnelgas import InputError
from tunnelgas_lab import inputs
from tunnelgas_lab.reading import Options, read_option
from tunnelgas_lab.run_log import nozzle_from_text

_MOST_CONTOURS = 32


class Contours:
    """The last few texts. An address is too short for one, so it holds a key."""

    def __init__(self) -> None:
        self._texts: dict[str, str] = {}
        self._lock = threading.Lock()

    def add(self, text: str) -> str:
        key = hashlib.sha256(text.encode()).hexdigest()[:16]
        with self._lock:
            self._texts.pop(key, None)
            self._texts[key] = text
            if len(self._texts) > _MOST_CONTOURS:
                del self._texts[next(iter(self._texts))]
        return key

    def get(self, key: str) -> str | None:
        return self._texts.get(key)


def with_contour_read(options: Options) -> Options:
    """With a Nozzle in place of a contour's text and the options for reading it."""
    if "nozzle" not in options:
        return options
    width = read_option("width", options.get("width"))
    try:
        nozzle = nozzle_from_text(options["nozzle"], bool(options.get("planar")), width)
    except InputError as error:
        raise InputError(str(error), error.argument if error.argument in options else "nozzle") from None
    return {name: value for name, value in options.items() if name not in inputs.OF_CONTOURS} | {
        "nozzle": nozzle
    }
