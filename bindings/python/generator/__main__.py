"""Usage: python -m generator HEADERS PACKAGE C_FILE OUTPUT FAMILY..."""

import re
import sys
from pathlib import Path

from . import headers, modules, native


def main(include: str, package: str, c_file: str, output: str, *families: str) -> None:
    api = headers.parse(Path(include))
    source = "".join(path.read_text(encoding="utf-8") for path in Path(package).glob("*.py"))
    wrapped = set(re.findall(r"\blib\.(dispwire_\w+)", source))
    files = modules.write(api, families, wrapped) | {"_native.pyi": native.stub(api)}

    native.write_c(api, c_file)
    Path(output).mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        Path(output, name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except headers.MappingError as error:
        sys.exit(f"dispwire: no Python binding can be made: {error}")
