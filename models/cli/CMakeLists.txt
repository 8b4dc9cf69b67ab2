add_subdirectory(flags)
add_subdirectory(report)
add_subdirectory(program)
