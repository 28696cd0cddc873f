// Written against release 0.1.0. Never edit this file.

#include "core/io/import.hpp"
#include "core/milp/branch_and_cut.hpp"
#include "core/milp/model_file.hpp"
#include "core/model/compile.hpp"
#include "core/model/evaluator.hpp"
#include "core/search/construct/construction.hpp"
#include "core/solve/registry.hpp"
#include "expect.hpp"

using namespace switchyard;

int main() {
    const Problem problem =
        compile(importText("job,processor,duration\nA,M1,2\nA,M2,5\nB,M1,4\nB,M2,1\n").scenario);
    expect(problem.taskCount() == 4 && problem.traits.isShop(), "two jobs make a shop of four tasks");

    const Decisions bFirst{{{0, 1}, {2, 3}}, {0, 1, 2, 3}, {{2, 0}, {3, 1}}};
    const Evaluation evaluation = evaluate(problem, bFirst);
    expect(evaluation.solution && evaluation.solution->starts == std::vector<Time>{4, 6, 0, 4},
           "decisions have their earliest times");
    expect(decisionsOf(problem, scheduleOf(problem, *evaluation.solution)) == bFirst,
           "a schedule tells its decisions");

    Incumbent incumbent(problem);
    const Run run{problem, incumbent};
    expect(incumbent.offer(bFirst) && incumbent.cost() == 11, "the incumbent evaluates what it is offered");
    Random random(run.seed);
    expect(construct(run, greedyRule(problem), &random).has_value(), "a rule builds a solution");
    milp::branchAndCut(run, {}, {});
    expect(incumbent.status() == Status::Optimal && incumbent.cost() == 8, "CBC proves the makespan of 8");

    const Algorithm& tabu = findAlgorithm("tabu");
    Incumbent other(problem);
    tabu.solve({problem, other, Settings(tabu.parameters, {}, tabu.name), Clock::time_point::max(), 1000});
    expect(other.cost() == 8, "an algorithm runs from the registry");

    const milp::FormulationOptions options{
        milp::RoutingEncoding::Plain, milp::OrderingEncoding::O1, false, true, infiniteCost, true};
    expect(milp::writeMps(problem, milp::formulate(problem, options)).ends_with("ENDATA\n"),
           "the model is written");
}
