include("${CMAKE_CURRENT_LIST_DIR}/sfxgen-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/sfxgen-functions.cmake")
