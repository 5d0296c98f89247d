// A job's results as the rows of one table, with the input's attributes beside our own. The rows
// come from GeoJSON features, so both have the same properties.
#pragma once

#include "format/text/json.h"
#include "layout/column.h"
#include "layout/layout.h"

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace orthosdg::detail::io {

struct Gis_row {
  template <class Self>
  static auto members(Self& self) {
    return std::tie(self.shape, self.properties, self.wkb, self.part_count);
  }

  /// The one whose attributes it takes, or no_index.
  Index shape = no_index;
  /// Our own, as a JSON object.
  std::string properties;
  /// Of a MultiPolygon or a MultiLineString.
  std::string wkb;
  std::size_t part_count = 0;
};

/// `features` are from geojson_features().
std::vector<Gis_row> gis_rows_of(std::string_view features);

class Gis_table {
 public:
  /// Those of our own columns that have a text of over `longest_text` bytes are left out.
  Gis_table(const std::vector<Gis_row>& rows, const Layout& input, std::size_t longest_text);

  /// Ours, then the input's id, then its attributes. No two names differ only in letter case.
  const std::vector<Column>& columns() const { return columns_; }
  const std::vector<std::string>& left_out() const { return left_out_; }

  /// The input's id, if each row has another one and all are integers.
  std::optional<std::size_t> key_column() const { return has_key_ ? id_column_ : std::nullopt; }

  /// `name`, with underscores behind it until no column has it.
  std::string free_name(std::string name) const;

  void visit_values(const Gis_row& row,
                    const std::function<void(std::size_t column, const Json&)>& visit) const;

 private:
  void add_own_columns(const std::vector<Gis_row>& rows, std::size_t longest_text);
  void add_input_columns(const std::vector<Gis_row>& rows);
  const Feature_data* data_of(const Gis_row& row) const;
  bool has_name(const std::string& name) const;

  const Layout& input_;
  std::vector<Column> columns_;
  std::vector<std::string> left_out_;
  /// The positions of the columns, by their keys in JSON.
  std::map<std::string, std::size_t> own_;
  std::map<std::string, std::size_t> given_;
  std::optional<std::size_t> id_column_;
  bool has_key_ = false;
};

}  // namespace orthosdg::detail::io
