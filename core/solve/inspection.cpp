#include "core/solve/inspection.hpp"

#include "core/milp/model_file.hpp"
#include "core/milp/settings.hpp"
#include "core/search/warm_start.hpp"

namespace switchyard {
namespace {

constexpr double secondsForRelaxation = 5;

} // namespace

Problem compileForModel(std::shared_ptr<const Scenario> scenario, const Settings& settings,
                        const CompileOptions& conditions) {
    milp::requireBuildable(*scenario, milp::formulationOptions(settings));
    return compile(std::move(scenario), conditions);
}

std::shared_ptr<const BuiltModel> buildModel(Problem problem, const Settings& settings,
                                             const std::stop_token& stop) {
    milp::FormulationOptions options = milp::formulationOptions(settings);
    milp::requireBuildable(problem, options);
    options.userUnits = true;
    options.shouldStop = milp::stopOn(stop);
    if (settings.isOn("start")) {
        Incumbent incumbent(problem);
        // With a limit on iterations the search counts its steps, so that a small model is the same every
        // time.
        warmStart({.problem = problem, .incumbent = incumbent, .iterations = 1, .stop = stop});
        options.cutoff = incumbent.cost();
    }
    milp::Formulation formulation = milp::formulate(problem, options);
    options.shouldStop = {};
    // These many small blocks would be slow to free on whichever thread lets go of the model last.
    formulation.precedences = {};
    formulation.handovers = {};
    formulation.meanings = {};
    return std::make_shared<const BuiltModel>(
        BuiltModel{std::move(problem), options, std::move(formulation)});
}

std::string exportModel(const BuiltModel& model, const Settings& settings, const std::string& format,
                        std::string& note, const std::stop_token& stop) {
    std::vector<milp::Cut> cuts;
    if (const milp::CutFamilies families = milp::cutFamilies(settings); families.any()) {
        const milp::StopCheck isLate = milp::stopAfter(secondsForRelaxation, milp::stopOn(stop));
        try {
            cuts = milp::relax(model.formulation, families, static_cast<int>(settings.integer("cut_rounds")),
                               isLate)
                       .cuts;
            if (cuts.empty() && isLate())
                note = "the file has no separated cuts: their rounds took too long";
        } catch (const milp::HelperError& error) {
            note = std::string("the file has no separated cuts: ") + error.what();
        }
    }
    return (format == "mps" ? milp::writeMps : milp::writeLp)(model.problem, model.formulation, cuts);
}

MatrixInspection::MatrixInspection(std::shared_ptr<const BuiltModel> built)
    : model(std::move(built)), original(model->formulation.program) {}

MatrixInspection::MatrixInspection(std::shared_ptr<const BuiltModel> built,
                                   const milp::PartitionOptions& options)
    : MatrixInspection(std::move(built)) {
    permuted.emplace(model->formulation.program,
                     partition.emplace(milp::partitionProgram(model->formulation.program, options)));
}

std::vector<EncodingFigures> encodingsAround(const BuiltModel& model) {
    std::vector<EncodingFigures> list;
    for (std::size_t index = 0; index < milp::orderingNames.size(); ++index)
        list.push_back({model.options.routing, static_cast<milp::OrderingEncoding>(index)});
    for (std::size_t index = 0; index < milp::routingNames.size() && model.problem.traits.routeChoice;
         ++index)
        if (const auto routing = static_cast<milp::RoutingEncoding>(index); routing != model.options.routing)
            list.push_back({routing, model.options.ordering});
    return list;
}

EncodingFigures measureEncoding(const BuiltModel& model, EncodingFigures encoding,
                                const std::stop_token& stop) {
    milp::FormulationOptions options = model.options;
    options.routing = encoding.routing;
    options.ordering = encoding.ordering;
    options.shouldStop = milp::stopOn(stop);
    try {
        encoding.size = milp::predictSize(model.problem, options);
        const milp::Formulation formulation = milp::formulate(model.problem, options);
        encoding.size = formulation.size();
        encoding.relaxation =
            milp::relax(formulation, {}, 0, milp::stopAfter(secondsForRelaxation, options.shouldStop));
    } catch (const InputError& error) {
        encoding.refusal = error.what();
    }
    return encoding;
}

} // namespace switchyard
