set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.65 REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3 REQUIRED)
include(PostponeCoin)

# What every target under models/ needs: this folder and src/ as the roots of its includes, and the library.
add_library(postpone_models INTERFACE)
target_include_directories(postpone_models INTERFACE
  ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(postpone_models INTERFACE postpone)

add_subdirectory(io)
add_subdirectory(driver)
add_subdirectory(cli)
add_subdirectory(tsp)
add_subdirectory(pls)
add_subdirectory(theory)
