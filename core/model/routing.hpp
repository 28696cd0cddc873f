#pragma once

#include "core/model/problem.hpp"

namespace switchyard {

/// The job's routes by position. Its names must be valid. Operations on a circuit of `next` lists, and those
/// after one, are missing from `topological`.
Problem::Routing compileRouting(const Job& job);

/// What a pin asks of a route.
enum class Pinned : std::uint8_t { No, Yes, InThePast };

/// The routes that hold every pinned operation, with no other operation before one in the past.
/// Nothing if no route does.
std::optional<Problem::Routing> restrictRouting(Problem::Routing routing, std::span<const Pinned> pinned);

/// By operation, whether it is on every route.
std::vector<bool> mandatoryOperations(const Problem::Routing& routing, int operationCount);

} // namespace switchyard
