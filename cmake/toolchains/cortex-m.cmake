# A Cortex-M4 with newlib. Only libraries: a program needs a board's start-up code.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m4 -mthumb")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(ENV{PKG_CONFIG_LIBDIR} /usr/lib/arm-none-eabi/lib/pkgconfig)
# newlib declares iconv even where it was built without it.
set(DISPWIRE_WITH_ICONV OFF CACHE BOOL "")
