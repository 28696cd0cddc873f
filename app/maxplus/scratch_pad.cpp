#include "app/maxplus/scratch_pad.hpp"

#include "app/maxplus/matrix_menu.hpp"
#include "core/io/files.hpp"
#include "core/io/maxplus/matrix_text.hpp"
#include "core/model/system/repetition.hpp"
#include "widgets/charts/plot_view.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/graph/graph_panel.hpp"
#include "widgets/graph/matrix_table.hpp"

#include <QComboBox>
#include <QFontDatabase>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>
#include <QSplitter>
#include <QTabWidget>
#include <QToolButton>

namespace switchyard {
namespace {

constexpr auto scratchPadKey = "scratchPadMatrix";

MatrixResults resultsOfText(const std::string& text, const std::string& start, int steps) {
    constexpr int mostRows = 1000;
    const LabelledMatrix matrix = parseMatrix(text);
    const int size = matrix.values.rows();
    if (size > mostRows)
        throw InputError("the scratch pad takes up to " + std::to_string(mostRows) +
                         " rows; `switchyard analyze` takes more");
    return {matrix,
            start.empty() ? maxplus::Vector(size, 0)
                          : namingFile("x(0)", [&] { return parseVector(start, size); }),
            steps};
}

QString spectrumDetails(const maxplus::Spectrum& spectrum, const LabelledMatrix& matrix) {
    const auto listed = [](const maxplus::Vector& values) {
        constexpr std::size_t mostListed = 10;
        QStringList texts;
        for (std::size_t i = 0; i < std::min(values.size(), mostListed); ++i)
            texts << qt(maxplus::toText(std::round(values[i] * 1e6) / 1e6));
        return texts.join(", ") + (values.size() > mostListed ? ", …" : "");
    };
    QStringList parts{QObject::tr("Eigenvector (%1).").arg(listed(spectrum.eigenvector))};
    if (spectrum.criticalCircuit)
        parts << QObject::tr("Critical circuit %1; cyclicity %2.")
                     .arg(qt(describeCircuit(*spectrum.criticalCircuit,
                                             [&](int node) { return matrix.nodes[node].name; })),
                          QString::number(spectrum.cyclicity));
    parts << (spectrum.components.count == 1
                  ? QObject::tr("Irreducible.")
                  : QObject::tr("Reducible, with %1 components.").arg(spectrum.components.count));
    if (spectrum.eigenvalues.size() > 1)
        parts << QObject::tr("Eigenvalues %1.").arg(listed(spectrum.eigenvalues));
    return parts.join(' ');
}

Plot evolutionPlot(const std::vector<maxplus::Vector>& states, const LabelledMatrix& matrix) {
    constexpr int mostCurves = 10;
    Plot plot{
        .title = "Evolution of x(k)", .kind = Plot::Kind::Lines, .x = {"Cycle (k)"}, .y = {"Event time"}};
    if (matrix.values.rows() > mostCurves)
        plot.title += ", first " + std::to_string(mostCurves) + " entries";
    for (int i = 0; i < std::min(matrix.values.rows(), mostCurves); ++i) {
        Plot::Series& series = plot.series.emplace_back(matrix.rowLabel(i), i);
        for (std::size_t k = 0; k < states.size(); ++k)
            if (states[k][i] != maxplus::epsilon)
                series.points.push_back({static_cast<double>(k), states[k][i]});
    }
    return plot;
}

} // namespace

ScratchPad::ScratchPad(QWidget* parent)
    : QWidget(parent), text_(new QPlainTextEdit), start_(new QLineEdit), steps_(new QSpinBox),
      headline_(headingLabel({}, 1.25)), details_(mutedLabel()), result_(new QComboBox),
      table_(new MatrixTable), graph_(new GraphPanel), evolution_(new PlotView), pictures_(new QTabWidget),
      tableState_(new EmptyState(table_, {})) {
    auto* splitter = new QSplitter;
    splitter->addWidget(makeInput());
    splitter->addWidget(state_ = new EmptyState(makeOutput(), "maxplus"));
    splitter->setSizes({220, 780});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter);

    typingPause_.setSingleShot(true);
    typingPause_.setInterval(200);
    const auto wait = [this] { typingPause_.start(); };
    connect(&typingPause_, &QTimer::timeout, this, &ScratchPad::compute);
    connect(text_, &QPlainTextEdit::textChanged, this, wait);
    connect(start_, &QLineEdit::textChanged, this, wait);
    connect(steps_, &QSpinBox::valueChanged, this, wait);
    connect(result_, &QComboBox::currentIndexChanged, this, &ScratchPad::showChosenResult);
    const auto pick = [this](const SystemNode& node) { highlight(node.name); };
    connect(table_, &MatrixTable::nodeClicked, this, pick);
    connect(&graph_->view(), &GraphView::nodeClicked, this, pick);
    connect(&graph_->view(), &GraphView::backgroundClicked, this, [this] { highlight({}); });
}

QWidget* ScratchPad::makeInput() {
    text_->setObjectName("scratchMatrix");
    text_->setAccessibleName(tr("Matrix"));
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setTabChangesFocus(true);
    text_->setPlainText(QSettings().value(scratchPadKey, "eps 4 6\n6   7 9\neps 4 6").toString());
    start_->setPlaceholderText(tr("all 0"));
    steps_->setRange(1, 1000);
    steps_->setValue(10);
    QLabel* hint = mutedLabel(tr("Type or paste the rows of A, with eps, -inf or a dot for ε."));
    hint->setWordWrap(true);
    auto* open = new QPushButton(themedIcon("open"), tr("Open Matrix…"));
    connect(open, &QPushButton::clicked, this, &ScratchPad::openFile);

    auto* form = new QFormLayout;
    form->addRow(tr("x(0)"), start_);
    form->addRow(tr("Cycles"), steps_);
    auto* input = new QWidget;
    auto* column = new QVBoxLayout(input);
    column->addWidget(hint);
    column->addWidget(text_, 1);
    column->addLayout(form);
    column->addWidget(open);
    return input;
}

QWidget* ScratchPad::makeOutput() {
    headline_->setObjectName("scratchEigenvalue");
    details_->setWordWrap(true);
    details_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    result_->setObjectName("scratchResult");
    result_->setAccessibleName(tr("Result"));
    result_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    pictures_->setDocumentMode(true);
    pictures_->addTab(graph_, tr("Graph"));
    pictures_->addTab(evolution_, tr("Evolution"));
    auto* splitter = new QSplitter;
    splitter->addWidget(tableState_);
    splitter->addWidget(pictures_);
    splitter->setSizes({380, 620});

    auto* title = new QHBoxLayout;
    title->addWidget(headline_, 1);
    title->addWidget(result_);
    title->addWidget(matrixExportButton(*table_, *graph_));
    auto* output = new QWidget;
    auto* column = new QVBoxLayout(output);
    column->setContentsMargins(6, 6, 0, 0);
    column->addLayout(title);
    column->addWidget(details_);
    column->addWidget(splitter, 1);
    return output;
}

void ScratchPad::showEvent(QShowEvent*) {
    if (!results_)
        compute();
}

std::optional<Figure> ScratchPad::figure() const {
    if (!results_)
        return {};
    return pictures_->currentWidget() == graph_ ? graph_->figure() : evolution_->figure();
}

void ScratchPad::openFile() {
    const QString path =
        askOpenPath(this, tr("Open Matrix"), tr("Matrices (*.txt *.csv *.tsv *.m);;All files (*)"));
    if (!path.isEmpty())
        attempt(this, tr("The matrix was not opened"), [&] {
            const QString text = qt(readTextFile(pathOf(path)));
            // Unlike setPlainText(), this can be undone.
            text_->selectAll();
            text_->insertPlainText(text);
        });
}

void ScratchPad::compute() {
    constexpr qsizetype longestRemembered = 100'000;
    const QString text = text_->toPlainText();
    if (text.size() <= longestRemembered)
        QSettings().setValue(scratchPadKey, text);
    computing_.start(
        [matrix = text.toStdString(), start = start_->text().trimmed().toStdString(),
         steps = steps_->value()](const std::stop_token&) { return resultsOfText(matrix, start, steps); },
        [this](MatrixResults results) { showResults(std::move(results)); },
        [this](const QString& cause) {
            results_.reset();
            state_->showMessage(tr("Not a matrix yet"), cause);
        });
}

void ScratchPad::showResults(MatrixResults results) {
    const LabelledMatrix& matrix = *results.results.front().matrix;
    headline_->setText(tr("Eigenvalue (λ) %1").arg(qt(maxplus::toText(results.spectrum.eigenvalue))));
    details_->setText(spectrumDetails(results.spectrum, matrix));
    evolution_->setPlot(evolutionPlot(results.evolution, matrix));
    if (result_->count() == 0)
        for (const MatrixResult& result : results.results)
            result_->addItem(qt(result.label));
    results_ = std::move(results);
    state_->showContent();
    showChosenResult();
}

void ScratchPad::showChosenResult() {
    if (!results_)
        return;
    const MatrixResult& result = results_->results[result_->currentIndex()];
    table_->setMatrix(result.matrix);
    graph_->setMatrix(result.matrix && result.isSquare ? result.matrix : results_->results.front().matrix);
    if (result.matrix)
        tableState_->showContent();
    else
        tableState_->showMessage(tr("It does not exist"), qt(result.reason));
}

void ScratchPad::highlight(const std::string& name) {
    const auto isNamed = [&](const SystemNode& node) { return node.name == name; };
    table_->setSelected(isNamed);
    graph_->view().setSelected(isNamed);
}

} // namespace switchyard
