#include "widgets/graph/graph_drawing.hpp"

#include "widgets/common/text.hpp"

namespace switchyard {
namespace {

/// Fonts are not at hand on a worker thread, so a letter's width is taken as known.
double roomForName(const QString& name) {
    return std::min(14 + 7.0 * static_cast<double>(name.size()), 150.0);
}

QSizeF roomForNodes(const std::vector<SystemNode>& nodes) {
    QSizeF size(28, 28);
    for (const SystemNode& node : nodes) {
        const QStringList lines = nameLines(node);
        for (const QString& line : lines)
            size = size.expandedTo({roomForName(line), lines.size() > 1 ? 34.0 : 0});
    }
    return size;
}

} // namespace

QStringList nameLines(const SystemNode& node) {
    const QString name = qt(node.name);
    const qsizetype slash = node.operation == none ? -1 : name.indexOf('/');
    return slash < 0 ? QStringList{name} : QStringList{name.left(slash), name.mid(slash + 1)};
}

GraphDrawing::GraphDrawing(MarkedGraph graph, GraphLayout layout, std::shared_ptr<const Scenario> scenario)
    : graph_(std::make_shared<const MarkedGraph>(std::move(graph))), scenario_(std::move(scenario)),
      nodeSize_(roomForNodes(graph_->nodes)) {
    GraphPlacement placement = placeNodes(*graph_, layout, {nodeSize_.width(), nodeSize_.height()});
    for (const GraphPoint& centre : placement.centres)
        centres_.emplace_back(centre.x, centre.y);
    lanes_ = std::move(placement.lanes);
    for (const GraphPlacement::Lane& lane : lanes_)
        laneLabelWidth_ = std::max(laneLabelWidth_, roomForName(qt(lane.name)));
    showsComponents_ =
        std::ranges::adjacent_find(graph_->components, std::not_equal_to()) != graph_->components.end();

    pulls_.resize(centres_.size());
    for (const MarkedGraph::Link& link : graph_->links) {
        const double fall = centres_[link.edge.to].y() - centres_[link.edge.from].y();
        pulls_[link.edge.from] += fall;
        pulls_[link.edge.to] -= fall;
    }
    std::map<std::pair<int, int>, int> counts;
    for (const MarkedGraph::Link& link : graph_->links)
        turns_.push_back(counts[{link.edge.from, link.edge.to}]++);
    for (std::size_t i = 0; const MarkedGraph::Link& link : graph_->links)
        turns_[i++] += counts.contains({link.edge.to, link.edge.from}) ? 1 : 0;
    if (constexpr std::size_t mostCompared = 40'000; graph_->links.size() * centres_.size() <= mostCompared)
        bendAroundNodes();
}

bool GraphDrawing::crossesNode(int link) const {
    constexpr int samples = 24;
    const maxplus::Edge& edge = graph_->links[link].edge;
    const Curve path = curve(link);
    for (int sample = 1; sample < samples; ++sample)
        if (const int node = nodeAt(path.at(1.0 * sample / samples));
            node != none && node != edge.from && node != edge.to)
            return true;
    return false;
}

void GraphDrawing::bendAroundNodes() {
    for (int link = 0; link < std::ssize(turns_); ++link) {
        const int usual = turns_[link];
        for (const int more : {0, 2, 3, -2, -3, 4, 0}) {
            turns_[link] = usual + more;
            if (!crossesNode(link))
                break;
        }
    }
}

QRectF GraphDrawing::nodeRect(int node) const {
    return {centres_[node] - QPointF(nodeSize_.width(), nodeSize_.height()) / 2, nodeSize_};
}

int GraphDrawing::nodeAt(QPointF point) const {
    for (int node = nodeCount() - 1; node >= 0; --node)
        if (nodeRect(node).contains(point))
            return node;
    return none;
}

QPointF GraphDrawing::rimTowards(int node, QPointF point) const {
    // The rim of a squircle lies close to that of a rounded box.
    const QPointF step = point - centres_[node];
    const double x = step.x() / (nodeSize_.width() / 2 + 1);
    const double y = step.y() / (nodeSize_.height() / 2 + 1);
    const double reach = std::pow(x * x * x * x + y * y * y * y, 0.25);
    return reach > 0 ? centres_[node] + step / reach : centres_[node];
}

GraphDrawing::Curve GraphDrawing::loop(int node, int turn) const {
    const double side = pulls_[node] < 0 ? 1 : -1;
    const QPointF foot = centres_[node] + QPointF(0, side * nodeSize_.height() / 2);
    const double height = 4 + 20 * std::abs(turn);
    return {foot + QPointF(-6, 0), foot + QPointF(-0.9 * height, side * height),
            foot + QPointF(0.9 * height, side * height), foot + QPointF(6, 0), -9 * side};
}

GraphDrawing::Curve GraphDrawing::curve(int link) const {
    const maxplus::Edge& edge = graph_->links[link].edge;
    if (edge.from == edge.to)
        return loop(edge.from, turns_[link]);
    const QPointF step = centres_[edge.to] - centres_[edge.from];
    const double length = std::max(1.0, std::hypot(step.x(), step.y()));
    double bend = 16.0 * turns_[link];
    // Along a lane, an arrow goes round the nodes that it skips; back in time, it keeps off the forward ones.
    if (!lanes_.empty() && step.y() == 0 && (step.x() < 0 || length > 2 * nodeSize_.width() + 80))
        bend = std::max(16.0, bend) + std::min(10 + length / 14, 34.0);
    const QPointF aside = QPointF(step.y(), -step.x()) * (bend / length);
    const QPointF first = centres_[edge.from] + step / 4 + aside;
    const QPointF second = centres_[edge.to] - step / 4 + aside;
    const QPointF from = rimTowards(edge.from, first);
    const QPointF to = rimTowards(edge.to, second);
    return {from, from + (to - from) / 4 + 0.8 * aside, to - (to - from) / 4 + 0.8 * aside, to};
}

QRectF GraphDrawing::bounds() const {
    QRectF bounds;
    for (int node = 0; node < nodeCount(); ++node)
        bounds |= nodeRect(node).adjusted(-10, -10, 10, 10);
    for (int link = 0; link < std::ssize(graph_->links); ++link)
        bounds |= QRectF(curve(link).labelCentre() - QPointF(26, 10), QSizeF(52, 20));
    return bounds.adjusted(-laneLabelWidth_, 0, 0, 0);
}

QColor influenceColor(Influence influence, const Theme& theme) {
    // The series' fifth colour is too close to its first.
    constexpr int violet = 7;
    return influence == Influence::Other
               ? theme.mutedText
               : theme.seriesColor(influence == Influence::Waiting ? violet
                                                                   : static_cast<int>(influence) - 1);
}

} // namespace switchyard
