# Linux with musl, linked statically.
set(CMAKE_C_COMPILER musl-gcc)
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
# The system's libraries are built for glibc.
set(ENV{PKG_CONFIG_LIBDIR} /usr/local/musl/lib/pkgconfig)
# musl comes without the kernel's headers, so the system's are searched last.
execute_process(COMMAND gcc -print-multiarch
                OUTPUT_VARIABLE multiarch OUTPUT_STRIP_TRAILING_WHITESPACE)
set(CMAKE_C_FLAGS_INIT "-idirafter /usr/include/${multiarch} -idirafter /usr/include")
