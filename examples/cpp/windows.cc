// Prints the windows of a small plan, then keeps it up to date as it runs.

#include <iostream>
#include <leeway/leeway.hpp>

int main() try {
  const leeway::Network network{
      .constraints = {
          {.source = "z", .target = "load", .min = 0, .max = 100},
          {.source = "load", .target = "leave", .min = 0, .max = 2},
      }};
  const leeway::AnalyzeResponse answer = leeway::Analyze(network);
  std::cout << "flexibility " << answer.improved.value << "\n";
  for (const leeway::Window& window : answer.windows) {
    if (!window.kept) continue;
    std::cout << window.event << " " << *window.start << " to " << *window.end
              << "\n";
  }

  leeway::LiveNetwork live;
  live.Apply({.open = leeway::LiveOpen{.network = network}});
  live.Apply({.commit = leeway::LiveCommit{.event = "load", .start = 40}});
  const leeway::LiveResponse now =
      live.Apply({.query = leeway::LiveQuery{.events = {"leave"}}});
  std::cout << "after loading at 40, leave by " << now.windows[0].latest
            << "\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
