cmake_minimum_required(VERSION 3.25)
project(Planner CXX)

find_package(Switchyard 0.1 REQUIRED)

add_executable(planner main.cpp)
target_link_libraries(planner PRIVATE Switchyard::core)
