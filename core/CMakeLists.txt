find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Boost CONFIG REQUIRED)

add_library(switchyard_core STATIC)
add_library(Switchyard::core ALIAS switchyard_core)
switchyard_sources(switchyard_core FOLDERS . EXCLUDE "/core/milp/helper/")
target_compile_features(switchyard_core PUBLIC cxx_std_20)
target_compile_definitions(switchyard_core PUBLIC SWITCHYARD_VERSION="${PROJECT_VERSION}")
target_include_directories(switchyard_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(switchyard_core
    PUBLIC Threads::Threads fmt::fmt
    PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Boost::headers>)
target_link_libraries(switchyard_core PRIVATE
    ${UCHARDET_LIBRARY} ${XLSXWRITER_LIBRARY} ${MINIZIP_LIBRARY} ${EXPAT_LIBRARY} ${UTF8PROC_LIBRARY})
# The Python module links the same library as the program. Without interposition its calls are still inlined.
set_target_properties(switchyard_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(switchyard_core PRIVATE -fno-semantic-interposition)
if(SWITCHYARD_QUICK)
    target_compile_options(switchyard_core PRIVATE -O1)
endif()

add_subdirectory(milp)
