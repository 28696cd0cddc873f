#pragma once

#include "core/control/disturbances.hpp"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace switchyard {

/// Asks which operation takes how much longer.
class DelayDialog : public QDialog {
    Q_OBJECT

public:
    /// It opens on the operation of `suggested`, and offers to remove a delay that is among `present`.
    /// The scenario must be valid, and outlive the dialog.
    DelayDialog(const Scenario& scenario, std::span<const Disturbance> present, const Disturbance& suggested,
                QWidget* parent);

    /// Its delay is 0 if the user has removed it.
    Disturbance disturbance() const;

private:
    void listOperations();
    void showPresentDelay();
    void showDelay(Decimal delay);
    void takeTypedDelay();

    const Scenario& scenario_;
    DelayTable present_;
    QComboBox* job_;
    QSpinBox* cycle_;
    QComboBox* operation_;
    QLineEdit* delay_;
    QLabel* error_;
    Decimal taken_;
    QPushButton* remove_ = nullptr;
};

} // namespace switchyard
