#include "app/model/tools/canvas_tool.hpp"
#include "core/edit/crews.hpp"
#include "core/edit/routes.hpp"
#include "widgets/common/text.hpp"

namespace switchyard {
namespace {

/// Draws another route for the selected job, through its operations and any new ones.
class RouteTool : public CanvasTool {
public:
    using CanvasTool::CanvasTool;

    QString hint() const override {
        if (job() < 0)
            return bench_.scenario().jobs.empty()
                       ? "A route belongs to a job. First choose Job and draw one."
                       : "A route is a whole sequence of operations, and a job follows one of its routes. "
                         "Click the job that gets another. To change only where one operation runs, use "
                         "Alternative.";
        const Job& owner = bench_.scenario().jobs[job()];
        const QString route =
            owner.routeKind == RouteKind::AnyOrder ? "an order that is forbidden" : "its new route";
        return QString("%1: click the %2 processor of %3.")
            .arg(qt(owner.id), drawn().empty() ? "first" : "next", route);
    }

    MapCanvas::Sketch sketch() const override {
        const Route route = drawn();
        if (route.empty())
            return {};
        const int last = indexOf(bench_.scenario().jobs[job()].operations, route.back());
        return {.lead = bench_.exitOf({.job = job(), .operation = last}), .job = job()};
    }

    void press(const Pointer& pointer) override {
        const bool isOnStop = pointer.hit.station >= 0 || (pointer.hit.stop >= 0 && isOwn(pointer));
        if (job() >= 0 && isOnStop)
            extend(pointer);
        else if (drawn().empty() && pointer.place && pointer.place->job >= 0)
            selectPlace(bench_.document, {.job = pointer.place->job});
    }

    void doubleClick(const Pointer&) override { finish(); }
    QString finishText() const override { return drawn().empty() ? "" : "Finish Route"; }
    bool isSpent() const override { return isSpent_; }

    void finish() override {
        if (drawn().empty())
            return;
        const int owner = job();
        if (bench_.document.edit("Drop repeated route",
                                 [&](Scenario& scenario) { tidyRoutes(scenario.jobs[owner]); }))
            bench_.report("The job already has that route.");
        drawn_.clear();
        isSpent_ = true;
        selectPlace(bench_.document, {.job = owner});
    }

private:
    Route drawn() const {
        const int owner = indexOf(bench_.scenario().jobs, id_);
        return owner < 0 ? Route() : remainsOf(bench_.scenario().jobs[owner], drawn_);
    }

    int job() const {
        return drawn().empty() ? selectedJob(bench_.document) : indexOf(bench_.scenario().jobs, id_);
    }
    bool isOwn(const Pointer& pointer) const { return pointer.place && pointer.place->job == job(); }

    void extend(const Pointer& pointer) {
        const int owner = job();
        const Job& before = bench_.scenario().jobs[owner];
        const std::size_t known = before.operations.size();
        Route route = drawn();
        // A click on a label means that very operation, which matters where the job comes by twice.
        int operation = pointer.place && isOwn(pointer) ? pointer.place->operation : -1;
        if (operation >= 0 && pointer.hit.station >= 0 &&
            std::ranges::count(route, before.operations[operation].id) > 0)
            operation = -1;
        const auto change = [&](Scenario& scenario) {
            if (operation >= 0)
                return extendRoute(scenario.jobs[owner], route, operation);
            operation =
                extendRouteTo(scenario.jobs[owner], route, scenario.processors[pointer.hit.station].id);
            if (operation >= static_cast<int>(known))
                workAsOthersDo(scenario, {.job = owner, .operation = operation}, 0);
        };
        const QString step = freshMergeKey();
        if (!bench_.edit("Draw route", change, step))
            return;
        const Job& after = bench_.scenario().jobs[owner];
        id_ = after.id;
        drawn_ = std::move(route);
        Selection selection{.jobs = {id_}};
        if (!after.routes.empty())
            selection.route = static_cast<int>(after.routes.size()) - 1;
        bench_.document.select(selection);
        if (after.operations.size() > known)
            bench_.askDuration({.job = owner, .operation = operation}, 0, step);
    }

    std::string id_; ///< Of the job that has the route.
    Route drawn_;
    bool isSpent_ = false;
};

} // namespace

std::unique_ptr<CanvasTool> makeRouteTool(ToolBench& bench) {
    return std::make_unique<RouteTool>(bench);
}

} // namespace switchyard
