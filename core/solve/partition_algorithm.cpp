#include "core/solve/partition_algorithm.hpp"

#include "core/milp/branch_and_cut.hpp"
#include "core/milp/formulation/formulation.hpp"
#include "core/milp/partition/descent.hpp"
#include "core/milp/settings.hpp"
#include "core/model/evaluator.hpp"
#include "core/run/random.hpp"
#include "core/run/start_phase.hpp"
#include "core/search/warm_start.hpp"
#include "core/solve/milp_algorithm.hpp"

namespace switchyard {
namespace {

std::vector<Parameter> partitioningParameters() {
    return {{"segments",
             "Segments (p)",
             "Into how many segments the model is cut; auto takes one for every two processors.",
             Parameter::Kind::Integer,
             "auto",
             {},
             1,
             256},
            {"alpha",
             "Balance weight (α)",
             "What one binary of difference between segments weighs against one entry outside the blocks.",
             Parameter::Kind::Real,
             "3",
             {},
             0,
             1e6},
            {"theta",
             "Objective share (θ)",
             "Each segment should hold at least θ/p of the objective's weight.",
             Parameter::Kind::Real,
             "0.5",
             {},
             0,
             1}};
}

std::vector<Parameter> partitionAlgorithmParameters() {
    std::vector<Parameter> parameters = partitioningParameters();
    const std::vector<Parameter> own{
        milp::choiceParameter("fix", "Fix in the other segments",
                              "Only their binaries, so that their times can follow; or all, as published.",
                              {"binaries", "all"}),
        milp::choiceParameter("start_from", "Starting points",
                              "A brief heuristic search, or one random greedy schedule.",
                              {"search", "random-greedy"}),
        {"starts",
         "Number of starts",
         "How many starting points to descend from; auto goes on until a limit.",
         Parameter::Kind::Integer,
         "auto",
         {},
         1},
        {"regroupings",
         "Regroupings",
         "How often in a row a local optimum is tried on another partition before the next start.",
         Parameter::Kind::Integer,
         "auto",
         {},
         0},
        {"segment_nodes",
         "Nodes for a segment",
         "The most nodes of CBC's tree in one step.",
         Parameter::Kind::Integer,
         "30",
         {},
         1}};
    parameters.insert(parameters.end(), own.begin(), own.end());
    for (Parameter& parameter : milp::formulationParameters())
        if (parameter.key != "start")
            parameters.push_back(std::move(parameter));
    parameters.front().help =
        "Into how many segments the model is cut; auto takes one for every 75 binaries.";
    // A segment's search is short, and its time is better spent on nodes than on rounds of cuts.
    std::ranges::find(parameters, "cut_rounds", &Parameter::key)->defaultValue = "0";
    return parameters;
}

struct PartitionSettings {
    PartitionSettings(const Problem& problem, const Settings& settings)
        : formulation(milp::formulationOptions(settings)), partition(partitionOptions(problem, settings)),
          segmentSearch{.cuts = milp::cutFamilies(settings),
                        .cutRounds = static_cast<int>(settings.integer("cut_rounds")),
                        .nodeOrder = milp::NodeOrder::DepthFirst,
                        .nodes = static_cast<int>(settings.integer("segment_nodes"))},
          segments(settings.given<int>("segments")), fixesTimes(settings.text("fix") == "all"),
          startsFromGreedy(settings.text("start_from") == "random-greedy"),
          starts(settings.integer("starts", std::numeric_limits<std::int64_t>::max())),
          regroupings(settings.integer("regroupings", fixesTimes ? 0 : 3)) {}

    milp::FormulationOptions formulation;
    milp::PartitionOptions partition;
    milp::SearchOptions segmentSearch;
    std::optional<int> segments; ///< Nothing if it is left to the size of the model.
    bool fixesTimes;
    bool startsFromGreedy;
    std::int64_t starts;
    std::int64_t regroupings;
};

/// Descents from one starting point after another.
class MultiStart {
public:
    MultiStart(const Run& run, const PartitionSettings& settings)
        : run_(run), settings_(settings), random_(run.seed), hasGivenStart_(run.incumbent.best() != nullptr) {
    }

    void solve() {
        for (std::int64_t start = 0; start < settings_.starts && (start == 0 || !isOver()); ++start) {
            const std::shared_ptr<const Solution> solution =
                start == 0 && hasGivenStart_ ? run_.incumbent.best() : nextStart();
            if (!solution)
                ++steps_;
            else if (!isOver())
                descendFrom(*solution);
        }
    }

private:
    bool isOver() const { return run_.shouldStop() || (run_.iterations && steps_ >= *run_.iterations); }
    int nextSeed() { return random_.below(1'000'000) + 1; }

    std::shared_ptr<const Solution> nextStart() {
        Incumbent own(run_.problem, [this](const Progress& progress) {
            if (progress.best)
                run_.incumbent.offer(progress.best->decisions);
            if (progress.bound)
                run_.incumbent.raiseBound(*progress.bound);
        });
        Run brief{run_.problem,   own,      {}, run_.deadline, run_.iterations, run_.threads,
                  random_.next(), run_.stop};
        if (settings_.startsFromGreedy) {
            const Algorithm& greedy = findAlgorithm("random-greedy");
            brief.settings = Settings(greedy.parameters, {}, greedy.name);
            brief.iterations = brief.threads = 1;
            const StartPhase phase;
            greedy.solve(brief);
        }
        if (!own.best())
            warmStart(brief);
        if (!own.best() && !run_.incumbent.best())
            solveWhole();
        return own.best() ? own.best() : run_.incumbent.best();
    }

    /// Where the heuristics find no schedule, CBC finds a first one or proves that none exists.
    void solveWhole() {
        milp::FormulationOptions options = settings_.formulation;
        options.shouldStop = [this] { return run_.incumbent.best() != nullptr; };
        milp::branchAndCut(run_, options, {});
    }

    /// One model serves all starts. With calendars it holds only the schedules up to the dearest start so
    /// far, since each shift in a window costs a binary.
    void formulateFor(const Solution& start) {
        if (formulation_ && start.cost <= cutoff_)
            return;
        milp::FormulationOptions options = settings_.formulation;
        if (run_.problem.traits.calendars)
            options.cutoff = cutoff_ = start.cost;
        options.shouldStop = [this] { return run_.shouldStop(); };
        formulation_ = milp::formulate(run_.problem, options);
        partition_.reset();
    }

    void descendFrom(const Solution& start) {
        formulateFor(start);
        const milp::LinearProgram& program = formulation_->program;
        std::vector<double> values = formulation_->encode(run_.problem, start);
        for (std::int64_t fruitless = 0; fruitless <= settings_.regroupings && !isOver();) {
            if (settings_.regroupings > 0 || !partition_)
                partition_ = milp::partitionProgram(program, nextPartitionOptions());
            milp::Descent descent(program, formulation_->sequencing, *partition_, values,
                                  descentOptions(start.cost));
            Run team = run_;
            team.threads = std::min<int>(run_.threads, partition_->segments.size());
            onEachThread(team, [&](const Run&, int) { descent.work(); });
            fruitless = descent.values() == values ? fruitless + 1 : 1;
            values = descent.values();
        }
    }

    /// The first partition gets some time for the program. Later ones only have to differ.
    milp::PartitionOptions nextPartitionOptions() {
        milp::PartitionOptions options = settings_.partition;
        options.seconds = partition_ || run_.iterations ? 0 : std::min(run_.secondsLeft() / 50, 1.0);
        constexpr int binariesPerSegment = 75;
        const int bySize =
            std::clamp(formulation_->program.integerCount() / binariesPerSegment, 2, mostSegments);
        options.segments = settings_.segments.value_or(std::min(bySize, run_.problem.taskCount()));
        options.tries = partition_ ? 1 : options.tries;
        options.seed = nextSeed();
        options.shouldStop = [this] { return run_.shouldStop(); };
        return options;
    }

    milp::DescentOptions descentOptions(Cost cost) {
        constexpr double leastRelativeGain = 1e-6; // Less could be the solver's rounding.
        milp::SearchOptions search = settings_.segmentSearch;
        search.improvement = std::max(cost - milp::cutoffBelow(run_.problem, cost),
                                      leastRelativeGain * std::max(1.0, std::abs(cost)));
        search.seed = nextSeed();
        return {.fixesTimes = settings_.fixesTimes,
                .search = search,
                .settle = [this](const std::vector<double>& values) { return settle(values); },
                .mayStep = [this] { return !run_.iterations || steps_++ < *run_.iterations; },
                .shouldStop = [this] { return run_.shouldStop(); }};
    }

    /// Takes only the decisions of a segment's solution, with the earliest times that they allow.
    std::optional<std::vector<double>> settle(const std::vector<double>& values) const {
        std::optional<Decisions> decisions =
            formulation_ ? formulation_->decode(run_.problem, values) : std::nullopt;
        const std::optional<Solution> solution =
            decisions ? evaluate(run_.problem, *decisions).solution : std::nullopt;
        if (!solution || solution->cost > cutoff_)
            return std::nullopt;
        run_.incumbent.offer(solution->decisions);
        return formulation_->encode(run_.problem, *solution);
    }

    const Run& run_;
    const PartitionSettings& settings_;
    Random random_;
    bool hasGivenStart_;
    std::int64_t steps_ = 0; ///< Segments solved. A descent counts them under its lock.
    std::optional<milp::Formulation> formulation_;
    Cost cutoff_ = infiniteCost; ///< Of the formulation.
    std::optional<milp::Partition> partition_;
};

void solveBySegments(const Run& run) {
    const PartitionSettings settings(run.problem, run.settings);
    refuseUnfitEncoding(run.problem, settings.formulation);
    noteSolverTrouble(run, [&] { MultiStart(run, settings).solve(); });
}

} // namespace

std::vector<Parameter> partitionedModelParameters() {
    std::vector<Parameter> parameters = milp::formulationParameters();
    std::ranges::move(partitioningParameters(), std::back_inserter(parameters));
    return parameters;
}

milp::PartitionOptions partitionOptions(const Problem& problem, const Settings& settings) {
    const int automatic = std::min(std::clamp(problem.processorCount() / 2, 2, 8), problem.taskCount());
    return {.segments = static_cast<int>(settings.integer("segments", automatic)),
            .balanceWeight = settings.real("alpha"),
            .leastShare = settings.real("theta")};
}

Algorithm partitionAlgorithm() {
    return {"partition", "Partition-based optimization: CBC on one segment of the MILP at a time",
            partitionAlgorithmParameters(), solveBySegments};
}

} // namespace switchyard
