"""Prints the libraries' line coverage from the counts in a build folder. Fails if it is short."""

import argparse
import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LEAST_PERCENT = 90


def is_library(source: Path) -> bool:
    inside = source.is_relative_to(ROOT / "src") or source.is_relative_to(ROOT / "protocols")
    return inside and not source.is_relative_to(ROOT / "src/cli")


def read_lines(build: Path) -> dict[tuple[Path, int], bool]:
    """Whether each line ran. One in a header counts once, however often it was compiled."""
    # The notes, not the counts: a file that no test has linked has none of those.
    notes = [str(path) for path in build.resolve().rglob("*.gcno")]
    command = ["gcov", "--json-format", "--stdout", *notes]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    ran: dict[tuple[Path, int], bool] = defaultdict(bool)
    for unit in map(json.loads, output.splitlines()):
        for file in unit["files"]:
            source = Path(unit["current_working_directory"], file["file"]).resolve()
            if is_library(source) and source.exists():
                for line in file["lines"]:
                    ran[source, line["line_number"]] |= line["count"] > 0
    return ran


def print_row(name: str, lines: list[bool]) -> None:
    print(f"{name:<36}{sum(lines):>7} of{len(lines):>7}{sum(lines) / len(lines):>8.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--files", action="store_true", help="list files instead of folders")
    arguments = parser.parse_args()
    ran = read_lines(arguments.build)
    groups = defaultdict(list)
    for (source, _), has_run in ran.items():
        groups[source if arguments.files else source.parent].append(has_run)
    for path, lines in sorted(groups.items()):
        print_row(str(path.relative_to(ROOT)), lines)
    print_row("total", list(ran.values()))
    if 100 * sum(ran.values()) < LEAST_PERCENT * len(ran):
        sys.exit(f"Less than {LEAST_PERCENT}% of the libraries' lines ran.")


if __name__ == "__main__":
    main()
