#include "core/matrix/cost_matrix.h"

#include <algorithm>
#include <limits>
#include <vector>

#include "absl/strings/str_format.h"
#include "core/base/error.h"
#include "core/base/min_heap.h"
#include "core/base/parallel.h"

namespace leeway {
namespace {

bool FitsNarrow(const Problem& problem) {
  // The assignment's prices need this much headroom.
  constexpr Tick kWidest = std::numeric_limits<int32_t>::max() / 256;
  for (int event = 1; event < problem.size(); ++event) {
    if (problem.ranges.width(event) > kWidest) return false;
  }
  return true;
}

// Every row starts with the paths through the origin, which few others beat.
template <typename Cost>
void StartRow(const Problem& problem, int from, Cost* row) {
  for (int to = 0; to < problem.size(); ++to)
    row[to] = static_cast<Cost>(problem.ranges.width(to));
  row[from] = 0;
}

template <typename Cost>
void FloydWarshall(const Problem& problem, Square<Cost>& cells,
                   Monitor& monitor) {
  const std::vector<Tick>& earliest = problem.ranges.earliest;
  for (int from = 0; from < problem.size(); ++from)
    StartRow(problem, from, cells[from]);
  for (const Arc& arc : problem.graph.arcs()) {
    Cost& cell = cells[arc.from][arc.to];
    cell = static_cast<Cost>(std::min<Tick>(
        cell, arc.length + earliest[arc.from] - earliest[arc.to]));
  }
  const Kernels<Cost> kernels = BestKernels<Cost>();
  Meter meter(monitor);
  for (int via = 1; via < problem.size(); ++via) {
    monitor.SetFraction(static_cast<double>(via) / problem.size());
    for (int from = 1; from < problem.size(); ++from) {
      if (from == via || cells[from][via] == cells[kOrigin][via]) continue;
      kernels.relax_through(cells[from], cells[via], cells[from][via],
                            cells.stride());
      if (meter.Spend(cells.stride() / kRowAlign)) return;
    }
  }
}

template <typename Cost>
void SearchRow(const Problem& problem, int from, Cost* row, MinHeap& heap,
               Meter& meter) {
  const std::vector<Tick>& earliest = problem.ranges.earliest;
  StartRow(problem, from, row);
  if (from != kOrigin) heap.Push(0, from);
  while (!heap.empty()) {
    const auto [distance, event] = heap.Pop();
    if (distance != row[event]) continue;
    const std::span<const Link> links = problem.graph.links(kForward, event);
    meter.Spend(4 + std::ssize(links));
    for (const Link& link : links) {
      const Tick length =
          distance + link.length + earliest[event] - earliest[link.event];
      if (length >= row[link.event]) continue;
      row[link.event] = static_cast<Cost>(length);
      heap.Push(length, link.event);
    }
  }
}

template <typename Cost>
void SearchAll(const Problem& problem, Square<Cost>& cells, int threads,
               Monitor& monitor) {
  constexpr int kRowsPerTask = 32;
  const int size = problem.size();
  ParallelFor((size + kRowsPerTask - 1) / kRowsPerTask, threads, [&](int task) {
    MinHeap heap;
    Meter meter(monitor);
    const int first = task * kRowsPerTask;
    monitor.SetFraction(static_cast<double>(first) / size);
    for (int from = first; from < std::min(first + kRowsPerTask, size);
         ++from) {
      if (meter.Spend(size) || monitor.stopped()) return;
      SearchRow(problem, from, cells[from], heap, meter);
    }
  });
}

template <typename Cost>
std::array<Square<Cost>, 2> Fill(const Problem& problem, int threads,
                                 Monitor& monitor) {
  const int size = problem.size();
  Square<Cost> cells(size);
  // Rough nanoseconds per row, for each method.
  const double by_vectors = 0.01 * sizeof(Cost) * size * size;
  const double by_search =
      40.0 * size + 2.0 * static_cast<double>(problem.graph.arcs().size());
  if (by_vectors < by_search) {
    FloydWarshall(problem, cells, monitor);
  } else {
    SearchAll(problem, cells, threads, monitor);
  }
  if (monitor.stopped()) return {};
  for (int event = 0; event < size; ++event)
    cells[event][event] = cells[kOrigin][event];

  Square<Cost> transposed(size);
  Meter meter(monitor);
  for (int first = 0; first < size && !meter.Spend(size); first += kRowAlign) {
    for (int to = 0; to < size; ++to) {
      for (int from = first; from < std::min(first + kRowAlign, size); ++from) {
        transposed[to][from] = cells[from][to];
      }
    }
  }
  return {std::move(cells), std::move(transposed)};
}

}  // namespace

int64_t CostMatrix::Bytes(const Problem& problem) {
  return int64_t{FitsNarrow(problem) ? 8 : 16} * problem.size() *
         PaddedSize(problem.size());
}

absl::Status CostMatrix::CheckFits(const Problem& problem, int64_t max_bytes,
                                   std::string_view purpose,
                                   int64_t extra_bytes) {
  const int64_t bytes = Bytes(problem) + extra_bytes;
  if (bytes <= max_bytes) return absl::OkStatus();
  return MakeError(
      absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
      absl::StrFormat(
          "%s needs the distance matrix, which takes %d bytes for %d "
          "events, and the limit is %d; the methods concurrent, rigid, "
          "greedy and best work without it",
          std::string(purpose), bytes, problem.size() - 1, max_bytes));
}

absl::StatusOr<CostMatrix> CostMatrix::Compute(const Problem& problem,
                                               int threads, Monitor& monitor) {
  monitor.SetStage("distances");
  CostMatrix matrix;
  matrix.size_ = problem.size();
  if (FitsNarrow(problem)) {
    matrix.narrow_ = Fill<int32_t>(problem, threads, monitor);
  } else {
    matrix.wide_ = Fill<int64_t>(problem, threads, monitor);
  }
  if (monitor.stopped()) return monitor.StopStatus();
  return matrix;
}

}  // namespace leeway
