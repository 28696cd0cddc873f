#pragma once

#include "core/io/import.hpp"

// Taking a later export of the tables into a scenario that was made from them.

namespace switchyard {

/// How a scenario was read, kept under the key "tables" of its `view`.
struct TableMapping {
    ImportOptions options;           ///< With the file as their source.
    std::vector<std::string> sheets; ///< The tables' names, in order.
};

void rememberMapping(Scenario& scenario, const TableMapping& mapping);
/// Nothing if there is none, or none that can be read.
std::optional<TableMapping> rememberedMapping(const Scenario& scenario);

/// The options that read `file`, whose bytes these are, as the last one was read and on the scenario's clock.
/// A table with a new name inherits the choices of the one that stood in its place, as far as they fit.
ImportOptions optionsForUpdate(const Scenario& scenario, const std::filesystem::path& file,
                               const std::string& bytes);

struct TableUpdate {
    Scenario scenario;
    int added = 0;
    int changed = 0;
    int removed = 0;
    int keptAtWork = 0; ///< Jobs that the tables no longer have, but that are under way.

    /// "3 new orders, 2 changed, 5 removed"
    std::string summary() const;
};

/// The jobs come from `fresh`, which counts time as `old` does. Calendars, the drawing, the objective and
/// whatever else a table does not say stay, and so do the operations that start before `now` in the plan.
TableUpdate updateFromTables(const Scenario& old, Scenario fresh, const Schedule& plan,
                             std::optional<Decimal> now);

} // namespace switchyard
