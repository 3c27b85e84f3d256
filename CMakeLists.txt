# For add_subdirectory and FetchContent. It gives editkit::editkit (shared) and editkit::static, as
# find_package does. Cargo builds an archive, from which both are made as in platforms/*.mk.
cmake_minimum_required(VERSION 3.15...3.31)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(editkit VERSION ${version} LANGUAGES C)

set(EDITKIT_PREBUILT "" CACHE PATH "A folder whose archive of editkit is used in place of running cargo")
set(EDITKIT_RUST_TARGET "" CACHE STRING "Rust's name for the platform, if the guess is wrong")

# ---- Cargo's archive

include(platforms/rust-target.cmake)
set(archive_name ${CMAKE_STATIC_LIBRARY_PREFIX}editkit${CMAKE_STATIC_LIBRARY_SUFFIX})

if(EDITKIT_PREBUILT)
  set(archive "${EDITKIT_PREBUILT}/${archive_name}")
  add_custom_target(editkit_cargo)
else()
  find_program(EDITKIT_CARGO cargo HINTS ENV CARGO_HOME PATHS "$ENV{HOME}/.cargo" PATH_SUFFIXES bin)
  if(NOT EDITKIT_CARGO)
    message(FATAL_ERROR "editkit is built with Rust. Install it, or name cargo in EDITKIT_CARGO.")
  endif()
  editkit_rust_target(rust_target)
  set(archive "${PROJECT_BINARY_DIR}/cargo/${rust_target}/release/${archive_name}")
  list(TRANSFORM rust_target PREPEND --target=)
  # A debug build of the program gets the optimised library too: the other is far too slow. Cargo
  # cannot reach the job server that MAKEFLAGS names, and would warn of it.
  add_custom_target(editkit_cargo
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "${EDITKIT_CARGO}" rustc --locked
      --release --lib --crate-type staticlib --target-dir "${PROJECT_BINARY_DIR}/cargo" ${rust_target}
    BYPRODUCTS "${archive}"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)
endif()

if(WIN32)
  set(system_libs ntdll userenv ws2_32 dbghelp)
elseif(APPLE)
  set(system_libs "")
else()
  set(system_libs pthread dl m)
endif()

# ---- editkit::editkit

add_library(editkit_silence OBJECT packaging/silence.c)
set_target_properties(editkit_silence PROPERTIES
  POSITION_INDEPENDENT_CODE ON INTERPROCEDURAL_OPTIMIZATION OFF)

add_library(editkit SHARED $<TARGET_OBJECTS:editkit_silence>)
add_library(editkit::editkit ALIAS editkit)
add_dependencies(editkit editkit_cargo)
set_target_properties(editkit PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(editkit SYSTEM INTERFACE "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(editkit PRIVATE "${archive}" ${system_libs})

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/editkit.h)
file(READ include/editkit.h header)
string(REGEX MATCHALL "editkit_[a-z0-9_]*\\(" functions "${header}")
string(REPLACE "(" "" functions "${functions}")
list(REMOVE_DUPLICATES functions)

if(WIN32)
  list(JOIN functions "\n" lines)
  file(GENERATE OUTPUT editkit.def CONTENT "EXPORTS\n${lines}\n")
  target_sources(editkit PRIVATE "${PROJECT_BINARY_DIR}/editkit.def")
  set_target_properties(editkit PROPERTIES PREFIX "")
  if(MINGW)
    target_link_options(editkit PRIVATE -static LINKER:--gc-sections,--strip-debug)
  endif()
elseif(APPLE)
  list(TRANSFORM functions PREPEND LINKER:-exported_symbol,_)
  target_link_options(editkit PRIVATE ${functions} LINKER:-dead_strip)
else()
  list(TRANSFORM functions PREPEND LINKER:-u,)
  target_link_options(editkit PRIVATE ${functions} LINKER:--gc-sections,--strip-debug
    "LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map")
endif()

# ---- editkit::static

add_library(editkit::static STATIC IMPORTED GLOBAL)
set_target_properties(editkit::static PROPERTIES
  IMPORTED_LOCATION "${archive}"
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include"
  INTERFACE_LINK_LIBRARIES "${system_libs}")
add_dependencies(editkit::static editkit_cargo)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # CMAKE_LINKER may be lld, which lacks what sealing needs.
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-prog-name=ld
    OUTPUT_VARIABLE ld OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(sealed "${PROJECT_BINARY_DIR}/${archive_name}")
  add_custom_command(OUTPUT "${sealed}"
    COMMAND "${CMAKE_COMMAND}" -E env "LD=${ld}" "OBJCOPY=${CMAKE_OBJCOPY}" "AR=${CMAKE_AR}"
      sh "${PROJECT_SOURCE_DIR}/packaging/seal" "${sealed}" $<TARGET_OBJECTS:editkit_silence> "${archive}"
    DEPENDS editkit_cargo editkit_silence "${archive}"
    VERBATIM)
  add_custom_target(editkit_sealed DEPENDS "${sealed}")
  set_target_properties(editkit::static PROPERTIES IMPORTED_LOCATION "${sealed}")
  add_dependencies(editkit::static editkit_sealed)
endif()
