#include "widgets/common/parameter_form.hpp"

#include "core/model/error.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace switchyard {
namespace {

bool isSwitch(const Parameter& parameter) {
    return std::ranges::is_permutation(parameter.choices, std::array<std::string, 2>{"on", "off"});
}

std::string textOfField(const QWidget* field) {
    if (const auto* box = qobject_cast<const QCheckBox*>(field))
        return box->isChecked() ? "on" : "off";
    if (const auto* choice = qobject_cast<const QComboBox*>(field))
        return choice->currentText().toStdString();
    return static_cast<const QLineEdit*>(field)->text().trimmed().toStdString();
}

} // namespace

ParameterForm::ParameterForm(QWidget* parent) : QWidget(parent), form_(new QFormLayout), fault_(new QLabel) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(form_);
    layout->addWidget(fault_);
    fault_->setTextFormat(Qt::RichText);
    fault_->setWordWrap(true);
    fault_->hide();
    connect(this, &ParameterForm::changed, this, &ParameterForm::showFault);
}

void ParameterForm::setParameters(std::vector<Parameter> parameters, const SettingValues& values) {
    for (QWidget* field : std::exchange(fields_, {})) {
        field->disconnect(this);
        form_->removeRow(field);
    }
    parameters_ = std::move(parameters);
    for (const Parameter& parameter : parameters_) {
        const auto given = values.find(parameter.key);
        QWidget* field =
            makeField(parameter, qt(given == values.end() ? parameter.defaultValue : given->second));
        field->setObjectName(qt(parameter.key));
        field->setToolTip(plainToolTip(qt(parameter.help)));
        const std::string& label = parameter.label.empty() ? parameter.key : parameter.label;
        field->setAccessibleName(qt(label));
        form_->addRow(new QLabel(withSubscripts(label)), field);
        form_->labelForField(field)->setToolTip(field->toolTip());
        fields_.push_back(field);
    }
    showFault();
}

QWidget* ParameterForm::makeField(const Parameter& parameter, const QString& value) {
    if (parameter.kind != Parameter::Kind::Choice) {
        auto* edit = new QLineEdit(value);
        edit->setPlaceholderText(qt(parameter.defaultValue));
        connect(edit, &QLineEdit::editingFinished, this, [this, edit] {
            if (edit->isModified()) {
                edit->setModified(false);
                emit changed();
            }
        });
        return edit;
    }
    if (isSwitch(parameter)) {
        auto* box = new QCheckBox;
        box->setChecked(value == "on");
        connect(box, &QCheckBox::toggled, this, &ParameterForm::changed);
        return box;
    }
    auto* choice = new QComboBox;
    for (const std::string& name : parameter.choices)
        choice->addItem(qt(name));
    choice->setCurrentText(value);
    connect(choice, &QComboBox::currentIndexChanged, this, &ParameterForm::changed);
    return choice;
}

SettingValues ParameterForm::values() const {
    SettingValues result;
    for (std::size_t i = 0; i < fields_.size(); ++i)
        if (std::string text = textOfField(fields_[i]); !text.empty() && text != parameters_[i].defaultValue)
            result[parameters_[i].key] = std::move(text);
    return result;
}

QString ParameterForm::fault() const {
    try {
        const Settings checked(parameters_, values(), "settings");
        return {};
    } catch (const InputError& error) {
        return qt(error.what());
    }
}

void ParameterForm::showFault() {
    const QString text = fault();
    fault_->setText(
        QString("<font color='%1'>%2</font>").arg(Theme::current().danger.name(), text.toHtmlEscaped()));
    fault_->setVisible(!text.isEmpty());
}

} // namespace switchyard
