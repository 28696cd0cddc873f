#include "widgets/control/settings_dialog.hpp"

#include "widgets/common/empty_state.hpp"
#include "widgets/common/parameter_form.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QVBoxLayout>

namespace switchyard {

std::optional<SettingValues> askSettings(QWidget* parent, const QString& title,
                                         const std::vector<Parameter>& parameters,
                                         const SettingValues& values, const QString& remark) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* column = new QVBoxLayout(&dialog);
    column->setSizeConstraint(QLayout::SetFixedSize);
    if (!remark.isEmpty())
        column->addWidget(mutedLabel(remark));
    auto* form = new ParameterForm;
    form->setParameters(parameters, values);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    column->addWidget(form);
    column->addWidget(buttons);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (form->fault().isEmpty())
            dialog.accept();
    });
    return dialog.exec() == QDialog::Accepted ? std::optional(form->values()) : std::nullopt;
}

} // namespace switchyard
