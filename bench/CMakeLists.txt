add_subdirectory(tools)

add_executable(postpone-node-cost node_cost.cpp)
target_link_libraries(postpone-node-cost PRIVATE postpone)
add_subdirectory(examples)
