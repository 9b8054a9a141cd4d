#include "clients/cli/io/output.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <system_error>

#include "clients/cli/io/signals.h"
#include "clients/cli/text/strings.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

namespace fs = std::filesystem;

absl::Status WriteError(const std::string& path, int error) {
  return MakeError(absl::StatusCode::kUnavailable, "WRITE_FAILED", "",
                   "cannot write " + path + ": " + std::strerror(error));
}

// The absolute path that `path` leads to, through any links.
fs::path Resolve(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  fs::path resolved = fs::absolute(path, error);
  // Followed by hand, as a link may lead to a file that is yet to be made.
  for (int i = 0; i < kMostLinks && fs::is_symlink(resolved, error); ++i) {
    resolved = resolved.parent_path() / fs::read_symlink(resolved, error);
  }
  const fs::path canonical = fs::weakly_canonical(resolved, error);
  return error ? resolved : canonical;
}

bool IsInside(const fs::path& path, const fs::path& folder) {
  const fs::path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

bool IsOpenAs(const std::string& path, int descriptor) {
  struct stat named = {};
  struct stat open = {};
  return stat(path.c_str(), &named) == 0 && fstat(descriptor, &open) == 0 &&
         named.st_dev == open.st_dev && named.st_ino == open.st_ino;
}

// Devices and pipes cannot be replaced, only written to.
bool IsStream(const std::string& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

int WriteToStream(const OutputFile& file) {
  const int descriptor = open(file.path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int error = WriteAll(descriptor, file.content);
  close(descriptor);
  return error;
}

mode_t PermissionsFor(const fs::path& target) {
  struct stat present = {};
  if (stat(target.c_str(), &present) == 0) return present.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

// Writes a hidden file beside `target`, and names it in `draft` once it exists.
int WriteDraft(const fs::path& target, std::string_view content,
               std::string& draft) {
  std::string name = target.parent_path() / ".leeway-XXXXXX";
  const int descriptor = mkstemp(name.data());
  if (descriptor < 0) return errno;
  draft = name;
  // Some file systems have no permissions; the content matters more.
  fchmod(descriptor, PermissionsFor(target));
  int error = WriteAll(descriptor, content);
  if (error == 0 && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

absl::Status ReplaceFiles(const std::vector<const OutputFile*>& files) {
  const auto deferral = DeferSignals();
  std::vector<std::string> drafts(files.size());
  absl::Status status;
  for (size_t i = 0; i < files.size() && status.ok(); ++i) {
    const OutputFile& file = *files[i];
    if (const int error =
            WriteDraft(Resolve(file.path), file.content, drafts[i])) {
      status = WriteError(file.path, error);
    }
  }
  for (size_t i = 0; i < files.size(); ++i) {
    const std::string& path = files[i]->path;
    if (status.ok() && rename(drafts[i].c_str(), Resolve(path).c_str()) != 0) {
      status = WriteError(path, errno);
    }
    if (!status.ok() && !drafts[i].empty()) unlink(drafts[i].c_str());
  }
  return status;
}

}  // namespace

int WriteAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd ready = {.fd = descriptor, .events = POLLOUT};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void Tell(std::string_view message) {
  WriteAll(STDERR_FILENO, "leeway: " + Printable(message) + "\n");
}

void Tell(const absl::Status& failure) {
  const std::string message(failure.message());
  Tell(message);
}

bool IsStandardOutput(const std::string& path) {
  return path == "-" || IsOpenAs(path, STDOUT_FILENO);
}

absl::Status CheckOutputPath(const std::string& path,
                             const std::vector<std::string>& others) {
  const auto refuse = [&](const std::string& cause) {
    return BadInput("BAD_OUTPUT_PATH", "",
                    "cannot write " + path + ": " + cause);
  };
  if (path == "-" || IsStream(path)) return absl::OkStatus();
  const fs::path target = Resolve(path);
  std::error_code error;
  for (const std::string& other : others) {
    if (other == "-" ? IsOpenAs(path, STDIN_FILENO)
                     : !other.empty() && (Resolve(other) == target ||
                                          fs::equivalent(other, path, error))) {
      return refuse("this command already uses that file; name another");
    }
  }
  if (fs::exists(target, error) &&
      std::ranges::any_of(others, [&](const std::string& other) {
        return fs::is_directory(other, error) &&
               IsInside(target, Resolve(other));
      })) {
    return refuse("it is in a folder that this command reads; name another");
  }
  if (fs::is_directory(target, error) || !target.has_filename()) {
    return refuse("it is a folder; name a file");
  }
  if (!fs::is_directory(target.parent_path(), error)) {
    return refuse("its folder does not exist");
  }
  if (access(target.parent_path().c_str(), W_OK) != 0 ||
      (access(target.c_str(), W_OK) != 0 && errno != ENOENT)) {
    return refuse(std::strerror(errno));
  }
  return absl::OkStatus();
}

absl::Status WriteFiles(const std::vector<OutputFile>& files) {
  std::vector<const OutputFile*> regular;
  for (const OutputFile& file : files) {
    if (!IsStream(file.path)) {
      regular.push_back(&file);
    } else if (const int error = WriteToStream(file)) {
      return WriteError(file.path, error);
    }
  }
  return ReplaceFiles(regular);
}

}  // namespace leeway::cli
