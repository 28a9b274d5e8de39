"""Running the `outplay` executable that came in this package's wheel."""

import json
import os
import socket
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path

from ._game import Json
from ._host import Host
from ._schedulers import Hosted


class Error(Exception):
    """The request could not be carried out. The message names the cause."""


@cache
def _installed() -> Path:
    try:
        files = metadata.files("outplay") or []
    except metadata.PackageNotFoundError:
        files = []
    package = Path(__file__).parent
    # `pip install --target` moves the executable beside the package, and leaves its record as it was.
    for path in [
        *(Path(str(file.locate())) for file in files if file.name == "outplay"),
        package.parent / "bin/outplay",
    ]:
        if path.is_file():
            return path
    raise Error("the outplay executable is missing: install the wheel, or set OUTPLAY_EXECUTABLE")


def execute(arguments: Sequence[str], hosted: Mapping[str, Hosted]) -> tuple[Json, list[str]]:
    """Runs a command and plays the `hosted` schedulers for it. Returns its JSON document and its warnings."""
    command = [os.environ.get("OUTPLAY_EXECUTABLE") or str(_installed()), "--json", *arguments]
    ours, theirs = socket.socketpair()
    # Files and not pipes, so that the executable never waits for this thread to read its output.
    with ours, theirs, tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        for end in (ours, theirs):
            end.settimeout(None)
        offer = json.dumps({"socket": theirs.fileno(), "schedulers": list(hosted)})
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            pass_fds=[theirs.fileno()] if hosted else [],
            env={**os.environ, "OUTPLAY_HOST": offer} if hosted else None,
        )
        try:
            theirs.close()
            if hosted:
                Host(ours, hosted).serve()
            process.wait()
        finally:
            process.kill()
            process.wait()
        output.seek(0)
        errors.seek(0)
        return _document(output.read(), errors.read().decode(errors="replace"), process.returncode)


def _document(output: bytes, errors: str, status: int) -> tuple[Json, list[str]]:
    try:
        document: Json = json.loads(output)
    except ValueError:
        complaint = errors.split("\n\nUsage:")[0].split("\n\nFor more")[0].removeprefix("error: ").strip()
        raise Error(complaint or f"the outplay executable ended with status {status}") from None
    if "error" in document:
        raise Error(document["error"])
    return document, [warning.strip() for warning in f"\n{errors}".split("\nwarning: ")[1:]]
