#include "app/milp/milp_view.hpp"

#include "app/milp/cut_chart.hpp"
#include "app/milp/encoding_table.hpp"
#include "core/io/files.hpp"
#include "core/milp/partition/partition_report.hpp"
#include "core/milp/settings.hpp"
#include "core/solve/partition_algorithm.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/parameter_form.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"
#include "widgets/sparsity/sparsity_plot.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QTabWidget>

namespace switchyard {
namespace {

constexpr double secondsForBound = 10;

/// The form's fields, those that are changed most at the top.
std::vector<Parameter> milpViewParameters() {
    std::vector<Parameter> parameters = partitionedModelParameters();
    std::stable_partition(parameters.begin(), parameters.end(), [](const Parameter& parameter) {
        return parameter.key != "cut_families" && parameter.key != "cut_rounds" &&
               parameter.key != "max_rows";
    });
    return parameters;
}

QString describeBounds(const milp::Relaxation& relaxation, bool withCuts) {
    if (relaxation.isInfeasible)
        return MilpView::tr("the relaxation is infeasible");
    if (relaxation.rounds.empty())
        return MilpView::tr("the LP bound takes too long");
    const QString plain = MilpView::tr("LP bound %1").arg(relaxation.rounds.front().bound, 0, 'f', 2);
    return withCuts
               ? MilpView::tr("%1, with cuts %2").arg(plain).arg(relaxation.rounds.back().bound, 0, 'f', 2)
               : plain;
}

} // namespace

MilpView::MilpView(Document& document)
    : View(document), form_(new ParameterForm), summary_(mutedLabel()), plot_(new SparsityPlot),
      table_(new EncodingTable), chart_(new CutChart), pages_(new QTabWidget) {
    form_->setParameters(milpViewParameters());
    pages_->setDocumentMode(true);
    pages_->addTab(plot_, tr("Matrix"));
    pages_->addTab(table_, tr("Encodings"));
    pages_->addTab(chart_, tr("Cuts"));
    summary_->setObjectName("summary");
    summary_->setWordWrap(true);
    summary_->setContentsMargins(10, 4, 10, 4);
    summary_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(pages_, 1);
    column->addWidget(summary_);
    state_ = new EmptyState(content, "milp");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeSidePanel());
    layout->addWidget(state_, 1);

    connect(&document, &Document::meaningChanged, this, [this] {
        dropModel();
        invalidate();
    });
    connect(form_, &ParameterForm::changed, this, &MilpView::invalidate);
    connect(table_, &EncodingTable::encodingChosen, this,
            [this](const QString& routing, const QString& ordering) {
                SettingValues values = form_->values();
                values["routing"] = routing.toStdString();
                values["ordering"] = ordering.toStdString();
                form_->setParameters(milpViewParameters(), values);
                invalidate();
            });
}

QWidget* MilpView::makeSidePanel() {
    auto* scroll = new QScrollArea;
    form_->setContentsMargins(8, 8, 8, 0);
    scroll->setWidget(form_);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    static_cast<QBoxLayout*>(form_->layout())->addStretch();

    auto* buttons = new QGridLayout;
    buttons->setContentsMargins(8, 6, 8, 8);
    buttons->setSpacing(6);
    buttons->addWidget(addButton(tr("Solve Whole"), tr("Runs the milp algorithm on this formulation"),
                                 [this] { solveWith("milp"); }),
                       0, 0);
    QPushButton* exporter = addButton(tr("Export"), tr("Writes the model for another solver"), [] {});
    exporter->setMenu(new QMenu(exporter));
    exporter->menu()->addAction(tr("LP File…"), this, [this] { exportAs("lp"); });
    exporter->menu()->addAction(tr("MPS File…"), this, [this] { exportAs("mps"); });
    buttons->addWidget(exporter, 0, 1);
    buttons->addWidget(addButton(tr("Solve Segment by Segment"),
                                 tr("Runs the partition algorithm on this formulation"),
                                 [this] { solveWith("partition"); }),
                       1, 0, 1, 2);

    auto* panel = new QWidget;
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(scroll, 1);
    layout->addLayout(buttons);
    panel->setFixedWidth(form_->minimumSizeHint().width() + scroll->verticalScrollBar()->sizeHint().width());
    return panel;
}

QPushButton* MilpView::addButton(const QString& text, const QString& tip, std::function<void()> action) {
    auto* button = buttons_.emplace_back(new QPushButton(text));
    button->setToolTip(tip);
    button->setEnabled(false);
    connect(button, &QPushButton::clicked, this, std::move(action));
    return button;
}

SettingValues MilpView::valuesFor(const std::vector<Parameter>& parameters) const {
    SettingValues values = form_->values();
    std::erase_if(values, [&](const auto& entry) {
        return std::ranges::count(parameters, entry.first, &Parameter::key) == 0;
    });
    return values;
}

Settings MilpView::settings() const {
    return {partitionedModelParameters(), form_->values(), "MILP"};
}

void MilpView::refresh() {
    if (document().scenario().jobs.empty()) {
        state_->showMessage(tr("No jobs yet"),
                            tr("Draw processors and jobs in the Model tab, and their MILP appears here."));
        return;
    }
    if (const QString fault = form_->fault(); !fault.isEmpty()) {
        showFault(tr("A setting is not allowed"), fault);
        return;
    }
    if (model_ && builtWith_ == valuesFor(milp::formulationParameters())) {
        startPartition();
        return;
    }
    dropModel();
    builtWith_ = valuesFor(milp::formulationParameters());
    state_->showMessage(tr("Building the MILP…"));
    building_.start(
        [scenario = document().snapshot(), chosen = settings()](const std::stop_token& stop) {
            return std::make_shared<const MatrixInspection>(
                buildModel(compileForModel(scenario, chosen), chosen, stop));
        },
        [this](std::shared_ptr<const MatrixInspection> matrices) { showMatrix(std::move(matrices)); },
        [this](const QString& cause) { showFault(tr("The MILP cannot be built"), cause); });
}

void MilpView::dropModel() {
    building_.cancel();
    bounding_.cancel();
    model_.reset();
    plot_->display(nullptr);
    table_->setBuiltModel(nullptr);
    chart_->setBuiltModel(nullptr, 0);
    document().setProcessorTints({});
    for (QPushButton* button : buttons_)
        button->setEnabled(false);
}

void MilpView::showFault(const QString& title, const QString& cause) {
    dropModel();
    state_->showMessage(title, cause);
}

void MilpView::showMatrix(std::shared_ptr<const MatrixInspection> matrices) {
    if (!form_->fault().isEmpty())
        return; // Its refresh is on the way.
    model_ = matrices->model;
    plot_->display(std::move(matrices), tr("Partitioning…"));
    state_->showContent();
    table_->setBuiltModel(model_);
    chart_->setBuiltModel(model_, static_cast<int>(settings().integer("cut_rounds")));
    for (QPushButton* button : buttons_)
        button->setEnabled(true);
    startBound();
    startPartition();
}

void MilpView::startBound() {
    boundText_ = tr("LP bound …");
    const auto show = [this](const QString& text) {
        boundText_ = text;
        showSummary();
    };
    bounding_.start(
        [model = model_, chosen = settings()](const std::stop_token& stop) {
            const milp::CutFamilies families = milp::cutFamilies(chosen);
            return describeBounds(milp::relax(model->formulation, families,
                                              static_cast<int>(chosen.integer("cut_rounds")),
                                              milp::stopAfter(secondsForBound, milp::stopOn(stop))),
                                  families.any());
        },
        show, show);
}

void MilpView::startPartition() {
    partitionText_ = tr("Partitioning…");
    showSummary();
    building_.start(
        [model = model_,
         options = partitionOptions(model_->problem, settings())](const std::stop_token& stop) {
            milp::PartitionOptions stoppable = options;
            stoppable.shouldStop = milp::stopOn(stop);
            return std::make_shared<const MatrixInspection>(model, stoppable);
        },
        [this](std::shared_ptr<const MatrixInspection> matrices) { showPartition(std::move(matrices)); },
        [this](const QString& cause) {
            plot_->display(std::make_shared<const MatrixInspection>(model_), cause);
            document().setProcessorTints({});
            partitionText_ = tr("No partition");
            showSummary();
        });
}

void MilpView::showPartition(std::shared_ptr<const MatrixInspection> matrices) {
    if (!matrices->partition)
        return;
    const milp::Partition& partition = *matrices->partition;
    ProcessorTints tints;
    for (int processor = 0;
         const int segment : milp::segmentOfProcessors(model_->problem, model_->formulation, partition)) {
        if (segment != none)
            tints[model_->problem.processorName(processor)] = {
                segment, QString("S%1").arg(segment + 1),
                tr("S1, S2 and so on are the segments into which the MILP tab has cut the model. "
                   "Partition-based optimization solves one at a time.")};
        ++processor;
    }
    document().setProcessorTints(std::move(tints));
    partitionText_ = qt(milp::describePartition(partition));
    summary_->setToolTip(partition.notes.empty() ? QString() : plainToolTip(qt(partition.notes.front())));
    plot_->display(std::move(matrices));
    showSummary();
}

void MilpView::showSummary() {
    const milp::LinearProgram& program = model_->formulation.program;
    summary_->setText(tr("%L1 binaries, %L2 rows, %L3 nonzeros · %4\n%5")
                          .arg(program.integerCount())
                          .arg(program.rowCount())
                          .arg(program.entries.size())
                          .arg(boundText_, partitionText_));
}

void MilpView::solveWith(const std::string& algorithm) {
    SolveOptions options = document().solveOptions();
    // Settings that only the toolbar has, such as the branching rule, carry over.
    if (options.algorithm != algorithm)
        options.settings.clear();
    options.algorithm = algorithm;
    for (const Parameter& parameter : partitionedModelParameters())
        options.settings.erase(parameter.key);
    options.settings.merge(valuesFor(findAlgorithm(algorithm).parameters));
    const Settings chosen = settings();
    if (algorithm == "partition") // As many segments as are shown, also for "auto".
        options.settings["segments"] = std::to_string(partitionOptions(model_->problem, chosen).segments);
    document().runs().solve(options, {.pins = document().pins()},
                            qt(algorithm + " " + chosen.text("routing") + "/" + chosen.text("ordering")));
}

void MilpView::exportAs(const QString& extension) {
    const std::string& name = document().scenario().notes.name;
    const QString path =
        askSavePath(this, tr("Export the MILP"), name.empty() ? "model" : qt(name), extension);
    if (path.isEmpty() || !model_)
        return;
    std::string note;
    const bool written =
        attempt(this, tr("The MILP was not exported"), [&, model = model_, chosen = settings()] {
            waitFor(this, tr("Writing the MILP…"), [&] {
                writeFile(pathOf(path), exportModel(*model, chosen, extension.toStdString(), note));
            });
        });
    if (written)
        emit document().messagePosted(note.empty() ? tr("Exported %1").arg(path) : qt(note));
}

std::optional<Figure> MilpView::figure() const {
    return pages_->currentWidget() == chart_ ? chart_->figure() : plot_->figure();
}

void MilpView::zoomIn() {
    plot_->zoomIn();
}

void MilpView::zoomOut() {
    plot_->zoomOut();
}

void MilpView::zoomToFit() {
    plot_->zoomToFit();
}

} // namespace switchyard
