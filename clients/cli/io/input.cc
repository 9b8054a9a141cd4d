#include "clients/cli/io/input.h"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <string_view>
#include <system_error>

#include "absl/strings/ascii.h"
#include "clients/cli/io/output.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kNetworkExtensions[] = {
    ".csv",      ".dimacs",    ".gr",  ".graphml", ".json", ".jsp",
    ".plainstn", ".plainstnu", ".sch", ".sm",      ".stn",  ".stnu"};

absl::Status Unreadable(const std::string& path, const std::string& cause) {
  return BadInput("UNREADABLE_FILE", "", InputName(path) + ": " + cause);
}

absl::Status TooLarge(const std::string& path, int64_t max_bytes) {
  return MakeError(absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "",
                   InputName(path) + ": the file is larger than the limit of " +
                       std::to_string(max_bytes) + " bytes");
}

bool PromisesNetwork(const std::string& path) {
  return std::ranges::count(kNetworkExtensions, Extension(path)) > 0;
}

void ListFolder(const fs::path& folder, std::vector<Input>& inputs) {
  std::error_code error;
  std::vector<fs::path> paths;
  for (fs::directory_iterator entry(folder, error);
       !error && entry != fs::directory_iterator(); entry.increment(error)) {
    paths.push_back(entry->path());
  }
  if (error) {
    inputs.push_back(
        {.path = folder, .status = Unreadable(folder, error.message())});
    return;
  }
  std::ranges::sort(paths);
  for (const fs::path& path : paths) {
    if (path.filename().native().starts_with('.')) {
      Tell(path.native() + ": passed over, as it is hidden");
    } else if (fs::is_directory(fs::symlink_status(path, error))) {
      ListFolder(path, inputs);
    } else if (IsFolder(path) || fs::is_other(path, error)) {
      Tell(path.native() + ": passed over, as it is no plain file or folder");
    } else {
      inputs.push_back({.path = path, .tentative = !PromisesNetwork(path)});
    }
  }
}

}  // namespace

std::string InputName(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

absl::StatusOr<std::string> ReadFile(const std::string& path,
                                     int64_t max_bytes) {
  const bool piped = path == "-";
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(
      piped ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  FILE* file = piped ? stdin : opened.get();
  struct stat about = {};
  if (file == nullptr || fstat(fileno(file), &about) != 0) {
    return Unreadable(path, std::strerror(errno));
  }
  if (S_ISDIR(about.st_mode)) {
    return Unreadable(path, "this is a folder; name a file");
  }
  if (about.st_size > max_bytes) return TooLarge(path, max_bytes);
  std::string content;
  content.reserve(about.st_size);
  char piece[1 << 16];
  while (!std::feof(file)) {
    const size_t size = std::fread(piece, 1, sizeof(piece), file);
    if (std::ferror(file)) return Unreadable(path, std::strerror(errno));
    if (content.size() + size > max_bytes) return TooLarge(path, max_bytes);
    content.append(piece, size);
  }
  return content;
}

std::string Extension(const std::string& path) {
  return absl::AsciiStrToLower(fs::path(path).extension().native());
}

bool IsFolder(const std::string& path) {
  std::error_code error;
  return path != "-" && fs::is_directory(path, error);
}

std::vector<Input> ListInputs(const std::string& path) {
  if (!IsFolder(path)) return {{.path = path}};
  std::vector<Input> inputs;
  ListFolder(path, inputs);
  return inputs;
}

}  // namespace leeway::cli
