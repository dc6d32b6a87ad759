"""Makes ``python -m sphsym`` the same as the ``sphsym`` command."""

import sys

from sphsym.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
