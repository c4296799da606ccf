cmake_minimum_required(VERSION 3.18)
project(greeter LANGUAGES CXX)

if(NOT TARGET sfxgen::sfxgen)
    find_package(sfxgen REQUIRED NO_CMAKE_FIND_ROOT_PATH)
endif()

add_executable(greeter main.cpp)
sfxgen_embed(greeter NAMESPACE assets FILES assets)

sfxgen_archive(assets_archive OUTPUT assets.run FILES assets)
