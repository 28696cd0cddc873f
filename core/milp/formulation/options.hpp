#pragma once

#include "core/model/error.hpp"
#include "core/model/problem.hpp"

#include <array>
#include <functional>

namespace switchyard::milp {

enum class RoutingEncoding { Plain, R1, R1QM, R2, R2QM, R3, R3QM };
enum class OrderingEncoding { Plain, O1, O2, O2QM };

/// As users spell them, in the order of the enumerators.
inline constexpr std::array routingNames{"plain", "R1", "R1QM", "R2", "R2QM", "R3", "R3QM"};
inline constexpr std::array orderingNames{"plain", "O1", "O2", "O2QM"};

struct FormulationOptions {
    RoutingEncoding routing = RoutingEncoding::Plain;
    OrderingEncoding ordering = OrderingEncoding::O1;
    bool circuits = false; ///< Rows against circuits of three orders, and against subtours in R3.
    bool cuts = true;      ///< The cuts that need no separation.
    /// Schedules that cost more may be left out, which narrows the time windows.
    Cost cutoff = infiniteCost;
    /// Times as in the scenario, for files. Otherwise they are shifted and scaled to suit the solver.
    bool userUnits = false;
    double mostRows = 500'000;
    std::function<bool()> shouldStop; ///< If it says so, building throws Interrupted.
    /// Times stay in ticks, whatever `userUnits` says, so that every number in a row is whole.
    bool keepsTicks = false;
};

struct Interrupted : std::exception {};

class ModelTooLarge : public InputError {
public:
    using InputError::InputError;
};

/// Counts are doubles because predicted ones can be astronomical.
struct ModelSize {
    double binaries = 0;
    double rows = 0;
    double nonzeros = 0;
};

/// A quick estimate, before time windows decide any order. Throws InputError if an encoding does not apply.
ModelSize predictSize(const Problem& problem, const FormulationOptions& options = {});

/// Throws InputError if an encoding does not apply, and ModelTooLarge with the predicted size. That leaves
/// out the shifts of calendars, whose number falls with the cutoff: formulate() counts them too.
void requireBuildable(const Problem& problem, const FormulationOptions& options);
/// Throws ModelTooLarge where the scenario alone shows it, which spares compiling a huge one.
void requireBuildable(const Scenario& scenario, const FormulationOptions& options);

} // namespace switchyard::milp
