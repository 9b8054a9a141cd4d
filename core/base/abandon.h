#ifndef LEEWAY_CORE_BASE_ABANDON_H_
#define LEEWAY_CORE_BASE_ABANDON_H_

#include <exception>
#include <memory>

namespace leeway {

// Owns an object whose destructor crashes after one of its methods has thrown,
// as Clp's does after a failed allocation. When an exception destroys the
// owner, the object's memory is lost instead.
template <typename T>
class AbandonOnThrow {
 public:
  ~AbandonOnThrow() {
    if (std::uncaught_exceptions() > pending_) (void)object_.release();
  }

  T& operator*() const { return *object_; }

 private:
  const int pending_ = std::uncaught_exceptions();
  std::unique_ptr<T> object_ = std::make_unique<T>();
};

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_ABANDON_H_
