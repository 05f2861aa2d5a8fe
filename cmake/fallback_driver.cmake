# Unpacks lavapipe 25 beside the library, where Kerare looks for it when no system device meets the floor.
# It comes from Debian 12, and is for that system alone.

if(KERARE_FALLBACK_DRIVER AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
  set(fetch ${PROJECT_SOURCE_DIR}/scripts/fetch-driver ${PROJECT_BINARY_DIR}/kerare-driver)
  if(KERARE_FALLBACK_DRIVER STREQUAL "AUTO")
    add_executable(kerare_find_device cmake/find_device.cpp)
    target_link_libraries(kerare_find_device PRIVATE kerare)
    list(APPEND fetch --if-needed $<TARGET_FILE:kerare_find_device>)
  endif()
  add_custom_target(kerare_driver ALL COMMAND ${fetch} COMMENT "Checking for a usable Vulkan device" VERBATIM)
endif()
