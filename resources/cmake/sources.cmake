set(SWITCHYARD_STANDARD_HEADERS
    <algorithm> <array> <atomic> <chrono> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
    <optional> <random> <set> <span> <string> <thread> <unordered_map> <variant> <vector> <fmt/format.h>)

# Gives `target` every source below the FOLDERS, less those that match EXCLUDE.
# A release build compiles each folder as one unit, which keeps a clean build and the linter short;
# so two files of one folder cannot use the same private name. A quick build precompiles HEADERS instead.
function(switchyard_sources target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCLUDE" "FOLDERS;HEADERS")
    foreach(folder IN LISTS arg_FOLDERS)
        get_filename_component(folder ${folder} ABSOLUTE)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
        if(arg_EXCLUDE)
            list(FILTER sources EXCLUDE REGEX ${arg_EXCLUDE})
        endif()
        target_sources(${target} PRIVATE ${sources})
        foreach(source IN LISTS sources)
            file(RELATIVE_PATH relative ${PROJECT_SOURCE_DIR} ${source})
            get_filename_component(group ${relative} DIRECTORY)
            string(MAKE_C_IDENTIFIER ${group} group)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endforeach()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
        $<$<CXX_COMPILER_ID:GNU>:-Wshadow=local>)
    if(SWITCHYARD_QUICK)
        target_precompile_headers(${target} PRIVATE ${SWITCHYARD_STANDARD_HEADERS} ${arg_HEADERS})
    else()
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    endif()
endfunction()
