// This program links protobuf and registers Leeway's schema with it. If the
// bundle bound to that protobuf, loading it would abort.

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "leeway/v1/service.pb.h"
#include "tests/bindings/plugin.h"

namespace {

namespace fs = std::filesystem;
using ::testing::ContainsRegex;
using ::testing::Each;

std::string VersionFrom(Plugin& plugin) {
  EXPECT_EQ(plugin.RunJson("GetVersion", "{}"), LEEWAY_OK);
  EXPECT_EQ(plugin.Run("GetVersion", ""), LEEWAY_OK);
  return plugin.Response<leeway::v1::GetVersionResponse>().version();
}

std::set<std::string> Exports(const fs::path& library) {
  const std::string command =
      "nm -D --defined-only --just-symbols '" + library.string() + "'";
  std::set<std::string> names;
  FILE* pipe = popen(command.c_str(), "r");
  for (char name[4096]; fscanf(pipe, "%4095s", name) == 1;) names.insert(name);
  EXPECT_EQ(pclose(pipe), 0);
  EXPECT_FALSE(names.empty());
  return names;
}

std::vector<void (*)(int)> SignalHandlers() {
  std::vector<void (*)(int)> handlers;
  for (int signal = 1; signal < SIGSYS; ++signal) {
    struct sigaction action = {};
    sigaction(signal, nullptr, &action);
    handlers.push_back(action.sa_handler);
  }
  return handlers;
}

// From before any test has loaded the library.
const std::vector<void (*)(int)> kFirstHandlers = SignalHandlers();

TEST(HostTest, ServesEveryUnaryMethodAndLeavesSignalsAlone) {
  Plugin plugin;
  const auto* service =
      leeway::v1::GetVersionRequest::descriptor()->file()->service(0);
  for (int i = 0; i < service->method_count(); ++i) {
    const auto* method = service->method(i);
    if (method->client_streaming() || method->server_streaming()) continue;
    EXPECT_THAT(plugin.Run(method->name().c_str(), ""),
                testing::AnyOf(LEEWAY_OK, LEEWAY_INVALID_ARGUMENT))
        << method->name();
  }
  EXPECT_EQ(SignalHandlers(), kFirstHandlers);
}

TEST(HostTest, LoadsAgainAfterItWasClosed) {
  for (int i = 0; i < 3; ++i) {
    Plugin plugin;
    EXPECT_NE(VersionFrom(plugin), "");
  }
}

TEST(HostTest, LoadsFromTwoFoldersAndBesideTheOtherModules) {
  std::string copy = fs::temp_directory_path() / "leeway copy XXXXXX";
  ASSERT_NE(mkdtemp(copy.data()), nullptr);
  fs::copy(LEEWAY_BUNDLE, copy);
  Plugin first(LEEWAY_BUNDLE, RTLD_GLOBAL);
  Plugin second(copy);
  for (const char* module : {"/libleeway_jni.so", "/libleeway_csharp.so"}) {
    EXPECT_NE(dlopen((copy + module).c_str(), RTLD_NOW), nullptr) << dlerror();
  }
  fs::remove_all(copy);
  EXPECT_EQ(VersionFrom(first), VersionFrom(second));
}

TEST(HostTest, ExportsOnlyItsOwnSymbols) {
  const fs::path bundle = LEEWAY_BUNDLE;
  EXPECT_THAT(Exports(bundle / "libleeway.so.0"),
              Each(ContainsRegex("^leeway_")));
  EXPECT_THAT(Exports(bundle / "libleeway_jni.so"),
              Each(ContainsRegex("^Java_io_leeway_")));
  EXPECT_THAT(Exports(bundle / "libleeway_csharp.so"),
              Each(ContainsRegex("^CSharp_LeewayPlanning")));
}

TEST(HostTest, DependenciesDefineNothingThatAnotherCopyWould) {
  const auto theirs = ContainsRegex(
      "^_Z(N|NK|TVN)(6google|4absl|4pugi|3hwy|[0-9]+Clp|[0-9]+Coin)");
  int checked = 0;
  for (const auto& file : fs::directory_iterator(LEEWAY_BUNDLE)) {
    if (file.path().extension() != ".so") continue;
    std::vector<std::string> clashing;
    for (const std::string& name : Exports(file.path())) {
      if (testing::Value(name, theirs)) clashing.push_back(name);
    }
    EXPECT_THAT(clashing, testing::IsEmpty()) << file.path();
    ++checked;
  }
  EXPECT_GT(checked, 3);
}

}  // namespace
