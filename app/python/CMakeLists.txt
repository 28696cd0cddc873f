find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(switchyard_python NB_STATIC NB_SUPPRESS_WARNINGS)
switchyard_sources(switchyard_python FOLDERS bindings)
set_target_properties(switchyard_python PROPERTIES OUTPUT_NAME _core)
target_link_libraries(switchyard_python PRIVATE switchyard_core)
# The core's symbols stay inside, so that they cannot meet those of another module.
target_link_options(switchyard_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)

# The package is a component that only pip and the tests install. The module finds the helper beside itself.
set(in_package DESTINATION switchyard COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS switchyard_python switchyard-cbc ${in_package})
install(DIRECTORY switchyard/ ${in_package} PATTERN __pycache__ EXCLUDE)
