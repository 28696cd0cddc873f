include(CMakePackageConfigHelpers)

set(resources ${PROJECT_SOURCE_DIR}/resources)
set(own_data ${CMAKE_INSTALL_DATADIR}/switchyard)
set(own_docs ${CMAKE_INSTALL_DATADIR}/doc/switchyard)
set(own_headers ${CMAKE_INSTALL_INCLUDEDIR}/switchyard)
set(own_config ${CMAKE_INSTALL_LIBDIR}/cmake/Switchyard)
set(helper_folder ${CMAKE_INSTALL_LIBEXECDIR}/switchyard)

# The library, for find_package(Switchyard).
set_target_properties(switchyard_core PROPERTIES EXPORT_NAME core)
install(TARGETS switchyard_core EXPORT SwitchyardTargets INCLUDES DESTINATION ${own_headers})
install(TARGETS switchyard-cbc DESTINATION ${helper_folder})
set(header_list ${PROJECT_SOURCE_DIR}/core/installed_headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header_list})
file(STRINGS ${header_list} headers REGEX "^[^#]")
foreach(header IN LISTS headers)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${PROJECT_SOURCE_DIR}/core/${header} DESTINATION ${own_headers}/core/${folder})
endforeach()
install(FILES ${PROJECT_SOURCE_DIR}/core/switchyard.hpp DESTINATION ${own_headers})
install(EXPORT SwitchyardTargets NAMESPACE Switchyard:: DESTINATION ${own_config})
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/SwitchyardConfig.cmake.in SwitchyardConfig.cmake
    INSTALL_DESTINATION ${own_config} PATH_VARS helper_folder NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(SwitchyardConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/SwitchyardConfig.cmake ${PROJECT_BINARY_DIR}/SwitchyardConfigVersion.cmake
    DESTINATION ${own_config})

install(DIRECTORY ${resources}/examples ${resources}/schemas ${resources}/studies DESTINATION ${own_data})
install(DIRECTORY ${resources}/peers DESTINATION ${own_data} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${own_docs})
install(FILES ${resources}/desktop/copyright DESTINATION ${own_docs})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${own_docs})

if(NOT SWITCHYARD_APP)
    return()
endif()

install(TARGETS switchyard)
install(FILES ${resources}/desktop/switchyard.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${resources}/desktop/switchyard.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${resources}/icons/switchyard.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)

# The program writes its own manual page, from the same lists as its help.
set(page ${PROJECT_BINARY_DIR}/switchyard.1)
install(CODE "
    execute_process(COMMAND \"$<TARGET_FILE:switchyard>\" --manual COMMAND gzip -9n
                    OUTPUT_FILE \"${page}.gz\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${page}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME switchyard)
set(CPACK_PACKAGE_CONTACT "The Switchyard contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "scheduling workbench for switching max-plus linear systems")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Draw processors, jobs and routes, solve the schedule with CBC or heuristics,\ncontrol it over a receding horizon, and study its max-plus model.\nThe package holds the workbench, its command line and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What Qt loads at run time, which dpkg-shlibdeps cannot see; and what programs that use the library need.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-svg-plugins | libqt6svg6 (<< 6.5), fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "hicolor-icon-theme, qt6-wayland, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, g++, libexpat1-dev, libfmt-dev, libminizip-dev, libuchardet-dev, libutf8proc-dev, libxlsxwriter-dev")
include(CPack)
