import json
from types import SimpleNamespace

import pytest

from neurolib.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        status = main(line.split())
        out, err = capsys.readouterr()
        results = json.loads(out) if "--json" in line and status == 0 else None
        return SimpleNamespace(status=status, out=out, err=err, json=results)

    return run
