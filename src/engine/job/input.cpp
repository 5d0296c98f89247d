// engine::Input: a file is opened and read when a job first needs it, and then kept.
#include "engine/job/input_state.h"
#include "format/text/crs.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace orthosdg::detail {

io::Layer_choice parse_layer(const std::string& text, const std::string& option) {
  std::int64_t layer = 0;
  std::int64_t datatype = 0;
  const char* const end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, layer);
  if (first.ec == std::errc() && first.ptr == end && layer >= 0) return {layer, {}};
  if (first.ec == std::errc() && *first.ptr == '/') {
    const auto second = std::from_chars(first.ptr + 1, end, datatype);
    if (second.ec == std::errc() && second.ptr == end && std::min(layer, datatype) >= 0)
      return {layer, datatype};
  }
  const bool is_difference =
      text.find('-', 1) != std::string::npos && text.find_first_of(".,:") == std::string::npos;
  if (is_difference || text.find_first_not_of("0123456789/-.,: ") != std::string::npos)
    return {0, {}, text};
  throw bad_option(option_name(option) +
                   ": expected layer/datatype such as 68/20, a name or an expression, found " +
                   io::in_quotes(text));
}

io::Source_options source_options(const std::string& path, const engine::Read_options& options) {
  io::Source_options source = {
      path, options.cell, {}, {options.max_bytes, options.max_segments}, options.geometry};
  source.layer_text = options.layer;
  source.uses_gdal = options.uses_gdal;
  // A GIS file's layer may have any name.
  if (options.layer && io::gis_format_of(path, {}) == nullptr)
    source.layer = parse_layer(*options.layer, "layer");
  return source;
}

Input_state::Input_state(io::Layout layout, const std::string& name) : layout_(std::move(layout)) {
  options_.path = name;
  for (const Stored_path& path : layout_->shapes.paths()) {
    for (Index i = 0; i < path.size(); ++i) {
      if (std::isfinite(path[i].x) && std::isfinite(path[i].y)) continue;
      throw Job_error(Diagnostic{
          "bad input",
          "shape " + std::to_string(path.shape()) + " has a coordinate that is not finite",
          {path.shape()}});
    }
  }
}

engine::Input Input_state::input_of(io::Layout layout, Input_state* origin) {
  engine::Input input(std::vector<Shape>{});
  input.state_ = std::make_shared<Input_state>(
      std::move(layout), origin != nullptr ? origin->options().path : in_memory);
  if (origin != nullptr) input.state_->format_ = origin->format();
  return input;
}

void Input_state::open() {
  if (!source_ && !layout_) format_ = &source_.emplace(options_).format();
}

const io::Format* Input_state::format() {
  const std::lock_guard lock(mutex_);
  open();
  return format_;
}

const io::Library* Input_state::library() {
  const std::lock_guard lock(mutex_);
  open();
  return source_ && source_->is_library() ? &source_->library() : nullptr;
}

const io::Gis_file* Input_state::gis_file() {
  const std::lock_guard lock(mutex_);
  open();
  return source_ ? source_->gis_file() : nullptr;
}

const io::Layout& Input_state::layout(const std::function<void(double)>& progress) {
  const io::Layout& layout = layout_in_any_crs(progress);
  io::naming_the_file(options_.path, [&] { io::require_one_crs(layout); });
  return layout;
}

const io::Layout& Input_state::layout_in_any_crs(const std::function<void(double)>& progress) {
  const std::lock_guard lock(mutex_);
  open();
  if (!layout_) {
    layout_ = source_->layout(true, progress);
    if (!source_->is_library() && source_->gis_file() == nullptr)
      source_.reset();  // Frees the text.
  }
  return *layout_;
}

void Input_state::visit_geometry(const std::function<void(const io::Layout&)>& visit) {
  const std::lock_guard lock(mutex_);
  open();
  const auto check_and_visit = [&](const io::Layout& layout) {
    io::naming_the_file(options_.path, [&] { io::require_one_crs(layout); });
    visit(layout);
  };
  layout_ ? check_and_visit(*layout_) : check_and_visit(source_->layout(false));
}

}  // namespace orthosdg::detail

namespace orthosdg::engine {

Input::Input(std::vector<Shape> shapes) {
  detail::io::Layout layout;
  layout.shapes = detail::Shape_store(std::move(shapes));
  state_ = std::make_shared<detail::Input_state>(std::move(layout));
}

Input Input::file(const std::string& path, const Read_options& options) { return {path, options}; }

Input::Input(const std::string& path, const Read_options& options)
    : state_(std::make_shared<detail::Input_state>(detail::source_options(path, options))) {}

std::vector<Shape> Input::shapes() const {
  const detail::io::Layout& layout = state_->layout();
  std::vector<Shape> shapes = layout.shapes.all();
  for (Shape& shape : shapes)
    detail::visit_points(shape, [&](Point& p) { p = layout.units.to_user(p); });
  return shapes;
}

}  // namespace orthosdg::engine
