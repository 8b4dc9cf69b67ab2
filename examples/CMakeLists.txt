# The programs that the README and the docs quote. They are not installed.

add_executable(example-quickstart quickstart.cpp)
target_link_libraries(example-quickstart PRIVATE postpone)

add_executable(example-job-shop job_shop.cpp)
target_link_libraries(example-job-shop PRIVATE postpone)

add_executable(example-roster roster.cpp)
target_link_libraries(example-roster PRIVATE postpone)

add_executable(example-time-windows time_windows.cpp)
target_link_libraries(example-time-windows PRIVATE postpone)

add_executable(example-assignment assignment/compare.cpp)
target_link_libraries(example-assignment PRIVATE postpone)

add_executable(example-own-tie-rule own_tie_rule.cpp)
target_link_libraries(example-own-tie-rule PRIVATE postpone)

add_executable(example-own-order own_order.cpp)
target_link_libraries(example-own-order PRIVATE postpone)
