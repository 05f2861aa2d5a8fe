# The libraries that even the core needs. An installed one is preferred; otherwise its source is fetched, at the version
# that is pinned here, and built along. FETCHCONTENT_SOURCE_DIR_KERARE_<NAME> names a copy of your own.

include(CheckCXXSourceCompiles)
include(FetchContent)

find_package(Vulkan 1.3 REQUIRED COMPONENTS glslc)
find_package(Threads REQUIRED)
find_program(KERARE_SPIRV_CROSS spirv-cross HINTS $ENV{VULKAN_SDK}/bin REQUIRED)
add_library(kerare_core_libraries INTERFACE)
target_link_libraries(kerare_core_libraries INTERFACE Vulkan::Vulkan Threads::Threads ${CMAKE_DL_LIBS})

# Sets `result` to the folder of a library's source: Debian's copy where there is apt, and elsewhere its makers'.
function(kerare_fetch_source result name debian repository tag)
  string(TOUPPER FETCHCONTENT_SOURCE_DIR_kerare_${name} chosen)
  if(NOT ${chosen} AND EXISTS /etc/debian_version)
    execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/fetch-source ${debian} OUTPUT_VARIABLE folder
                    OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed)
    if(NOT failed)
      set(${result} ${folder} PARENT_SCOPE)
      return()
    endif()
  endif()
  # A folder that does not exist keeps the library's own CMakeLists.txt out of the build. The prefix leaves the plain
  # name to a project that fetches the same library.
  FetchContent_Declare(kerare_${name} GIT_REPOSITORY ${repository} GIT_TAG ${tag} GIT_SHALLOW ON SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(kerare_${name})
  set(${result} ${kerare_${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# Makes the target kerare_NAME. It is the installed PACKAGE's TARGET, or without those just the installed HEADER; failing
# that, the SOURCES and the INCLUDE folder of what is fetched FROM Debian or a repository.
function(kerare_core_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TARGET;HEADER;INCLUDE" "PACKAGE;SOURCES;FROM")
  if(arg_PACKAGE)
    find_package(${arg_PACKAGE} CONFIG QUIET)
  else()
    find_path(KERARE_INCLUDE_${name} ${arg_HEADER} HINTS ${Vulkan_INCLUDE_DIRS} PATH_SUFFIXES vma)
  endif()
  add_library(kerare_${name} INTERFACE)
  target_link_libraries(kerare_core_libraries INTERFACE kerare_${name})
  if(TARGET "${arg_TARGET}")
    target_link_libraries(kerare_${name} INTERFACE ${arg_TARGET})
  elseif(KERARE_INCLUDE_${name})
    target_include_directories(kerare_${name} SYSTEM INTERFACE ${KERARE_INCLUDE_${name}})
  else()
    kerare_fetch_source(folder ${name} ${arg_FROM})
    target_include_directories(kerare_${name} SYSTEM INTERFACE ${folder}/${arg_INCLUDE})
    file(GLOB licence LIST_DIRECTORIES false ${folder}/LICENSE* ${folder}/copying.txt)
    if(licence)
      list(GET licence 0 licence)
      configure_file(${licence} copyright-${name} COPYONLY)
      set(kerare_licences ${kerare_licences} ${PROJECT_BINARY_DIR}/copyright-${name} PARENT_SCOPE)
    endif()
    if(arg_SOURCES)
      list(TRANSFORM arg_SOURCES PREPEND ${folder}/)
      file(GLOB sources ${arg_SOURCES})
      add_library(kerare_own_${name} STATIC ${sources})
      target_include_directories(kerare_own_${name} PRIVATE ${folder}/${arg_INCLUDE})
      target_link_libraries(kerare_${name} INTERFACE kerare_own_${name})
    endif()
  endif()
endfunction()

kerare_core_library(glm HEADER glm/glm.hpp INCLUDE .
                    FROM bookworm/glm=0.9.9.8+ds https://github.com/g-truc/glm 0.9.9.8)
kerare_core_library(xxhash HEADER xxhash.h INCLUDE .
                    FROM bookworm/xxhash=0.8.1 https://github.com/Cyan4973/xxHash v0.8.1)
target_compile_definitions(kerare_xxhash INTERFACE XXH_INLINE_ALL)
kerare_core_library(vma HEADER vk_mem_alloc.h INCLUDE include
                    FROM trixie/vulkan-memory-allocator=3.2.1+dfsg
                         https://github.com/GPUOpen-LibrariesAndSDKs/VulkanMemoryAllocator v3.2.1)
kerare_core_library(fmt PACKAGE fmt 9 TARGET fmt::fmt INCLUDE include SOURCES src/format.cc
                    FROM bookworm/fmtlib=9.1.0+ds1 https://github.com/fmtlib/fmt 9.1.0)
kerare_core_library(meshoptimizer PACKAGE meshoptimizer TARGET meshoptimizer::meshoptimizer INCLUDE src SOURCES src/*.cpp
                    FROM bookworm/meshoptimizer=0.18+dfsg https://github.com/zeux/meshoptimizer v0.18)

if(WIN32)
  set(sources reproc/src/*.windows.c reproc/src/options.c reproc/src/redirect.c reproc/src/reproc.c reproc/src/strv.c)
  kerare_core_library(reproc PACKAGE reproc TARGET reproc INCLUDE reproc/include SOURCES ${sources}
                      FROM trixie/reproc=14.2.5 https://github.com/DaanDeMeyer/reproc v14.2.5)
  if(TARGET kerare_own_reproc)
    target_compile_definitions(kerare_own_reproc PRIVATE WIN32_LEAN_AND_MEAN)
    target_link_libraries(kerare_own_reproc PRIVATE ws2_32)
  endif()
endif()

# Apple's standard library, and LLVM's before version 20, cannot read a double with from_chars.
check_cxx_source_compiles("#include <charconv>\nint main(int, char** a) { double x; std::from_chars(*a, *a, x); }"
                          KERARE_HAS_FROM_CHARS)
if(NOT KERARE_HAS_FROM_CHARS)
  kerare_core_library(fast_float HEADER fast_float/fast_float.h INCLUDE include
                      FROM trixie/fast-float=8.0.0 https://github.com/fastfloat/fast_float v8.0.0)
  target_compile_definitions(kerare_fast_float INTERFACE KERARE_USES_FAST_FLOAT)
endif()
