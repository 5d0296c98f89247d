#pragma once

#include "io/layout.h"

#include <string>
#include <vector>

namespace orthosdg::cli {

/// Named results, printed as lines of text or as one JSON object.
class Summary {
 public:
  void add_number(const std::string& name, double value);
  void add_flag(const std::string& name, bool value);
  void add_text(const std::string& name, const std::string& value);
  void add_numbers(const std::string& name, const std::vector<double>& values);
  void add_texts(const std::string& name, const std::vector<std::string>& values);

  /// How the coordinates were read; for polygons also their number, area and perimeter.
  void describe(const io::Layout& layout);

  /// Throws io::User_error if standard output cannot be written.
  void print(bool as_json) const;

 private:
  struct Entry {
    std::string name;
    std::string json;
    std::string text;
  };

  std::vector<Entry> entries_;
};

}  // namespace orthosdg::cli
