#include "widgets/sheet/sheet_form.hpp"

#include "core/edit/parts.hpp"
#include "core/io/text.hpp"
#include "core/model/time_words.hpp"
#include "widgets/common/month_style.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"
#include "widgets/sheet/sheet_model.hpp"

#include <QCalendarWidget>
#include <QCheckBox>
#include <QColorDialog>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QUuid>
#include <QWidgetAction>

namespace switchyard {
namespace {

constexpr std::size_t mostChoicesInMenu = 200;

/// Does not change as the wheel scrolls the form past it.
class SteadyComboBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

} // namespace

SheetForm::SheetForm(std::shared_ptr<const Scenario> scenario, Sheet sheet, std::vector<SheetRow> rows,
                     const std::set<std::string>& omitted, EditHandler handler)
    : sheet_(std::move(sheet)), rows_(std::move(rows)), handler_(std::move(handler)),
      layout_(new QFormLayout(this)) {
    layout_->setContentsMargins({});
    layout_->setVerticalSpacing(4);
    layout_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    for (int index = 0; index < std::ssize(sheet_.columns); ++index) {
        const SheetColumn& column = sheet_.columns[index];
        if (column.write && !omitted.contains(column.label) &&
            (column.kind != SheetColumn::Kind::Id || rows_.size() == 1))
            addField(index);
    }
    showValues(std::move(scenario));
}

void SheetForm::showValues(std::shared_ptr<const Scenario> scenario) {
    scenario_ = std::move(scenario);
    for (const Field& field : fields_)
        field.show(commonValue(field.column));
}

std::optional<QString> SheetForm::commonValue(int column) const {
    const auto& read = sheet_.columns[column].read;
    const std::string first = read(*scenario_, rows_.front());
    const bool agree =
        std::ranges::all_of(rows_, [&](const SheetRow& row) { return read(*scenario_, row) == first; });
    return agree ? std::optional(qt(first)) : std::nullopt;
}

void SheetForm::addField(int column) {
    using Kind = SheetColumn::Kind;
    const SheetColumn& head = sheet_.columns[column];
    QWidget* field = head.kind == Kind::Switch      ? makeSwitch(column)
                     : head.kind == Kind::Choice    ? makeChoice(column)
                     : head.kind == Kind::Paragraph ? makeParagraph(column)
                                                    : makeLine(column);
    auto* label = new QLabel(head.kind == Kind::Id ? "Id" : qt(head.label));
    // One width for most labels keeps the fields of neighbouring forms in line.
    label->setMinimumWidth(7 * fontMetrics().height());
    field->setAccessibleName(label->text());
    field->setMinimumWidth(60);
    for (QWidget* widget : {field, static_cast<QWidget*>(label)})
        widget->setToolTip(plainToolTip(qt(head.help)));
    if (head.kind == Kind::Paragraph) {
        layout_->addRow(label);
        layout_->addRow(field);
    } else {
        layout_->addRow(label, field);
    }
    layout_->addRow(errors_[column] = errorLabel());
    layout_->setRowVisible(errors_[column], false);
}

QWidget* SheetForm::makeSwitch(int column) {
    auto* box = new QCheckBox;
    connect(box, &QCheckBox::clicked, this,
            [this, column](bool isOn) { write(column, isOn ? "yes" : "no"); });
    fields_.push_back({column, [box](const std::optional<QString>& value) {
                           box->setCheckState(!value            ? Qt::PartiallyChecked
                                              : *value == "yes" ? Qt::Checked
                                                                : Qt::Unchecked);
                           box->setTristate(!value);
                       }});
    return box;
}

QWidget* SheetForm::makeChoice(int column) {
    auto* list = new SteadyComboBox;
    for (const std::string& choice : sheet_.columns[column].choices({}, {}))
        list->addItem(qt(choice));
    connect(list, &QComboBox::textActivated, this, [this, column](const QString& text) {
        if (!write(column, text))
            showValues(scenario_);
    });
    fields_.push_back({column, [list](const std::optional<QString>& value) {
                           list->setCurrentIndex(list->findText(value.value_or("")));
                       }});
    return list;
}

QWidget* SheetForm::makeParagraph(int column) {
    auto* box = new QPlainTextEdit;
    box->setTabChangesFocus(true);
    box->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // Whole lines only: one that is cut through looks like a fault.
    box->document()->setDocumentMargin(2);
    box->setFixedHeight(3 * fontMetrics().lineSpacing() + 2 * box->frameWidth() + 4);
    connect(box, &QPlainTextEdit::textChanged, this,
            [this, box, column] { write(column, box->toPlainText(), true); });
    fields_.push_back({column, [box](const std::optional<QString>& value) {
                           const QSignalBlocker quiet(box);
                           if (box->toPlainText().trimmed() != value.value_or("").trimmed())
                               box->setPlainText(value.value_or(""));
                       }});
    return box;
}

QLineEdit* SheetForm::makeLine(int column) {
    const SheetColumn& head = sheet_.columns[column];
    auto* line = new QLineEdit;
    // Half a name would be a reference to nothing, or take another part's id.
    if (head.kind == SheetColumn::Kind::Number)
        connect(line, &QLineEdit::textEdited, this, [this, column](const QString& text) {
            // What may yet become a date is no fault so far.
            if (!write(column, text, true) && scenario_->start)
                showError(column, {});
        });
    connect(line, &QLineEdit::editingFinished, this, [this, line, column] { finishLine(line, column); });
    fields_.push_back(
        {column, [line, placeholder = qt(head.placeholder)](const std::optional<QString>& value) {
             line->setPlaceholderText(value ? placeholder : "differs");
             if (line->hasFocus() && line->isModified())
                 return;
             if (line->text() != value.value_or("")) {
                 line->setText(value.value_or(""));
                 line->setCursorPosition(0);
             }
         }});
    if (head.choices || head.kind == SheetColumn::Kind::Color)
        addPicker(line, column);
    if (head.kind == SheetColumn::Kind::Date)
        addDayPicker(line, column);
    return line;
}

void SheetForm::addDayPicker(QLineEdit* line, int column) {
    QAction* button = line->addAction(themedIcon("calendar"), QLineEdit::TrailingPosition);
    connect(button, &QAction::triggered, this, [this, line, column] {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        auto* month = new QCalendarWidget;
        styleMonth(*month);
        if (const auto shown = readDate(commonValue(column).value_or("").toStdString());
            shown && shown->date && shown->year)
            month->setSelectedDate(QDate(static_cast<int>(*shown->year),
                                         static_cast<int>(static_cast<unsigned>(shown->date->month())),
                                         static_cast<int>(static_cast<unsigned>(shown->date->day()))));
        for (const auto signal : {&QCalendarWidget::clicked, &QCalendarWidget::activated})
            connect(month, signal, this, [this, line, column, menu](QDate day) {
                menu->close();
                line->setModified(false);
                write(column, day.toString(Qt::ISODate));
            });
        auto* holder = new QWidgetAction(menu);
        holder->setDefaultWidget(month);
        menu->addAction(holder);
        menu->popup(line->mapToGlobal(line->rect().bottomLeft()));
    });
}

/// A button in the field that offers its choices, or a colour dialog.
void SheetForm::addPicker(QLineEdit* line, int column) {
    QAction* button = line->addAction(themedIcon("choose"), QLineEdit::TrailingPosition);
    if (sheet_.columns[column].kind == SheetColumn::Kind::Color) {
        const auto shown = [this] {
            const int job = sheet_.place(rows_.front()).job;
            return Theme::current().jobColor(scenario_->jobs[job], job);
        };
        fields_.push_back({column, [button, shown](const auto&) { button->setIcon(colorSwatch(shown())); }});
        connect(button, &QAction::triggered, this, [this, column, shown] {
            auto* dialog = new QColorDialog(shown(), this);
            dialog->setAttribute(Qt::WA_DeleteOnClose);
            connect(dialog, &QColorDialog::colorSelected, this,
                    [this, column](const QColor& color) { write(column, color.name()); });
            dialog->open();
        });
        return;
    }
    connect(button, &QAction::triggered, this, [this, line, column] {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        std::vector<std::string> choices = sheet_.columns[column].choices(*scenario_, rows_.front());
        choices.resize(std::min(choices.size(), mostChoicesInMenu));
        for (const std::string& choice : choices)
            menu->addAction(qt(choice).replace('&', "&&"), this, [this, line, column, choice] {
                line->setModified(false);
                write(column, qt(choice));
            });
        if (choices.empty())
            menu->addAction("None yet: type one")->setEnabled(false);
        menu->popup(line->mapToGlobal(line->rect().bottomLeft()));
    });
}

void SheetForm::finishLine(QLineEdit* line, int column) {
    if (!line->isModified())
        return;
    line->setModified(false);
    // The readable beginning of unreadable text is not what the user meant.
    if (!write(column, line->text(), true))
        handler_({"",
                  [this, column](Scenario& scenario) {
                      for (const SheetRow& row : rows_)
                          if (const SheetColumn& head = sheet_.columns[column];
                              head.kind == SheetColumn::Kind::Number && exists(scenario, sheet_.place(row)))
                              head.write(scenario, row, head.read(*before_, row));
                  },
                  mergeKey_, true});
    else
        line->setText(line->text().trimmed());
    // "15:30" becomes the full date. If the scenario has only just changed, newer values follow soon.
    if (errors_[column]->text().isEmpty() && scenario_ != before_)
        showValues(scenario_);
    before_.reset();
}

bool SheetForm::write(int column, const QString& text, bool merges) {
    if (merges && (!before_ || !mergeKey_.endsWith("/" + QString::number(column)))) {
        before_ = scenario_;
        mergeKey_ = QUuid::createUuid().toString() + "/" + QString::number(column);
    }
    const SheetColumn& head = sheet_.columns[column];
    const auto change = [&](Scenario& scenario) {
        for (const SheetRow& row : rows_) {
            if (!exists(scenario, sheet_.place(row)))
                continue;
            // A time of day is on the day that the field had before the typing, not on that of its first
            // digit.
            if (merges && head.kind == SheetColumn::Kind::Number && exists(*before_, sheet_.place(row)))
                head.write(scenario, row, head.read(*before_, row));
            (head.type ? head.type : head.write)(scenario, row, trimmed(text.toStdString()));
        }
    };
    const QString what =
        head.kind == SheetColumn::Kind::Id ? "Rename " + qt(sheet_.noun) : "Set " + qt(head.label);
    const QString error = handler_({what, change, merges ? mergeKey_ : QString(), true});
    showError(column, error);
    return error.isEmpty();
}

void SheetForm::showError(int column, const QString& error) {
    for (const auto& [index, label] : errors_) {
        setError(*label, index == column ? error : QString());
        layout_->setRowVisible(label, !label->text().isEmpty());
    }
}

QLabel* errorLabel() {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setAccessibleName("Error");
    label->hide();
    return label;
}

void setError(QLabel& label, const QString& error) {
    QPalette palette;
    palette.setColor(QPalette::WindowText, Theme::current().danger);
    label.setPalette(palette);
    label.setText(error);
    label.setVisible(!error.isEmpty());
}

} // namespace switchyard
