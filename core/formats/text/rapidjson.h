// RapidJSON's reader and writer. Version 1.1.0 sizes its first buffer by adding
// to a null pointer, which Clang's UBSan reports; that one check is off for the
// library's own code.

#ifndef LEEWAY_CORE_FORMATS_TEXT_RAPIDJSON_H_
#define LEEWAY_CORE_FORMATS_TEXT_RAPIDJSON_H_

#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), \
                             apply_to = function)
#endif
#include <rapidjson/internal/stack.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <new>

namespace leeway::formats {

// RapidJSON's own allocator returns null on failure, and nothing checks it.
struct JsonAllocator : rapidjson::CrtAllocator {
  void* Malloc(size_t size) { return Realloc(nullptr, 0, size); }
  void* Realloc(void* block, size_t old_size, size_t size) {
    void* moved = CrtAllocator::Realloc(block, old_size, size);
    if (moved == nullptr && size > 0) throw std::bad_alloc();
    return moved;
  }
};

using JsonReader = rapidjson::GenericReader<rapidjson::UTF8<>,
                                            rapidjson::UTF8<>, JsonAllocator>;
using JsonBuffer =
    rapidjson::GenericStringBuffer<rapidjson::UTF8<>, JsonAllocator>;
using JsonWriter = rapidjson::Writer<JsonBuffer, rapidjson::UTF8<>,
                                     rapidjson::UTF8<>, JsonAllocator>;

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_RAPIDJSON_H_
