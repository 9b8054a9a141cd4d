#ifndef LEEWAY_SERVICE_RPC_ATTEMPT_H_
#define LEEWAY_SERVICE_RPC_ATTEMPT_H_

#include <memory>
#include <string>

#include "service/rpc/call.h"

namespace leeway::service {

// Works on a call's request, and hands the outcome back to the call.
class Call::Attempt : public Task {
 public:
  Attempt(std::shared_ptr<Call> call, const Options& options);

  void Run() override;
  void Finish() override;
  void Drop() override;

 private:
  absl::StatusOr<std::string> Handle();

  const std::shared_ptr<Call> call_;
  const Lane lane_;
  const Clock::time_point submitted_ = Clock::now();
  Clock::duration queued_{};
  absl::StatusOr<std::string> outcome_;
  bool evicted_ = false;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_RPC_ATTEMPT_H_
