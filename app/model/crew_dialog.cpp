#include "app/model/crew_dialog.hpp"

#include "app/model/editing.hpp"
#include "core/edit/crews.hpp"
#include "core/model/error.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/empty_state.hpp"
#include "widgets/common/text.hpp"
#include "widgets/sheet/sheet_form.hpp"
#include "widgets/shifts/processor_checklist.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace switchyard {
namespace {

constexpr QSize crewDialogSize(400, 480);
constexpr int largestCrew = 1'000'000;

class CrewDialog : public QDialog {
public:
    CrewDialog(Document& document, int processor, QWidget* parent)
        : QDialog(parent), document_(document), original_(document.snapshot()), processor_(processor) {
        setWindowTitle(processor < 0 ? "Add a Crew" : "Crew");
        QLabel* help =
            mutedLabel("Each operation on the ticked machines takes one of the crew while it lasts. "
                       "For one that needs more, set its Demand.");
        help->setWordWrap(true);
        auto* form = new QFormLayout;
        for (const auto& [label, field] : {std::pair<const char*, QWidget*>("Name", name_),
                                           {"How many", size_},
                                           {"They work", calendar_}}) {
            field->setAccessibleName(label);
            form->addRow(label, field);
        }
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &CrewDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* layout = new QVBoxLayout(this);
        layout->addLayout(form);
        layout->addWidget(machines_, 1);
        for (QWidget* part : std::initializer_list<QWidget*>{help, error_, buttons})
            layout->addWidget(part);
        resizeWithinScreen(*this, crewDialogSize);
        showCrew(processor < 0 ? proposedCrew(*original_) : crewAt(*original_, processor));
    }

    void accept() override {
        int changed = -1;
        const auto change = [&](Scenario& scenario) {
            if (document_.snapshot() != original_)
                throw InputError("the scenario has changed meanwhile; please cancel and try again");
            changed = setCrew(scenario, chosenCrew(), processor_);
        };
        const QString error = applyEditOnMap(document_, {processor_ < 0 ? "Add crew" : "Edit crew", change});
        setError(*error_, error);
        if (!error.isEmpty())
            return;
        selectPlace(document_, {.processor = changed});
        QDialog::accept();
    }

private:
    void showCrew(const Crew& crew) {
        name_->setText(qt(crew.id));
        size_->setRange(1, std::max(largestCrew, crew.size));
        size_->setValue(crew.size);
        size_->setFocus();
        size_->selectAll();
        calendar_->addItem("whenever the machines do");
        for (const Calendar& calendar : original_->calendars)
            calendar_->addItem(qt(calendar.id));
        calendar_->setCurrentIndex(indexOf(original_->calendars, crew.calendar.value_or("")) + 1);
        std::vector<ProcessorChecklist::Entry> entries;
        for (const Processor& processor : original_->processors) {
            if (processor.id != crew.id) {
                listed_.push_back(processor.id);
                entries.push_back({qt(processor.id), crew.machines.contains(processor.id)});
            }
        }
        machines_->showEntries(entries);
    }

    Crew chosenCrew() const {
        Crew crew{name_->text().trimmed().toStdString(), size_->value()};
        if (calendar_->currentIndex() > 0)
            crew.calendar = original_->calendars[calendar_->currentIndex() - 1].id;
        for (int row = 0; row < std::ssize(listed_); ++row)
            if (machines_->isTicked(row))
                crew.machines.insert(listed_[row]);
        return crew;
    }

    Document& document_;
    std::shared_ptr<const Scenario> original_;
    int processor_;
    std::vector<std::string> listed_; ///< By row of the machines.
    QLineEdit* name_ = new QLineEdit;
    QSpinBox* size_ = new QSpinBox;
    QComboBox* calendar_ = new QComboBox;
    ProcessorChecklist* machines_ = new ProcessorChecklist("Machines that need the crew");
    QLabel* error_ = errorLabel();
};

} // namespace

void editCrew(Document& document, int processor, QWidget* parent) {
    auto* dialog = new CrewDialog(document, processor, parent->window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

int selectedCrew(const Document& document) {
    const std::vector<Place> places = selectedPlaces(document);
    const int processor = places.size() == 1 ? places[0].processor : -1;
    return processor >= 0 && document.scenario().processors[processor].capacity > 1 ? processor : -1;
}

} // namespace switchyard
