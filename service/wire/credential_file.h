#ifndef LEEWAY_SERVICE_WIRE_CREDENTIAL_FILE_H_
#define LEEWAY_SERVICE_WIRE_CREDENTIAL_FILE_H_

#include <string>

#include "absl/status/statusor.h"

namespace leeway::wire {

// Reads a small file of secrets. Errors never quote its content.
absl::StatusOr<std::string> ReadCredentialFile(const std::string& path);

// Also checks that the file holds a PEM block whose label ends in `label`, such
// as "CERTIFICATE". An empty path gives an empty text.
absl::StatusOr<std::string> ReadPemFile(const std::string& path,
                                        const std::string& label);

// Whether `token` has only the characters that a bearer token may have.
bool IsBearerToken(const std::string& token);

}  // namespace leeway::wire

#endif  // LEEWAY_SERVICE_WIRE_CREDENTIAL_FILE_H_
