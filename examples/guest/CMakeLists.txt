add_executable(guest main.cpp engine.cpp triangle.cpp)
foreach(shader triangle.vert triangle.frag)
  add_custom_command(OUTPUT ${shader}.spv DEPENDS ${shader}
                     COMMAND Vulkan::glslc ${CMAKE_CURRENT_SOURCE_DIR}/${shader} -o ${shader}.spv VERBATIM)
  target_sources(guest PRIVATE ${shader}.spv)
endforeach()
target_link_libraries(guest PRIVATE kerare::kerare Vulkan::Vulkan glfw)
