# Unpacks lavapipe 25 beside the library, where Kerare looks for it when no system device meets the floor.

if(KERARE_FALLBACK_DRIVER)
  set(fetch ${PROJECT_SOURCE_DIR}/scripts/fetch-driver ${PROJECT_BINARY_DIR}/kerare-driver)
  if(KERARE_FALLBACK_DRIVER STREQUAL "AUTO")
    list(APPEND fetch --if-needed $<TARGET_FILE:kerare_program>)
  endif()
  add_custom_target(kerare_driver ALL COMMAND ${fetch} COMMENT "Checking for a usable Vulkan device" VERBATIM)
endif()
