find_package(CLI11 REQUIRED)

# Everything but main, so that tests can drive the window and the commands.
add_library(switchyard_app STATIC)
switchyard_sources(switchyard_app FOLDERS . EXCLUDE "/app/(main\\.cpp$|python/bindings/)" HEADERS <QtWidgets>)
set_target_properties(switchyard_app PROPERTIES AUTOMOC ON)
target_link_libraries(switchyard_app PUBLIC switchyard_widgets PRIVATE CLI11::CLI11)

add_executable(switchyard main.cpp)
target_link_libraries(switchyard PRIVATE switchyard_app)

# Help ▸ Manual shows the docs, as the README lists them.
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*)
qt_add_resources(switchyard_app manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${PROJECT_SOURCE_DIR}/README.md ${manual})
