# The Python package. In a build tree it is build/python/kerare, with links to its source.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module OPTIONAL_COMPONENTS Development.SABIModule)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/kerare)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/kerare/*.hpp)
file(GLOB generator CONFIGURE_DEPENDS generator/*.py)
add_custom_command(
  OUTPUT ${generated}/api_tables.inc ${generated}/api_bindings.inc ${package}/_api.py ${package}/_core.pyi
  COMMAND ${Python_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/generator/generate.py
          ${PROJECT_SOURCE_DIR}/include/kerare ${generated} ${package}
  DEPENDS ${headers} ${generator} bindings/module.pyi
  VERBATIM)

# nanobind's own source is not held to this project's warnings.
get_directory_property(strict COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(kerare_python STABLE_ABI NB_SUPPRESS_WARNINGS ${bindings} ${generated}/api_bindings.inc)
target_compile_options(kerare_python PRIVATE ${strict})
target_include_directories(kerare_python SYSTEM PRIVATE ${generated})
target_link_libraries(kerare_python PRIVATE kerare)
set_target_properties(kerare_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                      INSTALL_RPATH $ORIGIN/native)

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS kerare/*.py kerare/py.typed)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()

if(SKBUILD)
  # A wheel holds no links.
  set_property(TARGET kerare PROPERTY VERSION)
  set_property(TARGET kerare PROPERTY SOVERSION)
  set_target_properties(kerare_program PROPERTIES INSTALL_RPATH $ORIGIN)
  install(TARGETS kerare_python DESTINATION kerare)
  install(FILES ${package}/_api.py ${package}/_core.pyi DESTINATION kerare)
  install(TARGETS kerare kerare_program ${helper_programs} DESTINATION kerare/native)
  install(FILES ${kerare_licences} DESTINATION kerare/native)
  install(FILES ${usd_scripts} DESTINATION kerare/native/kerare-import-usd)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/kerare-driver DESTINATION kerare/native OPTIONAL)
endif()
