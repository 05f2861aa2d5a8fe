# The tests that run on every system and with any options. They need nothing but GoogleTest and a Vulkan device.

function(kerare_test_anywhere name library)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(kerare_${name}_tests ${sources})
  target_compile_options(kerare_${name}_tests PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
  target_include_directories(kerare_${name}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(kerare_${name}_tests PRIVATE ${library} GTest::gmock GTest::gtest_main)
  add_test(NAME anywhere-${name} COMMAND kerare_${name}_tests --gtest_brief=1)
endfunction()

# The first sees what a user's program does, and the second the library's insides.
kerare_test_anywhere(library kerare)
target_link_libraries(kerare_library_tests PRIVATE Vulkan::Headers)
kerare_test_anywhere(system kerare_objects)

add_executable(kerare_echo echo/main.cpp)
if(WIN32)
  target_link_options(kerare_echo PRIVATE $<$<BOOL:${MINGW}>:-municode>)
endif()
add_dependencies(kerare_system_tests kerare_echo)
