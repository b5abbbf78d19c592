cmake_minimum_required(VERSION 3.18)
project(microtty VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "A 1970s teletype for microprogramming")

option(MICROTTY_WERROR "Treat the compiler's warnings as errors" OFF)
option(MICROTTY_SANITIZE "Build with ASan and UBSan" OFF)
option(MICROTTY_FUZZ "Build the libFuzzer targets; needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700 MICROTTY_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${MICROTTY_WERROR}>:-Werror>)
set(STRICT_WARNINGS -Wpedantic -Wconversion -Wsign-conversion -Wcast-qual -Wwrite-strings
    -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wundef -Wvla)
if(MICROTTY_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=address,undefined)
endif()
if(MICROTTY_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_path(READLINE_INCLUDE readline/readline.h)
find_library(READLINE_LIBRARY readline)
if(NOT READLINE_INCLUDE OR NOT READLINE_LIBRARY)
  message(FATAL_ERROR "GNU readline is missing (on Debian: libreadline-dev)")
endif()

# A static library of all the C files in some folders of src/.
function(add_layer name)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.c" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "/cli/main\\.c$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC include src)
  target_compile_options(${name} PRIVATE ${STRICT_WARNINGS})
endfunction()

add_layer(systems base dmachine translang timing intcode micro euler mpgl)
target_link_libraries(systems PUBLIC m)

add_layer(fronts tty files dialogs exec8 cli)
target_include_directories(fronts SYSTEM PRIVATE ${READLINE_INCLUDE})
target_link_libraries(fronts PUBLIC systems ${READLINE_LIBRARY})

add_executable(microtty src/cli/main.c)
target_compile_options(microtty PRIVATE ${STRICT_WARNINGS})
target_link_libraries(microtty PRIVATE fronts)

include(cmake/Embed.cmake)
include(cmake/Install.cmake)

find_library(CMOCKA_LIBRARY cmocka)
if(CMOCKA_LIBRARY)
  enable_testing()
  add_subdirectory(tests)
else()
  message(STATUS "cmocka is missing (on Debian: libcmocka-dev), so there are no tests")
endif()
