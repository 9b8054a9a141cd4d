#include <utility>

#include "core/base/error.h"
#include "service/methods/estimates.h"
#include "service/methods/methods.h"

namespace leeway::service {
namespace {

// Steps cannot be evicted, so those on a larger network keep to the slow lane.
constexpr int64_t kLargestQuickSessionBytes = 64 << 20;

class LiveHandler : public Handler {
 public:
  explicit LiveHandler(MemoryBudget& budget)
      : held_(budget, Reservation::Term::kLasting) {}

  absl::StatusOr<std::string> Handle(std::string_view bytes,
                                     Work& work) override {
    LEEWAY_ASSIGN_OR_RETURN(const auto* request,
                            work.Parse<v1::LiveRequest>(bytes));
    const absl::StatusOr<v1::LiveResponse> response =
        session_ ? Step(*request, work) : Open(*request, work);
    held_.Set(session_ ? session_->EstimateBytes() : 0);
    absl::StatusOr<std::string> answer =
        response.ok() ? Serialize(*response) : response.status();
    in_step_ = response.ok() && !answer.ok();
    return answer;
  }

  std::optional<std::string> FailAlone(std::string_view /*head*/,
                                       const absl::Status& status) override {
    if (in_step_) return std::nullopt;
    v1::LiveResponse response;
    *response.mutable_failure() = ToFailure(status);
    return response.SerializeAsString();
  }

  bool IsSlow() const override {
    return held_.bytes() > kLargestQuickSessionBytes;
  }

 private:
  // The session is kept only once it is open, so opening can be evicted.
  absl::StatusOr<v1::LiveResponse> Open(const v1::LiveRequest& request,
                                        Work& work) {
    LEEWAY_RETURN_IF_ERROR(held_.Grow(Estimate(work.engine, request.open())));
    std::unique_ptr<LiveSession> session = work.engine.NewLiveSession();
    absl::StatusOr<v1::LiveResponse> response =
        session->Apply(request, work.context);
    if (!work.task.Pin()) return Evicted();
    if (response.ok() && response->accepted()) session_ = std::move(session);
    return response;
  }

  absl::StatusOr<v1::LiveResponse> Step(const v1::LiveRequest& request,
                                        Work& work) {
    if (!work.task.Pin()) return Evicted();
    // A step may copy the whole state. One that only reads it keeps nothing, so
    // a full server still lets a network be exported.
    const bool keeps = request.has_edit() || request.has_checkpoint();
    LEEWAY_RETURN_IF_ERROR(keeps ? held_.Grow(held_.bytes())
                                 : work.memory.Grow(held_.bytes()));
    in_step_ = true;
    return session_->Apply(request, work.context);
  }

  Reservation held_;
  std::unique_ptr<LiveSession> session_;
  // Stays set if a step throws or its answer cannot be sent. The client then
  // does not know the state, so the stream ends.
  bool in_step_ = false;
};

}  // namespace

std::unique_ptr<Handler> NewLiveHandler(MemoryBudget& budget) {
  return std::make_unique<LiveHandler>(budget);
}

}  // namespace leeway::service
