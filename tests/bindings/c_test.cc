#include <cmath>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "leeway/leeway.h"

namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

constexpr char kCoupled[] = R"({"network": {"constraints": [
    {"source": "z", "target": "Größe 🚚", "min": 0, "max": 100},
    {"source": "Größe 🚚", "target": "b", "min": 0, "max": 2}]}})";

class CTest : public testing::Test {
 protected:
  ~CTest() override { leeway_call_free(call_); }

  int Json(const char* method, const char* request) {
    return leeway_run_json(call_, method, request);
  }
  std::string Response() {
    return {leeway_response(call_), leeway_response_size(call_)};
  }

  leeway_call* call_ = leeway_call_new();
};

TEST_F(CTest, TellsOneVersion) {
  EXPECT_EQ(leeway_abi_version(), LEEWAY_ABI_VERSION);
  ASSERT_EQ(Json("GetVersion", nullptr), LEEWAY_OK);
  EXPECT_EQ(Response(),
            std::string(R"({"version":")") + leeway_version() + "\"}");
}

TEST_F(CTest, AnswersInJsonWithZerosAndUnicode) {
  ASSERT_EQ(Json("Analyze", kCoupled), LEEWAY_OK) << Response();
  EXPECT_THAT(Response(),
              AllOf(HasSubstr(R"("naive":202,"concurrent":2)"),
                    HasSubstr(R"("event":"Größe 🚚","earliest":0,)")));
  EXPECT_EQ(Response(), leeway_response(call_));
}

TEST_F(CTest, RefusesBadRequestsAndCarriesOn) {
  const std::string deep = "{\"network\":" + std::string(100'000, '[');
  for (const char* request : {"{", "[]", R"({"netwrk": {}})", "\xff\xfe",
                              R"({"network": 3})", deep.c_str()}) {
    EXPECT_EQ(Json("Analyze", request), LEEWAY_INVALID_ARGUMENT) << request;
    EXPECT_THAT(Response(), HasSubstr("MALFORMED_REQUEST"));
  }
  EXPECT_EQ(leeway_run(call_, "Analyze", "\x0a\x7f", 2),
            LEEWAY_INVALID_ARGUMENT);
  for (const char* method :
       {"analyze", "\xff", "", static_cast<const char*>(nullptr)}) {
    EXPECT_EQ(Json(method, "{}"), LEEWAY_UNIMPLEMENTED);
    EXPECT_THAT(Response(), HasSubstr("use one of Analyze, "));
  }
  EXPECT_EQ(Json("Analyze", kCoupled), LEEWAY_OK);
}

TEST_F(CTest, NamesAMisspelledKey) {
  Json("Analyze", R"({"network": {"constraints": [{"sorce": "z"}]}})");
  EXPECT_THAT(Response(), HasSubstr("sorce"));
}

TEST_F(CTest, AcceptsNullHandles) {
  leeway_call_stop(nullptr);
  leeway_call_set_timeout(nullptr, 1);
  leeway_call_set_progress(nullptr, nullptr, nullptr);
  leeway_call_free(nullptr);
  leeway_live_free(nullptr);
  EXPECT_STREQ(leeway_response(nullptr), "");
  EXPECT_STREQ(leeway_response(call_), "");
  EXPECT_EQ(leeway_run(nullptr, "GetVersion", nullptr, 0),
            LEEWAY_RESOURCE_EXHAUSTED);
  EXPECT_EQ(leeway_run(call_, "GetVersion", nullptr, 0), LEEWAY_OK);
  EXPECT_EQ(leeway_step_json(call_, nullptr, "{}"), LEEWAY_INVALID_ARGUMENT);
}

TEST_F(CTest, ChecksTheTimeout) {
  leeway_call_set_timeout(call_, 0);
  EXPECT_EQ(Json("Analyze", kCoupled), LEEWAY_DEADLINE_EXCEEDED);
  leeway_call_set_timeout(call_, NAN);
  EXPECT_EQ(Json("Analyze", kCoupled), LEEWAY_INVALID_ARGUMENT);
  leeway_call_set_timeout(call_, 1e300);
  EXPECT_EQ(Json("Analyze", kCoupled), LEEWAY_OK);
}

TEST_F(CTest, StopsBeforeTheStart) {
  leeway_call_stop(call_);
  EXPECT_EQ(Json("Analyze", kCoupled), LEEWAY_CANCELLED);
}

TEST_F(CTest, ServesManyThreads) {
  ASSERT_EQ(Json("Analyze", kCoupled), LEEWAY_OK);
  const std::string expected = Response();
  std::vector<std::jthread> threads(8);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      leeway_call* call = leeway_call_new();
      for (int i = 0; i < 25; ++i) {
        leeway_run_json(call, "Analyze", kCoupled);
        EXPECT_EQ(leeway_response(call), expected);
      }
      leeway_call_free(call);
    });
  }
}

TEST_F(CTest, StepsALiveNetwork) {
  const std::unique_ptr<leeway_live, void (*)(leeway_live*)> live(
      leeway_live_new(), leeway_live_free);
  const std::string open = std::string("{\"open\":") + kCoupled + "}";
  ASSERT_EQ(leeway_step_json(call_, live.get(), open.c_str()), LEEWAY_OK);
  EXPECT_EQ(leeway_step_json(call_, live.get(), "{"), LEEWAY_INVALID_ARGUMENT);
  EXPECT_EQ(leeway_step_json(call_, live.get(),
                             R"({"commit": {"event": "b", "start": 50}})"),
            LEEWAY_OK);
  EXPECT_THAT(Response(), HasSubstr(R"("earliest":48,"latest":50)"));
}

}  // namespace
