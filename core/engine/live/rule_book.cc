#include "core/engine/live/rule_book.h"

#include <utility>

namespace leeway {
namespace {

int64_t Bytes(const Rule& rule) {
  // Its node, its strings' headers and its four links.
  constexpr int64_t kFixedBytes = 400;
  const v1::Constraint& written = rule.written;
  return kFixedBytes + std::ssize(written.source()) +
         std::ssize(written.target()) + std::ssize(written.label());
}

}  // namespace

void RuleBook::Put(int id, Rule rule) {
  Remove(id);
  SkipTo(id + 1);
  bytes_ += Bytes(rules_.emplace(id, std::move(rule)).first->second);
}

// Rules change hands as nodes, so that undoing allocates nothing.
void RuleBook::Remove(int id) {
  Rules::node_type node = rules_.extract(id);
  if (node.empty()) return;
  const int64_t bytes = Bytes(node.mapped());
  bytes_ -= bytes;
  Frame& frame = frames_.back();
  if (id < frame.first_new_id && frame.old.insert(std::move(node)).inserted)
    history_bytes_ += bytes;
}

void RuleBook::Merge() {
  Rules old = std::move(frames_.back().old);
  frames_.pop_back();
  while (!old.empty()) {
    Rules::node_type node = old.extract(old.begin());
    const int64_t bytes = Bytes(node.mapped());
    if (frames_.empty() || node.key() >= frames_.back().first_new_id ||
        !frames_.back().old.insert(std::move(node)).inserted) {
      history_bytes_ -= bytes;
    }
  }
}

void RuleBook::Undo() {
  Frame& frame = frames_.back();
  next_id_ = frame.first_new_id;
  while (!rules_.empty() && rules_.rbegin()->first >= next_id_)
    Remove(rules_.rbegin()->first);
  for (const auto& [id, rule] : frame.old) {
    Remove(id);
    bytes_ += Bytes(rule);
    history_bytes_ -= Bytes(rule);
  }
  rules_.merge(frame.old);
  frames_.pop_back();
}

}  // namespace leeway
