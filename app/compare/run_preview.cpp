#include "app/compare/run_preview.hpp"

#include "app/document/document.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"
#include "widgets/figure/figure_dialogs.hpp"
#include "widgets/gantt/gantt_chart.hpp"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>

namespace switchyard {
namespace {

void openInWorkbench(Document& document, const Scenario& scenario, const QString& label,
                     const Schedule& schedule) {
    if (document.scenario() != scenario)
        emit document.openRequested(scenario);
    // The user may have chosen to keep the open work.
    if (document.scenario() != scenario)
        return;
    document.runs().add(label, schedule);
    emit document.tabRequested("Schedule");
}

QString whyNoSchedule(const Outcome& outcome, const Contender& contender) {
    if (!outcome.failure.empty())
        return QObject::tr("It failed: %1").arg(qt(outcome.failure));
    return contender.kind == Contender::Kind::Measure
               ? QObject::tr("It is a measure of the MILP.")
               : QObject::tr("Its status is %1.").arg(qt(statusName(outcome.result.status)));
}

} // namespace

void previewRun(QWidget* parent, Document& document, const StudyFolder& folder, int run,
                const Outcome& outcome) {
    const StudyPlan& plan = folder.plan();
    if (!outcome.result.objective)
        return showError(parent, QObject::tr("This run has no schedule"),
                         whyNoSchedule(outcome, plan.contenderOf(run)));
    const std::shared_ptr<const Scenario> scenario = plan.instanceOf(run).scenario;
    const QString label = qt(plan.contenderOf(run).title());
    const QString title = QObject::tr("%1 on %2, seed %3: objective %4")
                              .arg(label, qt(plan.instanceOf(run).name), QString::number(plan.seedOf(run)),
                                   qt(formatNumber(*outcome.result.objective)));
    const auto schedule = std::make_shared<Schedule>();
    std::shared_ptr<const Timetable> timetable;
    const auto read = [&] {
        *schedule = folder.readSchedule(run);
        timetable =
            std::make_shared<Timetable>(timetableOf(std::make_shared<Problem>(compile(scenario)), *schedule));
    };
    if (!attempt(parent, QObject::tr("The schedule was not opened"),
                 [&] { waitFor(parent, QObject::tr("Reading the schedule"), read); }))
        return;

    auto* dialog = new QDialog(parent);
    dialog->setObjectName("runPreview");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    auto* chart = new GanttChart;
    chart->setTimetable(timetable);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons->addButton(QObject::tr("Export Figure…"), QDialogButtonBox::ActionRole),
                     &QPushButton::clicked, dialog, [=] { askToExportFigure(dialog, chart->figure()); });
    QObject::connect(buttons->addButton(QObject::tr("Open in Workbench"), QDialogButtonBox::ActionRole),
                     &QPushButton::clicked, dialog, [=, &document] {
                         openInWorkbench(document, *scenario, label, *schedule);
                         dialog->accept();
                     });
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(headingLabel(title));
    column->addWidget(chart, 1);
    column->addWidget(buttons);
    resizeWithinScreen(*dialog, {900, 500});
    dialog->show();
}

} // namespace switchyard
