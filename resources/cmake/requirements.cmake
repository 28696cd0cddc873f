# Looks for all that the core needs before anything fails, so that one message names every missing package.

function(switchyard_report_missing)
    list(JOIN ARGN " " packages)
    message(FATAL_ERROR "Switchyard cannot be built, because system packages are missing. On Debian, run\n"
        "  sudo apt install ${packages}\n"
        "and try again. Other systems have the same libraries under similar names.")
endfunction()

# The package, and a library or header by which it is known.
set(SWITCHYARD_REQUIRED_FILES
    coinor-libcbc-dev:Cbc libbz2-dev:bz2 zlib1g-dev:z libmetis-dev:metis libuchardet-dev:uchardet
    libxlsxwriter-dev:xlsxwriter libminizip-dev:minizip libexpat1-dev:expat libutf8proc-dev:utf8proc
    libfmt-dev:fmt/format.h nlohmann-json3-dev:nlohmann/json.hpp libboost-dev:boost/graph/adjacency_list.hpp)

# Without a compiler CMake cannot tell where libraries are, so all are named.
function(switchyard_require_compiler)
    if(CMAKE_CXX_COMPILER OR CMAKE_TOOLCHAIN_FILE)
        return()
    endif()
    # pip sets CXX to the compiler that Python was built with, whether or not it is there.
    string(REGEX MATCH "^[^ ]+" named "$ENV{CXX}")
    if(NOT named)
        set(named c++ g++ clang++)
    endif()
    find_program(compiler NAMES "$ENV{CXX}" ${named} NO_CACHE)
    if(NOT compiler)
        list(TRANSFORM SWITCHYARD_REQUIRED_FILES REPLACE ":.*" "" OUTPUT_VARIABLE packages)
        switchyard_report_missing(g++ pkgconf ${packages} python3-dev)
    endif()
endfunction()

# Sets METIS_LIBRARY and the like.
function(switchyard_require_libraries)
    find_package(PkgConfig QUIET)
    if(NOT PKG_CONFIG_FOUND)
        list(APPEND missing pkgconf)
    endif()
    foreach(entry IN LISTS SWITCHYARD_REQUIRED_FILES)
        string(REGEX MATCH "(.*):(.*)" entry ${entry})
        set(package ${CMAKE_MATCH_1})
        set(file ${CMAKE_MATCH_2})
        string(REGEX REPLACE "/.*" "" name ${file})
        string(TOUPPER ${name} name)
        if(file MATCHES /)
            set(found ${name}_HEADERS)
            find_path(${found} ${file})
        else()
            set(found ${name}_LIBRARY)
            find_library(${found} ${file})
        endif()
        if(NOT ${found})
            list(APPEND missing ${package})
        endif()
    endforeach()
    if(SWITCHYARD_PYTHON)
        find_package(Python QUIET COMPONENTS Interpreter Development.Module)
        if(NOT Python_FOUND)
            list(APPEND missing python3-dev)
        endif()
    endif()
    if(missing)
        switchyard_report_missing(${missing})
    endif()
endfunction()
