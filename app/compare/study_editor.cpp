#include "app/compare/study_editor.hpp"

#include "app/compare/contender_list.hpp"
#include "app/compare/study_dialogs.hpp"
#include "core/study/generators/registry.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QSplitter>
#include <QToolButton>

namespace switchyard {

QDoubleSpinBox* timeLimitBox() {
    auto* box = new QDoubleSpinBox;
    box->setObjectName("runSeconds");
    box->setAccessibleName(QObject::tr("Time for each run"));
    box->setRange(0.01, 99'999);
    box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    box->setSuffix(QObject::tr(" s"));
    box->setToolTip(QObject::tr("The time limit of each run"));
    return box;
}

QWidget* settingsBeside(QWidget* settings, QWidget* results) {
    auto* splitter = new QSplitter;
    splitter->addWidget(settings);
    splitter->addWidget(results);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({240, 800});
    return splitter;
}

StudyEditor::StudyEditor(QWidget* parent)
    : QWidget(parent), contenders_(new ContenderList(true)), instances_(new QListWidget),
      seeds_(new QSpinBox), timeLimit_(timeLimitBox()), threads_(new QSpinBox) {
    instances_->setAccessibleName(tr("Instances"));
    instances_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    instances_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    instances_->setMinimumHeight(40);
    seeds_->setRange(1, 9999);
    seeds_->setToolTip(tr("Runs of each algorithm on each instance"));
    threads_->setRange(1, 999);
    threads_->setToolTip(tr("For each run. Only as many runs go at once as the cores allow."));

    auto* budget = new QGridLayout;
    budget->setSpacing(3);
    const std::vector<std::pair<QString, QWidget*>> fields{
        {tr("Time"), timeLimit_}, {tr("Seeds"), seeds_}, {tr("Threads"), threads_}};
    for (int place = 0; const auto& [name, field] : fields) {
        field->setAccessibleName(name);
        budget->addWidget(mutedLabel(name), 0, place);
        budget->addWidget(field, 1, place++);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(contenders_, 5);
    column->addLayout(makeInstanceBar());
    column->addWidget(instances_, 2);
    column->addLayout(budget);

    connect(contenders_, &ContenderList::changed, this, &StudyEditor::changed);
    connect(seeds_, &QSpinBox::valueChanged, this, [this](int seeds) {
        study_.seeds = seeds;
        emit changed();
    });
    connect(threads_, &QSpinBox::valueChanged, this, [this](int threads) {
        study_.threads = threads;
        emit changed();
    });
    connect(timeLimit_, &QDoubleSpinBox::valueChanged, this, [this](double seconds) {
        study_.timeLimit = seconds;
        emit changed();
    });
    connect(instances_, &QListWidget::activated, this, [this](const QModelIndex& index) {
        if (const InstanceSource source = study_.instances[index.row()]; !source.generator.empty())
            editFamily(index.row(), source);
    });
}

QLayout* StudyEditor::makeInstanceBar() {
    QToolButton* add = listButton("add", tr("Add instances"));
    add->setMenu(new QMenu(add));
    for (const Generator& generator : generators())
        add->menu()->addAction(tr("Generated: %1…").arg(qt(generator.name)), [this, &generator] {
            editFamily(instances_->count(), {.generator = generator.name, .seeds = 10});
        });
    add->menu()->addAction(tr("Files…"), this, &StudyEditor::addFiles);
    QToolButton* remove = listButton("remove", tr("Remove the selected instances"));
    connect(remove, &QToolButton::clicked, this, [this] {
        for (int row = instances_->count() - 1; row >= 0; --row)
            if (instances_->item(row)->isSelected())
                study_.instances.erase(study_.instances.begin() + row);
        listInstances();
        emit changed();
    });
    auto* bar = new QHBoxLayout;
    bar->setSpacing(0);
    bar->addWidget(headingLabel(tr("Instances")), 1);
    bar->addWidget(remove);
    bar->addWidget(add);
    return bar;
}

void StudyEditor::setStudy(Study study) {
    const QSignalBlocker blocker(this);
    contenders_->setContenders(study.contenders);
    seeds_->setValue(study.seeds);
    threads_->setValue(study.threads);
    timeLimit_->setValue(study.timeLimit);
    // Last, since the boxes round what they cannot show.
    study_ = std::move(study);
    listInstances();
}

Study StudyEditor::study() const {
    Study study = study_;
    study.contenders = contenders_->contenders();
    return study;
}

void StudyEditor::listInstances() {
    instances_->clear();
    for (const InstanceSource& source : study_.instances) {
        const bool isFile = source.generator.empty();
        const QString text = isFile ? qt(source.file.filename().string())
                                    : QString("%1 × %2 %3")
                                          .arg(source.seeds)
                                          .arg(qt(source.generator), qt(describeSettings(source.settings)));
        auto* item = new QListWidgetItem(text.trimmed(), instances_);
        item->setToolTip(
            plainToolTip(isFile ? qt(source.file.string()) : text + tr("\nDouble-click to edit")));
    }
}

void StudyEditor::addFiles() {
    for (const QString& path : QFileDialog::getOpenFileNames(this, tr("Add Instances")))
        study_.instances.push_back({pathOf(path)});
    listInstances();
    emit changed();
}

void StudyEditor::editFamily(int row, const InstanceSource& family) {
    std::optional<InstanceSource> edited;
    attempt(this, tr("The instances cannot be edited"), [&] { edited = askForFamily(this, family); });
    if (!edited)
        return;
    study_.instances.resize(std::max<std::size_t>(study_.instances.size(), row + 1));
    study_.instances[row] = std::move(*edited);
    listInstances();
    emit changed();
}

} // namespace switchyard
