#pragma once

// listCostlyInstances() stands with the other rules of the objective.
#include "core/model/objective.hpp"
