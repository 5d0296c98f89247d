// The driver sees a partial result only as something to add up, split and pack. This template
// does all three for a verb, which then deals only in its own types.
#pragma once

#include <orthosdg/geometry/append.h>

#include "engine/verbs/verbs.h"
#include "store/archive.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace orthosdg::detail {

/// A piece between two shapes goes with the first.
template <class Piece>
auto shape_of(const Piece& piece) -> decltype(Index{piece.shapes[0]}) {
  return piece.shapes[0];
}

template <class Piece>
auto shape_of(const Piece& piece) -> decltype(Index{piece.shape}) {
  return piece.shape;
}

/// For a verb that adds nothing to the summary.
struct No_sums {
  void add(const No_sums& /*other*/) {}
};

/// A verb in terms of its own types. Its partial result is a list of each type of piece, and
/// `Sums`, which has add(other). All must be types that store/archive.h can pack.
template <class Sums, class... Pieces>
class Typed_verb : public Verb {
 public:
  explicit Typed_verb(const Job_context& job) : job_(job) {}

  Partial_result::Pointer empty_partial() const final { return std::make_unique<Partial>(); }

  Partial_result::Pointer partial_of_bytes(std::string_view bytes) const final {
    return std::make_unique<Partial>(from_bytes<Partial>(bytes));
  }

  void map(const Tile_diagram& tile, Partial_result& partial) const final {
    auto& own = static_cast<Partial&>(partial);
    map_tile(tile, own.sums, own.template list<Pieces>()...);
  }

  io::Results reduce(const Shape_batch& batch, Partial_result& partial) const final {
    auto& own = static_cast<Partial&>(partial);
    return reduce_batch(batch, own.sums, std::exchange(own.template list<Pieces>(), {})...);
  }

  std::optional<io::Short_report> summarise(const Partial_result& sums,
                                            engine::Summary& summary) const final {
    add_fields(static_cast<const Partial&>(sums).sums, summary);
    return report(static_cast<const Partial&>(sums).sums);
  }

  std::vector<engine::Warning> notes(const Partial_result& sums) const final {
    return notes_on(static_cast<const Partial&>(sums).sums);
  }

 protected:
  /// Fills the lists with the tile's share. They are empty, unless each shape is taken alone.
  virtual void map_tile(const Tile_diagram& tile, Sums& sums,
                        std::vector<Pieces>&... pieces) const = 0;

  /// The pieces are in the order of their tiles.
  virtual io::Results reduce_batch(const Shape_batch& batch, Sums& sums,
                                   std::vector<Pieces>... pieces) const = 0;

  virtual void add_fields(const Sums& /*sums*/, engine::Summary& /*summary*/) const {}
  virtual std::optional<io::Short_report> report(const Sums& /*sums*/) const { return {}; }
  virtual std::vector<engine::Warning> notes_on(const Sums& /*sums*/) const { return {}; }

  const Job_context& job_;

 private:
  struct Partial final : Partial_result {
    using Batch_of = std::function<std::size_t(Index)>;

    template <class Self>
    static auto members(Self& self) {
      return std::tie(self.sums, std::get<std::vector<Pieces>>(self.lists)...);
    }

    template <class Piece>
    std::vector<Piece>& list() {
      return std::get<std::vector<Piece>>(lists);
    }

    void add(Partial_result&& other) override {
      auto& more = static_cast<Partial&>(other);
      sums.add(more.sums);
      (append_all(list<Pieces>(), std::move(more.template list<Pieces>())), ...);
    }

    std::map<std::size_t, Pointer> take_by_batch(const Batch_of& batch_of) override {
      std::map<std::size_t, Pointer> parts;
      (share_out(std::exchange(list<Pieces>(), {}), batch_of, parts), ...);
      return parts;
    }

    std::string bytes() const override { return to_bytes(*this); }

    template <class Piece>
    static void share_out(std::vector<Piece> pieces, const Batch_of& batch_of,
                          std::map<std::size_t, Pointer>& parts) {
      if (pieces.empty()) return;
      const auto list_for = [&](const Piece& piece) -> std::vector<Piece>& {
        Pointer& part = parts[batch_of(shape_of(piece))];
        if (!part) part = std::make_unique<Partial>();
        return static_cast<Partial&>(*part).template list<Piece>();
      };
      const auto [first, last] = std::minmax_element(
          pieces.begin(), pieces.end(),
          [](const Piece& a, const Piece& b) { return shape_of(a) < shape_of(b); });
      if (&list_for(*first) == &list_for(*last)) return list_for(*first).swap(pieces);
      for (Piece& piece : pieces) {
        std::vector<Piece>& list = list_for(piece);
        list.push_back(std::move(piece));
      }
    }

    Sums sums = {};
    std::tuple<std::vector<Pieces>...> lists;
  };
};

template <class Kind>
std::unique_ptr<Verb> make_verb(const Job_context& job) {
  return std::make_unique<Kind>(job);
}

}  // namespace orthosdg::detail
