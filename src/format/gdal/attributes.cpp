#include "format/gdal/attributes.h"

#include "format/text/text_decoding.h"
#include "layout/units.h"

#include <boost/algorithm/hex.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace orthosdg::detail::io {
namespace {

std::string text_as_json(const char* bytes) {
  std::string text = bytes;
  mend_as_latin1(text);
  return json_string(text);
}

/// It keeps a decimal point, by which other readers know its type. JSON has no infinity.
std::string real_as_json(double value) {
  if (std::isnan(value)) return "null";
  if (std::isinf(value)) return value > 0 ? R"("inf")" : R"("-inf")";
  const std::string text = number_text(value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string moment_as_json(Gdal::Feature* feature, int field, Column::Type type) {
  int year = 0;
  int month = 0;
  int day = 0;
  int hour = 0;
  int minute = 0;
  float second = 0;
  int zone = 0;
  gdal().moment_at(feature, field, &year, &month, &day, &hour, &minute, &second, &zone);
  std::string text;
  const auto append = [&](const char* before, long value, std::size_t digits) {
    const std::string written = std::to_string(value);
    ((text += before) += std::string(digits - std::min(digits, written.size()), '0')) += written;
  };
  if (type != Column::Type::time) {
    append(year < 0 ? "-" : "", std::abs(year), 4);
    append("-", month, 2);
    append("-", day, 2);
  }
  if (type == Column::Type::date) return json_string(text);
  const long milliseconds = std::lround(second * 1000);
  append(text.empty() ? "" : "T", hour, 2);
  append(":", minute, 2);
  append(":", milliseconds / 1000, 2);
  if (milliseconds % 1000 != 0) append(".", milliseconds % 1000, 3);
  // GDAL counts quarters of an hour from 100 for UTC. Below 3, the zone is not known.
  constexpr int utc = 100;
  if (zone == utc) {
    text += 'Z';
  } else if (zone > 2) {
    append(zone > utc ? "+" : "-", std::abs(zone - utc) / 4, 2);
    append(":", std::abs(zone - utc) % 4 * 15L, 2);
  }
  return json_string(text);
}

template <class Item, class As_json>
std::string list_as_json(const Item* items, const int& count, const As_json& as_json) {
  std::string text = "[";
  for (int i = 0; i < count; ++i) (text += i > 0 ? "," : "") += as_json(items[i]);
  return text + "]";
}

}  // namespace

std::vector<Column> columns_of(Gdal::Layer* layer) {
  const Gdal& g = gdal();
  std::vector<Column> columns;
  for (int i = 0; i < g.field_count(g.schema(layer)); ++i) {
    Gdal::Field* const field = g.field_at(g.schema(layer), i);
    columns.push_back({g.field_name(field), g.field_type(field), g.field_subtype(field),
                       g.field_width(field), g.field_precision(field)});
    mend_as_latin1(columns.back().name);
  }
  return columns;
}

std::string attribute_as_json(Gdal::Feature* feature, int field, const Column& column) {
  const Gdal& g = gdal();
  if (g.has_value(feature, field) == 0) return "null";
  const auto integer_as_json = [&](std::int64_t value) -> std::string {
    if (column.subtype == Column::Subtype::boolean) return value != 0 ? "true" : "false";
    return std::to_string(value);
  };
  int count = 0;
  switch (column.type) {
    case Column::Type::integer:
    case Column::Type::long_integer:
      return integer_as_json(g.integer_at(feature, field));
    case Column::Type::real:
      return real_as_json(g.real_at(feature, field));
    case Column::Type::date:
    case Column::Type::time:
    case Column::Type::date_time:
      return moment_as_json(feature, field, column.type);
    case Column::Type::integer_list:
      return list_as_json(g.integers_at(feature, field, &count), count, integer_as_json);
    case Column::Type::long_integer_list:
      return list_as_json(g.long_integers_at(feature, field, &count), count, integer_as_json);
    case Column::Type::real_list:
      return list_as_json(g.reals_at(feature, field, &count), count, real_as_json);
    case Column::Type::text_list: {
      const Gdal::Texts texts = g.texts_at(feature, field);
      while (texts != nullptr && texts[count] != nullptr) ++count;
      return list_as_json(texts, count, text_as_json);
    }
    case Column::Type::binary: {
      const char* const bytes = g.bytes_at(feature, field, &count);
      return json_string(boost::algorithm::hex(std::string(bytes, bytes + count)));
    }
    default:
      return text_as_json(g.text_at(feature, field));
  }
}

void set_attribute(Gdal::Feature* feature, int field, const Column& column, const Json& value) {
  if (value.kind() == Json::Kind::null) return gdal().set_null(feature, field);
  if (column.type == Column::Type::binary) {
    const std::string bytes = boost::algorithm::unhex(value.decoded());
    return gdal().set_bytes(feature, field, static_cast<int>(bytes.size()), bytes.data());
  }
  if (value.kind() == Json::Kind::boolean && column.type != Column::Type::text)
    return gdal().set_text(feature, field, value.text() == "true" ? "1" : "0");
  // GDAL parses the text for a field of any other type, and for a list it takes JSON.
  gdal().set_text(feature, field, value.decoded().c_str());
}

void Column_finder::include(const Json& value) {
  const std::string_view written = value.text();
  switch (value.kind()) {
    case Json::Kind::null:
      return;
    case Json::Kind::boolean:
      kinds_ |= boolean;
      return;
    case Json::Kind::string:
      kinds_ |= text;
      return;
    case Json::Kind::number: {
      std::int64_t whole = 0;
      const auto read = std::from_chars(written.data(), written.data() + written.size(), whole);
      constexpr std::int64_t largest_real_integer = std::int64_t{1} << 53;
      if (read.ptr != written.data() + written.size()) {
        kinds_ |= real;
      } else if (read.ec != std::errc()) {
        kinds_ |= text;  // Only text keeps all its digits.
      } else {
        kinds_ |= whole > largest_real_integer || whole < -largest_real_integer ? vast : integer;
      }
      return;
    }
    default:
      kinds_ |= nested;
  }
}

Column Column_finder::column(std::string name) const {
  const auto has_only = [&](unsigned kinds) { return kinds_ != 0 && (kinds_ & ~kinds) == 0; };
  if (has_only(boolean)) return {std::move(name), Column::Type::integer, Column::Subtype::boolean};
  if (has_only(integer | vast)) return {std::move(name), Column::Type::long_integer};
  if (has_only(integer | real)) return {std::move(name), Column::Type::real};
  return {std::move(name), Column::Type::text,
          has_only(nested) ? Column::Subtype::json : Column::Subtype::none};
}

}  // namespace orthosdg::detail::io
