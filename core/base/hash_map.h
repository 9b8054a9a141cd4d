// Abseil's hash tables, made safe against a failed allocation.
//
// An Abseil table records its new capacity before it allocates, so after a
// std::bad_alloc its destructor frees memory that it does not own. These grow
// by moving into a new table, whose constructor may throw safely. Keys and
// values must not allocate when they are inserted: use numbers and views.

#ifndef LEEWAY_CORE_BASE_HASH_MAP_H_
#define LEEWAY_CORE_BASE_HASH_MAP_H_

#include <cstddef>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"

namespace leeway {

template <typename Table>
class SafeTable : private Table {
 public:
  using Table::begin;
  using Table::contains;
  using Table::empty;
  using Table::end;
  using Table::find;
  using Table::size;

  void reserve(size_t count) {
    // Abseil grows a table that is seven eighths full.
    if (count <= Table::capacity() / 8 * 7) return;
    Table larger(count + count / 7 + 8);
    for (auto& item : *this) larger.insert(std::move(item));
    Table::swap(larger);
  }

  auto insert(typename Table::value_type item) {
    reserve(size() + 1);
    return Table::insert(std::move(item));
  }

  template <typename... Values>
  auto try_emplace(const typename Table::key_type& key, Values&&... values) {
    reserve(size() + 1);
    return Table::try_emplace(key, std::forward<Values>(values)...);
  }

  auto& operator[](const typename Table::key_type& key) {
    return try_emplace(key).first->second;
  }
};

template <typename... Parameters>
using HashMap = SafeTable<absl::flat_hash_map<Parameters...>>;

template <typename... Parameters>
using HashSet = SafeTable<absl::flat_hash_set<Parameters...>>;

}  // namespace leeway

#endif  // LEEWAY_CORE_BASE_HASH_MAP_H_
