// Roughly the most memory that serving a request takes, its answer included
// and the request itself not.

#ifndef LEEWAY_SERVICE_METHODS_ESTIMATES_H_
#define LEEWAY_SERVICE_METHODS_ESTIMATES_H_

#include <cstdint>

#include "core/engine/engine.h"

namespace leeway::service {

int64_t Estimate(const Engine& engine, const v1::AnalyzeRequest& request);
int64_t Estimate(const Engine& engine,
                 const v1::ComputeMinimalNetworkRequest& request);
int64_t Estimate(const Engine& engine,
                 const v1::FindRigidComponentsRequest& request);
int64_t Estimate(const Engine& engine,
                 const v1::ProjectNetworkRequest& request);
int64_t Estimate(const Engine& engine,
                 const v1::CompleteScheduleRequest& request);
int64_t Estimate(const Engine& engine, const v1::DecoupleRequest& request);
int64_t Estimate(const Engine& engine, const v1::RelaxScheduleRequest& request);
int64_t Estimate(const Engine& engine, const v1::ReadNetworkRequest& request);
int64_t Estimate(const Engine& engine, const v1::WriteNetworkRequest& request);
int64_t Estimate(const Engine& engine, const v1::GetVersionRequest& request);
int64_t Estimate(const Engine& engine, const v1::LiveOpen& request);

}  // namespace leeway::service

#endif  // LEEWAY_SERVICE_METHODS_ESTIMATES_H_
