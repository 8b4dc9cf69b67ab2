add_library(postpone_report STATIC csv.cpp json.cpp report.cpp)
target_link_libraries(postpone_report
  PUBLIC postpone_flags postpone_models
  PRIVATE nlohmann_json::nlohmann_json)
