// Replaces operator new, so that allocations inside the library can fail.

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <string>

#include "gtest/gtest.h"
#include "leeway/v1/service.pb.h"
#include "tests/bindings/plugin.h"

namespace {

constexpr int64_t kPlenty = INT64_MAX;
std::atomic<int64_t> allocations_left = kPlenty;

}  // namespace

[[gnu::visibility("default")]] void* operator new(size_t size) {
  void* memory = --allocations_left < 0 ? nullptr : std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
[[gnu::visibility("default")]] void operator delete(void* memory) noexcept {
  std::free(memory);
}
[[gnu::visibility("default")]] void operator delete(void* memory,
                                                    size_t /*size*/) noexcept {
  std::free(memory);
}

namespace leeway::v1 {
namespace {

// Lets memory run out at each allocation in turn, until the call succeeds;
// past `density` allocations, in growing steps.
// Returns the response, which must be the same as with plenty of memory.
template <typename Response>
Response FailEachAllocation(const char* method,
                            const google::protobuf::Message& request,
                            int density = 500) {
  SCOPED_TRACE(method);
  Plugin plugin;
  const std::string bytes = request.SerializeAsString();
  EXPECT_EQ(plugin.Run(method, bytes), LEEWAY_OK);
  auto expected = plugin.Response<Response>();
  int64_t allowed = 0;
  for (; !testing::Test::HasFailure(); allowed += 1 + allowed / density) {
    allocations_left = allowed;
    const int code = plugin.Run(method, bytes);
    allocations_left = kPlenty;
    if (code == LEEWAY_OK) break;
    EXPECT_EQ(code, LEEWAY_RESOURCE_EXHAUSTED);
    EXPECT_EQ(plugin.Response<Failure>().reason(), "OUT_OF_MEMORY");
  }
  EXPECT_GT(allowed, 10);
  EXPECT_EQ(plugin.Response<Response>().DebugString(), expected.DebugString());
  return expected;
}

std::string Name(int event) {
  return "a name that needs memory " + std::to_string(event);
}

template <typename Request>
Request WithNetwork(int events = 12) {
  Request request;
  Network& network = *request.mutable_network();
  network.mutable_horizon()->set_end(100);
  for (int i = 0; i < events; ++i) {
    network.add_events()->set_name(Name(i));
    network.mutable_events(i)->set_agent(Name(i % 3));
  }
  for (int i = 0; i < 3 * events; ++i) {
    Constraint& constraint = *network.add_constraints();
    constraint.set_source(Name(i % events));
    constraint.set_target(Name(i / 3));
    constraint.set_min(-(i * 5 % 13));
    constraint.set_max(1 + i * 7 % 10);
  }
  return request;
}

TEST(MemoryTest, Analysis) {
  auto request = WithNetwork<AnalyzeRequest>();
  FailEachAllocation<AnalyzeResponse>("Analyze", request);
  request.mutable_network()->mutable_constraints(1)->set_min(200);
  FailEachAllocation<AnalyzeResponse>("Analyze", request);
  FailEachAllocation<ProjectNetworkResponse>(
      "ProjectNetwork", WithNetwork<ProjectNetworkRequest>());
}

// Large enough for the search and its linear programs.
TEST(MemoryTest, Search) {
  auto request = WithNetwork<AnalyzeRequest>(40);
  request.mutable_options()->set_threads(1);
  FailEachAllocation<AnalyzeResponse>("Analyze", request, 12);
}

TEST(MemoryTest, Json) {
  constexpr char kRequest[] = R"({"network": {"constraints": [{"source": "z",
      "target": "a name that needs memory", "min": 0, "max": 100}]}})";
  Plugin plugin;
  ASSERT_EQ(plugin.RunJson("Analyze", kRequest), LEEWAY_OK);
  for (int64_t allowed = 0;; ++allowed) {
    allocations_left = allowed;
    const int code = plugin.RunJson("Analyze", kRequest);
    allocations_left = kPlenty;
    if (code == LEEWAY_OK) break;
    ASSERT_EQ(code, LEEWAY_RESOURCE_EXHAUSTED);
  }
}

TEST(MemoryTest, Agents) {
  auto request = WithNetwork<DecoupleRequest>();
  request.mutable_options()->set_fairness(FAIRNESS_EVENTS);
  FailEachAllocation<DecoupleResponse>("Decouple", request);
  request.mutable_options()->set_fairness(FAIRNESS_AGENTS);
  FailEachAllocation<DecoupleResponse>("Decouple", request, 100);
}

TEST(MemoryTest, ALiveNetworkSaysThatItIsLost) {
  LiveRequest open;
  *open.mutable_open() = WithNetwork<LiveOpen>();
  LiveRequest commit;
  commit.mutable_commit()->set_event(Name(4));
  commit.mutable_commit()->set_start(50);
  const std::string steps[] = {open.SerializeAsString(),
                               commit.SerializeAsString()};
  Plugin plugin;
  int lost = 0;
  for (int64_t allowed = 0, code = -1; code != LEEWAY_OK; ++allowed) {
    leeway_live* live = plugin.Find<leeway_live*()>("leeway_live_new")();
    const auto step = [&](const std::string& bytes) {
      return plugin.Find<decltype(leeway_step)>("leeway_step")(
          plugin.call(), live, bytes.data(), bytes.size());
    };
    allocations_left = allowed;
    code = step(steps[0]);
    if (code == LEEWAY_OK) code = step(steps[1]);
    allocations_left = kPlenty;
    if (code != LEEWAY_OK) {
      ASSERT_EQ(code, LEEWAY_RESOURCE_EXHAUSTED);
      if (step(steps[1]) != LEEWAY_OK) {
        lost += plugin.Response<Failure>().reason() == "LIVE_LOST";
      }
    }
    plugin.Find<decltype(leeway_live_free)>("leeway_live_free")(live);
  }
  EXPECT_GT(lost, 10);
}

TEST(MemoryTest, Files) {
  for (const Format format :
       {FORMAT_JSON, FORMAT_CSV, FORMAT_DIMACS, FORMAT_GRAPHML}) {
    auto write = WithNetwork<WriteNetworkRequest>();
    write.set_format(format);
    ReadNetworkRequest read;
    read.set_content(
        FailEachAllocation<WriteNetworkResponse>("WriteNetwork", write)
            .content());
    FailEachAllocation<ReadNetworkResponse>("ReadNetwork", read);
  }
}

}  // namespace
}  // namespace leeway::v1
