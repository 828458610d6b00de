#!/usr/bin/env python3
"""Count the ARM instructions that each kernel takes for one word, with and without its 128-bit vectors.

Times under emulation mean nothing. QEMU logs each block of instructions when it translates it, and again
each time that it runs it.
"""

import os
import re
import subprocess

from harness import ROOT

TARGET = "aarch64-unknown-linux-gnu"
WORDS = 1 << 16


def instructions(work: str, kernel: str, times: int) -> int:
    """All instructions of one process."""
    program = ROOT / "target/cross" / TARGET / "release/ringhull-kernels"
    qemu = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "-d", "in_asm,exec,nochain"]
    environment = os.environ | {"RINGHULL_KERNEL": kernel}
    log = subprocess.run(
        [*qemu, str(program), work, str(times)], env=environment, capture_output=True, text=True, check=True
    )
    sizes: dict[int, int] = {}
    for block in re.findall(r"^IN:.*\n((?:0x.*\n)+)", log.stderr, re.MULTILINE):
        sizes[int(block.split(":")[0], 16)] = block.count("\n")
    starts = re.findall(r"^Trace .*?\[\w+/(\w+)/", log.stderr, re.MULTILINE)
    return sum(sizes[int(start, 16)] for start in starts)


def main() -> None:
    """The difference between two runs leaves out the start and the setup."""
    build = [str(ROOT / "scripts/cross"), TARGET, "build", "--release", "--package", "ringhull-kernels"]
    subprocess.run(build, check=True)
    print("| Work | Portable | NEON |\n| --- | ---: | ---: |")
    for work in ("histogram-64", "histogram-128", "bytes", "scan", "filter"):
        counts = (instructions(work, it, 2) - instructions(work, it, 1) for it in ("portable", "vector128"))
        print(f"| {work} | " + " | ".join(f"{count / WORDS:.2f}" for count in counts) + " |")


if __name__ == "__main__":
    main()
