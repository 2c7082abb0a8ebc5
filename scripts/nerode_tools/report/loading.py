"""Loads saved results, and names the file in any complaint about them."""

import contextlib
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from ..command import UsageError
from ..comparison import results as compared
from ..gate import outcome
from ..program import Json, read_report
from ..suite import results


@contextlib.contextmanager
def reading(name: str) -> Iterator[None]:
    """Blames the file for fields that are missing or of the wrong type."""
    try:
        yield
    except (KeyError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        problem = f"no field {error}" if isinstance(error, KeyError) else str(error)
        raise UsageError(f"{name}: malformed results: {problem}") from error


def load(name: str) -> Json:
    content = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    text = os.fsdecode(content).removeprefix("\N{BYTE ORDER MARK}")
    try:
        document = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        document = read_report(text)
        if not document.get("benchmarks") or not isinstance(document.get("context"), dict):
            raise UsageError(
                f"{name}:{error.lineno}:{error.colno}: not JSON: {error.msg}") from error
        document["context"]["interrupted"] = not text.rstrip().endswith("]\n}")
    except RecursionError as error:
        raise UsageError(f"{name}:1:1: nested too deeply to be results") from error
    if not isinstance(document, dict) or not isinstance(document.get("benchmarks"), list):
        raise UsageError(f"{name}:1:1: not benchmark results: there is no list \"benchmarks\"")
    document.setdefault("context", {})
    if document.get("kind") not in (outcome.KIND, compared.KIND):
        with reading(name):
            results.merge([document])
    for version in (document.get("version"), document["context"].get("nerode_results_version")):
        if version is not None and str(version) != str(results.VERSION):
            raise UsageError(f"{name}: results of version {version}; this nerode-report reads "
                             f"version {results.VERSION}")
    return document
