add_library(postpone_program STATIC
  command.cpp guard.cpp outputs.cpp program.cpp progress.cpp session.cpp signals.cpp)
target_link_libraries(postpone_program
  PUBLIC postpone_flags postpone_report
  PRIVATE Threads::Threads)
