add_executable(bench-measure measure.cpp)

add_executable(bench-gecode stock_gecode.cpp)
target_link_libraries(bench-gecode PRIVATE postpone)

add_executable(bench-models user_models.cpp)
target_link_libraries(bench-models PRIVATE postpone)

add_executable(bench-reading reading.cpp)
target_link_libraries(bench-reading PRIVATE postpone)

if(TARGET Gecode::gecodeflatzinc)
  add_executable(bench-bare bare_space.cpp)
  target_link_libraries(bench-bare PRIVATE postpone Gecode::gecodeflatzinc)
endif()

if(TARGET postpone_flatzinc)
  add_executable(bench-simplex simplex_race.cpp)
  target_link_libraries(bench-simplex PRIVATE postpone_flatzinc postpone_coin)
endif()
