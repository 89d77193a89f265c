import json
from typing import NamedTuple

import pytest
from support import split_command

from tunnelgas_lab._cli.main import run


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def tunnelgas(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(line):
        return Outcome(run(split_command(line)), *capsys.readouterr())

    return call
