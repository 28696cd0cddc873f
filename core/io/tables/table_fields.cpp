#include "core/io/tables/table_fields.hpp"

#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace switchyard {
namespace {

constexpr std::array<NameAndLabel, tableFieldCount + 1> fieldNames{{{"job", "Job or order"},
                                                                    {"product", "Product"},
                                                                    {"routing", "Routing"},
                                                                    {"step", "Step number"},
                                                                    {"operation", "Operation"},
                                                                    {"processor", "Processor"},
                                                                    {"alternative", "Alternative"},
                                                                    {"route", "Route as text"},
                                                                    {"duration", "Duration"},
                                                                    {"setup", "Setup"},
                                                                    {"unit-time", "Time per unit"},
                                                                    {"rate", "Units per time"},
                                                                    {"time-unit", "Unit of time"},
                                                                    {"base-quantity", "Base quantity"},
                                                                    {"quantity", "Quantity"},
                                                                    {"family", "Family"},
                                                                    {"release", "Release"},
                                                                    {"due", "Due"},
                                                                    {"deadline", "Deadline"},
                                                                    {"weight", "Weight, priority"},
                                                                    {"group", "Group"},
                                                                    {"capacity", "Capacity"},
                                                                    {"hours", "Hours"},
                                                                    {"days", "Weekdays"},
                                                                    {"from", "From"},
                                                                    {"to", "To"},
                                                                    {"stage", "In the grid"},
                                                                    {"none", "Not read"}}};

constexpr std::array<NameAndLabel, tableRoleCount> roleNames{{{"operations", "Operations or routings"},
                                                              {"wide", "Grid of times"},
                                                              {"machines", "Grid of machines"},
                                                              {"orders", "Orders"},
                                                              {"products", "Products"},
                                                              {"processors", "Work centres"},
                                                              {"changeovers", "Changeovers"},
                                                              {"closures", "Closed times"},
                                                              {"none", "Not read"}}};

std::size_t positionOfName(std::span<const NameAndLabel> all, const std::string& name, const char* fault) {
    std::vector<std::string> names;
    for (const NameAndLabel& it : all) {
        if (it.name == lowerCase(name))
            return names.size();
        names.emplace_back(it.name);
    }
    throw InputError(fmt::format("{} {} (there are {}){}", fault, excerpt(name), fmt::join(names, ", "),
                                 suggestion(name, names)));
}

} // namespace

const NameAndLabel& namesOf(TableField field) {
    return fieldNames[static_cast<std::size_t>(field)];
}

const NameAndLabel& namesOf(TableRole role) {
    return roleNames[static_cast<std::size_t>(role)];
}

TableField tableFieldNamed(const std::string& name) {
    return name == "priority"
               ? TableField::Weight
               : static_cast<TableField>(positionOfName(fieldNames, name, "--column: no field"));
}

TableRole tableRoleNamed(const std::string& name) {
    return static_cast<TableRole>(positionOfName(roleNames, name, "--role: no role"));
}

std::span<const TableField> fieldsOf(TableRole role) {
    using enum TableField;
    static const std::array<std::vector<TableField>, tableRoleCount> fields{
        {{Job,      Product,  Routing, Step,     Operation, Processor, Alternative,
          Route,    Duration, Setup,   UnitTime, Rate,      TimeUnit,  BaseQuantity,
          Quantity, Family,   Release, Due,      Deadline,  Weight},
         {Job, Product, Routing, Step, Operation, Processor, Stage, Quantity, Family, Release, Due, Deadline,
          Weight},
         {Job, Stage},
         {Job, Product, Routing, Quantity, Family, Release, Due, Deadline, Weight},
         {Product, Routing, Family},
         {Processor, Group, Capacity, Hours, Days, From, To},
         {Processor, From, To, Duration, Stage},
         {Processor, From, To},
         {}}};
    return fields[static_cast<std::size_t>(role)];
}

bool isFieldOf(TableRole role, TableField field) {
    return std::ranges::count(fieldsOf(role), field) > 0;
}

} // namespace switchyard
