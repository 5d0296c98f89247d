// A feature's attributes, between GDAL's typed fields and the JSON that a layout keeps. Dates and
// times are texts of ISO 8601 there, and bytes are texts of hexadecimal digits.
#pragma once

#include "format/gdal/gdal_library.h"
#include "format/text/json.h"
#include "layout/column.h"

#include <string>
#include <vector>

namespace orthosdg::detail::io {

std::vector<Column> columns_of(Gdal::Layer* layer);

std::string attribute_as_json(Gdal::Feature* feature, int field, const Column& column);

void set_attribute(Gdal::Feature* feature, int field, const Column& column, const Json& value);

/// Finds the narrowest type that holds all values of a column which declares none.
class Column_finder {
 public:
  void include(const Json& value);
  Column column(std::string name) const;

 private:
  enum Kind : std::uint8_t { boolean = 1, integer = 2, real = 4, text = 8, nested = 16, vast = 32 };

  unsigned kinds_ = 0;
};

}  // namespace orthosdg::detail::io
