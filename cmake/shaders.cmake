# Compiles every shader under src/ and embeds it in a target. `edge_blur.frag` becomes `shaders::edgeBlur`.
# Each is compiled twice: with 64-bit integers, and without for devices that lack them.
# A third, unoptimized copy keeps its names, from which reflect.cmake lists its parameters and constants.

# A device may load no code that names a feature which it lacks, so these get a variant that their stages choose:
# `shaders::cullClustersWithSubgroups`, `shaders::upscaleInHalves`.
set(kerare_shaders_with_subgroups cull_instances recheck_instances cull_clusters cull_casters cull_caster_clusters
                                  small_triangles)
set(kerare_shaders_in_halves upscale)

function(kerare_camel_case text result)
  string(REPLACE "_" ";" words ${text})
  list(POP_FRONT words name)
  foreach(word IN LISTS words)
    string(SUBSTRING ${word} 0 1 initial)
    string(SUBSTRING ${word} 1 -1 rest)
    string(TOUPPER ${initial} initial)
    string(APPEND name ${initial}${rest})
  endforeach()
  set(${result} ${name} PARENT_SCOPE)
endfunction()

# Embeds some shaders as variants whose names end in `suffix`, compiled with `flag`. They share one command, since
# starting glslc takes longer than compiling a shader does.
macro(kerare_add_shaders batch suffix flag)
  set(names "")
  set(outputs "")
  foreach(shader ${ARGN})
    cmake_path(GET shader STEM stem)
    kerare_camel_case(${stem} name)
    string(APPEND name "${suffix}")
    list(APPEND names ${name})
    list(APPEND outputs ${generated}/${name}0.inc ${generated}/${name}1.inc ${generated}/${name}.fields)
    file(RELATIVE_PATH file ${root} ${shader})
    string(APPEND everyone "&${name}, ")
    string(APPEND declarations "extern const gpu::Shader ${name};\n")
    foreach(int64 0 1)
      string(APPEND definitions "static const uint ${name}${int64}[] = {\n#include \"${name}${int64}.inc\"\n};\n")
    endforeach()
    string(APPEND definitions "const gpu::Shader ${name}{\"${stem}\", ${name}1, ${name}0, \"${file}\", \"${flag}\",\n"
                              "#include \"${name}.fields\"\n};\n")
  endforeach()
  string(MAKE_C_IDENTIFIER ${batch} work)
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${CMAKE_COMMAND} -Dglslc=${Vulkan_GLSLC_EXECUTABLE} -Dspirv_cross=${KERARE_SPIRV_CROSS} -Droot=${root}
            -Dflag=${flag} "-Dshaders=${ARGN}" "-Dnames=${names}" -Dwork=${generated}/${work}
            -P ${PROJECT_SOURCE_DIR}/cmake/compile_shaders.cmake
    DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/compile_shaders.cmake ${PROJECT_SOURCE_DIR}/cmake/reflect.cmake
    DEPFILE ${generated}/${work}.d
    COMMENT "Compiling the shaders of ${batch}"
    VERBATIM)
  list(APPEND all_words ${outputs})
endmacro()

function(kerare_embed_shaders target)
  set(root ${PROJECT_SOURCE_DIR}/src)
  set(generated ${PROJECT_BINARY_DIR}/generated)
  file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${root}/*.vert ${root}/*.frag ${root}/*.comp)
  foreach(shader IN LISTS shaders)
    file(RELATIVE_PATH file ${root} ${shader})
    string(REGEX MATCH "^(stages/)?[a-z_]+" part ${file})
    list(APPEND parts ${part})
    list(APPEND in_${part} ${shader})
    cmake_path(GET shader STEM stem)
    if(stem IN_LIST kerare_shaders_with_subgroups)
      list(APPEND with_subgroups ${shader})
    elseif(stem IN_LIST kerare_shaders_in_halves)
      list(APPEND in_halves ${shader})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES parts)
  foreach(part IN LISTS parts)
    kerare_add_shaders(${part} "" "" ${in_${part}})
  endforeach()
  kerare_add_shaders(subgroups WithSubgroups -DKERARE_SUBGROUPS ${with_subgroups})
  kerare_add_shaders(halves InHalves -DKERARE_HALF_FLOATS ${in_halves})
  string(APPEND declarations "std::vector<const gpu::Shader*> all();\n")
  string(APPEND definitions "std::vector<const gpu::Shader*> all() { return {${everyone}}; }\n")

  # Users' shaders are compiled into these while the library runs.
  file(GLOB_RECURSE included CONFIGURE_DEPENDS ${root}/*.glsl ${root}/*.h)
  kerare_embed_text(${target} glsl_sources RELATIVE ${root} ${shaders} ${included})

  # Never installed: a library that finds this beside itself can compile its shaders again.
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/kerare-shaders.txt CONTENT "${Vulkan_GLSLC_EXECUTABLE}\n${root}\n")

  file(CONFIGURE OUTPUT ${generated}/shaders.hpp
       CONTENT "#pragma once\n#include \"gpu/types.hpp\"\nnamespace kerare::shaders {\n${declarations}}\n")
  file(CONFIGURE OUTPUT ${generated}/shaders.cpp
       CONTENT "#include \"shaders.hpp\"\nnamespace kerare::shaders {\n${definitions}}\n")
  set_source_files_properties(${generated}/shaders.cpp PROPERTIES OBJECT_DEPENDS "${all_words}")
  target_sources(${target} PRIVATE ${generated}/shaders.cpp)
  target_include_directories(${target} PUBLIC ${generated})
endfunction()
