# The libraries that Kerare links. scripts/packages.txt names the Debian packages that hold them.

find_package(PkgConfig REQUIRED)
find_package(Vulkan 1.3 REQUIRED COMPONENTS glslc)
find_package(CLI11 REQUIRED)
find_package(embree 3 REQUIRED)
find_package(fmt REQUIRED)
find_package(glfw3 3.3 REQUIRED)
find_package(glm REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(kerare_assimp REQUIRED IMPORTED_TARGET assimp pugixml)
pkg_check_modules(kerare_codecs REQUIRED IMPORTED_TARGET
                  draco libavif libjpeg libtiff-4>=4.5 libwebp libwebpmux libzstd OpenEXR spng zlib)
pkg_check_modules(kerare_baking REQUIRED IMPORTED_TARGET libxxhash qhull_r)
pkg_check_modules(kerare_glsl REQUIRED IMPORTED_TARGET spirv glslang SPIRV-Tools)
find_library(KERARE_GLSL_LIMITS glslang-default-resource-limits REQUIRED)
pkg_check_modules(kerare_text REQUIRED IMPORTED_TARGET fontconfig freetype2 fribidi harfbuzz)
pkg_check_modules(kerare_interface REQUIRED IMPORTED_TARGET imgui libwebp)

add_library(kerare_dependencies INTERFACE)
target_link_libraries(kerare_dependencies INTERFACE
  Vulkan::Vulkan fmt::fmt glm::glm meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json TBB::tbb
  Threads::Threads $<LINK_ONLY:tomlplusplus::tomlplusplus> PkgConfig::kerare_codecs embree PkgConfig::kerare_baking
  PkgConfig::kerare_glsl ${KERARE_GLSL_LIMITS} PkgConfig::kerare_text ${CMAKE_DL_LIBS})

set(kerare_has_ocio OFF)
if(KERARE_OPENCOLORIO)
  pkg_check_modules(kerare_ocio IMPORTED_TARGET OpenColorIO>=2.1)
  if(kerare_ocio_FOUND)
    set(kerare_has_ocio ON)
    target_link_libraries(kerare_dependencies INTERFACE $<LINK_ONLY:PkgConfig::kerare_ocio>)
    set_property(SOURCE src/io/color_config.cpp PROPERTY INCLUDE_DIRECTORIES ${kerare_ocio_INCLUDE_DIRS})
  elseif(NOT KERARE_OPENCOLORIO STREQUAL AUTO)
    message(FATAL_ERROR "KERARE_OPENCOLORIO is on, but pkg-config finds no OpenColorIO 2.1 or later")
  endif()
endif()

add_library(kerare_program_dependencies INTERFACE)
target_link_libraries(kerare_program_dependencies INTERFACE
  CLI11::CLI11 fmt::fmt glfw glm::glm Threads::Threads tomlplusplus::tomlplusplus Vulkan::Headers PkgConfig::kerare_interface)
