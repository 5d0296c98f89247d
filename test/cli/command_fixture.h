#pragma once

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <nlohmann/json.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace orthosdg::test {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

inline const std::string sample_layout = "'" ORTHOSDG_SAMPLES "/layout.wkt'";

struct Outcome {
  int exit_code;
  std::string out;
  std::string err;
};

/// Runs the built command in a directory of its own.
class Command : public testing::Test {
 protected:
  Command() : directory_(testing::TempDir() + "orthosdg-XXXXXX") {
    if (::mkdtemp(directory_.data()) == nullptr) std::abort();
  }
  ~Command() override { std::filesystem::remove_all(directory_); }

  std::filesystem::path path(const std::string& name) const {
    return std::filesystem::path(directory_) / name;
  }

  void write(const std::string& name, const std::string& contents) const {
    std::ofstream(path(name), std::ios::binary) << contents;
  }

  std::string contents(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name), std::ios::binary).rdbuf();
    return text.str();
  }

  /// `before` is shell text to put in front of the command.
  Outcome run(const std::string& arguments, const std::string& before = "") const {
    const std::string line = "cd '" + directory_ + "' && (" + before + " '" ORTHOSDG_COMMAND "' " +
                             arguments + ") >.out 2>.err";
    const int status = std::system(line.c_str());
    return {WEXITSTATUS(status), contents(".out"), contents(".err")};
  }

  nlohmann::json summary(const std::string& arguments, const std::string& before = "") const {
    const Outcome outcome = run(arguments + " --json", before);
    EXPECT_EQ(outcome.exit_code, 0) << arguments << '\n' << outcome.err;
    nlohmann::json result = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(outcome.err.empty(), result["warnings"].empty()) << outcome.err;
    if (result["warnings"].is_null()) result.erase("warnings");
    return result;
  }

  nlohmann::json features(const std::string& arguments) const {
    summary(arguments + " -o features.geojson");
    return nlohmann::json::parse(contents("features.geojson")).at("features");
  }

  void expect_refusal(const std::string& arguments, const std::string& message,
                      const std::string& before = "") const {
    const Outcome outcome = run(arguments, before);
    EXPECT_EQ(outcome.exit_code, 2) << arguments;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, testing::HasSubstr(message));
  }

 private:
  std::string directory_;
};

}  // namespace orthosdg::test
