add_executable(game main.cpp)
target_link_libraries(game PRIVATE kerare::kerare Vulkan::Vulkan glfw)
