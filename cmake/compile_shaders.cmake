# The script that shaders.cmake runs on some shaders. For each of their `names` it writes NAME0.inc, NAME1.inc and
# NAME.fields beside the folder `work`. Only the shaders that include a changed file are compiled again.

cmake_minimum_required(VERSION 3.25)
include(${CMAKE_CURRENT_LIST_DIR}/reflect.cmake)
cmake_path(GET work PARENT_PATH generated)
file(MAKE_DIRECTORY ${work})

# Sets `result` to the files that glslc read for a shader when it last compiled it.
function(read_includes result file)
  set(files "")
  if(EXISTS ${work}/${file}.spv.d)
    file(READ ${work}/${file}.spv.d rule)
    # It does not quote spaces, but every path starts with the root.
    string(REPLACE " ${root}/" ";" files "${rule}")
    string(STRIP "${files}" files)
    list(POP_FRONT files)
    list(TRANSFORM files PREPEND ${root}/)
  endif()
  set(${result} ${files} PARENT_SCOPE)
endfunction()

function(compile)
  execute_process(COMMAND ${glslc} --target-env=vulkan1.3 -Werror -I ${root} ${flag} -c ${ARGN}
                  WORKING_DIRECTORY ${work} RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "A shader does not compile.")
  endif()
endfunction()

# This file changes only if its text does.
file(CONFIGURE OUTPUT ${work}/tools.txt CONTENT "${glslc}\n${spirv_cross}\n${flag}\n")
set(tools ${work}/tools.txt ${glslc} ${CMAKE_CURRENT_LIST_FILE} ${CMAKE_CURRENT_LIST_DIR}/reflect.cmake)

# A shader's stamp has the time at which it was last begun, and takes its final name once all of it is done.
foreach(shader name IN ZIP_LISTS shaders names)
  cmake_path(GET shader FILENAME file)
  read_includes(includes ${file})
  foreach(input ${shader} ${includes} ${tools})
    if(NOT EXISTS ${generated}/${name}0.inc OR NOT EXISTS ${generated}/${name}1.inc OR NOT EXISTS ${generated}/${name}.fields
       OR ${input} IS_NEWER_THAN ${work}/${file}.done)
      file(REMOVE ${work}/${file}.done)
      file(TOUCH ${work}/${file}.begun)
      list(APPEND stale_shaders ${shader})
      list(APPEND stale_files ${file})
      list(APPEND stale_names ${name})
      break()
    endif()
  endforeach()
endforeach()

if(stale_shaders)
  compile(-DKERARE_INT64=1 -O -mfmt=num ${stale_shaders})
  foreach(shader file name IN ZIP_LISTS stale_shaders stale_files stale_names)
    file(COPY_FILE ${work}/${file}.spv ${generated}/${name}1.inc)
    # Code that does not declare the capability Int64 serves all devices as it is.
    file(READ ${work}/${file}.spv start LIMIT 1000)
    if(start MATCHES "0x00020011,[\r\n]*0x0000000b")
      list(APPEND with_int64 ${shader})
    endif()
  endforeach()
  if(with_int64)
    compile(-DKERARE_INT64=0 -O -mfmt=num ${with_int64})
  endif()
  foreach(file name IN ZIP_LISTS stale_files stale_names)
    file(RENAME ${work}/${file}.spv ${generated}/${name}0.inc)
  endforeach()

  compile(-DKERARE_INT64=1 -MD ${stale_shaders})
  foreach(file name IN ZIP_LISTS stale_files stale_names)
    execute_process(COMMAND ${spirv_cross} ${work}/${file}.spv --reflect OUTPUT_VARIABLE json COMMAND_ERROR_IS_FATAL ANY)
    describe_shader(fields "${json}")
    file(WRITE ${generated}/${name}.fields "${fields}")
    file(RENAME ${work}/${file}.begun ${work}/${file}.done)
  endforeach()
endif()

# The build tool takes the command to be done when all its outputs are newer than all that they were made from.
foreach(shader name IN ZIP_LISTS shaders names)
  cmake_path(GET shader FILENAME file)
  read_includes(includes ${file})
  list(APPEND inputs ${includes})
  file(TOUCH ${generated}/${name}0.inc ${generated}/${name}1.inc ${generated}/${name}.fields)
endforeach()
list(REMOVE_DUPLICATES inputs)
list(GET names 0 first)
list(PREPEND inputs ${generated}/${first}0.inc:)
list(TRANSFORM inputs REPLACE " " "\\\\ ")
list(JOIN inputs " " rule)
file(WRITE ${work}.d "${rule}\n")
