// Validates a network's message and numbers its events.

#ifndef LEEWAY_CORE_ENGINE_EVENT_INDEX_H_
#define LEEWAY_CORE_ENGINE_EVENT_INDEX_H_

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/hash_map.h"
#include "core/base/monitor.h"
#include "core/engine/limits.h"
#include "leeway/v1/network.pb.h"

namespace leeway {

// The field of a list's item, as in "network.events[3]".
std::string ItemField(const std::string& list, int index);

// Each returns an error that names the field below `field`, as in "network".
absl::Status ValidateEvent(const v1::Event& event, const Limits& limits,
                           std::string_view field);
absl::Status ValidateConstraint(const v1::Constraint& constraint,
                                const Limits& limits, std::string_view field);
absl::Status ValidateHorizon(const v1::Horizon& horizon,
                             std::string_view field);

// A finite number that can be held in ticks.
absl::Status ValidateTime(double time, std::string_view field);

// Refers to the message, which must outlive it.
class EventIndex {
 public:
  static absl::StatusOr<EventIndex> Build(const v1::Network& network,
                                          const Limits& limits,
                                          Monitor& monitor);

  // The number of events, the origin included.
  int size() const { return static_cast<int>(names_.size()); }
  const std::string& name(int event) const { return *names_[event]; }

  // The event's entry in Network.events, or an empty one.
  const v1::Event& declaration(int event) const;

  // UNKNOWN_EVENT, naming `field`, if there is no such event.
  absl::StatusOr<int> Find(std::string_view name, std::string_view field) const;

  // A constraint's source and target.
  std::pair<int, int> ends(int constraint) const { return ends_[constraint]; }

 private:
  // Abseil would fall back on the standard library's slower hash.
  struct NameHash {
    size_t operator()(std::string_view name) const {
      return absl::Hash<absl::string_view>()({name.data(), name.size()});
    }
  };

  absl::Status Declare(const v1::Network& network, const Limits& limits,
                       Meter& meter);
  absl::Status Connect(const v1::Network& network, const Limits& limits,
                       Meter& meter);

  std::vector<const std::string*> names_;
  std::vector<const v1::Event*> declarations_;
  HashMap<std::string_view, int, NameHash> numbers_;
  std::vector<std::pair<int, int>> ends_;
};

}  // namespace leeway

#endif  // LEEWAY_CORE_ENGINE_EVENT_INDEX_H_
