# A user's project on an installed orthosdg. The header-only examples become one program, chosen by
# its first argument, because each would spend a minute on the same templates.
cmake_minimum_required(VERSION 3.21...3.31)
project(consumer LANGUAGES CXX)

find_package(orthosdg REQUIRED)

foreach(example typedef_swap boost_drop_in site_data diagram_builder)
  string(APPEND programs "#define main(...) ${example}(int argc, char** argv)\n"
    "#include \"${EXAMPLES}/${example}.cpp\"\n#undef main\n")
  string(APPEND calls "if (argv[1] == std::string(\"${example}\")) ${example}(argc - 1, argv + 1);\n")
endforeach()
file(WRITE ${PROJECT_BINARY_DIR}/examples.cpp "${programs}int main(int argc, char** argv) {\n${calls}}\n")

add_executable(examples ${PROJECT_BINARY_DIR}/examples.cpp)
target_compile_options(examples PRIVATE -w)
target_link_libraries(examples PRIVATE orthosdg::orthosdg)
