"""Compares two descriptions from scripts/describe-abi. Additions pass; anything else is a break.

abidiff cannot be told that only some structs may grow, and hides a real break in one that has.
"""

from dataclasses import dataclass, field
from xml.etree import ElementTree

# The library allocates these and hands out pointers, so a program never knows their size.
LIBRARY_OWNED = {
    f"dispwire_{name}"
    for name in [
        "command",
        "device",
        "event",
        "field",
        "font_file",
        "font_metrics",
        "frame",
        "info",
        "sim_report",
        "stats",
    ]
}


@dataclass
class Interface:
    facts: dict = field(default_factory=dict)  # what each name means to a compiled program
    structs: dict = field(default_factory=dict)  # bits, and each member's offset


def spell(types, node):
    """A type or a function, with typedefs resolved and structs by name."""
    if node.tag in ("function-decl", "function-type"):
        *parameters, result = (spell(types, types[child.get("type-id")]) for child in node)
        return f"{result} ({', '.join(parameters)})"
    if "type-id" not in node.attrib:
        return node.get("name")
    inner = spell(types, types[node.get("type-id")])
    if node.tag == "array-type-def":
        return f"{inner}[{node.get('size-in-bits')} bits]"
    if node.tag == "pointer-type-def":
        return f"{inner} *"
    return f"{inner} const" if node.get("const") else inner


def read(text):
    root = ElementTree.fromstring(text)
    types = {node.get("id"): node for node in root.iter() if "id" in node.attrib}
    found = Interface({"the soname": root.get("soname")})
    for symbol in root.iter("elf-symbol"):
        found.facts[f"the symbol {symbol.get('name')}"] = symbol.get("version")
    for function in root.iter("function-decl"):
        found.facts[f"{function.get('name')}()"] = spell(types, function)
    for enumerator in root.iter("enumerator"):
        found.facts[enumerator.get("name")] = enumerator.get("value")
    for struct in root.iterfind(".//class-decl[@size-in-bits]"):
        offsets = {}
        for member in struct.iter("data-member"):
            name = f"{struct.get('name')}.{member[0].get('name')}"
            offsets[name] = int(member.get("layout-offset-in-bits"))
            found.facts[name] = f"{spell(types, member[0])} at bit {offsets[name]}"
        found.structs[struct.get("name")] = (int(struct.get("size-in-bits")), offsets)
    return found


def read_constants(text):
    return Interface(dict(line.split(" ", 1) for line in text.splitlines()))


def struct_breaks(name, old, new):
    (old_bits, old_offsets), (new_bits, new_offsets) = old, new
    sized = old_offsets.get(f"{name}.size") == 0
    if name in LIBRARY_OWNED:
        return
    if not sized and (new_bits, new_offsets) != old:
        yield f"{name} has changed, but programs allocate it and it carries no size"
    for member in sorted(new_offsets.keys() - old_offsets.keys()):
        if sized and new_offsets[member] < old_bits:
            yield f"{member} lies within the old size, where an old program has garbage"


def breaks(old, new):
    """Why a program that was built against `old` might fail with `new`."""
    found = [
        f"{name} was {meaning}, and is {new.facts.get(name, 'gone')}"
        for name, meaning in old.facts.items()
        if new.facts.get(name) != meaning
    ]
    for name in sorted(old.structs.keys() & new.structs.keys()):
        found += struct_breaks(name, old.structs[name], new.structs[name])
    return found
