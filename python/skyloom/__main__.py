"""The `skyloom` command: `study` is Python's, and all else is the C++ command line."""

import os
import sys

from skyloom import _core


def main() -> int:
    arguments = sys.argv[1:]
    if arguments[:1] == ["study"]:
        from skyloom._study.command import run_command

        return run_command(arguments[1:])
    return _core.run_command_line([os.fsencode(argument) for argument in arguments])


if __name__ == "__main__":
    sys.exit(main())
