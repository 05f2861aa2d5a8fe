cmake_minimum_required(VERSION 3.25)
project(kerare VERSION 0.1.0 DESCRIPTION "A GPU-driven real-time renderer on Vulkan" LANGUAGES C CXX)

option(KERARE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(KERARE_PYTHON "Build the Python package; needs nanobind" OFF)
option(KERARE_WERROR "Treat warnings as errors" OFF)
option(KERARE_FUZZ "Build the fuzzers with libFuzzer, and all with ASan and UBSan; needs Clang" OFF)
set(KERARE_OPENCOLORIO AUTO CACHE STRING "Manage colour with OpenColorIO 2: ON, OFF, or AUTO if it is installed")
set(KERARE_FALLBACK_DRIVER AUTO CACHE STRING "Unpack lavapipe 25 beside the library: ON, OFF, or AUTO if no device will do")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
find_program(KERARE_CCACHE ccache)
if(KERARE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${KERARE_CCACHE})
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Fused multiply-adds would break the exact splitting of positions into two floats.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers -ffp-contract=off
                    $<$<BOOL:${KERARE_WERROR}>:-Werror>)
if(KERARE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=fuzzer-no-link,address,undefined)
endif()

include(cmake/dependencies.cmake)
include(cmake/embed_text.cmake)
include(cmake/shaders.cmake)
include(cmake/stages.cmake)
include(cmake/unity.cmake)

# The build runs this on each shader.
add_executable(kerare_reflect src/graph/reflect/main.cpp)

# The whole library with its insides visible, which the tests link.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB import_sources CONFIGURE_DEPENDS src/io/import/*.cpp)
list(REMOVE_ITEM sources ${import_sources} ${PROJECT_SOURCE_DIR}/src/graph/reflect/main.cpp)
add_library(kerare_objects OBJECT ${sources})
target_include_directories(kerare_objects PUBLIC include src)
target_compile_definitions(kerare_objects PRIVATE KERARE_VERSION="${PROJECT_VERSION}")
target_link_libraries(kerare_objects PUBLIC kerare_dependencies)
kerare_compile_in_groups(kerare_objects)
set_source_files_properties(src/io/color_config.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS KERARE_HAS_OPENCOLORIO=$<BOOL:${kerare_has_ocio}>)
kerare_embed_shaders(kerare_objects)
kerare_gather_stages(kerare_objects)

# The program in which the library runs Assimp.
add_executable(kerare_import ${import_sources} src/core/error.cpp src/core/text.cpp
               src/platform/child.cpp src/platform/descriptor.cpp src/platform/files.cpp)
target_include_directories(kerare_import PRIVATE include src)
target_link_libraries(kerare_import PRIVATE PkgConfig::kerare_assimp fmt::fmt glm::glm nlohmann_json::nlohmann_json)
set_target_properties(kerare_import PROPERTIES OUTPUT_NAME kerare-import)

# The script in which it runs Pixar's USD library, where that is installed.
file(GLOB usd_scripts CONFIGURE_DEPENDS src/io/import/usd/*.py)
foreach(script IN LISTS usd_scripts)
  cmake_path(GET script FILENAME name)
  configure_file(${script} kerare-import-usd/${name} COPYONLY)
endforeach()

add_library(kerare SHARED)
add_dependencies(kerare kerare_import)
add_library(kerare::kerare ALIAS kerare)
target_link_libraries(kerare PRIVATE $<BUILD_INTERFACE:kerare_objects>)
target_include_directories(kerare PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(kerare PUBLIC cxx_std_20)
target_link_options(kerare PRIVATE LINKER:--as-needed,--exclude-libs,ALL)
set_target_properties(kerare PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS apps/kerare/*.cpp)
add_executable(kerare_program ${program_sources})
target_include_directories(kerare_program PRIVATE apps/kerare)
target_link_libraries(kerare_program PRIVATE kerare kerare_program_dependencies)
kerare_compile_in_groups(kerare_program)
kerare_embed_text(kerare_program page_files ${PROJECT_SOURCE_DIR}/apps/kerare/explain/page.css
                  ${PROJECT_SOURCE_DIR}/apps/kerare/explain/page.js)
set_target_properties(kerare_program PROPERTIES OUTPUT_NAME kerare)

include(cmake/fallback_driver.cmake)
if(KERARE_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(cmake/install.cmake)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()

if(KERARE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(KERARE_TESTS OR KERARE_FUZZ)
  add_subdirectory(fuzz)
endif()
