import re
import shutil
import subprocess

import numpy as np
import pytest


@pytest.fixture
def xppaut(tmp_path):
    """Runs text in the real XPPAUT. Returns its rows: time, states, aux, in single precision."""
    if shutil.which("xppaut") is None:
        pytest.skip("XPPAUT is not installed")

    def run(text, **options):
        body = re.split(r"(?im)^\s*d(?:one)?\s*$", text)[0]
        # In batch mode, XPPAUT would run each named set in place of the model.
        body = re.sub(r"(?m)^(set [^}]*\}|only .*)", "", body)
        settings = ",".join(f"{name}={value}" for name, value in options.items())
        ending = f"\n@ {settings}" if options else ""
        (tmp_path / "model.ode").write_text(f"{body}{ending}\ndone\n", errors="replace")
        output = tmp_path / "output.dat"
        output.unlink(missing_ok=True)
        finished = subprocess.run(
            ["xppaut", "model.ode", "-silent"],
            cwd=tmp_path,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=120,
        )
        assert output.exists(), finished.stdout.decode(errors="replace")[-300:]
        return np.loadtxt(output, ndmin=2)

    return run
