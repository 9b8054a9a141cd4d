// What this process may use of the machine, container limits included.

#ifndef LEEWAY_SERVICE_CONFIG_MACHINE_H_
#define LEEWAY_SERVICE_CONFIG_MACHINE_H_

#include <cstdint>

namespace leeway::service {

int UsableCores();
int64_t UsableMemoryBytes();

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_CONFIG_MACHINE_H_
