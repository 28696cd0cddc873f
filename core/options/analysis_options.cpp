#include "core/options/analysis_options.hpp"

#include "core/io/files.hpp"
#include "core/io/maxplus/analysis_json.hpp"
#include "core/io/maxplus/stability_json.hpp"
#include "core/model/periodic.hpp"
#include "core/model/system/stability.hpp"
#include "core/model/time_display.hpp"
#include "core/solve/quick_timetable.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace switchyard {
namespace {

/// Its time may grow with the square of the operations, so for very many it must be asked for.
std::string stabilityJson(const Arguments& arguments, const AnalysedCycle& analysis,
                          const NoteHandler& onNote) {
    constexpr int mostTasksUnasked = 20'000;
    const bool isAsked =
        arguments.has("--period") || arguments.has("--late") || arguments.has("--as-scheduled");
    const int tasks = usualPeriod(*analysis) ? 4 * analysis->scheduled.stateCount()
                                             : analysis->scheduled.timetable().problem->taskCount();
    if (!isAsked && tasks > mostTasksUnasked) {
        onNote("stability is left out for so many operations; --period or --as-scheduled asks for it");
        return "null";
    }
    const DelayNetwork network = readDelayNetwork(arguments, analysis);
    const std::optional<NodeDelay> late = readNodeDelay(arguments, network);
    return writeStability(network,
                          late ? std::optional(spreadOf(network, late->node, late->delay)) : std::nullopt);
}

} // namespace

AnalysedCycle analyzeCycle(const Arguments& arguments, const std::shared_ptr<const Scenario>& scenario,
                           const std::optional<Schedule>& schedule, const CompileOptions& conditions,
                           const std::stop_token& stop) {
    std::shared_ptr<const Timetable> timetable =
        schedule ? timetableFor(scenario, *schedule, conditions) : quickTimetable(scenario, conditions, stop);
    if (!timetable)
        throw NoResult("no schedule was found, so there are no decisions to analyse");
    const auto cycle =
        static_cast<int>(arguments.integer("--cycle").value_or(middleCycle(*timetable->problem)));
    return std::make_shared<const CycleAnalysis>(std::move(timetable), cycle);
}

DelayNetwork readDelayNetwork(const Arguments& arguments, std::shared_ptr<const CycleAnalysis> analysis) {
    if (!arguments.has("--period")) {
        const std::optional<Decimal> period =
            arguments.has("--as-scheduled") ? std::nullopt : usualPeriod(*analysis);
        return {std::move(analysis), period};
    }
    if (arguments.has("--as-scheduled"))
        throw InputError("--period repeats the cycle, so it cannot go with --as-scheduled");
    return namingFile("--period", [&] {
        const TimeDisplay display(*analysis->scheduled.timetable().problem->scenario);
        const std::string text = arguments.text("--period");
        return DelayNetwork(analysis, text == "least" ? leastPeriod(*analysis) : display.parseLength(text));
    });
}

std::optional<NodeDelay> readNodeDelay(const Arguments& arguments, const DelayNetwork& network) {
    if (!arguments.has("--late"))
        return std::nullopt;
    const std::string text = arguments.text("--late");
    const std::size_t sign = text.rfind('=');
    if (sign == std::string::npos)
        throw InputError(fmt::format("--late takes JOB/OPERATION=TIME, such as J1/cut=5, not '{}'", text));
    const std::string name = text.substr(0, sign);
    std::vector<std::string> names;
    names.reserve(network.cycle().stateCount());
    for (int state = 0; state < network.cycle().stateCount(); ++state)
        names.push_back(network.cycle().stateName(state));
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        throw InputError(
            fmt::format("--late: the scenario has no operation '{}'{}", name, suggestion(name, names)));
    const TimeDisplay display(*network.timetable().problem->scenario);
    return NodeDelay{network.nodeOf(static_cast<int>(found - names.begin())),
                     namingFile("--late", [&] { return display.parseLength(text.substr(sign + 1)); })};
}

LabelledMatrix readSystemMatrix(const Arguments& arguments, const AnalysedCycle& analysis) {
    if (arguments.text("--matrix") == recoveryKey) {
        const DelayNetwork network = readDelayNetwork(arguments, analysis);
        return labelRecovery(network, recoveryOf(network));
    }
    MatrixChoice choice{arguments.text("--matrix", "system"), {}, !arguments.has("--as-scheduled")};
    if (const auto delay = arguments.integer("--delay", -std::numeric_limits<int>::max()))
        choice.delay = static_cast<int>(*delay);
    return systemMatrix(*analysis, choice);
}

std::string analysisReport(const Arguments& arguments, const AnalysedCycle& analysis,
                           const NoteHandler& onNote) {
    return writeAnalysis(*analysis, stabilityJson(arguments, analysis, onNote));
}

} // namespace switchyard
