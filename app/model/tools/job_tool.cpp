#include "app/model/tools/canvas_tool.hpp"
#include "core/edit/crews.hpp"
#include "core/edit/parts.hpp"
#include "widgets/common/text.hpp"

namespace switchyard {
namespace {

/// Draws one job after another: each click on a processor adds an operation there.
class JobTool : public CanvasTool {
public:
    using CanvasTool::CanvasTool;

    QString hint() const override {
        if (bench_.scenario().processors.empty())
            return "A job needs processors. Double-click a free spot to add one.";
        if (job() >= 0)
            return QString("%1: type the duration, then click the next processor.").arg(qt(id_));
        if (selectedJob(bench_.document) >= 0)
            return "Click the first processor of the next job, or choose Route to give this job another way.";
        return "Click the first processor of a new job.";
    }

    MapCanvas::Sketch sketch() const override {
        const int drawn = job();
        if (drawn < 0)
            return {};
        const int last = static_cast<int>(bench_.scenario().jobs[drawn].operations.size()) - 1;
        return {.lead = bench_.exitOf({.job = drawn, .operation = last}), .job = drawn};
    }

    void press(const Pointer& pointer) override {
        if (pointer.hit.station < 0)
            return;
        Place added{.job = job()};
        const QString step = freshMergeKey();
        bench_.edit(
            added.job < 0 ? "Add job" : "Add operation",
            [&](Scenario& scenario) {
                if (added.job < 0)
                    added.job = addJob(scenario);
                added.operation =
                    addOperation(scenario.jobs[added.job], {scenario.processors[pointer.hit.station].id});
                workAsOthersDo(scenario, added, 0);
            },
            step);
        id_ = bench_.scenario().jobs[added.job].id;
        selectPlace(bench_.document, {.job = added.job});
        bench_.askDuration(added, 0, step);
    }

    void doubleClick(const Pointer&) override { finish(); }
    QString finishText() const override { return job() < 0 ? "" : "Finish Job"; }
    void finish() override { id_.clear(); }

private:
    /// The job that is being drawn, or -1. An undo may have taken it away.
    int job() const { return id_.empty() ? -1 : indexOf(bench_.scenario().jobs, id_); }

    std::string id_;
};

} // namespace

std::unique_ptr<CanvasTool> makeJobTool(ToolBench& bench) {
    return std::make_unique<JobTool>(bench);
}

} // namespace switchyard
