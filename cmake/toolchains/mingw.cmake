# For Windows, from Debian's MinGW. scripts/make-sysroot fills the sysroot, and Wine runs the tests.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_CROSSCOMPILING_EMULATOR ${CMAKE_CURRENT_LIST_DIR}/../../scripts/run-in-wine)
set(kerare_sysroot_name windows)
include(${CMAKE_CURRENT_LIST_DIR}/sysroot.cmake)
