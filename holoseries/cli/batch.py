"""One job over many formulas or sequences, written as JSON Lines."""

import gzip
import json
import os
import re
import sys
import uuid
import zlib
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from holoseries.cli.files import read_bytes
from holoseries.cli.pools import Pool, cluster_pool, local_pool
from holoseries.cli.processes import Clock, tidy_ending
from holoseries.cli.progress import Progress
from holoseries.cli.worker import Caps, Record
from holoseries.errors import InputError, Unsupported
from holoseries.syntax.term_lists import decode, looks_like_terms

# An A-number that a bracket or an operator joins to the rest is part of the formula.
_LABELLED = re.compile(r"(A[0-9]{6,7})\b(?![(\['.]|\s*(?:[=*/^+]|:=|-\s))[\s:]*(.*)")
# Files that were joined keep their byte-order marks, and DOS ends a file with Ctrl-Z.
_FILE_MARKS = "\ufeff\x1a"
_CHECK_SECONDS = 0.5


def _items(options: Namespace) -> Iterator[Record]:
    data = read_bytes(options.file)
    try:
        text = decode(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot unpack {options.file}: {error}") from None
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if (line := line.strip(_FILE_MARKS).strip()) and not line.startswith("#"):
            labelled = _LABELLED.fullmatch(line)
            source = labelled[2] if labelled else line
            job = options.job or ("guess" if looks_like_terms(source) else "show")
            flags = [] if options.n is None or job == "integrate" else ["-n", str(options.n)]
            yield {
                "line": number,
                "id": labelled and labelled[1],
                "input": source,
                "job": [job, *flags],
            }


def _key(record: Record) -> str:
    return json.dumps([record["id"], record["input"], record["job"]])


def _finished(path: Path, retry: bool) -> Counter[str]:
    """What an earlier run wrote. A last line that it did not finish is cut off."""
    if not path.exists():
        return Counter()
    data = read_bytes(str(path))
    whole, _, partial = data.rpartition(b"\n")
    try:
        records = [json.loads(line) for line in whole.splitlines() if line.strip()]
        done = Counter(_key(record) for record in records if not (retry and "error" in record))
        if not b'{"line": '.startswith(partial[:9]):
            raise ValueError
    except (ValueError, KeyError, TypeError):
        raise InputError(
            f"{path} holds something other than a batch's results; name another file"
        ) from None
    os.truncate(path, len(data) - len(partial))
    return done


def _arguments(item: Record, options: Namespace) -> list[str]:
    """The single command for an item."""
    # The items already run side by side.
    limits = [f"--limit={setting}" for setting in ("threads=1", *options.limit)]
    # One word alone could be taken for the name of a file of terms.
    padding = [""] if item["job"][0] == "guess" else []
    return [*item["job"], *limits, "--", item["input"], *padding]


def _outcome(future: Future[Record], pool: Pool) -> Record:
    try:
        return future.result()
    except Exception as error:
        if type(error).__name__ == "KilledWorker":
            return {"error": "LimitExceeded", "message": "every worker that took the item died"}
        pool.check()
        raise Unsupported(
            f"the workers failed ({type(error).__name__}: {error}); a rerun resumes"
        ) from None


def _completed(items: list[Record], options: Namespace, pool: Pool) -> Iterator[Record]:
    waiting = iter(items)
    running: dict[Future[Record], Record] = {}
    while True:
        for item in islice(waiting, pool.width - len(running)):
            running[pool.submit(_arguments(item, options))] = item
        if not running:
            return
        done = wait(running, _CHECK_SECONDS, FIRST_COMPLETED).done
        if not done:
            pool.check()
        for future in done:
            yield running.pop(future) | _outcome(future, pool)


def run(options: Namespace, progress: Progress, clock: Clock) -> None:
    given, failed = list(_items(options)), 0
    done = _finished(Path(options.output), options.retry) if options.output else Counter()
    items = []
    for item in given:
        done[key := _key(item)] -= 1
        items += [item] * (done[key] < 0)
    caps = Caps(uuid.uuid4().hex, options.seconds, options.memory)
    with tidy_ending(), ExitStack() as stack:
        try:
            out = (
                stack.enter_context(open(options.output, "a", encoding="utf-8"))
                if options.output
                else sys.stdout
            )
        except OSError as error:
            raise InputError(f"cannot write {options.output}: {error.strerror}") from None
        pool = stack.enter_context(
            local_pool(options, caps, len(items), clock)
            if options.scheduler is None
            else cluster_pool(options, caps, clock, progress.note)
        )
        for count, record in enumerate(_completed(items, options, pool), 1):
            failed += "error" in record
            progress.activity = f"{count} of {len(items)} items"
            progress.write(json.dumps(record) + "\n", out)
    with progress.hidden():
        print(
            f"holoseries: {len(items) - failed} answered, {failed} not, {len(given) - len(items)} done before",
            file=sys.stderr,
        )
