#include "widgets/control/delay_dialog.hpp"

#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "core/model/time_format.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/sheet/sheet_form.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

namespace switchyard {

DelayDialog::DelayDialog(const Scenario& scenario, std::span<const Disturbance> present,
                         const Disturbance& suggested, QWidget* parent)
    : QDialog(parent), scenario_(scenario), present_(present), job_(new QComboBox), cycle_(new QSpinBox),
      operation_(new QComboBox), delay_(new QLineEdit), error_(errorLabel()) {
    setWindowTitle(tr("Delay an Operation"));
    for (const Job& job : scenario.jobs)
        job_->addItem(qt(job.notes.name.empty() ? job.id : job.id + " (" + job.notes.name + ")"));
    job_->setCurrentIndex(std::max(0, indexOf(scenario.jobs, suggested.job)));
    listOperations();
    operation_->setCurrentIndex(std::max(0, operation_->findText(qt(suggested.operation))));
    cycle_->setRange(0, scenario.cycles.count - 1);
    cycle_->setValue(suggested.cycle);
    showDelay(suggested.delay);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    remove_ = buttons->addButton(tr("&Remove Delay"), QDialogButtonBox::ResetRole);
    auto* form = new QFormLayout(this);
    form->addRow(tr("&Job"), job_);
    form->addRow(tr("C&ycle"), cycle_);
    form->addRow(tr("O&peration"), operation_);
    form->addRow(tr("Takes &longer by"), delay_);
    form->addRow(mutedLabel(tr("The controller learns of it when the operation starts.")));
    form->addRow(error_);
    form->addRow(buttons);
    showPresentDelay();
    delay_->setFocus();
    delay_->selectAll();

    connect(job_, &QComboBox::currentIndexChanged, this, &DelayDialog::listOperations);
    connect(operation_, &QComboBox::currentIndexChanged, this, &DelayDialog::showPresentDelay);
    connect(cycle_, &QSpinBox::valueChanged, this, &DelayDialog::showPresentDelay);
    connect(buttons, &QDialogButtonBox::accepted, this, &DelayDialog::takeTypedDelay);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(remove_, &QPushButton::clicked, this, [this] {
        taken_ = 0;
        accept();
    });
}

Disturbance DelayDialog::disturbance() const {
    const Job& job = scenario_.jobs[job_->currentIndex()];
    return {job.id, cycle_->value(), job.operations[std::max(0, operation_->currentIndex())].id, taken_};
}

void DelayDialog::listOperations() {
    operation_->clear();
    for (const Operation& operation : scenario_.jobs[job_->currentIndex()].operations)
        operation_->addItem(qt(operation.id));
}

void DelayDialog::showPresentDelay() {
    const Disturbance chosen = disturbance();
    const Decimal delay = present_.of({chosen.job, chosen.cycle, chosen.operation});
    remove_->setEnabled(delay != 0);
    if (delay != 0)
        showDelay(delay);
}

void DelayDialog::showDelay(Decimal delay) {
    const TimeDisplay times(scenario_);
    const std::string unit = times.hasDates() ? "" : durationUnit(scenario_.timeUnit);
    delay_->setText(qt(times.exactLength(delay) + (unit.empty() ? "" : " " + unit)));
}

void DelayDialog::takeTypedDelay() {
    try {
        taken_ = TimeDisplay(scenario_).parseLength(delay_->text().toStdString());
        if (taken_ < 0)
            throw InputError("a delay cannot be negative");
        accept();
    } catch (const InputError& error) {
        setError(*error_, capitalized(qt(error.what())));
    }
}

} // namespace switchyard
