#include "app/schedule/replan_dialogs.hpp"

#include "core/edit/incidents.hpp"
#include "core/edit/names.hpp"
#include "core/model/error.hpp"
#include "core/model/time_display.hpp"
#include "core/model/validation.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QVBoxLayout>

namespace switchyard {
namespace {

constexpr std::size_t mostOverrunChoices = 200;

/// A form that stays open, and says why, until what it holds can be recorded.
class IncidentDialog : public QDialog {
public:
    IncidentDialog(QWidget* parent, const QString& title, const QString& help) : QDialog(parent) {
        constexpr int width = 440;
        setWindowTitle(title);
        QLabel* helpLabel = mutedLabel(help);
        QPalette danger = fault_->palette();
        danger.setColor(QPalette::WindowText, Theme::current().danger);
        fault_->setPalette(danger);
        fault_->setTextFormat(Qt::PlainText);
        fault_->hide();
        for (QLabel* label : {helpLabel, fault_}) {
            label->setWordWrap(true);
            label->setFixedWidth(width);
        }
        auto* layout = new QVBoxLayout(this);
        layout->setSpacing(10);
        layout->setSizeConstraint(QLayout::SetFixedSize);
        layout->addWidget(helpLabel);
        layout->addLayout(form_);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    }

    QLineEdit* addText(const QString& label, const std::string& text, const QString& hint = {}) {
        auto* field = new QLineEdit(qt(text));
        field->setPlaceholderText(hint);
        return addRow(label, field);
    }

    QComboBox* addChoice(const QString& label, const std::vector<std::string>& choices,
                         const std::string& chosen) {
        auto* box = new QComboBox;
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        for (const std::string& choice : choices)
            box->addItem(qt(choice));
        box->setCurrentIndex(std::max(0, box->findText(qt(chosen))));
        return addRow(label, box);
    }

    template <class Field>
    Field* addRow(const QString& label, Field* field) {
        field->setObjectName(QString(label).remove('&'));
        form_->addRow(label, field);
        return field;
    }

    /// Runs the dialog. `record` throws InputError for what it cannot take.
    void ask(Document& document, const QString& verb, const std::function<void()>& record) {
        // They come after the fields, for the Tab key too.
        layout()->addWidget(fault_);
        layout()->addWidget(buttons_);
        QPushButton* replan =
            buttons_->addButton(tr("%1 and Re&plan").arg(verb), QDialogButtonBox::AcceptRole);
        QPushButton* only = buttons_->addButton(tr("%1 &Only").arg(verb), QDialogButtonBox::AcceptRole);
        only->setToolTip(tr("To record more before you replan"));
        replan->setDefault(true);
        bool replans = false;
        for (const QPushButton* button : {replan, only})
            connect(button, &QPushButton::clicked, this, [&, button] {
                try {
                    record();
                    replans = button == replan;
                    accept();
                } catch (const InputError& error) {
                    fault_->setText(capitalized(qt(error.what())));
                    fault_->show();
                }
            });
        if (exec() == QDialog::Accepted && replans)
            emit document.continueRequested();
    }

private:
    QFormLayout* form_ = new QFormLayout;
    QLabel* fault_ = new QLabel;
    QDialogButtonBox* buttons_ = new QDialogButtonBox(QDialogButtonBox::Cancel);
};

/// What `parse` makes of the field's text. An error names the field, which gets the focus.
template <class Parse>
Decimal readField(QLineEdit& field, Parse parse) {
    try {
        if (field.text().trimmed().isEmpty())
            throw InputError("a value is needed");
        return parse(field.text().trimmed().toStdString());
    } catch (const InputError& error) {
        field.setFocus();
        field.selectAll();
        throw InputError(field.objectName().toStdString() + ": " + error.what());
    }
}

Decimal readMoment(QLineEdit& field, const TimeDisplay& display, Decimal near,
                   TimeDisplay::WholeDay wholeDay = TimeDisplay::WholeDay::Beginning) {
    return readField(field,
                     [&](const std::string& text) { return display.parseMoment(text, near, wholeDay); });
}

QString momentHint(const TimeDisplay& display) {
    return display.hasDates() ? QObject::tr("such as 15:30, Thu 14:00 or 2027-03-04") : QString();
}

std::string overrunChoiceText(const Scenario& scenario, const ScheduledOperation& it, Decimal now) {
    const TimeDisplay display(scenario);
    QString text = qt(it.job + "/" + it.operation);
    if (scenario.cycles.count > 1)
        text += QObject::tr(" in cycle %1").arg(it.cycle);
    if (it.start >= now)
        text += QObject::tr(", starts %1").arg(qt(display.moment(it.start.toDouble())));
    else
        text += (it.end < now ? QObject::tr(", ended %1") : QObject::tr(", under way until %1"))
                    .arg(qt(display.moment(it.end.toDouble())));
    return text.toStdString();
}

} // namespace

void askToAddOrder(QWidget* parent, Document& document, const std::string& like) {
    const std::shared_ptr<const Scenario> scenario = document.snapshot();
    const TimeDisplay display(*scenario);
    const Decimal now = document.now().value_or(0);
    const std::vector<std::string> jobs = idsOf(scenario->jobs);
    IncidentDialog dialog(
        parent, QObject::tr("Add Order"),
        QObject::tr("The new order takes the operations of a job that you have. You can change "
                    "them afterwards in the Model tab."));
    const QComboBox* pattern = dialog.addChoice(QObject::tr("&Copy of"), jobs, like);
    const std::string freeName = indexOf(scenario->jobs, "Rush") == none ? "Rush" : idForCopy(jobs, "Rush");
    const QLineEdit* name = dialog.addText(QObject::tr("&Name"), freeName);
    QLineEdit* release =
        dialog.addText(QObject::tr("&Release"), display.exactMoment(now), momentHint(display));
    QLineEdit* due = dialog.addText(QObject::tr("&Due"), {}, momentHint(display));
    due->setFocus();
    QLineEdit* weight = dialog.addText(QObject::tr("&Weight"), "1");
    weight->setToolTip(
        QObject::tr("With a weight of 5, its lateness counts as much as that of five other orders"));
    const QCheckBox* heed = nullptr;
    if (!heedsDueTimes(*scenario)) {
        auto* box =
            dialog.addRow({}, new QCheckBox(QObject::tr("&Minimize tardiness too, so that due times count")));
        box->setChecked(true);
        heed = box;
    }
    dialog.ask(document, QObject::tr("Add"), [&] {
        NewOrder order{.like = jobs.at(pattern->currentIndex()),
                       .id = name->text().trimmed().toStdString(),
                       .release = readMoment(*release, display, now)};
        if (!due->text().trimmed().isEmpty())
            order.due = readMoment(*due, display, order.release, TimeDisplay::WholeDay::End);
        order.weight = readField(*weight, Decimal::parse);
        document.edit(QObject::tr("Add order %1").arg(qt(order.id)), [&](Scenario& edited) {
            addOrder(edited, order);
            if (heed && heed->isChecked() && order.due)
                edited.objective[Term::Tardiness] = 1;
        });
    });
}

void askToRecordOverrun(QWidget* parent, Document& document,
                        const std::optional<ScheduledOperation>& proposed) {
    const std::shared_ptr<const Scenario> scenario = document.snapshot();
    const TimeDisplay display(*scenario);
    const Decimal now = document.now().value_or(0);
    std::vector<ScheduledOperation> candidates = overrunCandidates(
        *document.runs().planInForce()->schedule, now, document.overruns(), mostOverrunChoices);
    if (proposed) {
        std::erase(candidates, *proposed);
        candidates.insert(candidates.begin(), *proposed);
    }
    std::vector<std::string> choices;
    choices.reserve(candidates.size());
    for (const ScheduledOperation& it : candidates)
        choices.push_back(overrunChoiceText(*scenario, it, now));

    IncidentDialog dialog(
        parent, QObject::tr("Record Overrun"),
        QObject::tr("Give the working time that the operation takes beyond its duration in the "
                    "scenario. An overrun of 0 takes an earlier one back."));
    const QComboBox* operation = dialog.addChoice(QObject::tr("Op&eration"), choices, {});
    QLineEdit* delay = dialog.addText(QObject::tr("&Longer by"), {},
                                      display.unitSeconds() > 0 ? QObject::tr("such as 2h 30m") : QString());
    const auto showRecorded = [&] {
        const Decimal recorded = overrunOf(document.overruns(), candidates[operation->currentIndex()]);
        delay->setText(recorded > 0 ? qt(display.exactLength(recorded)) : QString());
    };
    QObject::connect(operation, &QComboBox::currentIndexChanged, &dialog, showRecorded);
    showRecorded();
    delay->setFocus();
    dialog.ask(document, QObject::tr("Record"), [&] {
        const ScheduledOperation& it = candidates[operation->currentIndex()];
        std::vector<Disturbance> overruns = document.overruns();
        setOverrun(overruns, {it.job, it.cycle, it.operation, readField(*delay, [&](const std::string& text) {
                                  return display.parseLength(text);
                              })});
        requireValid(*scenario, overruns);
        document.setOverruns(QObject::tr("Record overrun"), std::move(overruns));
    });
}

void askToRecordBreakdown(QWidget* parent, Document& document, const std::string& proposedProcessor) {
    const std::shared_ptr<const Scenario> scenario = document.snapshot();
    const std::shared_ptr<const Schedule> plan = document.runs().planInForce()->schedule;
    const TimeDisplay display(*scenario);
    const Decimal now = document.now().value_or(0);
    IncidentDialog dialog(
        parent, QObject::tr("Record Breakdown"),
        QObject::tr("The processor is unavailable meanwhile. If it breaks down during an operation "
                    "that has started, that goes on after the repair."));
    const QComboBox* processor =
        dialog.addChoice(QObject::tr("P&rocessor"), idsOf(scenario->processors), proposedProcessor);
    QLineEdit* from = dialog.addText(QObject::tr("&From"), display.exactMoment(now), momentHint(display));
    QLineEdit* until = dialog.addText(QObject::tr("&Until"), {}, momentHint(display));
    until->setFocus();
    dialog.ask(document, QObject::tr("Record"), [&] {
        const Decimal begin = readMoment(*from, display, now);
        const Interval window{begin, readMoment(*until, display, begin, TimeDisplay::WholeDay::End)};
        const QString step = QObject::tr("Record breakdown of %1").arg(processor->currentText());
        std::vector<Disturbance> overruns = document.overruns();
        std::optional<ScheduledOperation> struck;
        document.edit(step, [&](Scenario& edited) {
            struck =
                recordBreakdown(edited, overruns, *plan, now, processor->currentText().toStdString(), window);
        });
        document.setOverruns(step, std::move(overruns));
        if (struck)
            emit document.messagePosted(
                QObject::tr("The breakdown interrupts %1/%2, and is recorded as its overrun")
                    .arg(qt(struck->job), qt(struck->operation)));
    });
}

} // namespace switchyard
