add_executable(openxr_example main.cpp headset.cpp)
target_link_libraries(openxr_example PRIVATE kerare::kerare Vulkan::Vulkan OpenXR::openxr_loader)
