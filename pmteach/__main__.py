"""`python -m pmteach`, for when the `pmteach` command is not on PATH."""

import sys

from pmteach._cli import main

if __name__ == "__main__":
    sys.exit(main())
