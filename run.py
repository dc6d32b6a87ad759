"""Run the demo or the tests in a virtual environment that this script makes, in .venv.

python3 run.py demo [OPTIONS]
python3 run.py test [PYTEST OPTIONS]
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extra: str) -> None:
    """Install the checkout with an extra, unless that was done for this folder and these dependencies."""
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    stamp = ENVIRONMENT / f"installed-{extra}"
    digest = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        print(f"Installing sphsym[{extra}] into {ENVIRONMENT}", file=sys.stderr)
        command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]"]
        if subprocess.call(command, cwd=ROOT):
            sys.exit("The installation failed; pip's message is above.")
        stamp.write_text(digest)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("sphsym needs Python 3.11 or later.")
    if arguments[:1] == ["demo"]:
        install("plot")
        return subprocess.call([str(PYTHON), "-m", "sphsym", *arguments])
    if arguments[:1] == ["test"]:
        install("dev")
        # Each test process has a core to itself, so threads in BLAS would only compete.
        environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
        command = [str(PYTHON), "-m", "pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "loadfile"]
        return subprocess.call(command + arguments[1:], cwd=ROOT, env=environment)
    print(__doc__, file=sys.stderr)
    return 0 if arguments[:1] in (["-h"], ["--help"]) else 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
