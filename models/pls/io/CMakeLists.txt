add_library(postpone_pls_io STATIC
  array.cpp clues.cpp grid.cpp read.cpp rows.cpp symbols.cpp write.cpp)
target_link_libraries(postpone_pls_io PUBLIC postpone_io)
