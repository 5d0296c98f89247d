#pragma once

#include "cluster/cluster.h"
#include "engine/diagrams/polygon_measures.h"
#include "store/archive.h"
#include "store/parallel.h"
#include "store/shape_block.h"

#include <vector>

namespace orthosdg::detail::cluster {

template <class Value>
Packet packed(const Value& value) {
  return {to_bytes(value)};
}

template <class Value>
Value unpacked(const Packet& packet) {
  return from_bytes<Value>(packet.bytes);
}

template <class Value>
std::vector<Value> all_unpacked(const Packets& packets) {
  std::vector<Value> values;
  values.reserve(packets.size());
  for (const Packet& packet : packets) values.push_back(unpacked<Value>(packet));
  return values;
}

inline Shape_store store_of(Shape_block block) {
  std::vector<Shape_block> blocks;
  blocks.push_back(std::move(block));
  return store_of_blocks(std::move(blocks));
}

inline Shape_store without_empty_polygons(Shape_store shapes) {
  leave_out_empty_polygons(shapes);
  return shapes;
}

template <class Step>
auto on_this_thread(const Step& step) {
  return with_threads(1, step);
}

}  // namespace orthosdg::detail::cluster
