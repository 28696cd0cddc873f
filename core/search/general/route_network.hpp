#pragma once

#include "core/model/problem.hpp"
#include "core/run/random.hpp"

namespace switchyard {

/// The ways in which an instance's route may go on, as an acyclic graph. Where there are too many, a sample.
class RouteNetwork {
public:
    struct Node {
        int task; ///< `none` for the first node, which stands for the tasks so far.
        bool isEnd;
        std::vector<int> sources;
    };

    /// `former` is the route that the instance had, or what it has so far; its first `kept` tasks stay.
    void build(const Problem& problem, int instance, std::span<const int> former, std::size_t kept,
               Random& random);

    /// Each after its sources.
    std::span<const Node> nodes() const { return std::span(nodes_).first(size_); }

private:
    int addNode(int task, bool isEnd);
    void addChain(std::span<const int> tasks, int offset);
    void addGraph(const Problem::Routing& routing, int firstTask, int lastKept);

    std::vector<Node> nodes_; ///< Longer than needed, so that the lists keep their memory.
    std::size_t size_ = 0;
    std::vector<int> nodeOf_;
};

} // namespace switchyard
