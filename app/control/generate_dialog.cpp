#include "app/control/generate_dialog.hpp"

#include "core/study/generators/registry.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/parameter_form.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTabWidget>

namespace switchyard {
namespace {

ParameterForm* addGeneratorPage(QTabWidget& tabs, const Generator& generator) {
    auto* page = new QWidget;
    QLabel* summary = mutedLabel(qt(generator.summary) + ".");
    summary->setWordWrap(true);
    auto* form = new ParameterForm;
    form->setParameters(generator.parameters);
    auto* column = new QVBoxLayout(page);
    column->addWidget(summary);
    column->addWidget(form);
    column->addStretch();
    const QString name = qt(generator.name);
    tabs.addTab(page, capitalized(name));
    return form;
}

} // namespace

std::optional<Scenario> askToGenerate(QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Generate a Scenario"));
    dialog.setMinimumWidth(440);
    auto* tabs = new QTabWidget;
    std::vector<ParameterForm*> forms;
    for (const Generator& generator : generators())
        forms.push_back(addGeneratorPage(*tabs, generator));
    auto* seed = new QSpinBox;
    seed->setRange(0, std::numeric_limits<int>::max());
    seed->setValue(1);
    seed->setToolTip(QObject::tr("The same seed gives the same scenario."));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(QObject::tr("&Generate"));
    auto* layout = new QFormLayout(&dialog);
    layout->addRow(tabs);
    layout->addRow(QObject::tr("&Seed"), seed);
    layout->addRow(buttons);

    std::optional<Scenario> scenario;
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        const auto work = [&scenario, name = generators()[tabs->currentIndex()].name,
                           values = forms[tabs->currentIndex()]->values(),
                           number = seed->value()] { scenario = generate(name, values, number); };
        if (attempt(&dialog, QObject::tr("No scenario was generated"),
                    [&] { waitFor(&dialog, QObject::tr("Generating…"), work); }))
            dialog.accept();
    });
    dialog.exec();
    return scenario;
}

} // namespace switchyard
