// JSON with what nlohmann's own tree drops: each value's line, and each number as it was written.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

struct Json {
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

  /// The member with that key, else with that key in another letter case; null if it is JSON's
  /// null.
  const Json* find(std::string_view name) const;

  std::string serialised() const;

  Kind kind = Kind::null;
  std::uint32_t line = 0;
  /// A string's contents, or the literal.
  std::string text;
  /// Set in the members of an object.
  std::string key;
  std::vector<Json> children;
};

/// One or more values. Comments, and lines that start with "#", are skipped.
std::vector<Json> parse_json(std::string_view text);

std::string json_string(const std::string& utf8);

}  // namespace orthosdg::detail::io
