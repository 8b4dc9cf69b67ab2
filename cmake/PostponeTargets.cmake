# What the project's own targets have in common.

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra $<$<BOOL:${POSTPONE_WERROR}>:-Werror>)
endif()

# The library brings all of Gecode, and with it Qt. A program loads only what it calls.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_link_options(LINKER:--as-needed)
  file(RELATIVE_PATH lib_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  if(BUILD_SHARED_LIBS)
    list(APPEND CMAKE_INSTALL_RPATH "$ORIGIN" "$ORIGIN/${lib_from_bin}")
  endif()
endif()
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

if(POSTPONE_SANITIZE)
  # The vptr check needs type information that Gecode's libraries do not export, and Gecode's
  # headers step back from a null pointer when a variable has no propagators. The last three check
  # each use of a pointer, which is slow to compile. AddressSanitizer finds most of what they would.
  add_compile_options(-fsanitize=${POSTPONE_SANITIZE} -fno-sanitize-recover=all -g1
    -fno-sanitize=vptr,pointer-overflow,null,alignment,object-size)
  add_link_options(-fsanitize=${POSTPONE_SANITIZE})
endif()

# postpone_add_program(NAME [MPI] SOURCES ... LIBRARIES ...)
# An installed program. With MPI it can run under --mpi; see models/driver/cluster.hh.
function(postpone_add_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "MPI" "" "SOURCES;LIBRARIES")
  add_library(${name}-main OBJECT ${arg_SOURCES})
  target_link_libraries(${name}-main PUBLIC ${arg_LIBRARIES})
  add_executable(${name})
  target_link_libraries(${name} PRIVATE ${name}-main)
  install(TARGETS ${name})
  if(arg_MPI AND POSTPONE_MPI)
    add_executable(${name}-mpi)
    target_link_libraries(${name}-mpi PRIVATE ${name}-main postpone_cluster_mpi)
    add_dependencies(${name} ${name}-mpi)
    install(TARGETS ${name}-mpi)
  endif()
endfunction()

# postpone_add_test(NAME SOURCES ... LIBRARIES ... [PROGRAMS ...])
# A GoogleTest executable. It finds the checkout at POSTPONE_SOURCE_DIR, and the PROGRAMS that it
# runs in POSTPONE_BIN_DIR.
function(postpone_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;PROGRAMS")
  add_executable(${name} ${arg_SOURCES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_definitions(${name} PRIVATE
    POSTPONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    POSTPONE_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  if(arg_PROGRAMS)
    add_dependencies(${name} ${arg_PROGRAMS})
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
    PROPERTIES TIMEOUT 300)
endfunction()

# postpone_export_library(TARGET NAME)
# A library of src/ that users link as postpone::NAME.
function(postpone_export_library target name)
  add_library(postpone::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_include_directories(${target}
    PUBLIC
      $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR}/src)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
endfunction()
