// Bearer tokens from a file with one `TOKEN [name=NAME] [expires=TIME]` a line.

#ifndef LEEWAY_SERVICE_CONFIG_TOKENS_H_
#define LEEWAY_SERVICE_CONFIG_TOKENS_H_

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/time.h"

namespace leeway::service {

// Safe for use from any number of threads.
class Tokens {
 public:
  // Replaces the tokens; on an error they stay. `source` names the text in
  // errors, which never quote it.
  absl::Status Load(const std::string& text, const std::string& source);

  // The name of the token in an `authorization` header, or UNAUTHENTICATED.
  absl::StatusOr<std::string> Authenticate(std::string_view header,
                                           absl::Time now) const;

  size_t size() const { return Snapshot()->size(); }

 private:
  struct Entry {
    std::string token;
    std::string name;
    absl::Time expires = absl::InfiniteFuture();
  };
  using Entries = std::vector<Entry>;

  static absl::StatusOr<Entry> ParseLine(absl::string_view line, int number);
  std::shared_ptr<const Entries> Snapshot() const;

  mutable std::mutex mutex_;
  std::shared_ptr<const Entries> entries_ = std::make_shared<Entries>();
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_CONFIG_TOKENS_H_
