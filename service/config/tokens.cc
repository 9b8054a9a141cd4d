#include "service/config/tokens.h"

#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "core/base/error.h"
#include "service/wire/credential_file.h"

namespace leeway::service {
namespace {

constexpr size_t kShortestToken = 16;
constexpr absl::string_view kScheme = "Bearer ";

// The time taken does not tell how much of `guess` is right.
bool Matches(absl::string_view guess, const std::string& secret) {
  size_t difference = guess.size() ^ secret.size();
  for (size_t i = 0; i < secret.size(); ++i) {
    difference |= static_cast<unsigned char>(secret[i] ^
                                             (i < guess.size() ? guess[i] : 0));
  }
  return difference == 0;
}

absl::Status Refusal(std::string_view reason, std::string_view message) {
  return MakeError(absl::StatusCode::kUnauthenticated, reason, "", message);
}

}  // namespace

absl::StatusOr<Tokens::Entry> Tokens::ParseLine(absl::string_view line,
                                                int number) {
  const std::vector<absl::string_view> words =
      absl::StrSplit(line, absl::ByAnyChar(" \t"), absl::SkipEmpty());
  Entry entry{.token = absl::StrCat(words[0])};
  if (entry.token.size() < kShortestToken ||
      !wire::IsBearerToken(entry.token) || entry.token.starts_with("name=") ||
      entry.token.starts_with("expires=")) {
    return absl::InvalidArgumentError(
        "a line starts with a token of 16 or more letters, digits or -._~+/=; "
        "`openssl rand -hex 32` makes one");
  }
  bool has_expiry = false;
  for (size_t i = 1; i < words.size() && words[i].front() != '#'; ++i) {
    absl::string_view word = words[i];
    if (entry.name.empty() && absl::ConsumePrefix(&word, "name=")) {
      entry.name = absl::StrCat(word);
    } else if (!has_expiry && absl::ConsumePrefix(&word, "expires=")) {
      has_expiry = true;
      if (!absl::ParseTime(absl::RFC3339_full, word, &entry.expires, nullptr)) {
        return absl::InvalidArgumentError(
            "write the expiry as in expires=2030-01-31T00:00:00Z");
      }
    } else {
      return absl::InvalidArgumentError(
          "only one name=NAME and one expires=TIME may follow the token");
    }
  }
  if (entry.name.empty()) entry.name = absl::StrCat("line-", number);
  return entry;
}

absl::Status Tokens::Load(const std::string& text, const std::string& source) {
  auto entries = std::make_shared<Entries>();
  absl::flat_hash_set<std::string> seen;
  int number = 0;
  for (absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    line = absl::StripAsciiWhitespace(line);
    if (line.empty() || line.front() == '#') continue;
    absl::StatusOr<Entry> entry = ParseLine(line, number);
    if (entry.ok() && !seen.insert(entry->token).second) {
      entry = absl::InvalidArgumentError("an earlier line has the same token");
    }
    if (!entry.ok()) {
      return absl::InvalidArgumentError(
          absl::StrCat(source, ":", number, ": ", entry.status().message()));
    }
    entries->push_back(*std::move(entry));
  }
  const std::lock_guard lock(mutex_);
  entries_ = std::move(entries);
  return absl::OkStatus();
}

absl::StatusOr<std::string> Tokens::Authenticate(std::string_view header,
                                                 absl::Time now) const {
  absl::string_view token(header.data(), header.size());
  if (!absl::StartsWithIgnoreCase(token, kScheme)) {
    return Refusal("TOKEN_MISSING",
                   "this server needs a token, sent as the header "
                   "`authorization: Bearer TOKEN`");
  }
  token = absl::StripAsciiWhitespace(token.substr(kScheme.size()));

  const std::shared_ptr<const Entries> entries = Snapshot();
  const Entry* found = nullptr;
  for (const Entry& entry : *entries) {
    if (Matches(token, entry.token)) found = &entry;
  }
  if (found == nullptr) {
    return Refusal("TOKEN_INVALID", "this server does not know the token");
  }
  if (now >= found->expires) {
    return Refusal("TOKEN_EXPIRED", "the token has expired; ask for a new one");
  }
  return found->name;
}

std::shared_ptr<const Tokens::Entries> Tokens::Snapshot() const {
  const std::lock_guard lock(mutex_);
  return entries_;
}

}  // namespace leeway::service
