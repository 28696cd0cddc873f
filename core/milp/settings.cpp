#include "core/milp/settings.hpp"

#include <algorithm>

namespace switchyard::milp {
namespace {

// In the order of the enumerators.
constexpr std::array branchingNames{"reliability", "fractional", "strong"};
constexpr std::array nodeOrderNames{"hybrid", "depth-first", "best-bound"};

template <std::size_t Count>
std::vector<std::string> asChoices(const std::array<const char*, Count>& names) {
    return {names.begin(), names.end()};
}

template <class Enum, std::size_t Count>
Enum enumNamed(const std::array<const char*, Count>& names, const std::string& name) {
    return static_cast<Enum>(std::find(names.begin(), names.end(), name) - names.begin());
}

} // namespace

Parameter choiceParameter(std::string key, std::string label, std::string help,
                          std::vector<std::string> choices, const std::string& defaultValue) {
    std::string chosen = defaultValue.empty() ? choices.front() : defaultValue;
    return {std::move(key),          std::move(label),  std::move(help),
            Parameter::Kind::Choice, std::move(chosen), std::move(choices)};
}

std::vector<Parameter> formulationParameters() {
    return {
        choiceParameter(
            "routing", "Routing encoding",
            "plain has a binary for each route; R1 codes each job's route in bits, R2 all routes of a "
            "cycle, and R3 has a binary for each step. QM minimizes with Quine–McCluskey.",
            asChoices(routingNames)),
        choiceParameter(
            "ordering", "Ordering encoding",
            "plain has two binaries for each pair of operations and O1 one; O2 codes the order of "
            "each group of about six in bits. QM minimizes with Quine–McCluskey.",
            asChoices(orderingNames), "O1"),
        choiceParameter("circuits", "3-circuit rows",
                        "Rows that forbid three operations to wait for each other.", {"on", "off"}, "off"),
        choiceParameter("cuts", "Cutting planes", "Strengthen the relaxation with the cuts for scheduling.",
                        {"on", "off"}),
        choiceParameter("cut_families", "Families of cuts",
                        "Which cuts to separate: of pairs and their order (8.7, 8.8), of pairs with release "
                        "times (8.14), or of subsets (8.13, 8.15).",
                        {"all", "order-pairs", "release-pairs", "subsets"}),
        {"cut_rounds",
         "Rounds of cuts",
         "The most rounds of cuts at the root.",
         Parameter::Kind::Integer,
         "50",
         {},
         0,
         10'000},
        choiceParameter("start", "Heuristic start",
                        "Find a schedule first. Its cost narrows the time windows, which shrinks each big-M "
                        "and decides some orders.",
                        {"on", "off"}),
        {"max_rows",
         "Largest model (rows)",
         "A model that would have more rows is not built.",
         Parameter::Kind::Integer,
         "500000",
         {},
         1,
         20'000'000},
    };
}

std::vector<Parameter> searchParameters() {
    return {
        choiceParameter("branching", "Branching",
                        "Branch on the most fractional binary, by strong branching, or by strong branching "
                        "until a binary's record is reliable.",
                        asChoices(branchingNames)),
        choiceParameter("search", "Order of nodes",
                        "hybrid dives for schedules, then turns to the best bound.",
                        asChoices(nodeOrderNames)),
        choiceParameter("tree_cuts", "Cuts in the tree",
                        "Separate cuts at the nodes too, not only at the root.", {"on", "off"}, "off"),
        choiceParameter(
            "transitivity", "Fix by transitivity",
            "At each node, fix the orders that follow from those decided and from the time windows.",
            {"on", "off"}),
    };
}

FormulationOptions formulationOptions(const Settings& settings) {
    return {.routing = enumNamed<RoutingEncoding>(routingNames, settings.text("routing")),
            .ordering = enumNamed<OrderingEncoding>(orderingNames, settings.text("ordering")),
            .circuits = settings.isOn("circuits"),
            .cuts = settings.isOn("cuts"),
            .mostRows = settings.real("max_rows")};
}

CutFamilies cutFamilies(const Settings& settings) {
    const auto has = [&](const char* family) {
        const std::string& chosen = settings.text("cut_families");
        return settings.isOn("cuts") && (chosen == "all" || chosen == family);
    };
    return {has("order-pairs"), has("release-pairs"), has("subsets")};
}

SearchOptions searchOptions(const Settings& settings) {
    return {.cuts = cutFamilies(settings),
            .cutRounds = static_cast<int>(settings.integer("cut_rounds")),
            .cutsInTree = settings.isOn("tree_cuts"),
            .transitivity = settings.isOn("transitivity"),
            .branching = enumNamed<Branching>(branchingNames, settings.text("branching")),
            .nodeOrder = enumNamed<NodeOrder>(nodeOrderNames, settings.text("search"))};
}

} // namespace switchyard::milp
