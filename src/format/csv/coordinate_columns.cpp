#include "format/csv/coordinate_columns.h"

#include "format/text/scanner.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace orthosdg::detail::io {
namespace {

struct Axis_name {
  bool is_y;
  bool is_degrees;
  /// The other words of the name, and the kind of system.
  std::string rest;
  Naming naming = Naming::plain;
};

/// In upper case. Words part at punctuation, at digits, and where a capital follows a small letter.
/// A unit in brackets is left out.
std::vector<std::string> words_of(const std::string& name) {
  std::vector<std::string> words;
  unsigned char last = ' ';
  for (const char c : name.substr(0, name.find_first_of("(["))) {
    const auto next = static_cast<unsigned char>(c);
    const bool goes_on = std::isalnum(last) != 0 &&
                         (std::isdigit(last) != 0) == (std::isdigit(next) != 0) &&
                         !(std::islower(last) != 0 && std::isupper(next) != 0);
    if (std::isalnum(next) != 0)
      (goes_on ? words.back() : words.emplace_back()) += static_cast<char>(std::toupper(next));
    last = next;
  }
  return words;
}

bool speaks_of_coordinates(const std::string& word) {
  static const std::set<std::string> words = {"COORD", "COORDS", "COORDINATE", "POINT", "UTM",
                                              "M",     "MM",     "UM",         "FT"};
  return words.count(word) != 0;
}

std::optional<Axis_name> axis_name(const std::string& name) {
  static const std::map<std::string, Axis_name> known = {
      {"X", {false, false, "x"}},       {"XCOORD", {false, false, "x"}},
      {"Y", {true, false, "x"}},        {"YCOORD", {true, false, "x"}},
      {"EASTING", {false, false, "e"}}, {"EAST", {false, false, "e"}},
      {"NORTHING", {true, false, "e"}}, {"NORTH", {true, false, "e"}},
      {"LON", {false, true, "d"}},      {"LONG", {false, true, "d"}},
      {"LNG", {false, true, "d"}},      {"LONGITUDE", {false, true, "d"}},
      {"LAT", {true, true, "d"}},       {"LATITUDE", {true, true, "d"}}};
  std::vector<std::string> words = words_of(name);
  // A name in odd letter case, such as "lAtItude", is still one word.
  const bool has_one_word = known.count(upper_case(name)) != 0;
  if (has_one_word) words = {upper_case(name)};
  const auto found = std::find_if(words.begin(), words.end(),
                                  [](const std::string& word) { return known.count(word) != 0; });
  if (found == words.end()) {
    if (words.size() != 1 || (words[0] != "E" && words[0] != "N")) return std::nullopt;
    return Axis_name{words[0] == "N", false, "i", Naming::initials};
  }
  Axis_name axis = known.at(*found);
  static const std::set<std::string> common_words = {"X", "Y", "EAST", "NORTH"};
  const bool is_common = common_words.count(*found) != 0;
  words.erase(found);
  for (const std::string& word : words) axis.rest += ' ' + word;
  if (is_common && !std::all_of(words.begin(), words.end(), speaks_of_coordinates))
    axis.naming = Naming::compound;
  return axis;
}

/// Whether one word turns the first into the second, as from a segment's start to its end.
bool is_start_and_end(const std::string& first, const std::string& second) {
  for (const auto& [start, end] : {std::pair<std::string, std::string>{" 0", " 1"},
                                   {" 1", " 2"},
                                   {" START", " END"},
                                   {" FROM", " TO"}}) {
    const std::size_t at = first.find(start);
    if (at != std::string::npos && std::string(first).replace(at, start.size(), end) == second)
      return true;
  }
  return false;
}

}  // namespace

std::vector<Coordinate_columns> coordinate_columns(const std::vector<std::string>& names) {
  std::vector<std::pair<std::size_t, Axis_name>> axes;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const std::optional<Axis_name> axis = axis_name(names[i])) axes.emplace_back(i, *axis);
  }
  std::vector<Coordinate_columns> pairs;
  std::vector<Coordinate_columns> initials;
  std::vector<std::string> rests;
  for (const auto& [x, first] : axes) {
    for (const auto& [y, second] : axes) {
      if (first.is_y || !second.is_y || first.rest != second.rest) continue;
      const Coordinate_columns pair = {
          {x, y}, first.is_degrees, std::max(first.naming, second.naming)};
      (pair.naming == Naming::initials ? initials : pairs).push_back(pair);
      if (pair.naming != Naming::initials) rests.push_back(first.rest);
    }
  }
  for (std::size_t start = 0; pairs.size() == 2 && start < 2; ++start) {
    if (!is_start_and_end(rests[start], rests[1 - start])) continue;
    Coordinate_columns segment = pairs[start];
    segment.places.insert(segment.places.end(), pairs[1 - start].places.begin(),
                          pairs[1 - start].places.end());
    segment.naming = Naming::plain;
    return {segment};
  }
  const auto is_plain = [](const Coordinate_columns& pair) { return pair.naming == Naming::plain; };
  if (std::none_of(pairs.begin(), pairs.end(), is_plain))
    pairs.insert(pairs.end(), initials.begin(), initials.end());
  return pairs;
}

bool names_degrees_column(const std::string& name) {
  const std::optional<Axis_name> axis = axis_name(name);
  return axis && axis->is_degrees;
}

bool names_north_before_east(const std::string& first, const std::string& second) {
  const std::optional<Axis_name> north = axis_name(first);
  const std::optional<Axis_name> east = axis_name(second);
  return north && east && north->is_y && !east->is_y && north->rest[0] != 'x';
}

}  // namespace orthosdg::detail::io
