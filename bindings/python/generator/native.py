"""The C source of the extension, and its type stub."""

import cffi

from .headers import Api, Function

# The C library decides where these members lie, and what else there is.
STRUCT_TM = "struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday; ...; };"


def write_c(api: Api, path: str) -> None:
    builder = cffi.FFI()
    builder.cdef("\n".join([STRUCT_TM, *api.declarations, *map(_extern, api.callbacks.values())]))
    includes = "".join(f"#include <dispwire/{name}>\n" for name in api.docs)
    builder.set_source("dispwire._native", includes + "#include <time.h>\n", compiler_verbose=False)
    builder.emit_c_code(path)


def stub(api: Api) -> str:
    """Lets mypy find a call that the headers no longer have."""
    lines = ["from typing import Any", "", "class _Lib:"]
    for function in api.functions.values():
        parameters = "".join(f", _{item.name}: Any" for item in function.parameters)
        lines.append(f"    def {function.name}(self{parameters}, /) -> Any: ...")
    lines += [f"    {_entry(callback)}: Any" for callback in api.callbacks.values()]
    return "\n".join([*lines, "", "ffi: Any", "lib: _Lib", ""])


def _entry(callback: Function) -> str:
    return "on_" + callback.name.removeprefix("dispwire_").removesuffix("_fn")


def _extern(callback: Function) -> str:
    parameters = ", ".join(item.type for item in callback.parameters)
    return f'extern "Python" {callback.result} {_entry(callback)}({parameters});'
