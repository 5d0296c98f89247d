#include "format/gdal/gis_table.h"

#include "format/gdal/attributes.h"
#include "format/text/coordinate_parser.h"
#include "format/text/scanner.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <cstring>
#include <set>

namespace orthosdg::detail::io {
namespace {

template <class Visitor>
void visit_json_members(std::string_view object, const Visitor& visit) {
  if (object.empty()) return;
  for (Json::Cursor cursor{Json(object)}; const std::optional<Json> key = cursor.next();)
    visit(key->decoded(), *cursor.next());
}

/// Writes GeoJSON's coordinates as WKB, in the machine's byte order.
class Wkb_builder {
 public:
  static constexpr std::uint32_t line_type = 2;
  static constexpr std::uint32_t polygon_type = 3;

  Wkb_builder(Gis_row& row, const Json& coordinates, std::uint32_t type, bool is_multi)
      : bytes_(row.wkb), cursor_(Json::Cursor::at(coordinates)) {
    constexpr std::uint32_t to_multi = 3;
    add_header(type + to_multi);
    const auto add_part = [&] {
      add_header(type);
      type == line_type ? add_path() : add_list([&] { add_path(); });
    };
    if (is_multi) {
      row.part_count = add_list(add_part);
    } else {
      row.part_count = 1;
      add(std::uint32_t{1});
      add_part();
    }
  }

 private:
  template <class Number>
  void add(Number number) {
    bytes_.append(reinterpret_cast<const char*>(&number), sizeof number);
  }

  void add_header(std::uint32_t type) {
    add(static_cast<char>(boost::endian::order::native == boost::endian::order::little));
    add(type);
  }

  template <class Add_item>
  std::uint32_t add_list(const Add_item& add_item) {
    const std::size_t start = bytes_.size();
    std::uint32_t count = 0;
    add(count);
    for (cursor_.enter_array(); cursor_.has_next(); ++count) add_item();
    cursor_.leave_array();
    std::memcpy(&bytes_[start], &count, sizeof count);
    return count;
  }

  std::uint32_t add_path() {
    return add_list([&] {
      for (cursor_.enter_array(); cursor_.has_next();) add(parse_number(cursor_.next()->text(), 0));
      cursor_.leave_array();
    });
  }

  std::string& bytes_;
  Json::Cursor cursor_;
};

/// Columns in the order in which their names first come.
class Column_list {
 public:
  void include(const std::string& name, const Json& value) {
    const auto [entry, is_new] = found_.try_emplace(name);
    if (is_new) names_.push_back(name);
    entry->second.finder.include(value);
    entry->second.longest = std::max(entry->second.longest, value.text().size());
  }

  std::vector<Column> columns() const {
    std::vector<Column> all;
    all.reserve(names_.size());
    for (const std::string& name : names_) all.push_back(found_.at(name).finder.column(name));
    return all;
  }

  std::size_t longest_text_of(const std::string& name) const { return found_.at(name).longest; }

 private:
  struct Values {
    Column_finder finder;
    std::size_t longest = 0;
  };

  std::vector<std::string> names_;
  std::map<std::string, Values> found_;
};

}  // namespace

std::vector<Gis_row> gis_rows_of(std::string_view features) {
  std::vector<Gis_row> rows;
  // Each feature has a comma and a line end in front.
  for (std::size_t at = features.find('\n'); at != std::string_view::npos;
       at = features.find('\n', at + 1)) {
    Gis_row& row = rows.emplace_back();
    visit_json_members(features.substr(at + 1), [&](const std::string& key, const Json& value) {
      if (key == "id") row.shape = static_cast<Index>(parse_number(value.text(), 0));
      if (key == "properties") row.properties = value.text();
      if (key != "geometry") return;
      std::string type;
      visit_json_members(value.text(), [&](const std::string& name, const Json& member) {
        if (name == "type") return void(type = member.decoded());
        const bool is_area = type.find("Polygon") != std::string::npos;
        Wkb_builder(row, member, is_area ? Wkb_builder::polygon_type : Wkb_builder::line_type,
                    type[0] == 'M');
      });
    });
  }
  return rows;
}

Gis_table::Gis_table(const std::vector<Gis_row>& rows, const Layout& input,
                     std::size_t longest_text)
    : input_(input) {
  add_own_columns(rows, longest_text);
  add_input_columns(rows);
}

void Gis_table::add_own_columns(const std::vector<Gis_row>& rows, std::size_t longest_text) {
  Column_list list;
  for (const Gis_row& row : rows)
    visit_json_members(row.properties, [&](const std::string& key, const Json& value) {
      list.include(key, value);
    });
  for (Column column : list.columns()) {
    // A type must not depend on the values, which may all be whole or null.
    if (column.name == "shape" || column.name == "enclosure" || column.name == "rank") {
      column.type = Column::Type::long_integer;
    } else if (column.type == Column::Type::long_integer || column.name == "distance") {
      column.type = Column::Type::real;
    }
    if (list.longest_text_of(column.name) > longest_text) {
      left_out_.push_back(column.name);
    } else {
      own_[column.name] = columns_.size();
      columns_.push_back(std::move(column));
    }
  }
}

void Gis_table::add_input_columns(const std::vector<Gis_row>& rows) {
  Column_list list;
  Column_finder id_finder;
  std::set<std::string_view> ids;
  bool has_data = rows.empty();
  for (const Gis_row& row : rows) {
    const Feature_data* const data = data_of(row);
    if (data == nullptr) continue;
    has_data = true;
    if (!data->id.empty() && ids.insert(data->id).second) id_finder.include(Json(data->id));
    if (!input_.columns.empty()) continue;
    visit_json_members(data->properties, [&](const std::string& key, const Json& value) {
      list.include(key, value);
    });
  }
  if (!has_data) return;
  const std::vector<Column> given = input_.columns.empty() ? list.columns() : input_.columns;
  const auto add = [&](Column column, bool gives_way) {
    const auto is_given = [&] {
      return std::any_of(given.begin(), given.end(), [&](const Column& other) {
        return upper_case(other.name) == upper_case(column.name);
      });
    };
    for (; column.name.empty() || has_name(column.name) || (gives_way && is_given());
         gives_way = true)
      column.name.insert(0, "input_");
    columns_.push_back(std::move(column));
    return columns_.size() - 1;
  };
  if (!ids.empty()) {
    id_column_ = add(id_finder.column(input_.id_column.empty() ? "id" : input_.id_column), true);
    // Only a key of the input becomes one again, since a table is kept in the order of its key.
    has_key_ = !input_.id_column.empty() && ids.size() == rows.size();
  }
  for (const Column& column : given) given_[column.name] = add(column, false);
}

const Feature_data* Gis_table::data_of(const Gis_row& row) const {
  return row.shape < input_.features.size() ? &input_.features[row.shape] : nullptr;
}

bool Gis_table::has_name(const std::string& name) const {
  return std::any_of(columns_.begin(), columns_.end(), [&](const Column& column) {
    return upper_case(column.name) == upper_case(name);
  });
}

std::string Gis_table::free_name(std::string name) const {
  while (has_name(name)) name += '_';
  return name;
}

void Gis_table::visit_values(const Gis_row& row,
                             const std::function<void(std::size_t, const Json&)>& visit) const {
  const auto visit_all = [&](std::string_view object, const auto& positions) {
    visit_json_members(object, [&](const std::string& key, const Json& value) {
      if (const auto found = positions.find(key); found != positions.end())
        visit(found->second, value);
    });
  };
  visit_all(row.properties, own_);
  const Feature_data* const data = data_of(row);
  if (data == nullptr) return;
  if (!data->id.empty()) visit(id_column_.value(), Json(data->id));
  visit_all(data->properties, given_);
}

}  // namespace orthosdg::detail::io
