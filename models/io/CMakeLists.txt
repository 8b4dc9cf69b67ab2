add_library(postpone_io STATIC
  comments.cpp decode.cpp output_file.cpp printed_array.cpp sheet.cpp sheet_comments.cpp source.cpp
  temporary_file.cpp text.cpp)
target_include_directories(postpone_io PUBLIC
  ${CMAKE_CURRENT_SOURCE_DIR}/.. ${CMAKE_CURRENT_SOURCE_DIR}/../../src)
