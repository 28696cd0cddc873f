#include "app/start/examples.hpp"

#include "core/io/scenario_json.hpp"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>

namespace switchyard {
namespace {

QByteArray resourceBytes(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

Scenario Example::load() const {
    return parseScenario(resourceBytes(path).toStdString());
}

const std::vector<Example>& examples() {
    static const std::vector<Example> all = [] {
        std::vector<Example> found;
        for (const QFileInfo& file : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
            const QJsonObject json = QJsonDocument::fromJson(resourceBytes(file.filePath())).object();
            found.push_back(
                {file.filePath(), json["name"].toString(file.baseName()), json["description"].toString()});
        }
        return found;
    }();
    return all;
}

} // namespace switchyard
