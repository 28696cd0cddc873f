#pragma once

#include <QString>

class QWidget;

namespace switchyard {

class Document;

/// Shows the preview of a later export, read as the last one was, and takes it into the document. Returns
/// what has changed, or nothing if the user gave up or has been shown why it cannot be read.
QString updateFromTableFile(QWidget* parent, Document& document, const QString& path);

} // namespace switchyard
