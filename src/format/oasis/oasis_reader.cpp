// The records of an OASIS file. Properties and extensions are read and passed over.
#include "format/format.h"
#include "format/oasis/oasis_stream.h"
#include "format/oasis/trapezoids.h"
#include "layout/errors.h"
#include "layout/units.h"

#include <cmath>
#include <cstdint>
#include <deque>
#include <iterator>
#include <set>
#include <variant>

namespace orthosdg::detail::io {
namespace {

constexpr std::string_view oasis_magic = "%SEMI-OASIS\r\n";

bool is_oasis(std::string_view bytes) { return bytes.substr(0, oasis_magic.size()) == oasis_magic; }

enum class Oasis_record : std::uint8_t {
  pad,
  start,
  end,
  cell_name,
  numbered_cell_name,
  text_string,
  numbered_text_string,
  property_name,
  numbered_property_name,
  property_string,
  numbered_property_string,
  layer_name,
  text_layer_name,
  cell_by_number,
  cell_by_name,
  absolute,
  relative,
  placement,
  transformed_placement,
  text,
  rectangle,
  polygon,
  path,
  trapezoid,
  trapezoid_a,
  trapezoid_b,
  compact_trapezoid,
  circle,
  property,
  repeated_property,
  extension_name,
  numbered_extension_name,
  extension_element,
  extension_geometry
};

class Oasis_parser {
  using Type = Oasis_record;

 public:
  Oasis_parser(std::string_view bytes, Memory_guard& memory)
      : in_(bytes, oasis_magic.size(), memory), memory_(memory) {}

  Library parse() && {
    if (next_type() != Type::start) in_.fail("expected a START record");
    Library library;
    read_start(library);
    for (Type type = next_type(); type != Type::end; type = next_type()) read_record(type);
    std::set<Cell_name> defined;
    for (Read_cell& read : cells_) {
      for (std::size_t i = 0; i < read.targets.size(); ++i)
        read.cell.references[i].cell = name_of(read.targets[i], read.cell.references[i].offset);
      for (const auto& [place, number] : read.numbered_texts) {
        const auto found = text_strings_.find(number);
        if (found == text_strings_.end()) continue;
        memory_.charge(found->second.size());
        read.cell.texts[place].text = found->second;
      }
      const std::string name = read.cell.name = name_of(read.name, read.offset);
      const bool is_repeat = !defined.insert(read.name).second;
      if (library.cells.count(name) == 0) {
        library.cells.emplace(name, std::move(read.cell));
        continue;
      }
      Cell& first = library.cells.at(name);
      merge(std::move(read.cell), first);
      first.flaws.push_back(
          {read.offset,
           is_repeat ? "cell " + in_quotes(name) + " is defined twice"
                     : "two cells are named " + in_quotes(name) + ", and are taken as one",
           is_repeat,
           {}});
    }
    library.layer_labels = std::move(layer_labels_);
    return library;
  }

 private:
  /// The table of names may come after the cells that use it.
  using Cell_name = std::variant<std::uint64_t, std::string>;

  struct Read_cell {
    Cell_name name;
    std::size_t offset;
    Cell cell = {};
    /// By reference.
    std::vector<Cell_name> targets = {};
    /// The places of the texts that give only the number of their string, with that number.
    std::vector<std::pair<std::size_t, std::uint64_t>> numbered_texts = {};
  };

  /// What a record leaves out, it takes from those before it in its cell.
  struct Modal_values {
    bool is_relative = false;
    Grid_point placement, geometry, text;
    std::optional<Cell_name> cell, text_string;
    std::optional<std::uint64_t> text_layer, text_type;
    std::optional<std::int64_t> layer, datatype, width, height, half_width, radius;
    std::array<std::optional<std::int64_t>, 2> extensions;
    std::optional<std::uint64_t> compact_type;
    std::optional<std::vector<Grid_point>> polygon, path;
    std::shared_ptr<const Repetition> copies;
  };

  static void merge(Cell from, Cell& into) {
    const auto append = [](auto& more, auto& list) {
      std::move(more.begin(), more.end(), std::back_inserter(list));
    };
    append(from.flaws, into.flaws);
    append(from.references, into.references);
    append(from.texts, into.texts);
    for (auto& [layer, elements] : from.elements) append(elements, into.elements[layer]);
  }

  Type next_type() {
    const std::uint64_t type = in_.start_record();
    if (type > static_cast<std::uint64_t>(Type::extension_geometry))
      in_.fail("unknown record type " + std::to_string(type));
    return static_cast<Type>(type);
  }

  void read_start(Library& library) {
    if (const std::string_view version = in_.text(); version != "1.0")
      in_.fail("unknown OASIS version " + in_quotes(version));
    const double steps = in_.real();
    if (!(steps > 0 && std::isfinite(steps))) in_.fail("the database unit is not positive");
    library.steps_per_micron = intended_steps(steps);
    const bool has_table_offsets = in_.whole() == 0;
    for (int i = 0; has_table_offsets && i < 12; ++i) in_.whole();
  }

  std::string name_of(const Cell_name& name, std::size_t offset) const {
    if (const auto* const text = std::get_if<std::string>(&name)) return *text;
    const auto found = names_.find(std::get<0>(name));
    if (found != names_.end()) return found->second;
    throw Content_error::at_byte(
        offset, "no CELLNAME record names cell number " + std::to_string(std::get<0>(name)));
  }

  void read_record(Type type) {
    switch (type) {
      case Type::start:
        in_.fail("there is a second START record");
      case Type::pad:
      case Type::end:
      case Type::repeated_property:
        return;
      case Type::cell_name:
      case Type::numbered_cell_name:
        return read_cell_name(type == Type::numbered_cell_name);
      case Type::cell_by_number:
      case Type::cell_by_name:
        cells_.push_back({read_name(type == Type::cell_by_number), in_.offset()});
        memory_.charge(Memory_guard::in_a_list<Read_cell>);
        modal_ = {};
        return;
      case Type::absolute:
      case Type::relative:
        modal_.is_relative = type == Type::relative;
        return;
      case Type::placement:
      case Type::transformed_placement:
        return read_placement(type == Type::transformed_placement);
      case Type::layer_name:
      case Type::text_layer_name:
        return read_layer_name(type == Type::layer_name);
      case Type::text:
        return read_text();
      case Type::text_string:
      case Type::numbered_text_string:
        return read_text_string(type == Type::numbered_text_string);
      case Type::property:
        return skip_property();
      case Type::extension_geometry:
        return read_geometry(type);
      default:
        return type >= Type::rectangle && type <= Type::circle ? read_geometry(type)
                                                               : skip_name(type);
    }
  }

  Cell_name read_name(bool is_number) {
    return is_number ? Cell_name(in_.whole()) : Cell_name(std::string(in_.text()));
  }

  void read_cell_name(bool has_number) {
    const std::string name(in_.text());
    memory_.charge(Memory_guard::in_a_list<decltype(names_)::value_type> + name.size());
    const auto [entry, is_new] = names_.try_emplace(has_number ? in_.whole() : names_.size(), name);
    if (!is_new && entry->second != name)
      in_.fail("cell number " + std::to_string(entry->first) + " has two names");
  }

  void skip_name(Type type) {
    if (type >= Type::extension_name) in_.whole();
    in_.text();
    if (type == Type::numbered_property_name || type == Type::numbered_property_string ||
        type == Type::numbered_extension_name)
      in_.whole();
  }

  /// Its least and greatest number.
  std::array<std::int64_t, 2> read_interval() {
    const std::uint64_t type = in_.whole();
    if (type > 4) in_.fail("unknown type " + std::to_string(type) + " of an interval");
    const auto bound = [&] {
      return static_cast<std::int64_t>(std::min<std::uint64_t>(in_.whole(), INT64_MAX));
    };
    const std::int64_t least = type >= 2 ? bound() : 0;
    return {least, type == 3 ? least : type == 1 || type == 4 ? bound() : INT64_MAX};
  }

  void read_layer_name(bool is_of_geometry) {
    std::string name(in_.text());
    const std::array<std::int64_t, 2> layers = read_interval();
    const std::array<std::int64_t, 2> datatypes = read_interval();
    if (!is_of_geometry) return;
    memory_.charge(Memory_guard::in_a_list<Layer_label> + name.size());
    layer_labels_.push_back(
        {std::move(name), {layers[0], datatypes[0]}, {layers[1], datatypes[1]}});
  }

  void skip_property() {
    info_ = in_.byte();
    if (has(2)) read_name(has(1));
    const std::uint64_t count = has(3) ? 0 : info_ >> 4 == 15 ? in_.whole() : info_ >> 4;
    for (std::uint64_t i = 0; i < count; ++i) {
      const std::uint64_t type = in_.whole();
      if (type > 15) in_.fail("unknown type " + std::to_string(type) + " of a property's value");
      if (type <= 7) {
        in_.real_of_type(type);
      } else {
        read_name(type < 10 || type > 12);
      }
    }
  }

  void read_text_string(bool has_number) {
    const std::string text(in_.text());
    memory_.charge(Memory_guard::in_a_list<decltype(text_strings_)::value_type> + text.size());
    text_strings_.try_emplace(has_number ? in_.whole() : text_strings_.size(), text);
  }

  /// Few jobs need texts, so one that is incomplete is passed over.
  void read_text() {
    info_ = in_.byte();
    if (has(6)) modal_.text_string = read_name(has(5));
    if (has(0)) modal_.text_layer = in_.whole();
    if (has(1)) modal_.text_type = in_.whole();
    std::shared_ptr<const Repetition> copies = read_place(modal_.text, 4);
    if (cells_.empty() || !modal_.text_string || !modal_.text_layer || !modal_.text_type) return;
    std::vector<Text>& texts = current().cell.texts;
    const auto* const text = std::get_if<std::string>(&*modal_.text_string);
    if (text == nullptr)
      current().numbered_texts.emplace_back(texts.size(), std::get<0>(*modal_.text_string));
    const Layer layer(*modal_.text_layer, *modal_.text_type);
    texts.push_back({text != nullptr ? *text : "", layer, modal_.text, std::move(copies)});
    memory_.charge(texts.back());
  }

  bool has(unsigned bit) const { return (info_ >> bit & 1) != 0; }

  template <class T>
  const T& known(const std::optional<T>& value, const char* name) const {
    if (!value)
      in_.fail(std::string("a record leaves out its ") + name + ", but none came before it");
    return *value;
  }

  std::int64_t read_distance(unsigned bit, std::optional<std::int64_t>& modal, const char* name) {
    if (has(bit)) modal = in_.distance();
    return known(modal, name);
  }

  /// Reads x, y and the repetition, whose bits in the record's first byte follow each other.
  std::shared_ptr<const Repetition> read_place(Grid_point& place, unsigned x_bit) {
    if (has(x_bit)) place.x = in_.checked(in_.coordinate() + (modal_.is_relative ? place.x : 0));
    if (has(x_bit - 1))
      place.y = in_.checked(in_.coordinate() + (modal_.is_relative ? place.y : 0));
    if (!has(x_bit - 2)) return nullptr;
    if (std::shared_ptr<const Repetition> copies = in_.repetition())
      modal_.copies = std::move(copies);
    if (!modal_.copies) in_.fail("a record leaves out its repetition, but none came before it");
    return modal_.copies;
  }

  Read_cell& current() {
    if (cells_.empty()) in_.fail("an element comes before the first CELL record");
    return cells_.back();
  }

  void read_placement(bool is_transformed) {
    info_ = in_.byte();
    if (has(7)) modal_.cell = read_name(has(6));
    Reference reference;
    reference.offset = in_.offset();
    reference.is_reflected = has(0);
    if (is_transformed && has(2)) reference.magnification = in_.real();
    reference.degrees = !is_transformed ? 90.0 * (info_ >> 1 & 3) : has(1) ? in_.real() : 0;
    if (const auto copies = read_place(modal_.placement, 5)) reference.copies = *copies;
    reference.origin = modal_.placement;
    Read_cell& read = current();
    if (!(reference.magnification > 0) ||
        !std::isfinite(reference.magnification + reference.degrees))
      read.cell.flaws.push_back(
          {in_.offset(), "the magnification is not positive, or the angle not finite", true, {}});
    read.targets.push_back(known(modal_.cell, "cell"));
    const auto* const name = std::get_if<std::string>(&read.targets.back());
    memory_.charge(reference);
    memory_.charge(Memory_guard::in_a_list<Cell_name> + (name != nullptr ? 2 * name->size() : 0));
    read.cell.references.push_back(std::move(reference));
  }

  void read_geometry(Type type) {
    info_ = in_.byte();
    if (type == Type::extension_geometry) in_.whole();
    const std::int64_t layer = read_distance(0, modal_.layer, "layer");
    const std::int64_t datatype = read_distance(1, modal_.datatype, "datatype");

    Element element;
    element.offset = in_.offset();
    read_outline(type, element);
    element.copies = read_place(modal_.geometry, 4);
    if (type == Type::extension_geometry) return;
    for (Grid_point& p : element.points) p = p + modal_.geometry;
    memory_.charge(element);
    const Layer key(layer, datatype);
    std::vector<Element>& elements = current().cell.elements[key];
    if (type == Type::polygon && element.points.size() < 3)
      return current().cell.flaws.push_back(
          {in_.offset(), "an element has too few points, and is left out", false, key});
    elements.push_back(std::move(element));
  }

  void read_outline(Type type, Element& element) {
    if (type == Type::extension_geometry) {
      in_.text();
    } else if (type == Type::polygon) {
      if (has(5)) modal_.polygon = in_.points(true);
      element.points = known(modal_.polygon, "point list");
    } else if (type == Type::path) {
      read_path(element);
    } else if (type == Type::circle) {
      element.kind = Element::Kind::path;
      element.ends = Element::Ends::round;
      element.width = 2 * read_distance(5, modal_.radius, "radius");
      element.points.emplace_back();
    } else if (type == Type::compact_trapezoid) {
      element.points = read_compact_trapezoid();
    } else {
      const std::int64_t width = read_distance(6, modal_.width, "width");
      if (type == Type::rectangle && has(7)) modal_.height = width;
      const std::int64_t height = read_distance(5, modal_.height, "height");
      const std::int64_t a =
          type == Type::trapezoid || type == Type::trapezoid_a ? in_.coordinate() : 0;
      const std::int64_t b =
          type == Type::trapezoid || type == Type::trapezoid_b ? in_.coordinate() : 0;
      element.points = trapezoid(width, height, a, b, has(7));
    }
  }

  std::vector<Grid_point> read_compact_trapezoid() {
    if (has(7)) modal_.compact_type = in_.whole();
    const std::uint64_t type = known(modal_.compact_type, "type of trapezoid");
    if (type >= compact_trapezoid_types)
      in_.fail("unknown type " + std::to_string(type) + " of a trapezoid");
    if (has(6)) modal_.width = in_.distance();
    if (has(5)) modal_.height = in_.distance();
    if (!takes_width(type)) modal_.width = in_.checked(2 * known(modal_.height, "height"));
    if (!takes_height(type))
      modal_.height =
          in_.checked((type == 22 || type == 23 ? 2 : 1) * known(modal_.width, "width"));
    return compact_trapezoid(type, known(modal_.width, "width"), known(modal_.height, "height"));
  }

  void read_path(Element& element) {
    const std::int64_t half_width = read_distance(6, modal_.half_width, "width");
    const std::uint64_t schemes = has(7) ? in_.whole() : 0;
    for (std::size_t end = 0; end < 2; ++end) {
      const std::uint64_t scheme = schemes >> (end == 0 ? 2 : 0) & 3;
      if (scheme != 0)
        modal_.extensions[end] = scheme == 1 ? 0 : scheme == 2 ? half_width : in_.coordinate();
    }
    if (has(5)) modal_.path = in_.points(false);
    element.kind = Element::Kind::path;
    element.ends = Element::Ends::custom;
    element.width = 2 * half_width;
    element.begin_extension = known(modal_.extensions[0], "start extension");
    element.end_extension = known(modal_.extensions[1], "end extension");
    element.points = known(modal_.path, "point list");
  }

  Oasis_stream in_;
  Memory_guard& memory_;
  /// The first byte of the record, whose bits say which fields it has.
  unsigned info_ = 0;
  Modal_values modal_;
  std::map<std::uint64_t, std::string> names_;
  std::map<std::uint64_t, std::string> text_strings_;
  std::deque<Read_cell> cells_;
  std::vector<Layer_label> layer_labels_;
};

Library read_oasis(std::string_view bytes, Memory_guard& memory) {
  if (!is_oasis(bytes))
    throw Content_error::at_byte(0, "not an OASIS file: it does not start with %SEMI-OASIS");
  return Oasis_parser(bytes, memory).parse();
}

}  // namespace

Format oasis_format() { return {"oasis", {"oas", "oasis"}, is_oasis, nullptr, read_oasis}; }

}  // namespace orthosdg::detail::io
