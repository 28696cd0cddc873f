#include "core/milp/helper/search.hpp"

#include "core/milp/helper/generators.hpp"
#include "core/milp/helper/watched_solver.hpp"
#include "core/milp/program/presolve.hpp"

#include <CbcCompareDepth.hpp>
#include <CbcCompareObjective.hpp>
#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace switchyard::milp {
namespace {

/// CBC's bits for "do not make a fake objective" and for "be careful", which turns off its dual fixing.
constexpr int noFakeObjective = 1 << 29;
constexpr int noDualFixing = 1 << 30;
/// CbcModel::phase() while it checks its best solution once more.
constexpr int finalPhase = 5;
/// Some limits above this one are codes for CBC's self-tests.
constexpr int mostNodes = 900'000'000;

/// One request. The solvers see an objective without a constant and with coefficients around 1.
class Search {
public:
    Search(Presolved model, const SearchOptions& options, Channel& channel);

    /// Solves the relaxation and runs the rounds of cuts. Gives an ending if there is no need to go on.
    std::optional<Ending> solveRoot();
    void sendCuts() const { channel_.send(Message::of(MessageKind::Cuts, cuts_)); }
    Ending branch(std::span<const double> guide);
    /// Sends the program what is new. Returns whether to go on.
    bool report(const CbcModel& cbc);
    void tightenCutoff(CbcModel& cbc) const { cbc.setCutoff(std::min(cbc.getCutoff(), cutoff())); }
    /// Called when CBC has solved for a node's whole point again with its binaries rounded.
    void reviewSolution(CbcModel& cbc);

private:
    double toSolver(double objective) const { return (objective - offset_) * scale_; }
    double fromSolver(double objective) const { return objective / scale_ + offset_; }
    double cutoff() const { return toSolver(std::min(options_.cutoff, channel_.cutoff())); }
    double increment() const { return std::max(options_.improvement * scale_, 1e-7); }
    double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
    }
    bool mustStop() const { return channel_.stopRequested() || elapsed() > options_.seconds; }

    void load();
    bool addCuts(int round);
    void dropSlackCuts();
    void configure(CbcModel& cbc) const;
    void sendSolution(const double* values, double objective);

    Presolved model_;
    const SearchOptions& options_;
    Channel& channel_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double offset_;
    double scale_ = 1;
    bool hasFailed_ = false;
    WatchedSolver solver_{hasFailed_};
    std::vector<Cut> cuts_; ///< The solver's rows after the program's.
    double sentObjective_ = unbounded;
    double sentBound_ = -unbounded;
    double leastDropped_ = unbounded; ///< The objective of a node that CBC dropped without a proof.
};

class SearchEvents : public CbcEventHandler {
public:
    explicit SearchEvents(Search& search) : search_(search) {}

    CbcEventHandler* clone() const override { return new SearchEvents(*this); }
    CbcAction event(CbcEvent which) override {
        if (model_->parentModel())
            return noAction;
        // Only between nodes: CBC asserts that the node at hand stays below the cutoff.
        if (which == treeStatus)
            search_.tightenCutoff(*model_);
        if (which == beforeSolution2)
            search_.reviewSolution(*model_);
        return which != node || search_.report(*model_) ? noAction : stop;
    }
    CbcAction event(CbcEvent, void*) override { return noAction; }

private:
    Search& search_;
};

Search::Search(Presolved model, const SearchOptions& options, Channel& channel)
    : model_(std::move(model)), options_(options), channel_(channel), offset_(model_.program.offset) {
    double least = unbounded;
    double most = 0;
    for (const LinearProgram::Column& column : model_.program.columns) {
        if (column.cost != 0)
            least = std::min(least, std::abs(column.cost));
        most = std::max(most, std::abs(column.cost));
    }
    if (most > 0)
        scale_ = 1 / std::sqrt(least * most);
    for (LinearProgram::Column& column : model_.program.columns)
        column.cost *= scale_;
    model_.program.offset = 0;
    load();
}

void Search::load() {
    const LinearProgram& program = model_.program;
    const auto finite = [](double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); };
    std::vector<int> indices;
    std::vector<double> values, columnLower, columnUpper, costs, rowLower, rowUpper;
    for (const Entry& entry : program.entries) {
        indices.push_back(entry.column);
        values.push_back(entry.value);
    }
    for (const LinearProgram::Column& column : program.columns) {
        columnLower.push_back(finite(column.lower));
        columnUpper.push_back(finite(column.upper));
        costs.push_back(column.cost);
    }
    for (const LinearProgram::Range& row : program.rows) {
        rowLower.push_back(finite(row.lower));
        rowUpper.push_back(finite(row.upper));
    }
    const CoinPackedMatrix matrix(false, program.columnCount(), program.rowCount(), program.rowStarts.back(),
                                  values.data(), indices.data(), program.rowStarts.data(), nullptr);
    solver_.messageHandler()->setLogLevel(0);
    solver_.loadProblem(matrix, columnLower.data(), columnUpper.data(), costs.data(), rowLower.data(),
                        rowUpper.data());
    for (int column = 0; column < program.columnCount(); ++column)
        if (program.columns[column].integer)
            solver_.setInteger(column);
}

std::optional<Ending> Search::solveRoot() {
    constexpr int patience = 4;
    solver_.initialSolve();
    for (int round = 0, stalled = 0;; ++round) {
        if (hasFailed_ || solver_.isAbandoned())
            return Ending::Abandoned;
        if (solver_.isProvenPrimalInfeasible())
            return Ending::Complete;
        if (!solver_.isProvenOptimal())
            return Ending::Abandoned;
        const double bound = solver_.getObjValue();
        stalled = bound - sentBound_ > 1e-5 * std::max(1.0, std::abs(bound)) ? 0 : stalled + 1;
        sentBound_ = bound;
        channel_.send(
            Message::of(MessageKind::Round, CutRound{fromSolver(bound), static_cast<int>(cuts_.size())}));
        if (bound > cutoff())
            return Ending::Complete;
        if (mustStop())
            return Ending::Interrupted;
        if (round == options_.cutRounds || stalled == patience || !addCuts(round))
            break;
        solver_.resolve();
        if (solver_.isProvenOptimal() && solver_.getObjValue() > bound)
            dropSlackCuts();
    }
    dropSlackCuts();
    return std::nullopt;
}

bool Search::addCuts(int round) {
    const std::span point(solver_.getColSolution(), model_.program.columns.size());
    int operations = 0;
    for (const Sequence& sequence : model_.sequencing.processors)
        operations += sequence.size();
    std::vector<OsiRowCut> rows;
    std::vector<Cut> found =
        separateCuts(model_.program, model_.sequencing, point, options_.cuts, 2 * operations);
    if (options_.generalCuts)
        std::ranges::move(separateGeneralCuts(solver_, round), std::back_inserter(found));
    for (Cut& cut : found) {
        rows.push_back(toRowCut(cut));
        cuts_.push_back(std::move(cut));
    }
    if (!rows.empty())
        solver_.applyRowCuts(static_cast<int>(rows.size()), rows.data());
    return !rows.empty();
}

void Search::dropSlackCuts() {
    std::vector<int> slack;
    std::vector<Cut> binding;
    for (int row = model_.program.rowCount(); Cut & cut : cuts_) {
        if (solver_.getRowActivity()[row] > solver_.getRowLower()[row] + 1e-5)
            slack.push_back(row);
        else
            binding.push_back(std::move(cut));
        ++row;
    }
    cuts_ = std::move(binding);
    if (slack.empty())
        return;
    solver_.deleteRows(static_cast<int>(slack.size()), slack.data());
    solver_.resolve();
}

void Search::configure(CbcModel& cbc) const {
    cbc.setLogLevel(0);
    cbc.setPrintFrequency(20); // The bound and the cutoff are refreshed as often.
    cbc.setRandomSeed(options_.seed);
    cbc.setMaximumNodes(std::min(options_.nodes, mostNodes));
    // A big-M spans at most two million grains of time, so a binary this close to 0 or 1 cannot hide one.
    cbc.setIntegerTolerance(1e-8);
    cbc.setAllowableGap(0);
    cbc.setCutoffIncrement(increment());
    // Dual fixing keeps some best point, which need not be one that our cuts and fixings keep.
    cbc.setMoreSpecialOptions(cbc.moreSpecialOptions() | noFakeObjective | noDualFixing);
    if (cutoff() < unbounded)
        cbc.setCutoff(cutoff());
    cbc.setMaximumCutPassesAtRoot(3);
    cbc.setMaximumCutPasses(1);
    cbc.setNumberStrong(options_.branching == Branching::MostFractional ? 0 : 5);
    // Strong branching is reliability branching that never trusts a record.
    if (options_.branching == Branching::Strong)
        cbc.setNumberBeforeTrust(1'000'000);
    else
        cbc.setNumberBeforeTrust(options_.branching == Branching::Reliability ? 5 : 0);
    CbcCompareDepth depthFirst;
    CbcCompareObjective bestBound;
    if (options_.nodeOrder == NodeOrder::DepthFirst)
        cbc.setNodeComparison(depthFirst);
    else if (options_.nodeOrder == NodeOrder::BestBound)
        cbc.setNodeComparison(bestBound);
}

Ending Search::branch(std::span<const double> guide) {
    if (model_.program.integerCount() == 0) {
        sendSolution(solver_.getColSolution(), solver_.getObjValue());
        return Ending::Complete;
    }
    solver_.setHintParam(OsiDoReducePrint, true, OsiHintTry);
    CbcModel cbc(solver_);
    configure(cbc);
    ImpliedFixing fixing(model_.program, model_.sequencing);
    if (options_.transitivity)
        cbc.addCutGenerator(&fixing, 1, "fixing");
    SchedulingCuts cuts(model_.program, model_.sequencing, options_.cuts);
    if (options_.cutsInTree && options_.cuts.any())
        cbc.addCutGenerator(&cuts, 1, "scheduling");
    cbc.findIntegers(true);
    if (!guide.empty())
        cbc.setHotstartSolution(model_.reduce(guide).data());
    const SearchEvents events(*this);
    cbc.passInEventHandler(&events);
    cbc.branchAndBound();
    if (cbc.bestSolution())
        sendSolution(cbc.bestSolution(), cbc.getObjValue());
    if (hasFailed_ || cbc.isAbandoned())
        return Ending::Abandoned;
    return cbc.status() == 0 ? Ending::Complete : Ending::Interrupted;
}

void Search::reviewSolution(CbcModel& cbc) {
    // CBC's analyzeObjective() takes a continuous column with one row of whole numbers to be whole, and then
    // asks each solution to gain a whole unit. The increment first counts now, so it is put back in time.
    cbc.setCutoffIncrement(increment());
    const OsiSolverInterface& node = *cbc.solver();
    const double objective = node.getObjValue();
    const double nextCutoff = std::min(cbc.getCutoff(), cbc.getObjValue() - increment());
    if (cbc.phase() == finalPhase || objective >= std::min(nextCutoff, leastDropped_))
        return;
    leastDropped_ = objective;
    channel_.send(
        Message::of(MessageKind::Dropped, model_.expand({node.getColSolution(), model_.origins.size()})));
}

bool Search::report(const CbcModel& cbc) {
    if (cbc.bestSolution())
        sendSolution(cbc.bestSolution(), cbc.getObjValue());
    if (const double bound = std::min({cbc.getBestPossibleObjValue(), cbc.getCutoff(), leastDropped_});
        !hasFailed_ && bound > sentBound_ && bound < 1e40) {
        sentBound_ = bound;
        channel_.send(Message::of(MessageKind::Bound, fromSolver(bound)));
    }
    return !mustStop();
}

void Search::sendSolution(const double* values, double objective) {
    if (objective >= sentObjective_)
        return;
    sentObjective_ = objective;
    channel_.send(Message::of(MessageKind::Solution, model_.expand({values, model_.origins.size()})));
}

} // namespace

Ending search(SearchRequest request, Channel& channel) {
    if (request.options.relaxOnly) {
        Search relaxation({std::move(request.program), std::move(request.sequencing)}, request.options,
                          channel);
        const std::optional<Ending> ending = relaxation.solveRoot();
        relaxation.sendCuts();
        return ending.value_or(Ending::Interrupted);
    }
    std::optional<Presolved> model = presolve(request.program, request.sequencing, request.options.cutoff);
    if (!model)
        return Ending::Complete;
    request.program = {};
    if (model->origins.empty()) {
        channel.send(Message::of(MessageKind::Solution, model->fixedValues));
        return Ending::Complete;
    }
    Search tree(std::move(*model), request.options, channel);
    const std::optional<Ending> ending = tree.solveRoot();
    return ending ? *ending : tree.branch(request.guide);
}

} // namespace switchyard::milp
