#include "app/files/import_preview_dialog.hpp"

#include "app/files/import_advice.hpp"
#include "app/files/labelled_controls.hpp"
#include "app/files/table_mapper.hpp"
#include "core/edit/table_update.hpp"
#include "core/model/terms.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/theme.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>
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

} // namespace

ImportPreviewDialog::ImportPreviewDialog(QWidget* parent, std::string bytes, ImportOptions options,
                                         ImportPreview preview)
    : QDialog(parent), bytes_(std::make_shared<const std::string>(std::move(bytes))),
      options_(std::move(options)), preview_(std::move(preview)), format_(new QComboBox),
      encoding_(new QComboBox), objective_(new QComboBox), instances_(new QTreeWidget),
      text_(new QPlainTextEdit), transposes_(new QCheckBox(tr("Swap &jobs and machines"))),
      mapper_(new TableMapper(options_)), summary_(new QLabel), outcome_(new QLabel),
      import_(new QPushButton(tr("&Import"))) {
    text_->setReadOnly(true);
    text_->setTabChangesFocus(true);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text_->setAccessibleName(tr("Content"));
    import_->setObjectName("import");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(import_, QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(mapper_, &TableMapper::optionsChanged, this, &ImportPreviewDialog::requestPreview);
    connect(transposes_, &QCheckBox::clicked, this, [this](bool isChecked) {
        options_.transposes = isChecked;
        requestPreview();
    });

    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeChoices());
    layout->addWidget(instances_, 3);
    layout->addWidget(text_, 2);
    layout->addWidget(transposes_);
    layout->addWidget(mapper_, 1);
    layout->addSpacing(4);
    layout->addWidget(summary_);
    layout->addWidget(makeOutcome());
    layout->addWidget(buttons);
    import_->setDefault(true);
    makeInstanceList();
    resizeWithinScreen(*this, preview_.tables ? QSize(1140, 680) : QSize(980, 600));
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
    encoding_->setPlaceholderText(tr("As in the file"));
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
    encoding_->setEnabled(preview_.format != "xlsx");
    showChoice(*encoding_, preview_.encoding);
    if (preview_.imported) {
        if (preview_.tables && options_.objective.empty())
            proposeObjective(*preview_.imported);
        const std::map<Term, Decimal>& terms = preview_.imported->scenario.objective;
        objective_->setCurrentIndex(terms.size() == 1 ? static_cast<int>(terms.begin()->first) : -1);
    }
    mapper_->display(preview_.tables, preview_.faultNote.place);
    if (preview_.format != "csv" && preview_.format != "xlsx")
        mapper_->hide();
    text_->setVisible(mapper_->isHidden());
    text_->setPlainText(qt(preview_.beginning));
    transposes_->setChecked(options_.transposes);
    transposes_->setVisible(mapper_->isHidden() && (options_.transposes || preview_.format == "flowshop" ||
                                                    preview_.format == "openshop"));
    import_->setEnabled(preview_.imported.has_value());
    showOutcome();
}

QWidget* ImportPreviewDialog::makeOutcome() {
    summary_->setObjectName("summary");
    summary_->setTextFormat(Qt::PlainText);
    QFont bold = font();
    bold.setBold(true);
    summary_->setFont(bold);
    outcome_->setObjectName("outcome");
    outcome_->setWordWrap(true);
    outcome_->setTextFormat(Qt::RichText);
    outcome_->setAlignment(Qt::AlignTop);
    outcome_->setTextInteractionFlags(Qt::TextBrowserInteraction);
    connect(outcome_, &QLabel::linkActivated, this, &ImportPreviewDialog::goToNote);
    auto* area = new QScrollArea;
    area->setWidget(outcome_);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setFixedHeight(6 * fontMetrics().lineSpacing() + 8);
    return area;
}

void ImportPreviewDialog::goToNote(const QString& link) {
    const ImportNote& note =
        preview_.imported ? preview_.imported->notes.at(link.toInt()) : preview_.faultNote;
    const Theme& theme = Theme::current();
    if (note.place)
        mapper_->mark(*note.place, !preview_.imported ? theme.danger
                                   : note.isWarning   ? theme.warning
                                                      : theme.accent);
}

void ImportPreviewDialog::showOutcome() {
    const Theme& theme = Theme::current();
    const auto line = [&](const ImportNote& note, int index, const QColor& color, const QString& lead = {}) {
        const QString link = note.place ? QString(" <a href='%1' style='color:%2'>%3</a>")
                                              .arg(QString::number(index), theme.accent.name(), tr("Show"))
                                        : "";
        return QString("<div style='color:%1'>%2%3%4</div>")
            .arg(color.name(), lead, inDialogTerms(note).toHtmlEscaped(), link);
    };
    if (!preview_.imported) {
        summary_->setText(tr("It cannot be read yet"));
        return outcome_->setText(line(preview_.faultNote, 0, theme.danger));
    }
    const Imported& imported = *preview_.imported;
    const bool isOfOrders =
        preview_.tables && (imported.scenario.start || preview_.tables->tables.size() > 1);
    summary_->setText(describeUpdate_ ? describeUpdate_(imported.scenario)
                                      : qt(summaryOfImport(imported.scenario, isOfOrders)));
    QString warnings, others;
    if (preview_.isEncodingGuessed)
        others = line({"the encoding is a guess: if names look wrong, choose another"}, 0, theme.mutedText);
    const QString check = QString("<b style='color:%1'>%2</b> ").arg(theme.warning.name(), tr("Check:"));
    for (int index = 0; const ImportNote& note : imported.notes)
        (note.isWarning ? warnings : others) +=
            line(note, index++, note.isWarning ? theme.text : theme.mutedText, note.isWarning ? check : "");
    outcome_->setText(warnings + others);
}

void ImportPreviewDialog::presentAsUpdate(std::function<QString(const Scenario&)> describe) {
    describeUpdate_ = std::move(describe);
    import_->setText(tr("Update"));
    format_->setEnabled(false);
    objective_->setEnabled(false);
    showOutcome();
}

TableMapping ImportPreviewDialog::mapping() const {
    TableMapping mapping{options_};
    for (std::size_t i = 0; preview_.tables && i < preview_.tables->tables.size(); ++i)
        mapping.sheets.push_back(preview_.tables->tables[i].source->name);
    return mapping;
}

Imported ImportPreviewDialog::takeResult() {
    Imported imported = std::move(preview_.imported).value_or(Imported());
    imported.remarks.clear();
    imported.notes.clear();
    return imported;
}

} // namespace switchyard
