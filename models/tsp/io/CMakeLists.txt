find_package(nlohmann_json 3 REQUIRED)
add_library(postpone_tsp_io STATIC
  geometry.cpp json.cpp json_points.cpp json_tree.cpp matrix.cpp points.cpp problem.cpp read.cpp
  sheet_body.cpp sheet_columns.cpp sheet_edges.cpp sheet_header.cpp sheet_matrix.cpp
  sheet_numbers.cpp sheet_points.cpp sheet_triangle.cpp spreadsheet.cpp tour_file.cpp tsplib.cpp
  tsplib_file.cpp vroom.cpp weights.cpp)
target_link_libraries(postpone_tsp_io PUBLIC postpone_io PRIVATE nlohmann_json::nlohmann_json)
