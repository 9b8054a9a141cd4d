#include "service/wire/credential_file.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "core/base/error.h"

namespace leeway::wire {
namespace {

constexpr size_t kMaxBytes = 4 << 20;
constexpr char kByteOrderMark[] = "\xEF\xBB\xBF";

absl::Status BadFile(const std::string& path, const std::string& problem) {
  return BadInput("BAD_CREDENTIAL_FILE", "", absl::StrCat(path, ": ", problem));
}

}  // namespace

absl::StatusOr<std::string> ReadCredentialFile(const std::string& path) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(fopen(path.c_str(), "rbe"),
                                                   fclose);
  if (!file) return BadFile(path, std::generic_category().message(errno));
  std::string text;
  char block[4096];
  while (const size_t count = fread(block, 1, sizeof block, file.get())) {
    text.append(block, count);
    if (text.size() > kMaxBytes) return BadFile(path, "larger than 4 MiB");
  }
  if (ferror(file.get())) {
    return BadFile(path, std::generic_category().message(errno));
  }
  if (text.starts_with(kByteOrderMark))
    text.erase(0, sizeof kByteOrderMark - 1);
  return text;
}

absl::StatusOr<std::string> ReadPemFile(const std::string& path,
                                        const std::string& label) {
  if (path.empty()) return "";
  LEEWAY_ASSIGN_OR_RETURN(std::string text, ReadCredentialFile(path));
  if (!absl::StrContains(text, label + "-----")) {
    return BadFile(path, absl::StrCat("holds no ", absl::AsciiStrToLower(label),
                                      " in PEM form"));
  }
  if (absl::StrContains(text, "BEGIN ENCRYPTED") ||
      absl::StrContains(text, "Proc-Type: 4,ENCRYPTED")) {
    return BadFile(path, "the key has a passphrase; give one without");
  }
  return text;
}

bool IsBearerToken(const std::string& token) {
  return !token.empty() && std::ranges::all_of(token, [](char c) {
    return absl::ascii_isalnum(c) || absl::StrContains("-._~+/=", c);
  });
}

}  // namespace leeway::wire
