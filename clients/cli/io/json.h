#ifndef LEEWAY_CLIENTS_CLI_IO_JSON_H_
#define LEEWAY_CLIENTS_CLI_IO_JSON_H_

#include <functional>
#include <string_view>

#include "google/protobuf/message.h"
#include "rapidjson/stringbuffer.h"
#include "rapidjson/writer.h"

namespace leeway::cli {

// Writes one JSON object on one line, in pieces as they fill. Messages follow
// protobuf's JSON mapping, with zeros and empty lists included. Protobuf's own
// printer is several times slower, holds the whole text, and can neither add a
// key nor leave one out.
class JsonLine {
 public:
  using Message = google::protobuf::Message;
  using Field = google::protobuf::FieldDescriptor;

  // The field `omitted` is left out wherever it occurs.
  explicit JsonLine(std::function<void(std::string_view)> sink,
                    const Field* omitted = nullptr);

  // Each adds keys to the present object.
  JsonLine& Add(std::string_view key, std::string_view text);
  JsonLine& Add(std::string_view key, double number);
  JsonLine& Add(std::string_view key, const Message& message);
  JsonLine& AddFields(const Message& message);

  // A list of `size` objects; fill(i) adds the keys of each.
  JsonLine& AddObjects(std::string_view key, int size,
                       const std::function<void(int)>& fill);

  // Closes the object and the line.
  void End();

 private:
  void WriteString(std::string_view text);
  void WriteNumber(double number);
  void WriteMessage(const Message& message);
  // `index` is -1 for a field that is not repeated.
  void WriteValue(const Message& message, const Field* field, int index);
  void Drain();

  std::function<void(std::string_view)> sink_;
  const Field* omitted_;
  rapidjson::StringBuffer buffer_;
  rapidjson::Writer<rapidjson::StringBuffer> writer_;
};

}  // namespace leeway::cli

#endif  // LEEWAY_CLIENTS_CLI_IO_JSON_H_
