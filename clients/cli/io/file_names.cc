#include "clients/cli/io/file_names.h"

#include <map>
#include <set>

#include "absl/strings/ascii.h"
#include "clients/cli/text/strings.h"

namespace leeway::cli {
namespace {

constexpr size_t kMaxBytes = 100;

bool IsWindowsDevice(const std::string& name) {
  const std::string stem =
      absl::AsciiStrToLower(name.substr(0, name.find('.')));
  if (stem.size() == 4 && absl::ascii_isdigit(stem[3])) {
    return stem.starts_with("com") || stem.starts_with("lpt");
  }
  return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul";
}

std::string MakeSafe(const std::string& name) {
  std::string safe(Utf8Prefix(Printable(name), kMaxBytes));
  for (char& c : safe) {
    if (absl::ascii_isascii(c) && !absl::ascii_isalnum(c) && c != '-' &&
        c != '.') {
      c = '_';
    }
  }
  if (safe.starts_with('.') || safe.starts_with('-') || IsWindowsDevice(safe)) {
    safe.insert(0, "_");
  }
  return safe;
}

}  // namespace

std::vector<std::string> SafeFileNames(const std::vector<std::string>& names,
                                       const std::string& for_empty) {
  std::set<std::string> taken;
  const auto claim = [&](const std::string& name) {
    return taken.insert(absl::AsciiStrToLower(name)).second;
  };
  std::vector<std::string> files(names.size());
  for (size_t i = 0; i < names.size(); ++i) {
    if (MakeSafe(names[i]) == names[i] && claim(names[i])) files[i] = names[i];
  }
  std::map<std::string, int> last_number;
  for (size_t i = 0; i < names.size(); ++i) {
    if (!files[i].empty()) continue;
    const std::string base = names[i].empty() ? for_empty : MakeSafe(names[i]);
    int& number = last_number.try_emplace(base, 1).first->second;
    files[i] = base;
    while (!claim(files[i])) files[i] = base + "-" + std::to_string(++number);
  }
  return files;
}

}  // namespace leeway::cli
