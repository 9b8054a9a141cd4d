// Compares the flexibility that RelaxSchedule keeps with that of first-fit
// chaining, on random projects and on the PSPLIB files given as arguments.
// Schedules are built serially; the horizon is 1.2 times the makespan.

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "core/engine/engine.h"
#include "tests/core/resources/projects.h"

namespace leeway {
namespace {

double EndOf(const v1::RelaxScheduleRequest& request, int activity) {
  return request.starts(activity).time() +
         request.plan().activities(activity).duration();
}

// Each activity, by start, takes the first units that are free by then.
std::set<std::pair<int, int>> FirstFitLinks(
    const v1::RelaxScheduleRequest& request) {
  const auto start = [&](int i) { return request.starts(i).time(); };
  std::vector<int> order(request.starts_size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return start(a) < start(b); });
  std::map<std::string, std::vector<int>> holders;
  for (const v1::Resource& resource : request.plan().resources()) {
    holders[resource.name()].assign(resource.capacity(), -1);
  }
  std::set<std::pair<int, int>> links;
  for (const int i : order) {
    if (EndOf(request, i) == start(i)) continue;
    for (const v1::Demand& demand : request.plan().activities(i).demands()) {
      int needed = demand.amount();
      for (int& holder : holders[demand.resource()]) {
        if (needed == 0) break;
        if (holder >= 0 && EndOf(request, holder) > start(i)) continue;
        if (holder >= 0) links.emplace(holder, i);
        holder = i;
        --needed;
      }
    }
  }
  return links;
}

// The same plan with those links in place of its resources.
v1::RelaxScheduleRequest ChainFirstFit(v1::RelaxScheduleRequest request) {
  v1::ResourcePlan& plan = *request.mutable_plan();
  for (const auto& [before, after] : FirstFitLinks(request)) {
    v1::Precedence& precedence = *plan.add_precedences();
    precedence.set_before(plan.activities(before).name());
    precedence.set_after(plan.activities(after).name());
  }
  for (v1::Activity& activity : *plan.mutable_activities()) {
    activity.clear_demands();
  }
  return request;
}

void Compare(const std::string& title,
             const std::vector<v1::ResourcePlan>& plans) {
  double ratios = 0;
  double seconds = 0;
  int better = 0;
  int worse = 0;
  for (const v1::ResourcePlan& plan : plans) {
    v1::RelaxScheduleRequest request = ScheduleSerially(plan);
    double makespan = 0;
    for (int i = 0; i < request.starts_size(); ++i) {
      makespan = std::max(makespan, EndOf(request, i));
    }
    request.mutable_options()->mutable_horizon()->set_end(1.2 * makespan);
    request.mutable_options()->set_method(v1::METHOD_CONCURRENT);
    const auto flexibility = [](const v1::RelaxScheduleRequest& chained) {
      return Engine().RelaxSchedule(chained).value().analysis().concurrent();
    };
    const double first_fit = flexibility(ChainFirstFit(request));
    const std::clock_t began = std::clock();
    const double ours = flexibility(request);
    seconds += static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    ratios += ours / first_fit;
    better += ours > first_fit ? 1 : 0;
    worse += ours < first_fit ? 1 : 0;
  }
  const auto count = static_cast<double>(plans.size());
  std::printf("%-16s %6zu %10.2f %7d %6d %10.4f\n", title.c_str(), plans.size(),
              ratios / count, better, worse, seconds / count);
}

v1::ResourcePlan ReadPlan(const char* path) {
  std::ifstream file(path, std::ios::binary);
  v1::ReadNetworkRequest request;
  request.set_name(path);
  request.mutable_content()->assign(std::istreambuf_iterator<char>(file), {});
  return Engine().ReadNetwork(request).value().plan();
}

}  // namespace
}  // namespace leeway

int main(int argc, char** argv) {
  std::printf("%-16s %6s %10s %7s %6s %10s\n", "projects", "count",
              "mean ratio", "better", "worse", "CPU s each");
  std::vector<leeway::v1::ResourcePlan> plans;
  for (int i = 1; i < argc; ++i) plans.push_back(leeway::ReadPlan(argv[i]));
  if (!plans.empty()) leeway::Compare("files", plans);
  leeway::Random random(1);
  for (const auto& [activities, count] :
       {std::pair(30, 100), {120, 100}, {1000, 10}, {10000, 1}}) {
    plans.clear();
    while (std::ssize(plans) < count) {
      plans.push_back(leeway::RandomPlan(activities, 4, random));
    }
    leeway::Compare("random " + std::to_string(activities), plans);
  }
}
