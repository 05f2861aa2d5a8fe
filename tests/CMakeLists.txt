find_package(GTest REQUIRED)
find_library(KERARE_RAPIDCHECK rapidcheck REQUIRED)

# One program, so that the tests share a device and its pipelines. ctest runs it once for each folder.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER test_sources EXCLUDE REGEX "^(promises/program|layer|openxr)/")
set(KERARE_TEST_FILES "" CACHE STRING "Build only the tests whose paths match this regular expression")
if(KERARE_TEST_FILES)
  list(FILTER test_sources INCLUDE REGEX "^support/|^apps/program|${KERARE_TEST_FILES}")
endif()
add_executable(kerare_tests ${test_sources})
if(NOT KERARE_TEST_FILES)
  kerare_compile_in_groups(kerare_tests)
endif()
# Those parts of the program that need no window.
set(program ${PROJECT_SOURCE_DIR}/apps/kerare)
target_sources(kerare_tests PRIVATE ${program}/text.cpp ${program}/view/navigation.cpp)
target_include_directories(kerare_tests PRIVATE . ${program})
target_compile_options(kerare_tests PRIVATE -O0 -Wno-conversion)
target_link_libraries(kerare_tests PRIVATE kerare_objects GTest::gmock ${KERARE_RAPIDCHECK} xcb)

# A Vulkan layer that makes the device fail.
add_library(kerare_fault_layer MODULE layer/fault_layer.cpp)
target_include_directories(kerare_fault_layer PRIVATE .)
target_compile_options(kerare_fault_layer PRIVATE -O0)
target_link_libraries(kerare_fault_layer PRIVATE Vulkan::Headers)
target_link_options(kerare_fault_layer PRIVATE LINKER:-z,nodelete)
set_target_properties(kerare_fault_layer PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fault-layer)
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/fault-layer/layer.json INPUT layer/layer.json.in)
add_dependencies(kerare_tests kerare_fault_layer)

# The example for headsets, and a runtime for it to run on. Without OpenXR their test is skipped.
find_package(OpenXR QUIET)
if(OpenXR_FOUND)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/openxr openxr-example)
  add_library(kerare_openxr_runtime MODULE openxr/runtime.cpp)
  target_link_libraries(kerare_openxr_runtime PRIVATE Vulkan::Vulkan OpenXR::headers glm::glm)
  target_compile_options(kerare_openxr_runtime PRIVATE -O0)
  target_compile_options(openxr_example PRIVATE -O0)
  set_target_properties(kerare_openxr_runtime PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/openxr-runtime)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/openxr-runtime/runtime.json INPUT openxr/runtime.json.in)
  add_dependencies(kerare_tests kerare_openxr_runtime openxr_example)
endif()

# It sees only what a user's program does.
file(GLOB first_release_sources promises/program/*.cpp)
add_executable(first_release ${first_release_sources})
target_compile_options(first_release PRIVATE -O0)
target_link_libraries(first_release PRIVATE kerare Vulkan::Headers)
add_dependencies(kerare_tests kerare_program first_release)

add_test(NAME lint-layout COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/scripts/lint_layout_test.py)

if(KERARE_PYTHON)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest --quiet WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES COST 2)
endif()

list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders support)
foreach(folder IN LISTS folders)
  # The stages' tests take as long as all the others, so two processes share them.
  set(shards 0)
  if(folder STREQUAL stages)
    set(shards 0 1)
  endif()
  list(LENGTH shards count)
  # The longest start first.
  set(cost 1)
  if(folder MATCHES "^(stages|renderer|apps)$")
    set(cost 2)
  endif()
  foreach(shard IN LISTS shards)
    add_test(NAME ${folder}-${shard} COMMAND kerare_tests --folder=${folder} --gtest_brief=1)
    set_tests_properties(${folder}-${shard} PROPERTIES COST ${cost} ENVIRONMENT
                         "KERARE_SOURCE=${PROJECT_SOURCE_DIR};GTEST_TOTAL_SHARDS=${count};GTEST_SHARD_INDEX=${shard}")
  endforeach()
endforeach()
