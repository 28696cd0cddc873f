#pragma once

#include "core/run/settings.hpp"

#include <QWidget>

class QFormLayout;
class QLabel;

namespace switchyard {

/// A field for each parameter of an algorithm or generator. It says so when a value is not allowed.
class ParameterForm : public QWidget {
    Q_OBJECT

public:
    explicit ParameterForm(QWidget* parent = nullptr);

    void setParameters(std::vector<Parameter> parameters, const SettingValues& values = {});
    /// The values that differ from the defaults.
    SettingValues values() const;
    /// What is wrong with the values, or nothing.
    QString fault() const;

signals:
    /// The user has finished changing a value.
    void changed();

private:
    QWidget* makeField(const Parameter& parameter, const QString& value);
    void showFault();

    std::vector<Parameter> parameters_;
    std::vector<QWidget*> fields_;
    QFormLayout* form_;
    QLabel* fault_;
};

} // namespace switchyard
