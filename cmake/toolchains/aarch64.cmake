# For Linux on 64-bit ARM, from Debian's cross compiler. scripts/make-sysroot fills the sysroot, and qemu runs the tests.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR ${CMAKE_CURRENT_LIST_DIR}/../../scripts/run-in-qemu)
set(kerare_sysroot_name arm)
include(${CMAKE_CURRENT_LIST_DIR}/sysroot.cmake)
# The linker follows libkerare.so to Vulkan's loader.
set(CMAKE_EXE_LINKER_FLAGS_INIT -Wl,-rpath-link,${CMAKE_FIND_ROOT_PATH}/run/usr/lib/aarch64-linux-gnu)
