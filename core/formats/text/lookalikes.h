// Finds names that a person would take for the same. Without a list of events,
// such a slip makes a second event and no error.

#ifndef LEEWAY_CORE_FORMATS_TEXT_LOOKALIKES_H_
#define LEEWAY_CORE_FORMATS_TEXT_LOOKALIKES_H_

#include <string>
#include <string_view>

namespace leeway::formats {

// UTF-8 text without what is easily missed: case and accents of Western
// European letters, however they are encoded; the width of full-width ones;
// invisible characters; and spaces or a full stop around it.
std::string Skeleton(std::string_view name);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_LOOKALIKES_H_
