# What Kerare's own code is compiled with. It comes after the libraries that are built along, which get none of it.

# Fused multiply-adds would break the exact splitting of positions into two floats. MSVC makes none unless asked.
if(MSVC)
  add_compile_options(/W3 /utf-8 /bigobj /permissive- /Zc:__cplusplus /wd4251 /wd4275 $<$<BOOL:${KERARE_WERROR}>:/WX>)
else()
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers -ffp-contract=off
                      $<$<BOOL:${KERARE_WERROR}>:-Werror>)
  # Clang's -Wconversion takes in these two, which GCC's leaves out.
  add_compile_options("$<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-sign-conversion;-Wno-implicit-int-float-conversion>")
endif()
if(MINGW)
  add_compile_options(-Wa,-mbig-obj)
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
endif()
if(KERARE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=fuzzer-no-link,address,undefined)
endif()
