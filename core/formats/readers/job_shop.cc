// A solved job shop: the jobs' routes, a makespan, and an order per machine.

#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/base/hash_map.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/lines.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

constexpr std::string_view kEnd = "end";

class JobShopReader {
 public:
  JobShopReader(Source& source, NetworkBuilder& builder)
      : source_(source), builder_(builder), rest_(source.text()) {}

  absl::Status Read() {
    LEEWAY_ASSIGN_OR_RETURN(std::string_view header,
                            TakeRow(source_, rest_, "the header"));
    LEEWAY_ASSIGN_OR_RETURN(
        const int32_t jobs,
        ReadInteger(source_, TakeWord(header), "the number of jobs", 1));
    LEEWAY_ASSIGN_OR_RETURN(
        machines_,
        ReadInteger(source_, TakeWord(header), "the number of machines", 1));
    LEEWAY_RETURN_IF_ERROR(ExpectLineEnd(source_, header));
    for (int32_t job = 0; job < jobs; ++job) {
      LEEWAY_RETURN_IF_ERROR(ReadRoute(job));
    }
    LEEWAY_RETURN_IF_ERROR(builder_.AddNode(kWholeFile, kEnd));
    LEEWAY_RETURN_IF_ERROR(SkipMakespan());
    while (ordered_ < operations_.size()) LEEWAY_RETURN_IF_ERROR(ReadOrder());
    return ExpectFileEnd(source_, rest_);
  }

 private:
  struct Operation {
    int32_t machine;
    int32_t duration;
    bool ordered = false;
  };

  // Makes `event` wait for the end of operation `previous`, or for the origin
  // if that is -1.
  absl::Status Follow(Place place, int32_t previous, std::string_view event,
                      std::string_view label) {
    Gap gap{
        .source = kDefaultOrigin, .target = event, .min = 0, .label = label};
    if (previous >= 0) {
      gap.source = builder_.network().events(previous).name();
      gap.min = operations_[previous].duration;
    }
    return builder_.AddConstraint(place, gap);
  }

  absl::Status ReadRoute(int32_t job) {
    const std::string label = Concat("job ", job);
    LEEWAY_ASSIGN_OR_RETURN(std::string_view row,
                            TakeRow(source_, rest_, label));
    int32_t previous = -1;
    for (int32_t step = 0; step < machines_; ++step) {
      const auto index = static_cast<int32_t>(operations_.size());
      Operation& operation = operations_.emplace_back();
      LEEWAY_ASSIGN_OR_RETURN(operation.machine,
                              ReadInteger(source_, TakeWord(row), "a machine"));
      LEEWAY_ASSIGN_OR_RETURN(
          operation.duration,
          ReadInteger(source_, TakeWord(row), "a duration"));
      const std::string name = std::to_string(index);
      LEEWAY_RETURN_IF_ERROR(builder_.AddNode(row.data(), name));
      LEEWAY_RETURN_IF_ERROR(Follow(row.data(), previous, name, label));
      previous = index;
    }
    LEEWAY_RETURN_IF_ERROR(Follow(row.data(), previous, kEnd, label));
    return ExpectLineEnd(source_, row);
  }

  // The orders decide the makespan; the stated one is not always right.
  absl::Status SkipMakespan() {
    LEEWAY_ASSIGN_OR_RETURN(
        std::string_view row,
        TakeRow(source_, rest_, "the makespan and the machine orders"));
    LEEWAY_RETURN_IF_ERROR(
        ReadNumber(source_, TakeWord(row), "the makespan").status());
    return ExpectLineEnd(source_, row);
  }

  absl::Status ReadOrder() {
    LEEWAY_ASSIGN_OR_RETURN(
        std::string_view row,
        TakeRow(source_, rest_, "every operation is in a machine's order"));
    const auto last = static_cast<int32_t>(operations_.size() - 1);
    for (int32_t previous = -1; !row.empty(); ++ordered_) {
      LEEWAY_ASSIGN_OR_RETURN(
          const int32_t index,
          ReadInteger(source_, TakeWord(row), "an operation", 0, last));
      Operation& operation = operations_[index];
      const bool fits =
          previous < 0 ? ordered_machines_.insert(operation.machine).second
                       : operations_[previous].machine == operation.machine;
      if (std::exchange(operation.ordered, true) || !fits) {
        return source_.Malformed(row.data(),
                                 Concat("operation ", index,
                                        " must stand once, in the one row of "
                                        "machine ",
                                        operation.machine));
      }
      LEEWAY_RETURN_IF_ERROR(Follow(row.data(), previous, std::to_string(index),
                                    Concat("machine ", operation.machine)));
      previous = index;
    }
    return absl::OkStatus();
  }

  Source& source_;
  NetworkBuilder& builder_;
  std::string_view rest_;
  int32_t machines_ = 0;
  std::vector<Operation> operations_;
  size_t ordered_ = 0;
  HashSet<int32_t> ordered_machines_;
};

}  // namespace

absl::Status ReadJobShop(Source& source, NetworkBuilder& builder) {
  return JobShopReader(source, builder).Read();
}

}  // namespace leeway::formats
