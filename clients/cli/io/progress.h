#ifndef LEEWAY_CLIENTS_CLI_IO_PROGRESS_H_
#define LEEWAY_CLIENTS_CLI_IO_PROGRESS_H_

#include <string>

#include "leeway/v1/analysis.pb.h"

namespace leeway::cli {

// One line on standard error that shows long work, and is gone afterwards.
class ProgressBar {
 public:
  // Whether standard error is a terminal that can redraw a line.
  static bool Available();

  // `time_limit_seconds` is 0 where there is none.
  ProgressBar(std::string subject, double time_limit_seconds);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void Show(const v1::Progress& progress);

 private:
  std::string Bar(const v1::Progress& progress) const;

  std::string subject_;
  double time_limit_seconds_;
  int frames_ = 0;
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_IO_PROGRESS_H_
