import json
import math
import re
from collections.abc import Callable
from pathlib import Path

RMC = config["rmc"]
BOUNDS = [config["bounds"]] if "bounds" in config else []


def as_list(paths: str | list[str]) -> list[str]:
    return [paths] if isinstance(paths, str) else paths


def checked(path: str) -> str:
    if re.search(r"\{.*\}", path):
        raise WorkflowError(f"Snakemake would take the braces in {path} for a wildcard; rename the file")
    return path


def flags(wildcards, input) -> list[str]:
    """The problem and reading flags, each a word of its own."""
    return [str(flag) for flag in config["flags"]] + [f"--bounds={path}" for path in input.bounds]


def memory(wildcards, attempt: int) -> int:
    return config["mem_mb"] * attempt


def minutes(seconds: float) -> Callable[..., int]:
    """A run time with room to read and write files, and more on each retry."""
    return lambda wildcards, attempt: (math.ceil(seconds / 50) + 5) * attempt


wildcard_constraints:
    chunk=r"\d+",
    name=r"[^/]+",
    wave=r"\d+",
    part=r"part-[\d.]+",
