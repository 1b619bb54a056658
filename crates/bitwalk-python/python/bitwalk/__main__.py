"""The command `bitwalk`, which is also `python -m bitwalk`."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command with this process's arguments, and return its exit status."""
    # Python's own handler would only note Ctrl-C, for code that never comes to run.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(["bitwalk", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
