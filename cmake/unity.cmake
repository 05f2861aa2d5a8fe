# Most of the time of a build goes into reading library headers, so a folder's files are compiled some at a time.
option(KERARE_UNITY "Compile several files as one: a faster first build, and slower rebuilds" ON)

function(kerare_compile_in_groups target)
  if(NOT KERARE_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(RELATIVE_PATH path BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    # Two hold whole libraries, one changes with each option, and the rest would spread windows.h's macros.
    if(path MATCHES "/(vma|toml_library|build_options)\\.cpp$|^apps/.*/windows/")
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    elseif(path MATCHES "^((src|apps|tests)/(stages/)?[a-z_]+)/")
      # scripts/lint compiles whole folders together, so names are unique within them.
      string(REPLACE "/" "_" unit ${CMAKE_MATCH_1})
      math(EXPR group "0${seen_${unit}} / 24")
      math(EXPR seen_${unit} "0${seen_${unit}} + 1")
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit}_${group})
    endif()
  endforeach()
endfunction()
