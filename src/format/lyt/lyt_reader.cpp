// KLayout's technology file. Since version 0.28 its connectivity may have several named stacks;
// older files have the rules of their one stack directly.
#include "format/lyt/lyt_reader.h"

#include "format/text/text_decoding.h"
#include "layout/errors.h"

#include <pugixml.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace orthosdg::detail::io {
namespace {

class Technology_reader {
 public:
  explicit Technology_reader(std::string text) : text_(std::move(text)) {
    mend_as_latin1(text_);
    for (std::size_t at = text_.find('\n'); at < text_.size(); at = text_.find('\n', at + 1))
      line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
  }

  Technology read() && {
    pugi::xml_document document;
    const pugi::xml_parse_result result =
        document.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result)
      throw Content_error::at_line(line_at(result.offset),
                                   std::string("invalid XML: ") + result.description());
    const pugi::xml_node root = document.document_element();
    if (std::string_view(root.name()) != "technology")
      fail(root, "expected a KLayout technology file, which holds <technology>, found <" +
                     printable(root.name()) + ">");
    const pugi::xml_node stack = default_stack(root.child("connectivity"));
    technology_.connections = rules_in(stack, "connection");
    technology_.symbols = rules_in(stack, "symbols");
    for (const pugi::xml_node node : stack.children()) {
      const std::string_view name = node.name();
      if (node.type() == pugi::node_element && name != "connection" && name != "symbols" &&
          name != "name" && name != "description")
        technology_.warnings.push_back(
            Content_error::at_line(line_at(node.offset_debug()),
                                   "<" + printable(name) + "> is no rule, and is left out")
                .as_warning("unknown rules"));
    }
    if (technology_.connections.empty())
      fail(stack.empty() ? root : stack, "the technology defines no connection");
    return std::move(technology_);
  }

 private:
  std::size_t line_at(std::ptrdiff_t offset) const {
    return 1 +
           static_cast<std::size_t>(std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) -
                                    line_ends_.begin());
  }

  [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) const {
    throw Content_error::at_line(line_at(node.offset_debug()), cause);
  }

  /// As in KLayout, it is the one without a name, or else the first.
  pugi::xml_node default_stack(pugi::xml_node connectivity) {
    const auto children = connectivity.children("stack");
    const std::vector<pugi::xml_node> stacks(children.begin(), children.end());
    if (stacks.empty()) return connectivity;
    const auto unnamed = std::find_if(stacks.begin(), stacks.end(), [](pugi::xml_node stack) {
      return *stack.child_value("name") == '\0';
    });
    const pugi::xml_node chosen = unnamed != stacks.end() ? *unnamed : stacks[0];
    if (stacks.size() > 1)
      technology_.notes.push_back(
          Content_error::at_line(
              line_at(chosen.offset_debug()),
              "of the " + std::to_string(stacks.size()) + " stacks, " +
                  (unnamed != stacks.end() ? "the one without a name"
                                           : in_quotes(chosen.child_value("name"))) +
                  " is taken")
              .as_warning("several stacks"));
    return chosen;
  }

  std::vector<Technology::Rule> rules_in(pugi::xml_node stack, const char* name) const {
    std::vector<Technology::Rule> rules;
    for (const pugi::xml_node node : stack.children(name)) {
      Technology::Rule& rule =
          rules.emplace_back(Technology::Rule{"", line_at(node.offset_debug())});
      // A comment may part the text.
      for (const pugi::xml_node part : node.children()) {
        if (part.type() == pugi::node_element)
          fail(part, std::string("<") + name + "> holds only text");
        rule.text += part.value();
      }
    }
    return rules;
  }

  std::string text_;
  std::vector<std::ptrdiff_t> line_ends_;
  Technology technology_;
};

}  // namespace

Technology read_technology(std::string bytes) {
  return Technology_reader(decoded_text(std::move(bytes))).read();
}

}  // namespace orthosdg::detail::io
