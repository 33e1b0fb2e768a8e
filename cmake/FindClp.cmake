# Finds COIN-OR Clp and defines Clp::Clp. Clp's own pkg-config file is not used because it also
# names ClpSolver, a command interpreter that takes time to load and that nothing here calls.

find_path(Clp_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin)
find_path(CoinUtils_INCLUDE_DIR CoinPragma.hpp PATH_SUFFIXES coin coin-or coinutils/coin)
find_library(Clp_LIBRARY Clp)
find_library(CoinUtils_LIBRARY CoinUtils)
mark_as_advanced(Clp_INCLUDE_DIR CoinUtils_INCLUDE_DIR Clp_LIBRARY CoinUtils_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Clp
  REQUIRED_VARS Clp_LIBRARY CoinUtils_LIBRARY Clp_INCLUDE_DIR CoinUtils_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "On Debian and Ubuntu, install coinor-libclp-dev.")

if(Clp_FOUND AND NOT TARGET Clp::Clp)
  add_library(Clp::Clp INTERFACE IMPORTED)
  target_include_directories(Clp::Clp INTERFACE ${Clp_INCLUDE_DIR} ${CoinUtils_INCLUDE_DIR})
  target_link_libraries(Clp::Clp INTERFACE ${Clp_LIBRARY} ${CoinUtils_LIBRARY})
endif()
