# kerare_embed_text(TARGET NAME FILE...) lets the target include "NAME.inc", which holds `{"folder", "text"},` for each
# file. With `RELATIVE FOLDER` among the files, each has its path from there in place of its folder. The build runs this
# same file as a script to write it.

if(CMAKE_SCRIPT_MODE_FILE)
  file(WRITE ${output} "")
  foreach(file IN LISTS files)
    file(READ ${file} text)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    if(root)
      file(RELATIVE_PATH folder ${root} ${file})
    endif()
    # MSVC takes at most 16 KB in one piece of a string, so there is a break at each empty line.
    string(REPLACE "\n\n" "\n\n)kerare\" R\"kerare(" text "${text}")
    file(APPEND ${output} "{\"${folder}\", R\"kerare(${text})kerare\"},\n")
  endforeach()
  return()
endif()

function(kerare_embed_text target name)
  cmake_parse_arguments(PARSE_ARGV 2 embed "" RELATIVE "")
  set(files ${embed_UNPARSED_ARGUMENTS})
  set(output ${PROJECT_BINARY_DIR}/generated/${name}.inc)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -Doutput=${output} -Droot=${embed_RELATIVE} "-Dfiles=${files}"
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files}
    COMMENT "Embedding ${name}"
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
