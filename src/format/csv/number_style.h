// A spreadsheet writes numbers as they are shown: with a decimal comma, or in groups of three
// digits. One number such as 1,250 can be read in two ways, so the others have to tell which.
#pragma once

#include <string>
#include <string_view>

namespace orthosdg::detail::io {

/// A quick test that passes every number in any style, and little else.
bool looks_like_number(std::string_view field);

/// Whether the field is a finite number in some style.
bool is_number(std::string_view field);

/// How the coordinates of one table are written.
class Number_style {
 public:
  enum class Hint {
    none,
    /// A comma is a decimal mark unless a number shows otherwise, as between semicolons.
    decimal_commas,
    /// The numbers are too small to have thousands.
    degrees
  };

  explicit Number_style(Hint hint = Hint::none) : hint_(hint) {}

  void learn_from(std::string_view field);

  /// In C syntax. What is still ambiguous stays as it is, so that the parser refuses it.
  std::string plain(std::string_view field) const;

 private:
  /// What the numbers so far have shown a comma, or a point, to be.
  struct Uses {
    bool only_parts_thousands() const { return parts_thousands && !starts_decimals; }

    bool starts_decimals = false;
    bool parts_thousands = false;
  };

  Hint hint_;
  Uses comma_;
  Uses point_;
};

}  // namespace orthosdg::detail::io
