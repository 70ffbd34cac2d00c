
# This follows the guide's project, and uses what the table below it promises.
set_target_properties(app PROPERTIES INSTALL_RPATH "${CMAKE_INSTALL_PREFIX}/lib")
install(TARGETS app DESTINATION bin)
install(IMPORTED_RUNTIME_ARTIFACTS resultant::resultant DESTINATION lib)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_executable(app_static main.c)
  target_link_libraries(app_static PRIVATE resultant::static)
  install(TARGETS app_static DESTINATION bin)
endif()
