cmake_minimum_required(VERSION 3.25)
project(kerare_examples CXX)

# With -DKERARE_GIT=URL the library is fetched and built along; otherwise an installed one is used.
if(KERARE_GIT)
  include(FetchContent)
  FetchContent_Declare(kerare GIT_REPOSITORY ${KERARE_GIT} GIT_TAG ${KERARE_GIT_TAG})
  FetchContent_MakeAvailable(kerare)
else()
  find_package(kerare 0.1 REQUIRED)
endif()

foreach(example thumbnail own_mesh moving_light)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE kerare::kerare)
endforeach()

find_package(Vulkan 1.3 COMPONENTS glslc)
find_package(glfw3 3.3)
if(Vulkan_FOUND AND glfw3_FOUND)
  add_subdirectory(guest)
  add_subdirectory(game)
endif()

find_package(OpenXR QUIET)
if(Vulkan_FOUND AND OpenXR_FOUND)
  add_subdirectory(openxr)
endif()
