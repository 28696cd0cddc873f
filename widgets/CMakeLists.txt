add_library(switchyard_widgets STATIC)
switchyard_sources(switchyard_widgets FOLDERS . HEADERS <QtWidgets>)
set_target_properties(switchyard_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(switchyard_widgets PUBLIC switchyard_core Qt6::Widgets Qt6::Charts Qt6::Svg Qt6::PrintSupport)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB embedded CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/examples/*.smpl.json
    ${resources}/studies/*.study.json)
qt_add_resources(switchyard_widgets resources PREFIX / BASE ${resources} FILES ${embedded})
