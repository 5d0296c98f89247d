# Also works as a project of its own, against an installed orthosdg.
cmake_minimum_required(VERSION 3.21...3.31)
project(orthosdg_examples LANGUAGES CXX)

if(NOT TARGET orthosdg::orthosdg)
  find_package(orthosdg REQUIRED)
endif()

foreach(example typedef_swap site_data diagram_builder)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE orthosdg::orthosdg)
endforeach()

# These need no Graph. On the core they compile in seconds, and without it from the headers alone.
foreach(example boost_drop_in medial_axis cells offsets)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE
    $<IF:$<TARGET_EXISTS:orthosdg::core>,orthosdg::core,orthosdg::orthosdg>)
endforeach()

if(TARGET orthosdg::engine)
  add_executable(cells_of_a_file cells_of_a_file.cpp)
  target_link_libraries(cells_of_a_file PRIVATE orthosdg::engine)
endif()
