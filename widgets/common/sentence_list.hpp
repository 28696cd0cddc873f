#pragma once

#include <QTreeWidget>

namespace switchyard {

/// Rows of a short heading and a sentence, which wraps where the panel is too narrow for it.
class SentenceList : public QTreeWidget {
public:
    explicit SentenceList(const QString& accessibleName);
};

} // namespace switchyard
