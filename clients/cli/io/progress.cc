#include "clients/cli/io/progress.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "clients/cli/io/output.h"
#include "clients/cli/text/strings.h"

namespace leeway::cli {
namespace {

constexpr int kBarCells = 16;
constexpr char kEraseRest[] = "\x1b[K";

int TerminalColumns() {
  winsize size = {};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
  return size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

bool ProgressBar::Available() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

ProgressBar::ProgressBar(std::string subject, double time_limit_seconds)
    : subject_(std::move(subject)), time_limit_seconds_(time_limit_seconds) {}

ProgressBar::~ProgressBar() {
  if (frames_ == 0) return;
  WriteAll(STDERR_FILENO, "\r");
  WriteAll(STDERR_FILENO, kEraseRest);
}

void ProgressBar::Show(const v1::Progress& progress) {
  std::string line = "[" + Bar(progress) + "] " +
                     Fixed(progress.elapsed_seconds(), 1) + " s  " +
                     progress.stage();
  if (progress.has_value()) line += "  value " + Decimal(progress.value());
  if (progress.has_upper_bound()) {
    line += "  bound " + Decimal(progress.upper_bound());
  }
  line = Printable(line + "  " + subject_);
  // A line that wraps cannot be redrawn. No character is wider than its bytes.
  line.resize(Utf8Prefix(line, TerminalColumns() - 1).size());
  WriteAll(STDERR_FILENO, "\r" + line + kEraseRest);
  ++frames_;
}

std::string ProgressBar::Bar(const v1::Progress& progress) const {
  std::string cells(kBarCells, '.');
  if (time_limit_seconds_ == 0 && !progress.has_fraction()) {
    cells[frames_ % kBarCells] = '#';
    return cells;
  }
  const double done = time_limit_seconds_ > 0
                          ? progress.elapsed_seconds() / time_limit_seconds_
                          : progress.fraction();
  std::fill_n(cells.begin(),
              static_cast<int>(std::clamp(done, 0.0, 1.0) * kBarCells), '#');
  return cells;
}

}  // namespace leeway::cli
