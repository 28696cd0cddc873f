#include "core/edit/names.hpp"
#include "core/edit/routes.hpp"
#include "core/edit/sheet/list_sheet.hpp"
#include "core/edit/sheet/plant_sheets.hpp"
#include "core/edit/sheet/time_cells.hpp"
#include "core/edit/view.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

namespace switchyard {
namespace {

constexpr auto jobsOf = [](auto& scenario, const Place&) -> auto& {
    return scenario.jobs;
};
constexpr auto linksOf = [](auto& scenario, const Place&) -> auto& {
    return scenario.links;
};
constexpr auto routesOf = [](auto& scenario, const Place& owner) -> auto& {
    return scenario.jobs[owner.job].routes;
};
constexpr auto forbiddenRoutesOf = [](auto& scenario, const Place& owner) -> auto& {
    return scenario.jobs[owner.job].forbiddenRoutes;
};

/// A sheet of routes, which a job has only if its routes are of `kind`.
template <auto RoutesOf>
Sheet sheetOfRoutes(const Scenario& scenario, Sheet head, RouteKind kind) {
    using List = ListSheet<Route, RoutesOf>;
    List list(scenario, std::move(head));
    list.sheet.add = [kind](Scenario& target, const Place& owner) {
        Job& job = target.jobs[owner.job];
        if (job.routeKind != kind && job.routeKind != RouteKind::Listed)
            throw InputError(fmt::format("job {}: first set its routes to '{}'", job.id,
                                         kind == RouteKind::AnyOrder ? "any order" : "alternatives"));
        job.routeKind = kind;
        return List::append(target, owner, idsOf(job.operations));
    };
    list.sheet.remove = [](Scenario& target, std::span<const SheetRow> rows) {
        List::erase(target, rows);
        for (const SheetRow& row : rows)
            if (Job& job = target.jobs[row.owner.job];
                job.routeKind == RouteKind::Alternatives && job.routes.empty())
                job.routeKind = RouteKind::Listed;
    };
    list.column(
        {"Route", "Operations in order: cut > drill > paint."},
        [](const Route& route) { return routeList.show(route); },
        [](Route& route, std::string_view text) { route = routeList.read(text); });
    return std::move(list.sheet);
}

void addLinkEnd(ListSheet<Link, linksOf>& list, const std::string& side, const std::string& help,
                OperationRef Link::*end) {
    list.field({side + " job", help}, end, &OperationRef::job).choices =
        [](const Scenario& scenario, const SheetRow&) { return idsOf(scenario.jobs); };
    list.field({side + " operation", help}, end, &OperationRef::operation).choices =
        [end](const Scenario& scenario, const SheetRow& row) {
            const int job = indexOf(scenario.jobs, (scenario.links[row.index].*end).job);
            return job < 0 ? std::vector<std::string>() : idsOf(scenario.jobs[job].operations);
        };
}

/// From the end of the first job to the start of the last, for the user to change.
Link linkToBeginWith(const Scenario& scenario) {
    Link link;
    if (scenario.jobs.empty())
        return link;
    const Job& first = scenario.jobs.front();
    const Job& last = scenario.jobs.back();
    link.from = {first.id, first.operations.empty() ? "" : first.operations.back().id};
    link.to = {last.id, last.operations.empty() ? "" : last.operations.front().id};
    link.cycles = &first == &last ? 1 : 0;
    return link;
}

} // namespace

Sheet jobSheet(const Scenario& scenario, const SheetScope&) {
    using Kind = SheetColumn::Kind;
    ListSheet<Job, jobsOf> list(scenario,
                                {"Jobs", "job", "Products, trains, containers: whatever follows a route."});
    list.rowsAreParts(&Place::job);
    list.sheet.add = [](Scenario& target, const Place&) { return SheetRow{{}, addJob(target)}; };
    list.id("Job", [](Scenario& target, const SheetRow& row, std::string_view text) {
        renameJob(target, row.index, std::string(text));
    });
    const std::string relative =
        " It is a date, or counts from the beginning of the cycle; write 0; 2; 1 for a value per cycle.";
    addTimeColumn(list, {"Release", "No operation starts earlier." + relative}, TimeKind::Earliest,
                  &Job::release);
    addTimeColumn(list, {"Due", "When the job should be complete." + relative, Kind::Number, "none"},
                  TimeKind::Latest, &Job::due);
    addTimeColumn(list, {"Deadline", "When the job must be complete." + relative, Kind::Number, "none"},
                  TimeKind::Latest, &Job::deadline);
    list.field({"Weight", "Its weight in the objective; write 1; 3 for a value per cycle.", Kind::Number},
               &Job::weight);
    list.field({"Group", "Jobs that complete together, such as one ship's containers.", Kind::Text, "common"},
               &Job::group);
    static const std::vector<std::string> kinds{"as listed", "alternatives", "any order", "graph"};
    list.column(
        {.label = "Routes",
         .help = "As listed: the operations in turn. Alternatives: one of a list of routes. Any order: all "
                 "operations, in an order that is not forbidden. Graph: any path along the operations' Next.",
         .kind = Kind::Choice,
         .choices = fixedChoices(kinds)},
        [](const Job& job) { return kinds[static_cast<std::size_t>(job.routeKind)]; },
        [](Job& job, std::string_view text) {
            setRouteKind(job, static_cast<RouteKind>(readChoice(text, kinds)));
        });
    list.column(
        {"Colour", "Its colour in all views, such as #0072b2.", Kind::Color, "automatic"},
        [](const Job& job) { return showCell(viewColor(job.notes)); },
        [](Job& job, std::string_view text) {
            setViewColor(job.notes, text.empty() ? std::nullopt : std::optional(std::string(text)));
        });
    list.notes();
    addDetailColumns(list.sheet, scenario);
    return std::move(list.sheet);
}

Sheet routeSheet(const Scenario& scenario, const SheetScope& scope) {
    return sheetOfRoutes<routesOf>(
        scenario,
        {"Routes", "route",
         "The routes that the solver chooses from. A job with none follows its operations as listed.",
         Sheet::Owner::Job, scope},
        RouteKind::Alternatives);
}

Sheet forbiddenRouteSheet(const Scenario& scenario, const SheetScope& scope) {
    return sheetOfRoutes<forbiddenRoutesOf>(
        scenario,
        {"Forbidden routes", "forbidden route",
         "Orders that a job may not take, although its routes are 'any order'.", Sheet::Owner::Job, scope},
        RouteKind::AnyOrder);
}

Sheet linkSheet(const Scenario& scenario, const SheetScope&) {
    using Kind = SheetColumn::Kind;
    ListSheet<Link, linksOf> list(scenario,
                                  {"Links", "link", "One operation waits for another, in any job or cycle."});
    list.rowsAreParts(&Place::link);
    list.sheet.add = [](Scenario& target, const Place& owner) {
        return decltype(list)::append(target, owner, linkToBeginWith(target));
    };
    addLinkEnd(list, "From", "The operation that is waited for.", &Link::from);
    addLinkEnd(list, "To", "The operation that waits.", &Link::to);
    static const std::vector<std::string> kinds{"end-start", "start-start"};
    list.column(
        {.label = "Kind",
         .help = "Whether the wait counts from the end or the start of the first operation.",
         .kind = Kind::Choice,
         .choices = fixedChoices(kinds)},
        [](const Link& link) { return kinds[static_cast<std::size_t>(link.kind)]; },
        [](Link& link, std::string_view text) {
            link.kind = static_cast<LinkKind>(readChoice(text, kinds));
        });
    addTimeColumn(list, {"Lag", "The least time in between. It may be negative."}, TimeKind::Length,
                  &Link::lag);
    list.field({"Cycles back", "Waits for the operation of this many cycles earlier. It may be negative.",
                Kind::Number},
               &Link::cycles);
    list.notes();
    return std::move(list.sheet);
}

} // namespace switchyard
