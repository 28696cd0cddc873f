#include "app/runs/runs_view.hpp"

#include "app/runs/run_text.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/figure/figure_dialogs.hpp"
#include "widgets/figure/progress_chart.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QInputDialog>
#include <QMenu>
#include <QSplitter>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace switchyard {
namespace {

enum RunColumn { NumberColumn, LabelColumn, StateColumn, StartColumn, ObjectiveColumn };

QStringList runCells(const RunRecord& run) {
    const QString objective = optionalNumberText(run.schedule->objective);
    return {QString::number(run.id),
            run.label,
            runStateText(run),
            optionalNumberText(objectiveOfStart(*run.schedule)),
            run.isPeriodic() && run.schedule->objective ? QObject::tr("period %1").arg(objective) : objective,
            optionalNumberText(run.schedule->bound),
            runGapText(run),
            runTimeText(run)};
}

void alignRunFigures(QTreeWidgetItem& item) {
    for (int column = StartColumn; column < item.columnCount(); ++column)
        item.setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
}

} // namespace

RunsView::RunsView(Document& document)
    : View(document), list_(new QTreeWidget), curve_(new ProgressChart),
      curvePages_(new EmptyState(curve_, {})) {
    list_->setHeaderLabels(
        {"#", tr("Run"), tr("State"), tr("Start"), tr("Objective"), tr("Bound"), tr("Gap"), tr("Time")});
    alignRunFigures(*list_->headerItem());
    list_->headerItem()->setToolTip(
        StartColumn, tr("What the run had from its start, before the algorithm itself found anything"));
    list_->setAccessibleName(tr("Runs"));
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setAllColumnsShowFocus(true);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setContextMenuPolicy(Qt::CustomContextMenu);
    list_->header()->setStretchLastSection(false);
    list_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list_->header()->setSectionResizeMode(LabelColumn, QHeaderView::Stretch);
    list_->header()->setResizeContentsPrecision(20);
    auto* splitter = new QSplitter;
    splitter->addWidget(list_);
    splitter->addWidget(curvePages_);
    splitter->setSizes({7000, 3000});
    pages_ = new EmptyState(splitter, {});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(pages_);
    setFocusProxy(list_);

    for (const auto signal : {&RunList::listChanged, &RunList::progressed, &RunList::currentChanged})
        connect(&document.runs(), signal, this, &RunsView::invalidate);
    connect(list_, &QTreeWidget::currentItemChanged, this, [&document](const QTreeWidgetItem* item) {
        if (item)
            document.runs().setCurrent(item->text(NumberColumn).toInt());
    });
    connect(list_, &QTreeWidget::itemActivated, this,
            [&document] { emit document.tabRequested("Schedule"); });
    connect(list_, &QWidget::customContextMenuRequested, this, &RunsView::showMenu);
    list_->addAction(tr("&Rename…"), Qt::Key_F2, this, &RunsView::rename)
        ->setShortcutContext(Qt::WidgetShortcut);
}

void RunsView::refresh() {
    const std::vector<RunRecord>& runs = document().runs().all();
    const RunRecord* current = document().runs().current();
    if (runs.empty())
        return pages_->showMessage(tr("No runs yet"),
                                   tr("Each press of Solve adds one. Several can go at once."));
    pages_->showContent();

    const QSignalBlocker blocker(list_);
    while (list_->topLevelItemCount() > std::ssize(runs))
        delete list_->topLevelItem(0);
    while (list_->topLevelItemCount() < std::ssize(runs))
        list_->insertTopLevelItem(0, new QTreeWidgetItem);
    for (int row = 0; row < std::ssize(runs); ++row) {
        const RunRecord& run = runs[runs.size() - 1 - row];
        QTreeWidgetItem* item = list_->topLevelItem(row);
        fill(*item, run);
        if (&run == current && (list_->currentItem() != item || !item->isSelected()))
            list_->setCurrentItem(item);
    }
    if (!current || (current->schedule->trace.empty() && current->schedule->boundTrace.empty()))
        return curvePages_->showMessage({}, current && current->isRunning ? QString()
                                                                          : tr("This run has no curve."));
    curve_->display(current->schedule, current->isRunning ? std::min(current->timeLimit, 60.0) : 0);
    curvePages_->showContent();
}

void RunsView::fill(QTreeWidgetItem& item, const RunRecord& run) const {
    const Theme& theme = Theme::current();
    const QStringList cells = runCells(run);
    for (int column = 0; column < cells.size(); ++column) {
        item.setText(column, cells[column]);
        item.setForeground(column, run.isOutOfDate || column == NumberColumn ? theme.mutedText : theme.text);
    }
    alignRunFigures(item);
    QStringList remarks{run.label, run.error};
    for (const std::string& note : run.schedule->notes)
        remarks << qt(note);
    remarks.removeAll({});
    item.setToolTip(LabelColumn, plainToolTip(remarks.join('\n')));
    item.setToolTip(ObjectiveColumn, plainToolTip(runResultText(run)));
    if (run.isOutOfDate)
        return;
    if (run.isRunning)
        item.setForeground(StateColumn, theme.accent);
    else if (!run.timetable)
        item.setForeground(StateColumn, theme.danger);
    else if (run.schedule->status == Status::Optimal)
        item.setForeground(StateColumn, theme.success);
}

void RunsView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        invalidate();
    View::changeEvent(event);
}

void RunsView::showMenu(QPoint position) {
    RunList& runs = document().runs();
    const RunRecord* run = runs.current();
    if (!run)
        return;
    QMenu menu(this);
    menu.addAction(themedIcon("stop"), tr("&Stop"), [&runs, id = run->id] { runs.stop(id); })
        ->setEnabled(run->isRunning);
    menu.addAction(themedIcon("play"), tr("Solve &from This Run"), &document(), &Document::continueRequested)
        ->setEnabled(!run->schedule->operations.empty());
    menu.addActions(list_->actions());
    menu.addAction(tr("&Export Curve…"), [this] { askToExportFigure(this, curve_->figure()); })
        ->setEnabled(curvePages_->message().isEmpty());
    menu.addAction(themedIcon("copy"), tr("&Copy List"), this, &RunsView::copy);
    menu.addSeparator();
    menu.addAction(themedIcon("delete"), tr("&Delete"), this, &RunsView::deleteSelection);
    menu.exec(list_->viewport()->mapToGlobal(position));
}

void RunsView::rename() {
    const RunRecord* run = document().runs().current();
    if (!run)
        return;
    const int id = run->id;
    const QString label =
        QInputDialog::getText(this, tr("Rename Run"), tr("Name"), QLineEdit::Normal, run->label);
    if (!label.trimmed().isEmpty())
        document().runs().rename(id, label.trimmed());
}

void RunsView::deleteSelection() {
    const RunRecord* run = document().runs().current();
    if (!run)
        return;
    const int id = run->id;
    document().runs().remove(id);
    emit document().messagePosted(tr("Deleted run %1. Undo brings it back.").arg(id));
}

void RunsView::copy() {
    QStringList header;
    for (int column = 0; column < list_->columnCount(); ++column)
        header << list_->headerItem()->text(column);
    QString text = header.join('\t') + '\n';
    for (const RunRecord& run : document().runs().all())
        text += runCells(run).join('\t') + '\n';
    QGuiApplication::clipboard()->setText(text);
}

} // namespace switchyard
