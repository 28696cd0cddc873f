# CBC and METIS run in a program of their own, which can be killed and keeps their licences apart.
find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)

add_executable(switchyard-cbc)
switchyard_sources(switchyard-cbc FOLDERS helper program ../platform)
target_include_directories(switchyard-cbc PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(switchyard-cbc PRIVATE PkgConfig::CBC ${METIS_LIBRARY} Threads::Threads)
target_link_options(switchyard-cbc PRIVATE LINKER:--as-needed)
if(SWITCHYARD_QUICK)
    target_compile_options(switchyard-cbc PRIVATE -O2)
endif()
add_dependencies(switchyard_core switchyard-cbc)

file(RELATIVE_PATH helper_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/switchyard)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/helper_folders.hpp CONTENT [[
#pragma once
#define SWITCHYARD_HELPER_FROM_BIN "@helper_from_bin@"
#define SWITCHYARD_HELPER_INSTALLED "@CMAKE_INSTALL_FULL_LIBEXECDIR@/switchyard"
]] @ONLY)
set_property(SOURCE cbc/helper_process.cpp TARGET_DIRECTORY switchyard_core
    PROPERTY INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/generated)
