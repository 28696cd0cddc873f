find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(benchmark REQUIRED)

add_library(test_support STATIC)
switchyard_sources(test_support FOLDERS support)
target_compile_definitions(test_support PRIVATE
    SWITCHYARD_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SWITCHYARD_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_support PUBLIC switchyard_core)

add_executable(core_tests)
switchyard_sources(core_tests FOLDERS core HEADERS <gtest/gtest.h> <gmock/gmock.h>)
target_link_libraries(core_tests PRIVATE test_support GTest::gmock_main rapidcheck)
# The tests' own code is not worth the optimizer's time.
target_compile_options(core_tests PRIVATE -O0)
add_test(NAME core COMMAND core_tests --gtest_brief=1)

if(SWITCHYARD_FUZZ)
    add_executable(fuzzer EXCLUDE_FROM_ALL fuzz/main.cpp)
    target_link_libraries(fuzzer PRIVATE test_support -fsanitize=fuzzer)
endif()

if(SWITCHYARD_APP AND NOT SWITCHYARD_SANITIZE)
    add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check ${PROJECT_BINARY_DIR})
    # It is skipped unless ./dev has installed CP-SAT.
    add_test(NAME peer COMMAND sh -c [[test -x "$0" || exit 77; exec "$0" "$@"]] ${PROJECT_BINARY_DIR}/python/bin/python
        ${CMAKE_CURRENT_SOURCE_DIR}/peers/test_cp_sat.py $<TARGET_FILE:switchyard>)
    set_tests_properties(peer PROPERTIES SKIP_RETURN_CODE 77)
endif()

if(SWITCHYARD_APP AND SWITCHYARD_PYTHON)
    # The tests take the package as pip installs it, and compare it with the program.
    add_test(NAME python COMMAND sh -c [[
        rm -rf "$PYTHONPATH" && "$0" --install . --component python --prefix "$PYTHONPATH" >/dev/null && exec "$@"]]
        ${CMAKE_COMMAND} ${Python_EXECUTABLE} -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/python
        WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
    set_tests_properties(python PROPERTIES
        ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/site;SWITCHYARD_PROGRAM=$<TARGET_FILE:switchyard>")
endif()

if(SWITCHYARD_APP)
    find_package(Qt6 REQUIRED COMPONENTS Test)
    add_executable(app_tests)
    switchyard_sources(app_tests FOLDERS app widgets HEADERS <gtest/gtest.h> <gmock/gmock.h> <QtWidgets> <QTest>)
    target_link_libraries(app_tests PRIVATE test_support switchyard_app GTest::gmock Qt6::Test)
    target_compile_options(app_tests PRIVATE -O0)
    add_dependencies(app_tests switchyard)
    add_test(NAME app COMMAND app_tests --gtest_brief=1)
endif()

if(SWITCHYARD_APP AND SWITCHYARD_PYTHON)
    # It installs a copy of the package for itself, so that it can run beside the other tests.
    add_test(NAME manual COMMAND sh -c [[
        rm -rf "$PYTHONPATH" && "$0" --install . --component python --prefix "$PYTHONPATH" >/dev/null && exec "$@"]]
        ${CMAKE_COMMAND} ${Python_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/manual/test_manual.py
        $<TARGET_FILE:switchyard> ${CMAKE_CXX_COMPILER} WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
    set_tests_properties(manual PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/manual-site)
endif()

# Each benchmark is a program of its own, built on demand: bench_NAME from NAME.cpp.
file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
add_custom_target(benchmarks)
foreach(source IN LISTS benchmarks)
    get_filename_component(name ${source} NAME_WE)
    file(STRINGS ${source} uses_qt REGEX "^#include (<Q|\"app/|\"widgets/)")
    if(uses_qt AND NOT SWITCHYARD_APP)
        continue()
    endif()
    add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(bench_${name} PRIVATE test_support benchmark::benchmark)
    if(uses_qt)
        target_link_libraries(bench_${name} PRIVATE switchyard_app Qt6::Test)
    endif()
    add_dependencies(benchmarks bench_${name})
endforeach()
