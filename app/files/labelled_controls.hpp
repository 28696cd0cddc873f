#pragma once

#include <QGridLayout>
#include <QLabel>

namespace switchyard {

/// Controls of equal width side by side, each under its label, which also names it.
inline QLayout* labelledControls(const QList<std::pair<QString, QWidget*>>& controls) {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(2);
    for (int column = 0; const auto& [text, control] : controls) {
        auto* label = new QLabel(text);
        label->setBuddy(control);
        control->setObjectName(QString(text).remove('&'));
        control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        control->setMinimumWidth(90);
        grid->addWidget(label, 0, column);
        grid->addWidget(control, 1, column);
        grid->setColumnStretch(column++, 1);
    }
    return grid;
}

} // namespace switchyard
