#include "widgets/control/delay_dialog.hpp"

#include "core/model/time_format.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace switchyard {
namespace {

/// Takes six places, and shows no more than the number has.
class DelaySpinBox : public QDoubleSpinBox {
protected:
    QString textFromValue(double value) const override {
        return qt(formatNumber(value)).replace('.', locale().decimalPoint());
    }
};

} // namespace

DelayDialog::DelayDialog(const Scenario& scenario, std::span<const Disturbance> present,
                         const Disturbance& suggested, QWidget* parent)
    : QDialog(parent), scenario_(scenario), present_(present), job_(new QComboBox), cycle_(new QSpinBox),
      operation_(new QComboBox), delay_(new DelaySpinBox) {
    setWindowTitle(tr("Delay an Operation"));
    for (const Job& job : scenario.jobs)
        job_->addItem(qt(job.notes.name.empty() ? job.id : job.id + " (" + job.notes.name + ")"));
    job_->setCurrentIndex(std::max(0, indexOf(scenario.jobs, suggested.job)));
    listOperations();
    operation_->setCurrentIndex(std::max(0, operation_->findText(qt(suggested.operation))));
    cycle_->setRange(0, scenario.cycles.count - 1);
    cycle_->setValue(suggested.cycle);
    delay_->setDecimals(6);
    delay_->setRange(0, 1e9);
    delay_->setValue(suggested.delay.toDouble());
    if (!scenario.timeUnit.empty())
        delay_->setSuffix(" " + qt(durationUnit(scenario.timeUnit)));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    remove_ = buttons->addButton(tr("&Remove Delay"), QDialogButtonBox::ResetRole);
    auto* form = new QFormLayout(this);
    form->addRow(tr("&Job"), job_);
    form->addRow(tr("C&ycle"), cycle_);
    form->addRow(tr("O&peration"), operation_);
    form->addRow(tr("Takes &longer by"), delay_);
    form->addRow(mutedLabel(tr("The controller learns of it when the operation starts.")));
    form->addRow(buttons);
    showPresentDelay();
    delay_->setFocus();
    delay_->selectAll();

    connect(job_, &QComboBox::currentIndexChanged, this, &DelayDialog::listOperations);
    connect(operation_, &QComboBox::currentIndexChanged, this, &DelayDialog::showPresentDelay);
    connect(cycle_, &QSpinBox::valueChanged, this, &DelayDialog::showPresentDelay);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(remove_, &QPushButton::clicked, this, [this] {
        delay_->setValue(0);
        accept();
    });
}

Disturbance DelayDialog::disturbance() const {
    const Job& job = scenario_.jobs[job_->currentIndex()];
    return {job.id, cycle_->value(), job.operations[std::max(0, operation_->currentIndex())].id,
            Decimal::nearest(delay_->value())};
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
        delay_->setValue(delay.toDouble());
}

} // namespace switchyard
