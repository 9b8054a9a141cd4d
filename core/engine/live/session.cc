// Which steps are legal when, checkpoints, and the steps that only read.

#include <algorithm>
#include <limits>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "core/base/error.h"
#include "core/engine/call.h"
#include "core/engine/engine.h"
#include "core/engine/live/answers.h"
#include "core/engine/live/steps.h"

namespace leeway {
namespace {

// Each checkpoint is an open frame of the plan, and a step is one more.
class Session final : public LiveSession {
 public:
  explicit Session(const Limits& limits) : limits_(limits) {}

  absl::StatusOr<v1::LiveResponse> Apply(const v1::LiveRequest& request,
                                         const CallContext& context) override {
    LEEWAY_RETURN_IF_ERROR(Call(limits_, context).Begin());
    LEEWAY_RETURN_IF_ERROR(CheckOrder(request));
    if (request.has_open())
      return OpenPlan(request.open(), limits_, context, plan_);
    LEEWAY_ASSIGN_OR_RETURN(v1::LiveResponse response, Run(request, context));
    WriteTotals(*plan_, response);
    return response;
  }

  int64_t EstimateBytes() const override { return plan_ ? plan_->Bytes() : 0; }

 private:
  int Checkpoints() const { return static_cast<int>(checkpoints_.size()); }

  absl::Status CheckOrder(const v1::LiveRequest& request) const {
    if (request.step_case() == v1::LiveRequest::STEP_NOT_SET) {
      return BadInput(
          "BAD_STEP", "",
          "the request holds no step that this version knows: open, "
          "edit, commit, checkpoint, rollback, query or export_state");
    }
    if (request.has_open() == !plan_) return absl::OkStatus();
    return plan_ ? MakeError(absl::StatusCode::kFailedPrecondition,
                             "ALREADY_OPEN", "open",
                             "this live network is open already; start another "
                             "for another network")
                 : MakeError(absl::StatusCode::kFailedPrecondition, "NOT_OPEN",
                             "",
                             "no network is open; the first step must be open");
  }

  absl::StatusOr<v1::LiveResponse> Run(const v1::LiveRequest& request,
                                       const CallContext& context) {
    // However the step ends, only the checkpoints' frames stay open.
    const absl::Cleanup undo = [this] { plan_->UndoTo(Checkpoints()); };
    if (request.has_edit() || request.has_commit()) {
      plan_->Begin();
      absl::StatusOr<v1::LiveResponse> response =
          request.has_edit()
              ? EditPlan(request.edit(), limits_, context, *plan_)
              : CommitEvent(request.commit(), limits_, context, *plan_);
      if (response.ok() && response->accepted()) plan_->MergeTo(Checkpoints());
      return response;
    }
    v1::LiveResponse response;
    response.set_accepted(true);
    if (request.has_checkpoint()) {
      LEEWAY_RETURN_IF_ERROR(Checkpoint(response));
    } else if (request.has_rollback()) {
      LEEWAY_RETURN_IF_ERROR(
          Rollback(request.rollback().checkpoint(), response));
    } else if (request.has_query()) {
      LEEWAY_RETURN_IF_ERROR(Query(request.query(), response));
    } else {
      WriteState(*plan_, *response.mutable_state());
    }
    return response;
  }

  absl::Status Checkpoint(v1::LiveResponse& response) {
    const int64_t max_bytes = limits_.max_matrix_bytes / 8;
    if (plan_->HistoryBytes() > max_bytes ||
        last_checkpoint_ == std::numeric_limits<int>::max()) {
      return MakeError(
          absl::StatusCode::kResourceExhausted, "LIMIT_EXCEEDED", "checkpoint",
          absl::StrCat("the checkpoints have reached their limit of ",
                       max_bytes,
                       " bytes; roll back, or export the state and open it "
                       "anew, which forgets them"));
    }
    plan_->Begin();
    checkpoints_.push_back(++last_checkpoint_);
    response.set_checkpoint(last_checkpoint_);
    return absl::OkStatus();
  }

  absl::Status Rollback(int id, v1::LiveResponse& response) {
    const auto found = std::ranges::lower_bound(checkpoints_, id);
    if (found == checkpoints_.end() || *found != id) {
      return BadInput(
          "UNKNOWN_CHECKPOINT", "rollback.checkpoint",
          absl::StrCat("there is no checkpoint ", id,
                       "; a rollback forgets the later ones, and an "
                       "exported state has none"));
    }
    checkpoints_.erase(found + 1, checkpoints_.end());
    plan_->MergeTo(Checkpoints());
    const Table<LiveEvent>& events = plan_->graph().events;
    Earlier earlier = {plan_->header().scale, events.size()};
    for (const auto& saved : events.old_items())
      earlier.events.emplace_back(saved.index, events[saved.index]);
    plan_->UndoTo(Checkpoints() - 1);
    plan_->Begin();
    WriteChanges(*plan_, std::move(earlier), kOrigin, response);
    return absl::OkStatus();
  }

  absl::Status Query(const v1::LiveQuery& query,
                     v1::LiveResponse& response) const {
    if (query.events().empty())
      WriteAllWindows(*plan_, *response.mutable_windows());
    for (int i = 0; i < query.events_size(); ++i) {
      LEEWAY_ASSIGN_OR_RETURN(const int event,
                              FindEvent(*plan_, query.events(i),
                                        absl::StrCat("query.events[", i, "]")));
      WriteWindow(*plan_, event, *response.add_windows());
    }
    WriteAllAgents(*plan_, response);
    return absl::OkStatus();
  }

  const Limits limits_;
  std::unique_ptr<LivePlan> plan_;
  std::vector<int> checkpoints_;
  int last_checkpoint_ = 0;
};

}  // namespace

std::unique_ptr<LiveSession> Engine::NewLiveSession() const {
  return std::make_unique<Session>(limits_);
}

}  // namespace leeway
