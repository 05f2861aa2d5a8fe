# Finds the stages, so that a new one needs no mention but its line in the frame. "stages.hpp" includes the header of
# each, and "guides.inc" holds what each says of itself: its README.md, or without one its header.

function(kerare_gather_stages target)
  set(root ${PROJECT_SOURCE_DIR}/src)
  file(GLOB_RECURSE guides CONFIGURE_DEPENDS ${root}/README.md)
  file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${root} ${root}/stages/*/*)
  foreach(folder IN LISTS folders)
    cmake_path(GET folder FILENAME name)
    string(APPEND includes "#include \"${folder}/${name}.hpp\"\n")
    if(NOT EXISTS ${root}/${folder}/README.md)
      list(APPEND guides ${root}/${folder}/${name}.hpp)
    endif()
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/stages.hpp CONTENT "#pragma once\n${includes}")
  kerare_embed_text(${target} guides ${guides})
endfunction()
