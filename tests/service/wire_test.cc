#include <gtest/gtest.h>

#include <string>

#include "core/base/error.h"
#include "service/config/tokens.h"
#include "service/wire/address.h"
#include "service/wire/status.h"

namespace leeway {
namespace {

using wire::Address;

TEST(Address, KnowsLoopback) {
  for (const char* text :
       {"127.0.0.1:0", "127.9.9.9:1", "[::1]:65535", "LocalHost:80"}) {
    EXPECT_TRUE(Address::Parse(text)->IsLoopback()) << text;
    EXPECT_EQ(Address::Parse(text)->ToString(), text);
  }
  for (const char* text : {"0.0.0.0:1", "[::]:1", "128.0.0.1:1",
                           "127.0.0.1.example:1", "localhost.example:1"}) {
    EXPECT_FALSE(Address::Parse(text)->IsLoopback()) << text;
  }
}

TEST(Address, RefusesWhatIsNotHostAndPort) {
  for (const char* text : {"", "host", "host:", ":1", "host:65536", "host:-1",
                           "host:1x", "::1:5", "[host]:1", "http://host:1"}) {
    EXPECT_EQ(ErrorReason(Address::Parse(text).status()), "BAD_ADDRESS")
        << text;
  }
}

TEST(Trailers, CarryReasonAndField) {
  for (const absl::Status& status :
       {BadInput("UNKNOWN_EVENT", "options.keep[2]", "no such event"),
        BadInput("EMPTY_FILE", "", "empty"), absl::InternalError("plain")}) {
    EXPECT_EQ(wire::FromTrailers(wire::ToTrailers(status)), status);
  }
}

TEST(Trailers, StayWithinWhatClientsAccept) {
  std::string text = "x";
  for (int i = 0; i < 10'000; ++i) text += "\u20ac";
  const wire::Trailers trailers = wire::ToTrailers(BadInput("R", text, text));
  EXPECT_LT(3 * trailers.message.size() + trailers.details.size() * 4 / 3,
            8000);
  // Details with a broken character would not parse.
  EXPECT_EQ(ErrorReason(wire::FromTrailers(trailers)), "R");
}

TEST(Tokens, ExpireAtTheStatedMoment) {
  service::Tokens tokens;
  ASSERT_TRUE(
      tokens
          .Load("\n0123456789abcdef\texpires=1970-01-01T01:00:10+01:00 # x",
                "f")
          .ok());
  const auto at = [&](int seconds) {
    return tokens.Authenticate("bearer 0123456789abcdef",
                               absl::FromUnixSeconds(seconds));
  };
  EXPECT_EQ(at(9).value(), "line-2");
  EXPECT_EQ(ErrorReason(at(10).status()), "TOKEN_EXPIRED");
}

TEST(Tokens, ErrorsNameTheLineAndNeverTheToken) {
  for (const std::string line :
       {"secret", "secret-0123456789!", "secret-0123456789 expires=tomorrow",
        "secret-0123456789 expiry=2030-01-01T00:00:00Z",
        "secret-0123456789 secret-9876543210", "name=secret-0123456789",
        "secret-of-line-one"}) {
    service::Tokens tokens;
    const std::string message(
        tokens.Load("secret-of-line-one\n" + line, "f").message());
    EXPECT_TRUE(message.starts_with("f:2: ")) << line;
    EXPECT_EQ(message.find("secret"), std::string::npos) << message;
    EXPECT_EQ(tokens.size(), 0);
  }
}

}  // namespace
}  // namespace leeway
