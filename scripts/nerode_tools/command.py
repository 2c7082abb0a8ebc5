"""What the commands share: exit codes, errors, signals, argument types and output files."""

import argparse
import importlib
import io
import math
import os
import re
import signal
import sys
from pathlib import Path

from .machine import CHECKOUT

EXIT_OK = 0
EXIT_FAULT = 1
EXIT_USAGE = 2
EXIT_LIMIT = 3
EXIT_INTERRUPTED = 130

LIBRARIES = {"scipy": "python3-scipy", "matplotlib": "python3-matplotlib"}


class UsageError(Exception):
    """Wrong usage or unreadable input."""


def run(tool: str, arguments: list[str]) -> int:
    """Runs a tool's `options.parse` and `main.main`, and turns errors into exit codes."""
    # NumPy's idle BLAS threads would spin beside the benchmarks.
    blas_threads = "OPENBLAS_NUM_THREADS"
    was_set = blas_threads in os.environ
    os.environ.setdefault(blas_threads, "1")
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        # Help and mistakes of usage need not wait for SciPy or Matplotlib.
        options = importlib.import_module(f"nerode_tools.{tool}.options").parse(arguments)
        module = importlib.import_module(f"nerode_tools.{tool}.main")
        if not was_set:
            del os.environ[blas_threads]
        status: int = module.main(options)
        sys.stdout.flush()
        return status
    except ModuleNotFoundError as error:
        if error.name not in LIBRARIES:
            raise
        say(f"{sys.executable} lacks {error.name}: install {LIBRARIES[error.name]}")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except UsageError as error:
        say(str(error))
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    return EXIT_USAGE


def version() -> str:
    """The project's version, from the file that is installed here or from the checkout."""
    installed = Path(__file__).with_name("VERSION")
    if installed.exists():
        return installed.read_text().strip()
    return str(re.findall(r"nerode VERSION (\S+)", (CHECKOUT / "CMakeLists.txt").read_text())[0])


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def non_negative_number(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number < math.inf:
        raise argparse.ArgumentTypeError(f"expected a number of 0 or more, not {text!r}")
    return number


def positive_number(text: str) -> float:
    number = non_negative_number(text)
    if number == 0:
        raise argparse.ArgumentTypeError("expected a number above 0")
    return number


def positive_count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


def output_path(text: str) -> Path:
    """An argument type that refuses an unwritable place before the work, not after it."""
    path = Path(text)
    if text == "-":
        return path
    if path.is_dir():
        raise argparse.ArgumentTypeError(f"{text} is a directory")
    parent = next(parent for parent in path.absolute().parents if parent.exists())
    if not parent.is_dir() or not os.access(path if path.exists() else parent, os.W_OK):
        raise argparse.ArgumentTypeError(f"cannot write {text}")
    return path


def write_file(path: Path, text: str) -> None:
    """Leaves the old file or the whole new one. Pipes, devices and `-` are written directly."""
    content = text.encode(errors="backslashreplace")
    if str(path) == "-":
        sys.stdout.write(text)
        return
    if path.exists() and not path.is_file():
        path.write_bytes(content)
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
