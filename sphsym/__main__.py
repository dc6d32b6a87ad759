"""Makes ``python -m sphsym`` the same as the ``sphsym`` command."""

from sphsym.cli.main import run

if __name__ == "__main__":
    run()
