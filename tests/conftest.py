import os
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

from sphsym.cli.main import main

settings.register_profile("seeded", derandomize=True, max_examples=20, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder that holds data/ and reference/, which are not part of the project."""
    folder = os.environ.get("SPHSYM_TEST_DATA")
    if not folder:
        pytest.skip("SPHSYM_TEST_DATA is not set")
    return Path(folder).resolve()


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.fixture
def cli(capsys):
    """Run a command in this process, and return its exit status, output and error text."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
