"""Runs the program with next to no time to search. Usage: hurried.py PROGRAM WORD..."""

import os
import sys

# A study and a closed loop solve many times over.
SECONDS = {"solve": 0.3, "cycle": 0.3, "render": 0.1, "partition": 0.1, "simulate": 0.05, "compare": 0.05}
LIMITS = ("--time-limit", "--step-time")


def hurried(words):
    seconds = SECONDS.get(words[0]) if words else None
    if seconds is None:
        return words
    capped = [
        str(min(float(word), seconds)) if before in LIMITS else word
        for before, word in zip(["", *words], words, strict=False)
    ]
    return capped if "--time-limit" in words else [*capped, "--time-limit", str(seconds)]


if __name__ == "__main__":
    os.execv(sys.argv[1], [sys.argv[1], *hurried(sys.argv[2:])])
