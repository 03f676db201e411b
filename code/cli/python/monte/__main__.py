"""`python -m monte`: the program, for when pip's folder is not on the PATH."""

import os
import signal
import subprocess
import sys

from monte import _program

if __name__ == "__main__":
    # This Python has NumPy, so it should be the one that runs answers.
    os.environ.setdefault("PYTHON", sys.executable)
    # Ctrl-C reaches the program too, and its ending is the one to report.
    signal.signal(signal.SIGINT, lambda _signal, _frame: None)
    status = subprocess.call([_program.path(), *sys.argv[1:]])
    # A shell reports an ending by signal n as 128 + n.
    sys.exit(status if status >= 0 else 128 - status)
