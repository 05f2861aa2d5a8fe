# Much of a build goes into reading library headers and making the same templates again, so files are compiled in groups.
option(KERARE_UNITY "Compile several files as one: a faster first build, and slower rebuilds" ON)

# The renderer's folders, by the headers that they share. Each line is compiled as one file, so its names must differ.
set(kerare_families
    "core|gpu|graph|inspection"
    "scene"
    "world|frame|services"
    "stages/geometry|stages/camera|stages/output"
    "stages/lighting|stages/effects"
    "renderer|api")

# Sets `result` to the number of a file's family, or to nothing.
function(kerare_family_of result path)
  foreach(family IN LISTS kerare_families)
    if(path MATCHES "^src/(${family})/")
      list(FIND kerare_families ${family} number)
    endif()
  endforeach()
  set(${result} "${number}" PARENT_SCOPE)
endfunction()

function(kerare_compile_in_groups target)
  if(NOT KERARE_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    kerare_family_of(family ${path})
    # Two hold whole libraries, one changes with each option, and the rest would spread windows.h's macros.
    if(path MATCHES "/(vma|toml_library|build_options)\\.cpp$|^apps/.*/windows/")
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    elseif(NOT family STREQUAL "")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP family_${family})
    elseif(path MATCHES "^((src|apps|tests)/(stages/)?[a-z_]+)/")
      # scripts/lint compiles whole folders together, so names are unique within them.
      string(REPLACE "/" "_" unit ${CMAKE_MATCH_1})
      math(EXPR group "0${seen_${unit}} / 24")
      math(EXPR seen_${unit} "0${seen_${unit}} + 1")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit}_${group})
    endif()
  endforeach()
endfunction()
