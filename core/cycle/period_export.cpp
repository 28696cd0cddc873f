#include "core/cycle/period_export.hpp"

#include "core/cycle/period_run.hpp"
#include "core/cycle/periodic_milp.hpp"
#include "core/milp/model_file.hpp"

#include <fmt/format.h>

namespace switchyard {

PeriodicModelFile exportPeriodicModel(const Scenario& scenario, int span, const std::string& format,
                                      bool narrows, std::span<const Disturbance> disturbances) {
    constexpr std::size_t mostParts = 2'000'000;
    const cycle::CycleProblem problem(scenario, span, disturbances);
    const SolveOptions brief{.algorithm = "annealing", .iterations = 20'000, .threads = 1};
    cycle::PeriodRun run(problem, brief, {}, {}, Clock::now());
    if (narrows) {
        run.begin(scenario);
        run.search();
    }
    const std::optional<cycle::ChoiceModel> model = run.choices(true, mostParts);
    if (!model)
        throw milp::ModelTooLarge(
            fmt::format("the periodic MILP would have more than {} rows and columns", mostParts));
    const milp::Formulation formulation = cycle::formulatePeriod(*model);
    return {format == "mps" ? milp::writeMps(problem.once, formulation)
                            : milp::writeLp(problem.once, formulation),
            formulation.size(), Decimal::fromMillionths(model->highest)};
}

} // namespace switchyard
