cmake_minimum_required(VERSION 3.25)
project(Switchyard VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A scheduling workbench for switching max-plus linear systems")

option(SWITCHYARD_APP "Build the workbench, which needs Qt" ON)
option(SWITCHYARD_TESTS "Build the tests and benchmarks" ON)
option(SWITCHYARD_QUICK "Compile file by file, and optimize only the core" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/sources.cmake)

add_subdirectory(core)
if(SWITCHYARD_APP)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg PrintSupport)
    # The moc of Qt 6.4 cannot parse libstdc++'s <concepts>, so it is told that the header is already included.
    set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
    add_subdirectory(widgets)
    add_subdirectory(app)
endif()
if(SWITCHYARD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
