// The methods that the server offers, health aside.

#ifndef LEEWAY_SERVICE_METHODS_METHODS_H_
#define LEEWAY_SERVICE_METHODS_METHODS_H_

#include <memory>
#include <string>
#include <string_view>

#include "service/admission/memory_budget.h"
#include "service/methods/handler.h"

namespace leeway::service {

struct Method {
  enum class Shape {
    // One request and its response.
    kUnary,
    // One request, then progress one way and perhaps a stop the other.
    kProgress,
    // Any number of requests, each with its response.
    kStream,
  };

  // For logs and metrics.
  std::string name;
  Shape shape;
  std::unique_ptr<Handler> (*new_handler)(MemoryBudget& budget);
};

// Takes a path such as /leeway.v1.LeewayService/Analyze; null if it is unknown.
const Method* FindMethod(const std::string& path);

std::unique_ptr<Handler> NewLiveHandler(MemoryBudget& budget);
std::unique_ptr<Handler> NewReflectionHandler(MemoryBudget& budget);

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_METHODS_METHODS_H_
