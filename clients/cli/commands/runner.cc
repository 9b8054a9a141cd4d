#include "clients/cli/commands/runner.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <new>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cli/io/output.h"
#include "clients/cli/io/progress.h"
#include "clients/cli/io/signals.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/wording.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

// A bar for quicker work would only flicker.
constexpr std::chrono::milliseconds kTimeBeforeProgress(300);

}  // namespace

ExitStatus ToExitStatus(const absl::Status& status) {
  switch (status.code()) {
    case absl::StatusCode::kOk:
      return kAnswered;
    case absl::StatusCode::kInvalidArgument:
    case absl::StatusCode::kFailedPrecondition:
    case absl::StatusCode::kOutOfRange:
      return kBadInput;
    default:
      return kFailure;
  }
}

int Runner::ForEachNetwork(const std::string& path, const FileAction& action) {
  const int earlier_failures = file_failures_;
  const std::vector<Input> inputs = ListInputs(path);
  bool found = false;
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (!CanContinue()) {
      if (Interrupted() && !std::exchange(left_unread_, true)) {
        Report(absl::CancelledError(
            "interrupted; not read: " + InputName(inputs[i].path) +
            " and all after it"));
      }
      return file_failures_ - earlier_failures;
    }
    subject_ =
        inputs.size() > 1 ? absl::StrCat(i + 1, "/", inputs.size(), " ") : "";
    subject_ += InputName(inputs[i].path);
    found |= Process(inputs[i], action);
  }
  if (!found) {
    ReportForFile(
        path, BadInput("NO_NETWORKS", "", "this folder holds no network file"));
  }
  return file_failures_ - earlier_failures;
}

void Runner::WithNetwork(const FileAction& action) {
  const std::string& path = flags_.paths.front();
  subject_ = InputName(path);
  Process({.path = path}, action);
  subject_.clear();
}

bool Runner::Process(const Input& input, const FileAction& action) {
  absl::Status status = input.status;
  try {
    if (status.ok()) {
      absl::StatusOr<NetworkFile> file = Read(input.path);
      if (!file.ok() && input.tentative) {
        // Where the format was recognised, the fault may be worth mending.
        Tell(ErrorReason(file.status()) == "UNKNOWN_FORMAT"
                 ? input.path + ": passed over, as it is no network file"
                 : absl::StrCat(input.path, ": passed over (",
                                file.status().message(), ")"));
        return false;
      }
      status = file.ok() ? action(*file) : file.status();
    }
  } catch (const std::bad_alloc&) {
    status = MakeError(absl::StatusCode::kResourceExhausted, "OUT_OF_MEMORY",
                       "", "out of memory");
  }
  if (!status.ok()) ReportForFile(input.path, status);
  return true;
}

absl::StatusOr<NetworkFile> Runner::Read(const std::string& path) const {
  const Engine engine;
  const std::string name = InputName(path);
  v1::ReadNetworkRequest request;
  request.set_name(ValidUtf8(name));
  request.set_format(flags_.format);
  LEEWAY_ASSIGN_OR_RETURN(*request.mutable_content(),
                          ReadFile(path, engine.limits().max_file_bytes));
  NetworkFile file = {.path = path};
  LEEWAY_ASSIGN_OR_RETURN(file.content, engine.ReadNetwork(request));
  file.origin = OriginName(file.content.network());
  // A plan's last warning is that its resources are ignored.
  if (file.content.has_plan() && !flags_.schedule.empty()) {
    file.content.mutable_warnings()->RemoveLast();
  }
  for (const std::string& warning : file.content.warnings()) {
    Tell(absl::StrCat(name, ": warning: ", warning));
  }
  return file;
}

void Runner::ReportForFile(const std::string& path,
                           const absl::Status& failure) {
  v1::Failure error = ToFailure(failure);
  // Those who read a file name it themselves; the engine knows only fields.
  const std::string prefix = ValidUtf8(InputName(path)) + ":";
  std::string message = ValidUtf8(error.message());
  if (!message.starts_with(prefix)) message = prefix + " " + message;
  error.set_message(message);
  Tell(message);
  if (flags_.json) PrintJson().Add("file", path).Add("error", error).End();
  Raise(ToExitStatus(failure));
  ++file_failures_;
}

void Runner::Compute(double time_limit_seconds,
                     const std::function<void(const CallContext&)>& work) {
  ProgressBar bar(subject_, time_limit_seconds);
  const Interruptible interruptible;
  CallContext context = {.stop = interruptible.token()};
  if (ProgressBar::Available()) {
    context.on_progress = [&](const v1::Progress& progress) {
      if (std::chrono::steady_clock::now() - started_ > kTimeBeforeProgress) {
        bar.Show(progress);
      }
    };
    // Many short calls are long work too, and may never report.
    if (!subject_.empty()) context.on_progress({});
  }
  work(context);
}

void Runner::Print(std::string_view text) {
  if (output_broken_) return;
  printed_ = true;
  const int error = WriteAll(STDOUT_FILENO, text);
  if (error == 0) return;
  output_broken_ = true;
  Raise(kFailure);
  // A reader such as head(1) leaves on purpose.
  if (error != EPIPE) {
    Tell(absl::StrCat("cannot write to standard output: ",
                      std::strerror(error)));
  }
}

void Runner::PrintHeading(const NetworkFile& file, const std::string& summary) {
  Print(absl::StrCat(printed_ ? "\n" : "", Printable(InputName(file.path)),
                     ": ", summary, "\n"));
}

JsonLine Runner::PrintJson() {
  const JsonLine::Field* omitted =
      flags_.options.summary()
          ? v1::AnalyzeResponse::descriptor()->FindFieldByNumber(
                v1::AnalyzeResponse::kWindowsFieldNumber)
          : nullptr;
  return JsonLine([this](std::string_view text) { Print(text); }, omitted);
}

bool Runner::CheckOutputs() {
  std::vector<std::string> in_use = flags_.paths;
  in_use.insert(in_use.end(),
                {flags_.schedule, flags_.times, flags_.token_file});
  int printers = flags_.json ? 1 : 0;
  absl::Status status;
  for (const std::string& path : {flags_.csv, flags_.report, flags_.out}) {
    if (path == "-") {
      ++printers;
    } else if (!path.empty()) {
      status.Update(CheckOutputPath(path, in_use));
      in_use.push_back(path);
    }
  }
  if (printers > 1) {
    status.Update(
        absl::InvalidArgumentError("only one output can go to standard output; "
                                   "name a file in place of -"));
  }
  if (!status.ok()) Report(status);
  return status.ok();
}

void Runner::Save(const std::string& path, std::string content) {
  if (IsStandardOutput(path)) {
    Print(content);
    return;
  }
  std::vector<OutputFile> files;
  files.push_back({path, std::move(content)});
  if (const absl::Status status = WriteFiles(files); !status.ok())
    Report(status);
}

bool Runner::CanContinue() const { return !output_broken_ && !Interrupted(); }

void Runner::Raise(ExitStatus status) {
  exit_status_ = std::max(exit_status_, status);
}

void Runner::Report(const absl::Status& failure) {
  Tell(failure);
  Raise(ToExitStatus(failure));
}

}  // namespace leeway::cli
