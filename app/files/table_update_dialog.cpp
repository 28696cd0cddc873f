#include "app/files/table_update_dialog.hpp"

#include "app/document/document.hpp"
#include "app/files/import_preview_dialog.hpp"
#include "core/edit/table_update.hpp"
#include "core/io/files.hpp"
#include "core/model/time_display.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"

#include <QDateTime>
#include <QFileInfo>

namespace switchyard {
namespace {

/// Where the user has set no Now, the clock tells what has started, to the quarter of an hour.
std::optional<Decimal> presentOf(const Document& document) {
    const Scenario& scenario = document.scenario();
    if (document.now() || !scenario.start || document.runs().planInForce() == nullptr)
        return document.now();
    const QDateTime clock = QDateTime::currentDateTime();
    const std::int64_t passed =
        (clock.toSecsSinceEpoch() + clock.offsetFromUtc()) / 900 * 900 - scenario.start->seconds;
    const std::int64_t unit = TimeDisplay(scenario).unitSeconds();
    return passed > 0 && unit > 0
               ? std::optional(Decimal::nearest(static_cast<double>(passed) / static_cast<double>(unit)))
               : std::nullopt;
}

} // namespace

QString updateFromTableFile(QWidget* parent, Document& document, const QString& path) {
    const std::shared_ptr<const Scenario> old = document.snapshot();
    std::string bytes;
    ImportOptions options;
    ImportPreview preview;
    if (!attempt(parent, QObject::tr("Nothing was updated"), [&] {
            waitFor(parent, QObject::tr("Reading the file…"), [&] {
                bytes = readImportBytes(pathOf(path));
                options = optionsForUpdate(*old, pathOf(path), bytes);
                preview = previewImport(bytes, options);
            });
            if (!preview.tables)
                throw InputError(path.toStdString() + ": " +
                                 (preview.imported ? "this is no table" : preview.fault));
        }))
        return {};
    const std::optional<Decimal> now = presentOf(document);
    const RunRecord* run = document.runs().planInForce();
    const auto plan = run != nullptr ? run->schedule : std::make_shared<const Schedule>();
    const auto update = [&](const Scenario& fresh) { return updateFromTables(*old, fresh, *plan, now); };

    ImportPreviewDialog dialog(parent, std::move(bytes), std::move(options), std::move(preview));
    dialog.setWindowTitle(QObject::tr("Update from %1").arg(QFileInfo(path).fileName()));
    dialog.presentAsUpdate([&](const Scenario& fresh) { return qt(update(fresh).summary()); });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    TableUpdate result = update(dialog.takeResult().scenario);
    rememberMapping(result.scenario, dialog.mapping());
    document.setNow(QObject::tr("Set Now"), now);
    document.edit(QObject::tr("Update from Table"), [&](Scenario& scenario) { scenario = result.scenario; });
    const QString summary =
        QObject::tr("Updated from %1: %2.").arg(QFileInfo(path).fileName(), qt(result.summary()));
    return now ? QObject::tr("%1 Solving keeps what starts before %2.")
                     .arg(summary, qt(TimeDisplay(*old).moment(now->toDouble())))
               : summary;
}

} // namespace switchyard
