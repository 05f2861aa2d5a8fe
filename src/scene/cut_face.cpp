#include "scene/cut_face.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace kerare {
namespace {

/// Edges that meet where their ends are equal.
class CutGraph {
 public:
  explicit CutGraph(const std::vector<CutEdge>& edges) {
    for (const CutEdge& edge : edges) {
      const std::size_t from = numberOf(edge.from);
      link(from, numberOf(edge.to));
    }
  }

  /// Joins each loose end to the nearest loose start.
  void bridgeCracks() {
    Box extent;
    for (const Point& point : points_) extent.add(dvec3(point.place, 0));
    const double widest = 2e-3 * extent.radius();
    std::multimap<double, std::size_t> starts;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      if (points_[i].surplus > 0) starts.emplace(points_[i].place.x, i);
    }
    for (std::size_t end = 0; end < points_.size(); ++end) {
      if (points_[end].surplus >= 0) continue;
      const dvec2 place = points_[end].place;
      std::size_t nearest = end;
      double least = widest;
      for (auto at = starts.lower_bound(place.x - widest); at != starts.end() && at->first <= place.x + widest; ++at) {
        const double gap = glm::distance(place, points_[at->second].place);
        if (points_[at->second].surplus <= 0 || gap > least) continue;
        nearest = at->second;
        least = gap;
      }
      link(end, nearest);
    }
  }

  /// A walk that meets itself has closed a loop, and one that gets stuck drops its last edge.
  std::vector<CutEdge> takeLoops() {
    std::vector<CutEdge> loops;
    std::vector<bool> onPath(points_.size());
    std::vector<std::size_t> path;
    const auto stepBack = [&] {
      onPath[path.back()] = false;
      path.pop_back();
    };
    for (std::size_t start = 0; start < points_.size(); ++start) {
      for (path = {start}; !path.empty();) {
        onPath[path.back()] = true;
        std::vector<std::size_t>& ways = points_[path.back()].next;
        if (ways.empty()) {
          stepBack();
          continue;
        }
        const std::size_t next = ways.back();
        ways.pop_back();
        if (!onPath[next]) {
          path.push_back(next);
          continue;
        }
        loops.push_back({points_[path.back()].place, points_[next].place});
        for (; path.back() != next; stepBack())
          loops.push_back({points_[path[path.size() - 2]].place, points_[path.back()].place});
      }
    }
    return loops;
  }

 private:
  struct Point {
    dvec2 place;
    std::vector<std::size_t> next{};
    int surplus = 0;  // of the edges that leave over those that arrive
  };

  std::size_t numberOf(dvec2 place) {
    const auto [found, isNew] = numbers_.try_emplace({place.x, place.y}, points_.size());
    if (isNew) points_.push_back({place});
    return found->second;
  }
  void link(std::size_t from, std::size_t to) {
    if (from == to) return;
    points_[from].next.push_back(to);
    ++points_[from].surplus;
    --points_[to].surplus;
  }

  std::map<std::pair<double, double>, std::size_t> numbers_;
  std::vector<Point> points_;
};

/// An edge that is not level.
struct SweptEdge {
  dvec2 low, high;
  int winding;  ///< what crossing it to the right adds

  [[nodiscard]] double xAt(double y) const { return std::lerp(low.x, high.x, (y - low.y) / (high.y - low.y)); }
};

/// A line that sweeps upwards and leaves trapezoids behind it. Each takes in the corners of those that it touches, so
/// that no crack opens between them.
class TrapezoidSweep {
 public:
  /// The filled parts from `y` on lie between these pairs of edges.
  using Spans = std::vector<std::pair<const SweptEdge*, const SweptEdge*>>;

  void advance(double y, const Spans& spans) {
    auto ended = std::move(open_);
    open_.clear();
    Spans begun;
    for (const auto& span : spans) {
      if (auto kept = ended.extract(span)) {
        open_.insert(std::move(kept));
      } else {
        begun.push_back(span);
      }
    }
    std::vector<double> corners;
    for (const auto& [left, right] : begun) corners.insert(corners.end(), {left->xAt(y), right->xAt(y)});
    for (const auto& [span, base] : ended) corners.insert(corners.end(), {span.first->xAt(y), span.second->xAt(y)});
    std::ranges::sort(corners);
    const auto sideOf = [&](const Spans::value_type& span) {
      const double left = span.first->xAt(y);
      const double right = span.second->xAt(y);
      std::vector<dvec2> side{{left, y}};
      for (auto x = std::ranges::upper_bound(corners, left); x != corners.end() && *x <= right; ++x) {
        if (*x > side.back().x) side.emplace_back(*x, y);
      }
      return side;
    };
    for (const auto& [span, base] : ended) join(base, sideOf(span));
    for (const auto& span : begun) open_[span] = sideOf(span);
  }

  std::vector<dvec2> take() { return std::move(triangles_); }

 private:
  void join(const std::vector<dvec2>& base, const std::vector<dvec2>& top) {
    for (std::size_t i = 0, j = 0; i + 1 < base.size() || j + 1 < top.size();) {
      if (j + 1 == top.size() || (i + 1 < base.size() && base[i + 1].x < top[j + 1].x)) {
        triangles_.insert(triangles_.end(), {base[i], base[i + 1], top[j]});
        ++i;
      } else {
        triangles_.insert(triangles_.end(), {base[i], top[j + 1], top[j]});
        ++j;
      }
    }
  }

  // The edges lie in one array, so this order is the same in every run.
  std::map<Spans::value_type, std::vector<dvec2>> open_;
  std::vector<dvec2> triangles_;
};

/// Orders edges from left to right, and returns how far up from `low` that order holds, which is to `high` at most.
double orderUpToCrossing(std::vector<const SweptEdge*>& edges, double low, double high, double tolerance) {
  while (true) {
    const double middle = (low + high) / 2;
    std::ranges::stable_sort(edges, {}, [&](const SweptEdge* edge) { return edge->xAt(middle); });
    double first = high;
    for (std::size_t i = 1; i < edges.size(); ++i) {
      const double below = edges[i]->xAt(low) - edges[i - 1]->xAt(low);
      const double above = edges[i]->xAt(high) - edges[i - 1]->xAt(high);
      if (below * above >= 0 || std::min(below, above) >= -tolerance) continue;
      const double crossing = std::lerp(low, high, below / (below - above));
      if (crossing > low + tolerance) first = std::min(first, crossing);
    }
    if (!(first < high - tolerance)) return high;
    high = first;
  }
}

TrapezoidSweep::Spans filledSpansOf(const std::vector<const SweptEdge*>& ordered) {
  TrapezoidSweep::Spans spans;
  const SweptEdge* left = nullptr;
  int winding = 0;
  for (const SweptEdge* edge : ordered) {
    if (winding == 0) left = edge;
    winding += edge->winding;
    if (winding == 0 && edge->winding < 0) spans.emplace_back(left, edge);
  }
  return spans;
}

}  // namespace

std::vector<CutEdge> closedLoopsOf(const std::vector<CutEdge>& edges) {
  CutGraph graph(edges);
  graph.bridgeCracks();
  return graph.takeLoops();
}

std::vector<dvec2> fillLoops(const std::vector<CutEdge>& loops) {
  std::vector<SweptEdge> edges;
  std::vector<double> levels;
  double largest = 0;
  for (const auto& [from, to] : loops) {
    if (from.y != to.y) edges.push_back(from.y < to.y ? SweptEdge{from, to, -1} : SweptEdge{to, from, 1});
    levels.push_back(from.y);
    largest = std::max(largest, glm::length(from));
  }
  std::ranges::stable_sort(edges, {}, [](const SweptEdge& edge) { return edge.low.y; });
  std::ranges::sort(levels);

  TrapezoidSweep sweep;
  std::vector<const SweptEdge*> active;
  std::size_t next = 0;
  for (std::size_t i = 0; i + 1 < levels.size(); ++i) {
    std::erase_if(active, [&](const SweptEdge* edge) { return edge->high.y <= levels[i]; });
    for (; next < edges.size() && edges[next].low.y <= levels[i]; ++next) active.push_back(&edges[next]);
    for (double y = levels[i]; y < levels[i + 1];) {
      const double reached = orderUpToCrossing(active, y, levels[i + 1], 1e-9 * largest);
      sweep.advance(std::exchange(y, reached), filledSpansOf(active));
    }
  }
  if (!levels.empty()) sweep.advance(levels.back(), {});
  return sweep.take();
}

}  // namespace kerare
