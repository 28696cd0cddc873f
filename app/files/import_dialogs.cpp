#include "app/files/import_dialogs.hpp"

#include "app/files/import_preview_dialog.hpp"
#include "core/edit/table_update.hpp"
#include "core/io/files.hpp"
#include "widgets/common/dialogs.hpp"
#include "widgets/common/text.hpp"
#include "widgets/common/waiting.hpp"

#include <QFileInfo>

namespace switchyard {

std::optional<Imported> importInteractively(QWidget* parent, const QString& path,
                                            const ImportOptions& given) {
    ImportOptions options = given;
    options.source = pathOf(path);
    std::string bytes;
    ImportPreview preview;
    const bool isReadable = attempt(parent, QObject::tr("The file was not opened"), [&] {
        waitFor(parent, QObject::tr("Reading the file…"), [&] {
            bytes = readImportBytes(pathOf(path));
            preview = previewImport(bytes, options);
        });
        if (!preview.imported && !preview.leavesChoice())
            throw InputError(path.toStdString() + ": " + preview.fault);
    });
    if (!isReadable)
        return std::nullopt;
    if (!preview.leavesChoice() || (preview.imported && !options.instance.empty()))
        return std::move(preview.imported);

    ImportPreviewDialog dialog(parent, std::move(bytes), options, std::move(preview));
    dialog.setWindowTitle(QObject::tr("Import %1").arg(QFileInfo(path).fileName()));
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    Imported imported = dialog.takeResult();
    if (const TableMapping mapping = dialog.mapping(); !mapping.sheets.empty())
        rememberMapping(imported.scenario, mapping);
    return imported;
}

} // namespace switchyard
