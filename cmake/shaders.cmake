# Compiles every shader under src/ and embeds it in a target. `edge_blur.frag` becomes `shaders::edgeBlur`.
# Each is compiled twice: with 64-bit integers, and without for devices that lack them.
# A third, unoptimized copy keeps its names, from which kerare_reflect lists its parameters and constants.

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

# Embeds `shader` as `name`, compiled with `flag`.
macro(kerare_add_shader)
  foreach(int64 0 1)
    set(words ${generated}/${name}${int64}.inc)
    add_custom_command(
      OUTPUT ${words}
      COMMAND Vulkan::glslc --target-env=vulkan1.3 -O -Werror -mfmt=num -DKERARE_INT64=${int64} ${flag}
              -I ${root} -MD -MF ${words}.d ${shader} -o ${words}
      DEPENDS ${shader}
      DEPFILE ${words}.d
      COMMENT "Compiling shader ${stem}"
      VERBATIM)
    list(APPEND all_words ${words})
    string(APPEND definitions "static const uint ${name}${int64}[] = {\n#include \"${name}${int64}.inc\"\n};\n")
  endforeach()
  set(fields ${generated}/${name}.fields)
  add_custom_command(
    OUTPUT ${fields}
    COMMAND Vulkan::glslc --target-env=vulkan1.3 -DKERARE_INT64=1 ${flag} -I ${root} -MD -MT ${fields}
            -MF ${fields}.d ${shader} -o ${fields}.spv
    COMMAND kerare_reflect ${fields}.spv ${fields}
    DEPENDS ${shader} kerare_reflect
    DEPFILE ${fields}.d
    COMMENT "Listing the parameters of ${stem}"
    VERBATIM)
  list(APPEND all_words ${fields})
  file(RELATIVE_PATH file ${root} ${shader})
  string(APPEND everyone "&${name}, ")
  string(APPEND declarations "extern const gpu::Shader ${name};\n")
  string(APPEND definitions "const gpu::Shader ${name}{\"${stem}\", ${name}1, ${name}0, \"${file}\", \"${flag}\",\n"
                            "#include \"${name}.fields\"\n};\n")
endmacro()

function(kerare_embed_shaders target)
  set(root ${PROJECT_SOURCE_DIR}/src)
  set(generated ${PROJECT_BINARY_DIR}/generated)
  file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${root}/*.vert ${root}/*.frag ${root}/*.comp)
  foreach(shader IN LISTS shaders)
    cmake_path(GET shader STEM stem)
    kerare_camel_case(${stem} name)
    set(flag "")
    kerare_add_shader()
    if(stem IN_LIST kerare_shaders_with_subgroups)
      string(APPEND name WithSubgroups)
      set(flag -DKERARE_SUBGROUPS)
      kerare_add_shader()
    elseif(stem IN_LIST kerare_shaders_in_halves)
      string(APPEND name InHalves)
      set(flag -DKERARE_HALF_FLOATS)
      kerare_add_shader()
    endif()
  endforeach()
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
