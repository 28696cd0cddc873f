#include "app/compare/study_dialogs.hpp"

#include "core/solve/registry.hpp"
#include "core/study/generators/registry.hpp"
#include "core/study/measures.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/parameter_form.hpp"
#include "widgets/common/text.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace switchyard {
namespace {

/// A form that closes with OK only once `read` no longer throws.
class StudyFormDialog : public QDialog {
public:
    StudyFormDialog(QWidget* parent, const QString& title) : QDialog(parent) {
        setWindowTitle(title);
        setMinimumWidth(440);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        auto* column = new QVBoxLayout(this);
        column->addLayout(form);
        column->addStretch();
        column->addWidget(buttons);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(buttons, &QDialogButtonBox::accepted, this, [this] {
            if (attempt(this, tr("A value is not allowed"), read))
                accept();
        });
    }

    void addHint(const QString& text) const {
        QLabel* hint = mutedLabel(text);
        hint->setWordWrap(true);
        form->addRow(hint);
    }

    QFormLayout* form = new QFormLayout;
    std::function<void()> read;
};

} // namespace

std::optional<Contender> askForContender(QWidget* parent, Contender contender) {
    const bool isCommand = contender.kind == Contender::Kind::Command;
    StudyFormDialog dialog(parent, isCommand ? QObject::tr("Your Own Solver") : qt(contender.name));
    auto* label = new QLineEdit(qt(contender.label));
    label->setPlaceholderText(QObject::tr("In charts and tables"));
    dialog.form->addRow(QObject::tr("&Label"), label);
    if (isCommand) {
        auto* command = new QLineEdit(qt(contender.name));
        command->setPlaceholderText("./solver {scenario} {schedule} {time_limit}");
        dialog.form->addRow(QObject::tr("&Command"), command);
        dialog.addHint(QObject::tr(
            "It reads the file {scenario} and writes the file {schedule}, or uses standard input and "
            "output. {time_limit}, {seed} and {threads} are filled in too."));
        dialog.read = [&, command] {
            contender.name = command->text().trimmed().toStdString();
            if (contender.name.empty())
                throw std::runtime_error("The command is empty.");
        };
    } else {
        const std::vector<Parameter>& parameters = contender.kind == Contender::Kind::Measure
                                                       ? findMeasure(contender.name).parameters
                                                       : findAlgorithm(contender.name).parameters;
        auto* settings = new ParameterForm;
        settings->setParameters(parameters, contender.settings);
        dialog.form->addRow(settings);
        dialog.read = [&, settings] {
            if (!settings->fault().isEmpty())
                throw std::runtime_error(settings->fault().toStdString());
            contender.settings = settings->values();
        };
    }
    if (dialog.exec() != QDialog::Accepted)
        return {};
    contender.label = label->text().trimmed().toStdString();
    return contender;
}

std::optional<InstanceSource> askForFamily(QWidget* parent, const InstanceSource& family) {
    const Generator& generator = findGenerator(family.generator);
    StudyFormDialog dialog(parent, QObject::tr("Generated Instances: %1").arg(qt(generator.name)));
    dialog.addHint(qt(generator.summary) + QObject::tr(". A value may be a list (1, 3, 5) or a range with a "
                                                       "step (2..10:2); every combination is made."));
    std::map<std::string, QLineEdit*> fields;
    for (const Parameter& parameter : generator.parameters) {
        auto* field = fields[parameter.key] = new QLineEdit;
        if (family.settings.contains(parameter.key))
            field->setText(qt(family.settings.at(parameter.key)));
        field->setPlaceholderText(qt(parameter.defaultValue));
        field->setToolTip(plainToolTip(qt(parameter.help)));
        dialog.form->addRow(qt(parameter.label), field);
    }
    auto* seeds = new QSpinBox;
    seeds->setRange(1, 20'000);
    seeds->setValue(family.seeds);
    dialog.form->addRow(QObject::tr("&Instances of each combination"), seeds);

    InstanceSource result;
    dialog.read = [&] {
        result = {.generator = generator.name, .seeds = seeds->value(), .label = family.label};
        for (const auto& [key, field] : fields)
            if (const QString text = field->text().trimmed(); !text.isEmpty())
                result.settings[key] = text.toStdString();
        for (const SettingCombination& combination : expandSettings(result.settings))
            [[maybe_unused]] const Settings checked(generator.parameters, combination.settings,
                                                    generator.name);
    };
    return dialog.exec() == QDialog::Accepted ? std::optional(result) : std::nullopt;
}

} // namespace switchyard
