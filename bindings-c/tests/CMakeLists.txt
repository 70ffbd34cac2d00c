cmake_minimum_required(VERSION 3.16)
project(resultant_tests C)

find_package(resultant 0.1 REQUIRED)
find_package(Threads REQUIRED)

add_library(suite OBJECT ${SUITE})
target_include_directories(suite PRIVATE $<TARGET_PROPERTY:resultant::resultant,INTERFACE_INCLUDE_DIRECTORIES>)

add_executable(shared $<TARGET_OBJECTS:suite>)
target_link_libraries(shared resultant::resultant Threads::Threads ${CMAKE_DL_LIBS})
if(TARGET resultant::static)
  add_executable(static $<TARGET_OBJECTS:suite>)
  target_link_libraries(static resultant::static)
endif()
