# Programs as users have written them against a release. They are never edited: if one breaks, mend the library.
cmake_minimum_required(VERSION 3.25)
project(ReleasedPrograms CXX)

find_package(Switchyard 0.1 REQUIRED)
enable_testing()

foreach(program IN ITEMS algebra every_header own_algorithm planner small_shop)
    add_executable(${program} ${program}.cpp)
    target_link_libraries(${program} PRIVATE Switchyard::core)
endforeach()

add_test(NAME algebra COMMAND algebra)
add_test(NAME own_algorithm COMMAND own_algorithm)
add_test(NAME small_shop COMMAND small_shop)
add_test(NAME planner COMMAND planner ${PROJECT_SOURCE_DIR}/../rich-blocking.smpl.json milp)
set_tests_properties(planner PROPERTIES PASS_REGULAR_EXPRESSION "^optimal 52\n")
