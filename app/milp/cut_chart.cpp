#include "app/milp/cut_chart.hpp"

#include "widgets/common/text.hpp"

#include <QPainter>

namespace switchyard {
namespace {

constexpr double secondsForCurve = 10;

struct CutCurve {
    const char* name;
    milp::CutFamilies families;
};

constexpr std::array cutCurves{
    CutCurve{"All cuts", {true, true, true}}, CutCurve{"Subsets", {.subsets = true}},
    CutCurve{"Order pairs", {.orderPairs = true}}, CutCurve{"Release pairs", {.releasePairs = true}}};

Plot::Series curveOf(int index, const milp::Relaxation& relaxation) {
    Plot::Series curve(cutCurves[index].name, index);
    for (const milp::CutRound& round : relaxation.rounds)
        curve.points.push_back({static_cast<double>(curve.points.size()), round.bound});
    return curve;
}

} // namespace

void CutChart::setBuiltModel(std::shared_ptr<const BuiltModel> model, int mostRounds) {
    background_.cancel();
    model_ = std::move(model);
    mostRounds_ = mostRounds;
    curves_.clear();
    failure_.clear();
    measureNext();
}

void CutChart::showEvent(QShowEvent* event) {
    PlotView::showEvent(event);
    measureNext();
}

void CutChart::paintEvent(QPaintEvent* event) {
    PlotView::paintEvent(event);
    if (!plot().isEmpty())
        return;
    QPainter painter(viewport());
    painter.setPen(Theme::current().mutedText);
    painter.drawText(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap, qt(plot().title));
}

void CutChart::measureNext() {
    if (!isVisible() || !model_)
        return;
    const int index = static_cast<int>(curves_.size());
    if (!background_.isBusy() && index < std::ssize(cutCurves) && failure_.empty())
        background_.start(
            [model = model_, index, rounds = mostRounds_](const std::stop_token& stop) {
                return milp::relax(model->formulation, cutCurves[index].families, rounds,
                                   milp::stopAfter(secondsForCurve, milp::stopOn(stop)));
            },
            [this, index](const milp::Relaxation& relaxation) {
                if (relaxation.rounds.empty())
                    failure_ = relaxation.isInfeasible ? "The relaxation is infeasible"
                                                       : "The relaxation takes too long";
                else
                    curves_.push_back(curveOf(index, relaxation));
                measureNext();
            },
            [this](const QString& cause) {
                failure_ = cause.toStdString();
                redraw();
            });
    redraw();
}

void CutChart::redraw() {
    Plot chart{.key = "cuts",
               .title = background_.isBusy() ? "Separating cuts…"
                        : failure_.empty()   ? "Bound by round of cuts"
                                             : failure_,
               .x = {.label = "Round of cuts", .least = 0, .most = 5},
               .y = {.label = "Bound"},
               .series = curves_};
    double lastRound = 5;
    for (const Plot::Series& curve : curves_)
        lastRound = std::max(lastRound, curve.points.back().x);
    if (const Cost schedule = model_->options.cutoff; schedule < infiniteCost && !curves_.empty())
        chart.series.emplace_back("Heuristic", cutCurves.size()).points = {{0, schedule},
                                                                           {lastRound, schedule}};
    setPlot(std::move(chart));
}

} // namespace switchyard
