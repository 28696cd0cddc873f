#include "widgets/gantt/figure_strip.hpp"

#include "core/model/time_format.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QBoxLayout>
#include <QLabel>

namespace switchyard {

FigureStrip::FigureStrip(QWidget* parent) : QWidget(parent), row_(new QHBoxLayout), shares_(mutedLabel()) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 6, 12, 2);
    column->setSpacing(1);
    column->addLayout(row_);
    column->addWidget(shares_);
    shares_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    row_->setSpacing(26);
    objective_ = addTile(tr("Objective"), {});
    makespan_ = addTile(tr("Makespan"), tr("When the last job is complete"));
    flowTime_ = addTile(tr("Mean flow time"), tr("From a job's release to its completion"));
    tardiness_ =
        addTile(tr("Tardiness"), tr("The time past their due times, summed over the jobs without weights"));
    lateJobs_ = addTile(tr("Late jobs"), tr("Of those with a due time, in all cycles"));
    utilization_ =
        addTile(tr("Utilization"),
                tr("The share of their open time, up to the makespan, in which processors work, in the mean. "
                   "Each one's own is at the end of its row."));
    row_->addStretch();
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

FigureStrip::Tile FigureStrip::addTile(const QString& caption, const QString& help) {
    const Tile tile{new QWidget, mutedLabel(caption), headingLabel({}, 1.25)};
    tile.frame->setToolTip(help);
    tile.value->setObjectName(caption);
    auto* column = new QVBoxLayout(tile.frame);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tile.caption);
    column->addWidget(tile.value);
    row_->addWidget(tile.frame);
    return tile;
}

void FigureStrip::display(const GanttData& shown, const TimeDisplay& times,
                          std::span<const ObjectiveShare> shares) {
    const ScheduleFigures& figures = shown.figures;
    // Thousands of seconds are hard to read beside a clock time.
    const auto length = [&](double time) {
        return qt(!times.hasDates() && times.timeUnit() == "hh:mm:ss" ? times.moment(time)
                                                                      : times.length(time));
    };
    const bool isClock = times.hasDates() || durationUnit(times.timeUnit()) != times.timeUnit();
    // With dates the mean is given to the minute.
    const double minutesInUnit = static_cast<double>(times.unitSeconds()) / 60;
    const double flowScale = times.hasDates() && figures.meanFlowTime * minutesInUnit >= 10 ? minutesInUnit
                             : figures.meanFlowTime < 10                                    ? 1000
                                                                                            : 10;
    const double busy = std::reduce(figures.utilization.begin(), figures.utilization.end());
    objective_.value->setText(qt(formatNumber(shown.timetable->solution.cost)));
    objective_.caption->setText(shares.size() == 1 ? tr("Objective: %1").arg(qt(shares.front().name))
                                                   : tr("Objective"));
    QStringList meanings{tr("What the algorithms minimize")};
    for (const ObjectiveShare& share : shares)
        meanings << QString("%1 %2: %3")
                        .arg(capitalized(qt(share.name)), qt(formatNumber(share.cost)), qt(share.meaning));
    for (QWidget* part : std::array<QWidget*, 2>{objective_.frame, shares_})
        part->setToolTip(plainToolTip(meanings.join('\n')));
    shares_->setText(tr("Objective = %1").arg(qt(describeShares(shares))));
    shares_->setVisible(shares.size() > 1);
    makespan_.value->setText(isClock ? qt(times.moment(figures.makespan)) : length(figures.makespan));
    flowTime_.value->setText(length(std::round(figures.meanFlowTime * flowScale) / flowScale));
    tardiness_.value->setText(length(figures.tardiness));
    lateJobs_.value->setText(tr("%1 of %2").arg(figures.lateInstances).arg(figures.dueInstances));
    utilization_.value->setText(
        QString("%1%").arg(qRound(100 * busy / std::max<double>(1, std::ssize(figures.utilization)))));
    tardiness_.frame->setVisible(figures.dueInstances > 0);
    lateJobs_.frame->setVisible(figures.dueInstances > 0);
}

} // namespace switchyard
