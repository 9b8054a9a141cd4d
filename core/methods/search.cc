#include "core/methods/search.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>

#include "core/base/parallel.h"
#include "core/methods/annealing.h"
#include "core/methods/branch_and_cut.h"

namespace leeway {
namespace {

// Work is in the steps of Meter, per event and for each of the two sides.
constexpr int64_t kFirstRoundWork = 4'000;

constexpr int64_t kMaxRoundWork = 300'000;
constexpr int64_t kRootWork = 1'000'000'000;
// Clp's time grows with the square of the size.
constexpr int kMaxCutEvents = 20'000;

// Chains take turns at these, as networks differ in which suits them.
constexpr std::array kHeats = {0.06, 0.12, 0.03};

// About a second up to 400 events, then a few sweeps.
int64_t DefaultWork(int64_t events) {
  return std::max(std::min<int64_t>(10'000 * events, 300'000'000),
                  300'000 * std::min<int64_t>(events, 400));
}

class Rounds {
 public:
  Rounds(const Workspace& workspace, const CostMatrix* matrix,
         std::unique_ptr<KeptSet>& set, Incumbent& incumbent,
         int max_cut_events)
      : workspace_(workspace),
        problem_(workspace.problem()),
        set_(set),
        incumbent_(incumbent),
        neighbours_(matrix != nullptr ? Neighbours(*matrix, set->meter())
                                      : Neighbours(problem_, set->meter())) {
    if (problem_.size() <= max_cut_events)
      prover_.emplace(problem_, matrix, neighbours_, set->Clone());
  }

  // With `must_fit`, it ends before a round that the deadline would cut off.
  void RunForFixedEffort(bool must_fit) {
    const int64_t events = problem_.size();
    int64_t left = DefaultWork(events);
    for (int64_t work = kFirstRoundWork * events; left > 0 && Open();
         work *= 2) {
      if (left < 3 * work) work = left;
      if (must_fit && work > WorkThatFits()) return;
      left -= work;
      Round(work, 2, Proving() ? work / 2 : work);
    }
    // The first bound is worth far more than the later ones.
    if (prover_ && Open()) prover_->Advance(kRootWork, incumbent_, true);
  }

  void RunUntilStopped() {
    const int threads =
        workspace_.threads() > 0 ? workspace_.threads() : AvailableCores();
    const int64_t events = problem_.size();
    while (Open()) {
      const int64_t work =
          std::clamp(std::min(2 * last_work_, WorkThatFits()),
                     kFirstRoundWork * events, kMaxRoundWork * events);
      Round(work, std::max(1, threads - (Proving() ? 1 : 0)), work);
    }
  }

 private:
  // A chain that is cut off while hot is wasted, so the last one is made to
  // fit.
  int64_t WorkThatFits() const {
    if (last_work_ == 0) return kUnbounded;
    const std::chrono::duration<double> left =
        workspace_.monitor().deadline() - Monitor::Clock::now();
    return static_cast<int64_t>(static_cast<double>(last_work_) *
                                std::clamp(0.9 * left / last_time_, 0.0, 1e3));
  }

  bool Open() const {
    return !incumbent_.optimal() && !workspace_.monitor().ShouldStop();
  }
  bool Proving() const { return prover_ && !prover_->exhausted(); }

  void Round(int64_t proof_work, int chains, int64_t chain_work) {
    const Monitor::Clock::time_point began = Monitor::Clock::now();
    std::vector<Windows> found(chains);
    std::vector<std::unique_ptr<KeptSet>> sets(chains);
    Incumbent proof = incumbent_;
    const int first_chain = Proving() ? 1 : 0;
    ParallelFor(first_chain + chains, workspace_.threads(), [&](int task) {
      if (task < first_chain) return prover_->Advance(proof_work, proof);
      const int chain = task - first_chain;
      const uint64_t seed = chains_run_ + chain;
      // Without the matrix there is time for few sweeps, too few to cool from
      // far.
      const double heat =
          kHeats[seed % kHeats.size()] / (set_->exact() ? 1 : 5);
      sets[chain] = set_->Clone();
      found[chain] = Anneal(problem_, neighbours_,
                            {seed, chain_work, heat, incumbent_.upper_bound},
                            *sets[chain]);
    });
    chains_run_ += chains;

    if (incumbent_.IsBeatenBy(proof.windows.value, proof.kept_count)) {
      found.push_back(std::move(proof.windows));
    }
    for (const Windows& windows : found) incumbent_.Offer(windows);
    incumbent_.Bound(proof.upper_bound);
    if (set_->stopped()) return;
    const std::vector<char> previous = set_->kept();
    for (std::unique_ptr<KeptSet>& set : sets) {
      if (set->value() > set_->value()) set_.swap(set);
    }
    if (set_->value() < incumbent_.windows.value)
      set_->MoveTo(incumbent_.windows.kept);
    Recombine(neighbours_, previous, *set_);
    for (const Windows& windows : found)
      Recombine(neighbours_, windows.kept, *set_);
    if (prover_) Recombine(neighbours_, prover_->suggestion(), *set_);
    FinishSearches(*set_);
    // Now, as a search that is stopped has no time for it at the end.
    if (set_->exact()) AddFreeEvents(*set_);
    incumbent_.Offer(*set_);
    workspace_.monitor().SetValue(incumbent_.windows.value);
    workspace_.monitor().SetUpperBound(incumbent_.upper_bound);
    last_work_ = proof_work;
    last_time_ = Monitor::Clock::now() - began;
  }

  const Workspace& workspace_;
  const Problem& problem_;
  std::unique_ptr<KeptSet>& set_;
  Incumbent& incumbent_;
  const Neighbours neighbours_;
  std::optional<BranchAndCut> prover_;
  uint64_t chains_run_ = 0;
  int64_t last_work_ = 0;
  Monitor::Clock::duration last_time_{};
};

}  // namespace

void Search(const Workspace& workspace, const CostMatrix* matrix,
            bool until_stopped, std::unique_ptr<KeptSet>& set,
            Incumbent& incumbent) {
  workspace.monitor().SetStage("searching");
  if (!until_stopped && workspace.problem().size() - 1 > kMaxSearchEvents)
    return;
  Rounds rounds(workspace, matrix, set, incumbent,
                until_stopped ? kMaxCutEvents : kMaxMatrixEvents + 1);
  // Starting alike, a time limit that is long enough never finds less.
  if (!until_stopped || matrix != nullptr)
    rounds.RunForFixedEffort(until_stopped);
  if (until_stopped) rounds.RunUntilStopped();
}

}  // namespace leeway
