#pragma once

#include "core/model/problem.hpp"
#include "core/run/random.hpp"

namespace switchyard {

/// Follows an instance along its routes, of whichever kind, and says how it may go on.
class RouteCursor {
public:
    struct Step {
        int task;
        Time workAfter; ///< The least processing time that remains after it.
    };

    RouteCursor(const Problem& problem, int instance);

    /// Whether the tasks so far are a whole route.
    bool canFinish() const;
    /// Replaces `steps` by the tasks that may come next.
    void listSteps(std::vector<Step>& steps) const;
    /// Takes a step. One that is not listed may leave no way on.
    void advance(int task);

private:
    struct OpenRoute {
        int route;
        Time work;
    };

    Time work(int operation) const { return problem_->shortestDuration(firstTask_ + operation); }
    bool leavesSomeOrder(int operation) const;

    const Problem* problem_;
    const Problem::Routing* routing_;
    int firstTask_;
    std::size_t depth_ = 0;
    int last_ = none;
    std::vector<OpenRoute> open_; ///< The listed or forbidden routes that begin with the tasks so far.
    std::vector<int> undone_;     ///< AnyOrder.
    std::vector<Time> workAfter_; ///< Graph.
};

/// A route that begins with the first `keep` tasks of `route`, then takes a random step, and then stays as
/// close to `route` as it can. It may turn out the same.
std::vector<int> varyRoute(const Problem& problem, int instance, std::span<const int> route, std::size_t keep,
                           Random& random);

} // namespace switchyard
