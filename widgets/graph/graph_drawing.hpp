#pragma once

#include "core/model/system/graph_layout.hpp"
#include "widgets/common/theme.hpp"

#include <QRectF>

#include <set>

namespace switchyard {

/// A graph with a place for each node. It can be made on any thread.
class GraphDrawing {
public:
    /// A link's curve, from the rim of one node to the rim of another.
    struct Curve {
        QPointF from;
        QPointF firstControl;
        QPointF secondControl;
        QPointF to;

        double labelRise = 0; ///< A loop is too small to hold its label.

        /// For `t` from 0 to 1.
        QPointF at(double t) const {
            const double s = 1 - t;
            return s * s * (s * from + 3 * t * firstControl) + t * t * (3 * s * secondControl + t * to);
        }
        QPointF labelCentre() const { return at(0.5) - QPointF(0, labelRise); }
    };

    /// The scenario gives the jobs their colours; a typed matrix has none.
    GraphDrawing(MarkedGraph graph, GraphLayout layout, std::shared_ptr<const Scenario> scenario = {});

    const MarkedGraph& graph() const { return *graph_; }
    const Scenario* scenario() const { return scenario_.get(); }
    int nodeCount() const { return static_cast<int>(centres_.size()); }
    const std::vector<GraphPlacement::Lane>& lanes() const { return lanes_; }
    QRectF nodeRect(int node) const;
    /// The topmost node there, or `none`.
    int nodeAt(QPointF point) const;
    void moveNode(int node, QPointF centre) { centres_[node] = centre; }
    Curve curve(int link) const;
    /// Of the nodes and links, and the lanes' names at their left.
    QRectF bounds() const;
    double laneLabelWidth() const { return laneLabelWidth_; }
    /// Whether there is more to say about components than that there is one.
    bool showsComponents() const { return showsComponents_; }

    std::set<int> selected;

private:
    void bendAroundNodes();
    bool crossesNode(int link) const;
    Curve loop(int node, int turn) const;
    QPointF rimTowards(int node, QPointF point) const;

    std::shared_ptr<const MarkedGraph> graph_;
    std::shared_ptr<const Scenario> scenario_;
    QSizeF nodeSize_;
    std::vector<QPointF> centres_;
    std::vector<GraphPlacement::Lane> lanes_;
    std::vector<int> turns_;    ///< By link, how far it bends to keep clear of others between the same nodes.
    std::vector<double> pulls_; ///< By node, how far down its neighbours lie. A loop takes the other side.
    double laneLabelWidth_ = 0;
    bool showsComponents_ = false;
};

/// Beyond this, only a graph's critical part is drawn.
inline bool isTooLargeToDraw(const MarkedGraph& graph) {
    return graph.nodes.size() > 2500 || graph.links.size() > 7500;
}

/// The job above the operation, so that nodes and columns can be narrow.
QStringList nameLines(const SystemNode& node);

QColor influenceColor(Influence influence, const Theme& theme);

} // namespace switchyard
