"""Describes the machine and the revision that a run was made on."""

import os
import platform
import re
import subprocess
from datetime import datetime, timezone
from pathlib import Path

# For the tools that run only from a checkout.
CHECKOUT = Path(__file__).resolve().parents[2]


def _processor() -> str:
    try:
        found = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    except OSError:
        found = None
    return found[1] if found else platform.machine()


def describe_machine() -> str:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (f"{_processor()}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GiB, "
            f"{platform.system()} {platform.release()}")


def describe_revision(checkout: Path) -> str:
    def git(*words: str) -> str:
        return subprocess.check_output(["git", "--no-optional-locks", "-C", checkout, *words],
                                       stderr=subprocess.DEVNULL, text=True).strip()

    try:
        changed = git("status", "--porcelain", "--untracked-files=no")
        return git("rev-parse", "--short", "HEAD") + ("-dirty" if changed else "")
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


def now() -> str:
    return datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
