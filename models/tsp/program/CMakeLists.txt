set(optima_file ${PROJECT_SOURCE_DIR}/instances/optima.tsv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${optima_file})
file(READ ${optima_file} optima)
file(CONFIGURE OUTPUT optima.inc CONTENT "R\"(@optima@)\"\n" @ONLY)

add_library(postpone_tsp_program STATIC
  answer.cpp check.cpp encoding.cpp find_route.cpp given_tour.cpp obstacle.cpp offsets.cpp
  optima.cpp picture.cpp route.cpp shuffle.cpp)
target_include_directories(postpone_tsp_program PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(postpone_tsp_program
  PUBLIC postpone_program postpone_tsp_io postpone_tsp_solver)

postpone_add_program(postpone-tsp MPI
  SOURCES main.cpp
  LIBRARIES postpone_tsp_program postpone_tsp_solver postpone_driver)
