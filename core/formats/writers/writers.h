// One writer per format. Each returns the file's text.

#ifndef LEEWAY_CORE_FORMATS_WRITERS_WRITERS_H_
#define LEEWAY_CORE_FORMATS_WRITERS_WRITERS_H_

#include <string>

#include "core/formats/writers/flat_network.h"
#include "leeway/v1/network.pb.h"

namespace leeway::formats {

std::string WriteJson(const v1::Network& network);

// These add a warning to `network` for each thing that they cannot hold.
std::string WriteCsv(FlatNetwork& network);
std::string WriteDimacs(FlatNetwork& network);
std::string WriteGraphml(FlatNetwork& network);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_WRITERS_WRITERS_H_
