#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace switchyard {

/// What a column holds.
enum class TableField : std::uint8_t {
    Job,
    Product,
    Routing,
    Step,
    Operation,
    Processor,
    Alternative,
    Route,
    Duration,
    Setup,
    UnitTime,
    Rate,
    TimeUnit,
    BaseQuantity,
    Quantity,
    Family,
    Release,
    Due,
    Deadline,
    Weight,
    Group,
    Capacity,
    Hours,
    Days,
    From,
    To,
    Stage, ///< One of the many columns of a wide table or a matrix.
    None
};
inline constexpr int tableFieldCount = static_cast<int>(TableField::None);

/// What a table's rows are.
enum class TableRole : std::uint8_t {
    Operations,
    Wide,
    Machines,
    Orders,
    Products,
    Processors,
    Changeovers,
    Closures,
    None
};
inline constexpr int tableRoleCount = static_cast<int>(TableRole::None) + 1;

struct NameAndLabel {
    const char* name;  ///< In options and messages.
    const char* label; ///< In the window.
};

const NameAndLabel& namesOf(TableField field);
const NameAndLabel& namesOf(TableRole role);
/// Both throw InputError, which lists the names.
TableField tableFieldNamed(const std::string& name);
TableRole tableRoleNamed(const std::string& name);

/// Those that are read in a table of that role.
std::span<const TableField> fieldsOf(TableRole role);
bool isFieldOf(TableRole role, TableField field);

inline bool holdsSteps(TableRole role) {
    return role == TableRole::Operations || role == TableRole::Wide;
}
inline bool isMomentField(TableField field) {
    return field == TableField::Release || field == TableField::Due || field == TableField::Deadline;
}

} // namespace switchyard
