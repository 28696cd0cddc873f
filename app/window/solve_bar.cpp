#include "app/window/solve_bar.hpp"

#include "app/document/run_request.hpp"
#include "app/runs/algorithm_names.hpp"
#include "core/solve/registry.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/parameter_form.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSettings>
#include <QStandardItemModel>
#include <QStyledItemDelegate>
#include <QToolBar>
#include <QVBoxLayout>

namespace switchyard {
namespace {

std::vector<Parameter> runLimitParameters() {
    return {
        {.key = "threads",
         .label = "Threads",
         .help = "auto takes one for each core.",
         .defaultValue = "auto",
         .minimum = 1,
         .maximum = 1024},
        {.key = "seed", .label = "Seed", .help = "Another seed gives another search.", .defaultValue = "1"},
        {.key = "iterations",
         .label = "Iteration limit",
         .help = "For each thread, in the algorithm's own steps. auto sets none. With one thread and an "
                 "iteration limit, a heuristic gives the same schedule every time.",
         .defaultValue = "auto",
         .maximum = 1e15}};
}

/// Draws what cannot be chosen as a heading, and indents the rest.
class GroupedChoiceDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;
    static constexpr int indent = 14;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.flags() != Qt::NoItemFlags)
            return option->rect.adjust(indent, 0, 0, 0);
        option->font.setBold(true);
        option->palette.setColor(QPalette::Text, Theme::current().mutedText);
    }
};

class SolveSettingsDialog : public QDialog {
public:
    SolveSettingsDialog(const Algorithm& algorithm, const SettingValues& values, const SettingValues& limits,
                        QWidget* parent)
        : QDialog(parent) {
        setWindowTitle(tr("Solver Settings"));
        const auto fill = [this, &algorithm](const SettingValues& ownValues,
                                             const SettingValues& limitValues) {
            parameters_->setParameters(algorithm.parameters, ownValues);
            limits_->setParameters(runLimitParameters(), limitValues);
        };
        fill(values, limits);
        QLabel* summary = mutedLabel(qt(algorithm.summary));
        summary->setWordWrap(true);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel |
                                             QDialogButtonBox::RestoreDefaults);
        auto* layout = new QVBoxLayout(this);
        layout->setSpacing(10);
        layout->setSizeConstraint(QLayout::SetFixedSize);
        layout->addStrut(400);
        for (QWidget* part : std::initializer_list<QWidget*>{
                 headingLabel(algorithmTitle(algorithm.name), 1.2), summary, parameters_,
                 headingLabel(tr("Every algorithm")), limits_, buttons})
            layout->addWidget(part);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(buttons, &QDialogButtonBox::accepted, this, [this] {
            if (parameters_->fault().isEmpty() && limits_->fault().isEmpty())
                accept();
        });
        connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
                [fill] { fill({}, {}); });
    }

    SettingValues parameters() const { return parameters_->values(); }
    SettingValues limits() const { return limits_->values(); }

private:
    ParameterForm* parameters_ = new ParameterForm;
    ParameterForm* limits_ = new ParameterForm;
};

} // namespace

SolveBar::SolveBar(Document& document, QToolBar& bar, QMenu& menu)
    : QObject(&bar), document_(document), algorithm_(new QComboBox), timeLimit_(new QDoubleSpinBox) {
    // A view that asks for a run shows the result itself, so only these two go to the schedule.
    solve_ = menu.addAction(themedIcon("play"), tr("&Solve"), Qt::Key_F5, this, [this] { solve(false); });
    continue_ = menu.addAction(tr("Solve from the &Current Run"), Qt::CTRL | Qt::Key_F5, this,
                               [this] { solve(true); });
    for (const QAction* action : {solve_, continue_})
        connect(action, &QAction::triggered, this, [this] { emit document_.tabRequested("Schedule"); });
    menu.addAction(themedIcon("period"), tr("Shortest &Period"), Qt::Key_F7, this, [this] {
        emit document_.tabRequested("Period");
        emit document_.shortestPeriodRequested();
    });
    stop_ = menu.addAction(themedIcon("stop"), tr("S&top"), Qt::SHIFT | Qt::Key_F5, &document.runs(),
                           &RunList::stopAll);
    menu.addSeparator();
    settings_ = menu.addAction(themedIcon("settings"), tr("S&ettings…"), Qt::CTRL | Qt::Key_Comma, this,
                               &SolveBar::editSettings);
    solve_->setToolTip(tr("Start a run of the chosen algorithm (F5)"));
    stop_->setToolTip(tr("End all runs, and keep their best schedules (Shift+F5)"));
    settings_->setToolTip(tr("The algorithm's parameters, threads and seed"));
    settings_->setPriority(QAction::LowPriority);
    makeControls();
    for (const auto& [text, control] :
         {std::pair<QString, QWidget*>(tr("&Algorithm"), algorithm_), {tr("Time &limit"), timeLimit_}}) {
        QLabel* label = mutedLabel(text);
        label->setBuddy(control);
        label->setContentsMargins(8, 0, 3, 0);
        bar.addWidget(label);
        bar.addWidget(control);
    }
    bar.addActions({settings_, solve_, stop_});

    connect(&document, &Document::solveRequested, this, [this] { solve(false); });
    connect(&document, &Document::continueRequested, this, [this] { solve(true); });
    connect(&document, &Document::shiftPastRequested, this, [this] { solve(true, true); });
    connect(&document, &Document::replanningChanged, this, &SolveBar::updateActions);
    connect(&document, &Document::pinsChanged, this, &SolveBar::updateActions);
    connect(&document.runs(), &RunList::listChanged, this, &SolveBar::updateActions);
    connect(&document.runs(), &RunList::currentChanged, this, &SolveBar::updateActions);
    publish();
    updateActions();
}

void SolveBar::makeControls() {
    auto* choices = new QStandardItemModel(algorithm_);
    for (const auto& [title, members] : groupedAlgorithms()) {
        auto* heading = new QStandardItem(title);
        heading->setFlags(Qt::NoItemFlags);
        choices->appendRow(heading);
        for (const Algorithm* algorithm : members) {
            auto* choice = new QStandardItem(algorithmTitle(algorithm->name));
            choice->setData(qt(algorithm->name), Qt::UserRole);
            choice->setToolTip(plainToolTip(qt(algorithm->summary)));
            choices->appendRow(choice);
        }
    }
    algorithm_->setModel(choices);
    algorithm_->setItemDelegate(new GroupedChoiceDelegate(algorithm_));
    algorithm_->setCurrentIndex(algorithm_->findData(qt(SolveOptions().algorithm)));
    algorithm_->setObjectName("algorithm");
    algorithm_->setMaxVisibleItems(30);
    algorithm_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    algorithm_->setMinimumContentsLength(22);
    algorithm_->setMinimumWidth(algorithm_->fontMetrics().horizontalAdvance(algorithm_->currentText()) + 40);
    algorithm_->view()->setMinimumWidth(algorithm_->view()->sizeHintForColumn(0) +
                                        2 * GroupedChoiceDelegate::indent);
    timeLimit_->setObjectName("timeLimit");
    timeLimit_->setDecimals(1);
    timeLimit_->setRange(0.1, 86400);
    timeLimit_->setSuffix(tr(" s"));
    timeLimit_->setAlignment(Qt::AlignRight);
    timeLimit_->setValue(QSettings().value("timeLimit", SolveOptions().timeLimit).toDouble());
    connect(algorithm_, &QComboBox::currentIndexChanged, this, &SolveBar::publish);
    connect(timeLimit_, &QDoubleSpinBox::valueChanged, this, [this](double seconds) {
        QSettings().setValue("timeLimit", seconds);
        publish();
    });
}

void SolveBar::publish() {
    const Settings limits(runLimitParameters(), limits_, "the run");
    const std::string algorithm = algorithm_->currentData().toString().toStdString();
    const std::int64_t iterations = limits.integer("iterations", -1);
    algorithm_->setToolTip(algorithm_->currentData(Qt::ToolTipRole).toString());
    document_.setSolveOptions({.algorithm = algorithm,
                               .settings = parameters_[algorithm],
                               .timeLimit = timeLimit_->value(),
                               .iterations = iterations < 0 ? std::nullopt : std::optional(iterations),
                               .threads = static_cast<int>(limits.integer("threads", 0)),
                               .seed = static_cast<std::uint64_t>(limits.integer("seed"))});
}

void SolveBar::editSettings() {
    const Algorithm& algorithm = findAlgorithm(algorithm_->currentData().toString().toStdString());
    SolveSettingsDialog dialog(algorithm, parameters_[algorithm.name], limits_, algorithm_->window());
    if (dialog.exec() != QDialog::Accepted)
        return;
    parameters_[algorithm.name] = dialog.parameters();
    limits_ = dialog.limits();
    publish();
}

void SolveBar::solve(bool fromCurrentRun, bool shiftsPast) {
    QStringList settings;
    for (const SettingValues& values : {document_.solveOptions().settings, limits_})
        for (const auto& [key, value] : values)
            settings << qt(key) + '=' + qt(value);
    startRun(document_, {fromCurrentRun, shiftsPast, settings.join(", ")});
}

void SolveBar::updateActions() {
    const RunRecord* run = document_.runs().current();
    const std::size_t pins = document_.pins().size();
    const QString verb =
        document_.now() && document_.runs().planInForce() ? tr("Solve from Now") : tr("Solve");
    solve_->setIconText(pins == 0 ? verb : tr("%1 (%2 pinned)").arg(verb).arg(pins));
    continue_->setEnabled(run && !run->schedule->operations.empty());
    stop_->setEnabled(document_.runs().isRunning());
}

} // namespace switchyard
