# All that a build can do without. docs/building.md describes each, and scripts/packages.txt names Debian's packages.

include(cmake/option.cmake)

# Links the TARGETS of a CMake package.
macro(kerare_link_package target package)
  find_package(${package} CONFIG QUIET GLOBAL)
  if(${package}_FOUND)
    target_link_libraries(${target} INTERFACE ${ARGN})
  else()
    list(APPEND missing ${package})
    return(PROPAGATE missing)
  endif()
endmacro()

function(kerare_find_embree target)
  kerare_link_package(${target} embree embree)
  target_compile_definitions(${target} INTERFACE KERARE_EMBREE_VERSION=${embree_VERSION_MAJOR})
endfunction()

function(kerare_find_tbb target)
  kerare_link_package(${target} TBB TBB::tbb)
endfunction()

# Its name depends on what built it.
function(kerare_find_spng target)
  if(PKG_CONFIG_FOUND)
    pkg_search_module(kerare_spng QUIET IMPORTED_TARGET GLOBAL spng libspng)
  endif()
  if(kerare_spng_FOUND)
    target_link_libraries(${target} INTERFACE PkgConfig::kerare_spng)
  else()
    set(missing "pkg-config's spng" PARENT_SCOPE)
  endif()
endfunction()

function(kerare_find_draco target)
  find_path(KERARE_INCLUDE_draco draco/compression/decode.h)
  find_library(KERARE_LIBRARY_draco draco)
  if(NOT KERARE_INCLUDE_draco OR NOT KERARE_LIBRARY_draco)
    set(missing draco PARENT_SCOPE)
  endif()
  target_include_directories(${target} SYSTEM INTERFACE ${KERARE_INCLUDE_draco})
  target_link_libraries(${target} INTERFACE ${KERARE_LIBRARY_draco})
endfunction()

# Debian 12 has pkg-config's files for it, and later versions only CMake's.
function(kerare_find_glslang target)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(kerare_glslang QUIET IMPORTED_TARGET GLOBAL spirv glslang SPIRV-Tools)
  endif()
  find_library(KERARE_GLSL_LIMITS glslang-default-resource-limits)
  if(kerare_glslang_FOUND AND KERARE_GLSL_LIMITS)
    target_link_libraries(${target} INTERFACE PkgConfig::kerare_glslang ${KERARE_GLSL_LIMITS})
  else()
    kerare_link_package(${target} SPIRV-Tools-opt SPIRV-Tools-opt)
    kerare_link_package(${target} glslang glslang::glslang glslang::SPIRV glslang::glslang-default-resource-limits)
  endif()
endfunction()

function(kerare_find_viewer target)
  kerare_link_package(${target} glfw3 glfw Vulkan::Headers)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(kerare_imgui QUIET IMPORTED_TARGET GLOBAL imgui)
  endif()
  if(kerare_imgui_FOUND)
    target_link_libraries(${target} INTERFACE PkgConfig::kerare_imgui)
  else()
    kerare_link_package(${target} imgui imgui::imgui)
  endif()
endfunction()

function(kerare_find_python target)
  find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
  execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --version RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT Python_FOUND OR failed)
    set(missing "Python 3.10 or later with its headers and nanobind" PARENT_SCOPE)
  endif()
endfunction()

kerare_option(FILES "readers and writers of models, scene files, cameras, labels, DDS and KTX2"
              HEADERS nlohmann/json.hpp toml++/toml.h MODULES libzstd zlib
              SOURCES src/io/cooked/*.cpp src/io/fbx/*.cpp src/io/gltf/*.cpp src/io/meshes/*.cpp src/io/scene_*.cpp
                      src/io/toml_*.cpp src/io/etc1s_decoder.cpp src/io/camera_files.cpp src/io/colmap_reader.cpp
                      src/io/converted_model.cpp src/io/data_layer_files.cpp src/io/direction_writer.cpp
                      src/io/field_reader.cpp src/io/json.cpp src/io/layer_description.cpp src/io/model_files.cpp
                      src/io/texture_files.cpp src/io/unitless_lights.cpp src/absent/draco.cpp
                      src/api/cook.cpp src/api/model_changes.cpp src/api/named_bitmaps.cpp src/api/outdoors_loader.cpp
                      src/api/scene_file*.cpp src/api/shader_files.cpp src/world/cooking.cpp)
kerare_option(PNG "PNG files" FIND kerare_find_spng SOURCES src/io/png_*.cpp)
kerare_option(JPEG "JPEG files" MODULES libjpeg SOURCES src/io/jpeg_*.cpp)
kerare_option(WEBP "WebP files" MODULES libwebp libwebpmux SOURCES src/io/webp_*.cpp apps/kerare/explain/*.cpp)
kerare_option(AVIF "AVIF files" MODULES libavif SOURCES src/io/avif_*.cpp)
kerare_option(TIFF "TIFF files" MODULES libtiff-4>=4.5 SOURCES src/io/tiff_*.cpp)
kerare_option(OPENEXR "OpenEXR files" MODULES OpenEXR SOURCES src/io/exr*.cpp)
kerare_option(DRACO "Draco's compressed meshes" NEEDS FILES FIND kerare_find_draco SOURCES src/io/gltf/draco.cpp)
kerare_option(ASSIMP "COLLADA files" NEEDS FILES MODULES assimp pugixml)
kerare_option(VIDEO "video through ffmpeg" SOURCES src/io/video_*.cpp)
kerare_option(OPENCOLORIO "OpenColorIO" MODULES OpenColorIO>=2.1 SOURCES src/io/color_config.cpp)
kerare_option(EMBREE "picking, and rays on devices that have no ray queries" FIND kerare_find_embree
              SOURCES src/scene/ray_caster.cpp src/services/rays/embree_*.cpp src/services/rays/host_tracer.cpp)
kerare_option(QHULL "the baking of light probes" MODULES qhull_r SOURCES src/stages/lighting/probes/tetrahedra.cpp)
kerare_option(TEXT "text and fonts" MODULES fontconfig freetype2 fribidi harfbuzz
              SOURCES src/io/font_reader.cpp src/stages/output/ui/fonts.cpp src/stages/output/ui/typesetting.cpp)
kerare_option(GLSLANG "a compiler for a scene's own shaders" FIND kerare_find_glslang
              SOURCES src/gpu/glsl_compiler.cpp src/gpu/spirv_cache.cpp)
kerare_option(TBB "oneTBB's pool of threads" FIND kerare_find_tbb SOURCES src/core/tbb.cpp)
kerare_option(DEMOS "the built-in scenes" SOURCES src/demos/*.cpp src/api/demo_models.cpp)
kerare_option(PROGRAM "the command line" NEEDS FILES HEADERS CLI/App.hpp)
kerare_option(VIEWER "the viewer" NEEDS PROGRAM FIND kerare_find_viewer
              SOURCES apps/kerare/view/*.cpp apps/kerare/platform/watcher.cpp)
kerare_option(PYTHON "the Python package" FIND kerare_find_python)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/build_options.inc CONTENT "${kerare_option_list}")

add_library(kerare_dependencies INTERFACE)
foreach(name FILES PNG JPEG WEBP AVIF TIFF OPENEXR DRACO OPENCOLORIO EMBREE QHULL TEXT GLSLANG TBB)
  target_link_libraries(kerare_dependencies INTERFACE kerare_option_${name})
endforeach()
target_link_libraries(kerare_dependencies INTERFACE kerare_core_libraries)
