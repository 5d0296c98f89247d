// The graph cuts an input segment wherever another site meets it. To find the pieces again, walk
// from its start, and at each point take the segment site that leaves in the same direction.
#pragma once

#include <orthosdg/geometry/assertion.h>
#include <orthosdg/geometry/lists.h>
#include <orthosdg/impl/mesh/site_table.h>
#include <orthosdg/planar/turn.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <vector>

namespace orthosdg::detail {

/// Finds the pieces that an input segment was cut into. The argument `likely` is one of them, or
/// no_index; it saves the search if it is the last.
class Piece_finder {
 public:
  explicit Piece_finder(const Site_table& table) : table_(table) {}

  /// The piece that leaves a point in the direction of the segment, or no_index.
  Index leaving(Index point, const Segment& segment, Index likely) {
    return is_whole(likely, point, segment.to) ? likely : search(point, segment);
  }

  /// Calls visit(piece, whether it runs against the segment) from the site of its start to its end.
  template <class Visitor>
  void visit_pieces(Index start, const Segment& segment, Index likely, const Visitor& visit) {
    for (Index at = start; table_.sites[at].source != segment.to || table_.is_rounded[at];) {
      const Index piece = leaving(at, segment, likely);
      ORTHOSDG_ASSERT(piece != no_index);
      const bool is_reversed = table_.sites[piece].ends[0] != at;
      visit(piece, is_reversed);
      at = table_.sites[piece].ends[is_reversed ? 0 : 1];
    }
  }

 private:
  /// A point with more segments than this is a hub, where they are sorted once and then bisected.
  static constexpr std::size_t most_segments_to_scan = 8;

  /// Whether a piece of a segment, if there is one, leads from the point to the segment's end.
  bool is_whole(Index piece, Index from, Point to) const {
    if (piece == no_index) return false;
    const auto [source, target] = table_.sites[piece].ends;
    const Index other = source == from ? target : source;
    return (source == from || target == from) && table_.sites[other].source == to &&
           !table_.is_rounded[other];
  }

  Range<Index> segments_at(Index point) {
    if (!segments_at_) {
      segments_at_.emplace(table_.sites.size(), [&](const auto& add) {
        for (Index i = 0; i < table_.sites.size(); ++i) {
          if (!table_.sites[i].is_segment()) continue;
          add(table_.sites[i].ends[0], i);
          add(table_.sites[i].ends[1], i);
        }
      });
    }
    return (*segments_at_)[point];
  }

  /// A strict order of directions, around the full turn.
  static bool is_before(const Segment& a, const Segment& b) {
    const bool a_rises = a.from < a.to;
    if (a_rises != (b.from < b.to)) return a_rises;
    return a != b && turn_between(a, b) == POSITIVE;
  }

  Segment line_leaving(Index point, Index piece) const {
    const auto [a, b] = table_.line_of(piece);
    return table_.sites[piece].ends[0] == point ? Segment{a, b} : Segment{b, a};
  }

  Index search(Index at, const Segment& segment) {
    const Range<Index> pieces = segments_at(at);
    if (pieces.size() > most_segments_to_scan) return search_at_hub(at, segment);
    // Most segments were not cut, and are found without arithmetic.
    for (const Index piece : pieces) {
      if (line_leaving(at, piece) == segment) return piece;
    }
    for (const Index piece : pieces) {
      if (!is_before(line_leaving(at, piece), segment) &&
          !is_before(segment, line_leaving(at, piece)))
        return piece;
    }
    return no_index;
  }

  Index search_at_hub(Index hub, const Segment& segment) {
    std::vector<Index>& pieces = sorted_at_hub_[hub];
    if (pieces.empty()) {
      pieces.assign(segments_at(hub).begin(), segments_at(hub).end());
      std::sort(pieces.begin(), pieces.end(), [&](Index a, Index b) {
        return is_before(line_leaving(hub, a), line_leaving(hub, b));
      });
    }
    const auto found = std::partition_point(pieces.begin(), pieces.end(), [&](Index piece) {
      return is_before(line_leaving(hub, piece), segment);
    });
    return found == pieces.end() || is_before(segment, line_leaving(hub, *found)) ? no_index
                                                                                  : *found;
  }

  const Site_table& table_;
  // These are filled when they are first needed.
  std::optional<Lists<Index>> segments_at_;
  std::unordered_map<Index, std::vector<Index>> sorted_at_hub_;
};

}  // namespace orthosdg::detail
