"""Fuzz pmteach's readers with atheris, one target after another.

A finding is any exception but PmteachError, an abort, or an input that takes too much time or
memory. Its input is saved under build/fuzz/TARGET, beside the corpus and the log, and the exit
code is 1. To see it again: python -m fuzz TARGET --replay FILE
"""

import argparse
import re
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha1
from pathlib import Path
from random import Random
from time import process_time

from fuzz.documents import mutated

ROOT = Path(__file__).parents[1]
OUTPUT = ROOT / "build" / "fuzz"
SLOW, HANG = 8, 30  # seconds for one input; pmteach's own budgets stop at 5
MEMORY = 2000  # megabytes
JSON_TARGETS = ("link", "hand_in")
# Coverage of the mathematics would slow the search, and draw it away from the readers.
UNWATCHED = ("_algebra", "_methods", "_plots")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help="the default is all")
    parser.add_argument("--seconds", type=int, default=60, help="for each target (60)")
    parser.add_argument("--replay", type=Path, metavar="FILE", help="run one saved input")
    parser.add_argument("--worker", action="store_true", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.worker:
        _work(args.targets[0], args.seconds)

    from fuzz.targets import TARGETS

    if set(args.targets) - set(TARGETS) or (args.replay and len(args.targets) != 1):
        parser.error(f"The targets are {', '.join(TARGETS)}. --replay needs exactly one.")
    if args.replay:
        TARGETS[args.targets[0]](args.replay.read_bytes())
        return 0
    if args.seconds < 1:
        parser.error("--seconds must be at least 1.")
    clean = [_supervise(name, args.seconds) for name in args.targets or TARGETS]
    return 0 if all(clean) else 1


def _supervise(name: str, seconds: int) -> bool:
    """Whether the target is clean. It has a process of its own, since an abort ends that."""
    log = _prepare(name) / "log"
    command = [sys.executable, "-m", "fuzz", name, "--worker", f"--seconds={seconds}"]
    with log.open("wb") as stream:
        code = subprocess.run(command, stdout=stream, stderr=stream).returncode
    output = log.read_text(encoding="utf-8", errors="replace")
    findings = re.findall(r"^(?:Finding: |.*Test unit written to )(.*)", output, re.MULTILINE)
    done = re.search(r"^Done (\d+) runs in (\d+) second", output, re.MULTILINE)
    extent = f"{int(done[1]):,} executions in {done[2]} s" if done else f"stopped early, see {log}"
    print(f"{name}: {extent}, {len(findings)} findings", *findings, sep="\n  ", flush=True)
    return not (code or findings)


def _prepare(name: str) -> Path:
    from fuzz.seeds import WORDS, seeds

    corpus = OUTPUT / name / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    for seed in seeds(name):
        (corpus / sha1(seed).hexdigest()).write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in WORDS)
    (OUTPUT / "words").write_text("".join(f'"{word}"\n' for word in escaped))
    return corpus.parent


def _work(name: str, seconds: int) -> None:
    """Never returns: libFuzzer ends the process."""
    import atheris

    paths = (path for layer in UNWATCHED for path in (ROOT / "pmteach" / layer).rglob("*.py"))
    modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths]
    with atheris.instrument_imports(include=["pmteach"], exclude=modules):
        from fuzz.targets import TARGETS

    def mutate_document(data: bytes, most: int, seed: int) -> bytes:
        return mutated(data, Random(seed), lambda x: atheris.Mutate(x, len(x) + 30))[:most]

    folder, structured = OUTPUT / name, name in JSON_TARGETS
    options = {
        "max_total_time": seconds,
        "max_len": 4000 if structured else 600,
        "timeout": HANG,
        "report_slow_units": HANG,
        "rss_limit_mb": MEMORY,
        "dict": OUTPUT / "words",
        "artifact_prefix": f"{folder}/",
    }
    argv = ["fuzz", str(folder / "corpus"), *(f"-{k}={value}" for k, value in options.items())]
    mutator = {"custom_mutator": mutate_document} if structured else {}
    atheris.Setup(argv, _watched(TARGETS[name], folder), **mutator)
    atheris.Fuzz()


def _watched(target: Callable[[bytes], None], folder: Path) -> Callable[[bytes], None]:
    """Save one input for each line that fails, and go on, so that one fault hides no other."""
    from pmteach import PmteachError

    seen: set[str] = set()

    def save(label: str, data: bytes, detail: str) -> None:
        if label not in seen:
            seen.add(label)
            (folder / label).write_bytes(data)
            print(f"\nFinding: {folder / label}: {detail!a:.200}", flush=True)

    def run(data: bytes) -> None:
        start = process_time()
        try:
            with suppress(PmteachError):
                target(data)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            label = f"{type(error).__name__}-{Path(frame.filename).stem}-{frame.lineno}"
            save(label, data, str(error))
        if (seconds := process_time() - start) > SLOW:
            save(f"slow-{sha1(data).hexdigest():.8}", data, f"{seconds:.0f} s")

    return run


if __name__ == "__main__":
    sys.exit(main())
