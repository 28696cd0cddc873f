#pragma once

#include "core/model/system/labelled_matrix.hpp"

namespace switchyard {

/// The communication graph of a labelled matrix, with what is worth pointing out in it.
struct MarkedGraph {
    enum class Mark : std::uint8_t {
        None,
        Critical, ///< On some circuit of the greatest mean.
        Circuit,  ///< On the one such circuit that is named, or on a deadlock.
    };
    struct Link {
        maxplus::Edge edge;
        Influence influence;
        Mark mark = Mark::None;
    };

    std::string name;
    std::vector<SystemNode> nodes;
    std::vector<std::string> lanes;
    std::vector<int> components; ///< By node, from 0; `none` where it is on no circuit.
    std::vector<Link> links;
    bool showsDelays = false;
    std::string remark; ///< Says so if this is a part of the graph.

    maxplus::Graph plain() const;
    bool hasTimes() const;
    bool isTooLargeToRead() const { return nodes.size() > 48 || links.size() > 160; }
};

/// Operations that are off their route are left out.
MarkedGraph markedGraph(const LabelledMatrix& matrix);

/// The critical graph or, if that is still too large to read, one critical circuit. Without any circuit it
/// is the heaviest path.
MarkedGraph criticalPart(const MarkedGraph& graph);

} // namespace switchyard
