# For FetchContent and add_subdirectory. It builds the library with cargo, and gives the targets that the installed
# package gives: resultant::resultant and, on Linux, resultant::static.
cmake_minimum_required(VERSION 3.18)
project(resultant LANGUAGES NONE)

# Another part of the build has found the installed package.
if(TARGET resultant::resultant)
  return()
endif()

set(RESULTANT_RUST_TARGET "" CACHE STRING "The Rust target to build Resultant for, if it is not this machine's")
find_program(RESULTANT_CARGO cargo
  HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
if(NOT RESULTANT_CARGO)
  message(FATAL_ERROR "Building Resultant needs Rust, and cargo was not found. Install Rust, or set RESULTANT_CARGO.")
endif()

if(RESULTANT_RUST_TARGET)
  set(rust_target "${RESULTANT_RUST_TARGET}")
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile Resultant, set RESULTANT_RUST_TARGET, for example to aarch64-unknown-linux-gnu.")
else()
  execute_process(COMMAND "${RESULTANT_CARGO}" -vV OUTPUT_VARIABLE about_cargo)
  if(NOT about_cargo MATCHES "host: ([^\r\n]+)")
    message(FATAL_ERROR "`${RESULTANT_CARGO} -vV` did not name this machine's Rust target.")
  endif()
  set(rust_target "${CMAKE_MATCH_1}")
endif()

set(headers "${CMAKE_CURRENT_SOURCE_DIR}/include")
file(STRINGS "${headers}/resultant.h" abi REGEX "^#define RSLT_ABI_VERSION ")
string(REGEX MATCH "[0-9]+" abi "${abi}")

# A program looks for the library by the name that it was linked with, so cargo's file is copied to that name.
set(built "${CMAKE_CURRENT_BINARY_DIR}/cargo/${rust_target}/release")
set(import_library "")
if(WIN32)
  set(built_library resultant_c.dll)
  set(library resultant_c.dll)
  set(soname "${library}")
  if(rust_target MATCHES "-msvc$")
    set(import_library "${built}/resultant_c.dll.lib")
  else()
    set(import_library "${built}/libresultant_c.dll.a")
  endif()
elseif(APPLE)
  set(built_library libresultant_c.dylib)
  set(library "libresultant.${abi}.dylib")
  set(soname "@rpath/${library}")
else()
  set(built_library libresultant_c.so)
  set(library "libresultant.so.${abi}")
  set(soname "${library}")
endif()
set(library "${CMAKE_CURRENT_BINARY_DIR}/${library}")

# It runs in every build, since only cargo knows what is out of date. Without MAKEFLAGS, cargo does not look for make's
# job server.
add_custom_target(resultant_cargo
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${RESULTANT_CARGO}" build --release --locked -p resultant-c
    --manifest-path "${CMAKE_CURRENT_SOURCE_DIR}/Cargo.toml" --target "${rust_target}"
    --target-dir "${CMAKE_CURRENT_BINARY_DIR}/cargo"
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/${built_library}" "${library}"
  BYPRODUCTS "${library}" ${import_library}
  COMMENT "Building Resultant with cargo"
  USES_TERMINAL VERBATIM)

add_library(resultant::resultant SHARED IMPORTED GLOBAL)
add_dependencies(resultant::resultant resultant_cargo)
set_target_properties(resultant::resultant PROPERTIES
  IMPORTED_LOCATION "${library}"
  IMPORTED_SONAME "${soname}"
  INTERFACE_INCLUDE_DIRECTORIES "${headers}")
if(WIN32)
  set_target_properties(resultant::resultant PROPERTIES IMPORTED_IMPLIB "${import_library}")
endif()

# The script uses this machine's GNU binutils.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
  set(archive "${CMAKE_CURRENT_BINARY_DIR}/libresultant.a")
  set(script "${CMAKE_CURRENT_SOURCE_DIR}/pkg/static-library.sh")
  # Cargo builds both libraries at once, so the shared one says when the static one has changed.
  add_custom_command(OUTPUT "${archive}"
    COMMAND sh "${script}" linux "${built}/libresultant_c.a" "${archive}"
    DEPENDS "${library}" "${script}"
    VERBATIM)
  add_custom_target(resultant_archive DEPENDS "${archive}")
  add_dependencies(resultant_archive resultant_cargo)

  add_library(resultant::static STATIC IMPORTED GLOBAL)
  add_dependencies(resultant::static resultant_archive)
  set_target_properties(resultant::static PROPERTIES
    IMPORTED_LOCATION "${archive}"
    INTERFACE_INCLUDE_DIRECTORIES "${headers}"
    INTERFACE_LINK_LIBRARIES "-lpthread -ldl -lm")
endif()
