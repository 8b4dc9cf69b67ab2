add_library(postpone_driver STATIC
  checkpoint.cpp cluster_absent.cpp memory_watch.cpp post.cpp search.cpp)
target_link_libraries(postpone_driver PUBLIC postpone_models PRIVATE postpone_io)

# Linked as an object, it takes the place of cluster_absent.cpp in the archive above.
if(POSTPONE_MPI)
  add_library(postpone_cluster_mpi OBJECT bulletin_mpi.cpp cluster_mpi.cpp)
  target_link_libraries(postpone_cluster_mpi PUBLIC postpone_models postpone::mpi)
endif()
