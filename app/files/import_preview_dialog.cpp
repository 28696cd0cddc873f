#include "app/files/import_preview_dialog.hpp"

#include "app/files/csv_mapper.hpp"
#include "app/files/labelled_controls.hpp"
#include "core/model/terms.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace switchyard {
namespace {

void addEncodings(QComboBox& box) {
    box.addItem("Unicode (UTF-8)", "UTF-8");
    for (const auto& [region, name] :
         std::initializer_list<std::pair<const char*, const char*>>{{"Western European", "WINDOWS-1252"},
                                                                    {"Central European", "WINDOWS-1250"},
                                                                    {"Cyrillic", "WINDOWS-1251"},
                                                                    {"Greek", "WINDOWS-1253"},
                                                                    {"Turkish", "WINDOWS-1254"},
                                                                    {"Hebrew", "WINDOWS-1255"},
                                                                    {"Arabic", "WINDOWS-1256"},
                                                                    {"Baltic", "WINDOWS-1257"},
                                                                    {"Vietnamese", "WINDOWS-1258"},
                                                                    {"Thai", "CP874"},
                                                                    {"Japanese", "CP932"},
                                                                    {"Simplified Chinese", "GB18030"},
                                                                    {"Traditional Chinese", "BIG5"},
                                                                    {"Korean", "CP949"},
                                                                    {"DOS", "CP850"},
                                                                    {"Macintosh", "MACINTOSH"}})
        box.addItem(QString("%1 (%2)").arg(region, name), name);
}

void showChoice(QComboBox& box, const std::string& value) {
    if (!value.empty() && box.findData(qt(value)) < 0)
        box.addItem(qt(value), qt(value));
    box.setCurrentIndex(box.findData(qt(value)));
}

QString adviceInDialog(const ImportRemedy& remedy) {
    switch (remedy.option) {
    case ImportOption::Format:
        return QObject::tr("above you can choose another format");
    case ImportOption::Instance:
        return QObject::tr("choose one above");
    case ImportOption::Encoding:
        return QObject::tr("above you can choose another encoding");
    case ImportOption::Objective:
        return QObject::tr("above you can choose what to minimize");
    case ImportOption::DecimalMark:
        return QObject::tr("choose the decimal mark above");
    case ImportOption::NoColumn:
        return QObject::tr("to leave the column out, choose None for %1 above")
            .arg(capitalized(qt(remedy.field)));
    case ImportOption::Column:
        break;
    }
    return remedy.field.empty()
               ? QObject::tr("above you can give one a meaning")
               : QObject::tr("choose the column for %1 above").arg(capitalized(qt(remedy.field)));
}

/// A sentence, with the dialog's controls in place of the command's options.
QString inDialogTerms(const ImportNote& note) {
    const QString text = qt(note.finding) + (note.remedy ? "; " + adviceInDialog(*note.remedy) : QString());
    return capitalized(text) + (text.endsWith('?') ? "" : ".");
}

QString describeSize(const Scenario& scenario) {
    std::size_t operations = 0;
    for (const Job& job : scenario.jobs)
        operations += job.operations.size();
    return QObject::tr("Jobs: %1 · Operations: %2 · Processors: %3")
        .arg(scenario.jobs.size())
        .arg(operations)
        .arg(scenario.processors.size());
}

} // namespace

ImportPreviewDialog::ImportPreviewDialog(QWidget* parent, std::string bytes, ImportOptions options,
                                         ImportPreview preview)
    : QDialog(parent), bytes_(std::make_shared<const std::string>(std::move(bytes))),
      options_(std::move(options)), preview_(std::move(preview)), format_(new QComboBox),
      encoding_(new QComboBox), objective_(new QComboBox), instances_(new QTreeWidget),
      text_(new QPlainTextEdit), mapper_(new CsvMapper), outcome_(new QLabel),
      import_(new QPushButton(tr("&Import"))) {
    text_->setReadOnly(true);
    text_->setTabChangesFocus(true);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text_->setAccessibleName(tr("Content"));
    outcome_->setObjectName("outcome");
    outcome_->setWordWrap(true);
    outcome_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    import_->setObjectName("import");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(import_, QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(mapper_, &CsvMapper::optionsChosen, this, [this](const CsvOptions& csv) {
        options_.csv = csv;
        requestPreview();
    });

    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeChoices());
    layout->addWidget(instances_, 3);
    layout->addWidget(text_, 2);
    layout->addWidget(mapper_, 1);
    layout->addWidget(outcome_);
    layout->addWidget(buttons);
    import_->setDefault(true);
    makeInstanceList();
    resizeWithinScreen(*this, {980, 600});
    showPreview();
}

QLayout* ImportPreviewDialog::makeChoices() {
    for (const ImportFormat& format : importFormats())
        format_->addItem(qt(format.description), qt(format.name));
    connect(format_, &QComboBox::activated, this, [this] {
        options_.format = format_->currentData().toString().toStdString();
        requestPreview();
    });
    addEncodings(*encoding_);
    connect(encoding_, &QComboBox::activated, this, [this] {
        options_.encoding = encoding_->currentData().toString().toStdString();
        requestPreview();
    });
    for (const TermDefinition& term : termDefinitions)
        objective_->addItem(term.label);
    objective_->setPlaceholderText(tr("As in the file"));
    connect(objective_, &QComboBox::activated, this, [this](int index) {
        options_.objective = {{allTerms[index], 1}};
        requestPreview();
    });
    return labelledControls(
        {{tr("&Format"), format_}, {tr("&Encoding"), encoding_}, {tr("&Minimize"), objective_}});
}

void ImportPreviewDialog::makeInstanceList() {
    instances_->setVisible(!preview_.instances.empty());
    if (preview_.instances.empty())
        return;
    instances_->setAccessibleName(tr("Instances"));
    instances_->setRootIsDecorated(false);
    instances_->setHeaderLabels({tr("Instance"), tr("Jobs × machines"), tr("Description")});
    for (const InstanceSummary& instance : preview_.instances)
        new QTreeWidgetItem(instances_, {qt(instance.name), qt(instance.size), qt(instance.description)});
    instances_->header()->resizeSections(QHeaderView::ResizeToContents);
    instances_->setCurrentItem(instances_->topLevelItem(0));
    instances_->setFocus();
    connect(instances_, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* item) {
        options_.instance = std::to_string(instances_->indexOfTopLevelItem(item) + 1);
        requestPreview();
    });
    connect(instances_, &QTreeWidget::itemDoubleClicked, import_, &QPushButton::click);
}

void ImportPreviewDialog::requestPreview() {
    import_->setEnabled(false);
    background_.start([bytes = bytes_,
                       options = options_](const std::stop_token&) { return previewImport(*bytes, options); },
                      [this](ImportPreview preview) {
                          preview_ = std::move(preview);
                          showPreview();
                      },
                      [this](const QString& cause) { outcome_->setText(cause.toHtmlEscaped()); });
}

void ImportPreviewDialog::showPreview() {
    showChoice(*format_, preview_.format);
    if (!preview_.encoding.empty())
        showChoice(*encoding_, preview_.encoding);
    if (preview_.imported) {
        const std::map<Term, Decimal>& terms = preview_.imported->scenario.objective;
        objective_->setCurrentIndex(terms.size() == 1 ? static_cast<int>(terms.begin()->first) : -1);
    }
    const bool isTable = preview_.format == "csv";
    mapper_->setVisible(isTable);
    text_->setVisible(!isTable);
    if (preview_.layout)
        mapper_->display(options_.csv, *preview_.layout, preview_.rows);
    if (preview_.layout && preview_.faultNote.place)
        mapper_->markFault(*preview_.faultNote.place);
    text_->setPlainText(qt(preview_.beginning));
    import_->setEnabled(preview_.imported.has_value());
    showOutcome();
}

void ImportPreviewDialog::showOutcome() {
    const auto line = [](const QColor& color, const QString& text) {
        return QString("<div style='color:%1'>%2</div>").arg(color.name(), text.toHtmlEscaped());
    };
    const Theme& theme = Theme::current();
    if (!preview_.imported)
        return outcome_->setText(line(theme.danger, inDialogTerms(preview_.faultNote)));
    QString text = "<b>" + describeSize(preview_.imported->scenario) + "</b>";
    if (preview_.isEncodingGuessed)
        text += line(theme.mutedText, tr("The encoding is a guess: if names look wrong, choose another."));
    for (const ImportNote& note : preview_.imported->notes)
        text += line(theme.mutedText, inDialogTerms(note));
    outcome_->setText(text);
}

Imported ImportPreviewDialog::takeResult() {
    Imported imported = std::move(preview_.imported).value_or(Imported());
    imported.remarks.clear();
    imported.notes.clear();
    return imported;
}

} // namespace switchyard
