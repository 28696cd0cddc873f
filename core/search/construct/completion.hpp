#pragma once

#include "core/run/random.hpp"
#include "core/run/run.hpp"
#include "core/search/construct/rules.hpp"
#include "core/search/sequence.hpp"

namespace switchyard {

/// Keeps the past and those instances of `given` that are sound, and inserts each other instance by its
/// earliest path through the processors' free windows: by cycle, and then by the rule's priority for its
/// first task. The result may miss deadlines. There is none if links or standing instances leave someone no
/// path.
std::optional<Sequence> insertInstances(const Run& run, const Sequence& given, const Rule& rule,
                                        Random* random = nullptr);

} // namespace switchyard
