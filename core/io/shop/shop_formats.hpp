#pragma once

#include "core/io/shop/shop_text.hpp"
#include "core/model/scenario.hpp"

namespace switchyard {

// Each reader takes the rows of an instance to be of its format, and throws InputError where they are not.

/// For each job, pairs of machine and duration.
Scenario readJobShop(const ShopText& text);
/// For each job, its number of operations; for each of those, a number of pairs and the pairs. A matrix of
/// setups for each machine may follow.
Scenario readFlexibleShop(const ShopText& text);
/// A job-by-operation block of durations, and then one of machines.
Scenario readTaillardShop(const ShopText& text);
/// Pairs in one order of machines, or a matrix of durations. Jobs keep their order on all machines.
Scenario readFlowShop(const ShopText& text);
/// A job-by-machine matrix of durations, or Taillard's two blocks.
Scenario readOpenShop(const ShopText& text);

/// Whether the counts in the row add up to exactly one job of a flexible shop.
bool isFlexibleJob(const ShopRow& row);

} // namespace switchyard
