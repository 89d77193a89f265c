"""The one writer of files. It never replaces an input, and replaces any other file only when forced to."""

import filecmp
import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeAlias

from .errors import InputError

Content: TypeAlias = bytes | Callable[[BinaryIO], object]  # or a function that writes it, if it is long


class _Job(NamedTuple):
    force: bool
    inputs: list[Path | bytes]


_job: ContextVar[_Job | None] = ContextVar("job", default=None)


@contextmanager
def guarding(force: bool | None) -> Iterator[None]:
    """One job, whose outputs never replace its inputs. With `force` they replace other files that differ."""
    token = _job.set(_Job(bool(force), []))
    try:
        yield
    finally:
        _job.reset(token)


def declare_input(source: str | os.PathLike[str] | bytes) -> None:
    """A file that this job reads or, for standard input, which has no name, all that was read."""
    if job := _job.get():
        job.inputs.append(source if isinstance(source, bytes) else Path(source))


def _holds(path: Path, source: Path | bytes) -> bool:
    if isinstance(source, bytes):
        return path.stat().st_size == len(source) and path.read_bytes() == source
    return source.exists() and path.samefile(source)


def _write(path: Path, content: Content) -> None:
    with path.open("wb") as stream:
        if isinstance(content, bytes):
            stream.write(content)
        else:
            content(stream)


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    """The system's error names the user's file, and not our draft of it."""
    try:
        yield
    except OSError as error:
        error.filename, error.filename2 = str(path), None
        raise


def _is_needed(draft: Path, path: Path, force: bool) -> bool:
    """Whether the draft should take the file's place. It raises if it should, and may not."""
    if not path.exists():
        return True
    if filecmp.cmp(draft, path, shallow=False):
        return False
    if path.stat().st_size and not force:
        raise InputError(f"{path} exists and differs; `force` replaces it", "force")
    if not os.access(path, os.W_OK):
        raise PermissionError(13, "the file is read-only", str(path))
    shutil.copymode(path, draft)
    return True


def write_files(files: Mapping[Path, Content]) -> None:
    """Each is drafted beside its place first, so that a refusal or a failure leaves every old file whole."""
    force, inputs = _job.get() or _Job(force=False, inputs=[])
    for path in files:
        if path.is_file() and any(_holds(path, source) for source in inputs):
            raise InputError(f"{path} is itself an input, which is never replaced; write to another file")
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            with _blaming(path):
                if path.exists() and not path.is_file():  # a pipe or a device, such as /dev/stdout
                    _write(path, content)
                else:
                    drafts[path] = path.resolve().with_name(f".{secrets.token_hex(6)}.part")
                    _write(drafts[path], content)
        for path in [path for path, draft in drafts.items() if _is_needed(draft, path, force)]:
            with _blaming(path):
                os.replace(drafts[path], path.resolve())
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
