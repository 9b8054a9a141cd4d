#include "service/config/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"

namespace leeway::service {
namespace {

namespace fs = std::filesystem;

// This process's control groups and their ancestors, any of which may set a
// limit. Version 2 has one tree, version 1 a tree per controller.
std::vector<fs::path> ControlGroups() {
  std::vector<fs::path> groups;
  std::ifstream memberships("/proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    const std::vector<std::string> parts =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (parts.size() != 3) continue;
    groups.push_back(fs::path("/sys/fs/cgroup") / parts[1]);
    for (const fs::path& step : fs::path(parts[2]).relative_path()) {
      groups.push_back(groups.back() / step);
    }
  }
  return groups;
}

// The number at `position` in a file; 0 if there is none, as for "max".
int64_t ReadNumber(const fs::path& path, int position = 0) {
  std::ifstream file(path);
  int64_t number = 0;
  for (int i = 0; i <= position; ++i) file >> number;
  return file ? number : 0;
}

}  // namespace

int UsableCores() {
  cpu_set_t allowed;
  int64_t cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                      ? CPU_COUNT(&allowed)
                      : sysconf(_SC_NPROCESSORS_ONLN);
  const auto cap = [&cores](int64_t quota, int64_t period) {
    if (quota <= 0 || period <= 0) return;
    cores = std::min(cores, (quota + period - 1) / period);
  };
  for (const fs::path& group : ControlGroups()) {
    cap(ReadNumber(group / "cpu.max"), ReadNumber(group / "cpu.max", 1));
    cap(ReadNumber(group / "cpu.cfs_quota_us"),
        ReadNumber(group / "cpu.cfs_period_us"));
  }
  return static_cast<int>(std::max<int64_t>(cores, 1));
}

int64_t UsableMemoryBytes() {
  int64_t bytes = int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  const auto cap = [&bytes](int64_t limit) {
    if (limit > 0) bytes = std::min(bytes, limit);
  };
  for (const fs::path& group : ControlGroups()) {
    cap(ReadNumber(group / "memory.max"));
    cap(ReadNumber(group / "memory.limit_in_bytes"));
  }
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      // Stacks and the allocator's reserves count against these two as well.
      cap(static_cast<int64_t>(limit.rlim_cur / 2));
    }
  }
  return bytes;
}

}  // namespace leeway::service
