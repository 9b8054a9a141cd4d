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

#endif  // LEEWAY_CORE_FORMATS_TEXT_RAPIDJSON_H_
