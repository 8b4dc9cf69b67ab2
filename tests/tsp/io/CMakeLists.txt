postpone_add_test(tsp_io_test
  SOURCES forms_test.cpp printed_test.cpp spreadsheet_test.cpp tour_file_test.cpp tsplib_test.cpp
  LIBRARIES postpone_tsp_io postpone_tsp_program)
