// Admission by estimated memory: work reserves what it expects to need.

#ifndef LEEWAY_SERVICE_ADMISSION_MEMORY_BUDGET_H_
#define LEEWAY_SERVICE_ADMISSION_MEMORY_BUDGET_H_

#include <atomic>
#include <cstdint>

#include "absl/status/status.h"

namespace leeway::service {

// Safe for use from any number of threads.
class MemoryBudget {
 public:
  explicit MemoryBudget(int64_t total) : total_(total) {}

  int64_t total() const { return total_; }
  int64_t reserved() const { return reserved_; }
  // Whether a large reservation was returned since this was last asked.
  bool TakeLargeRelease() { return large_release_.exchange(false); }

 private:
  friend class Reservation;

  const int64_t total_;
  std::atomic<int64_t> reserved_ = 0;
  std::atomic<bool> large_release_ = false;
};

// A part of a budget, returned on destruction. The budget's last eighth is only
// for small and brief reservations, so that nothing locks small calls out.
class Reservation {
 public:
  enum class Term { kBrief, kLasting };

  explicit Reservation(MemoryBudget& budget, Term term = Term::kBrief)
      : budget_(budget), term_(term) {}
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { Set(0); }

  // Fails with OVERLOADED if there is no room now, and with LIMIT_EXCEEDED if
  // there never will be.
  absl::Status Grow(int64_t more);
  // Accounts for memory that is already in use, whether or not there is room.
  void Set(int64_t bytes);

  int64_t bytes() const { return bytes_; }

 private:
  MemoryBudget& budget_;
  const Term term_;
  int64_t bytes_ = 0;
};

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_ADMISSION_MEMORY_BUDGET_H_
