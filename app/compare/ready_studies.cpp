#include "app/compare/ready_studies.hpp"

#include "core/model/error.hpp"

#include <QDir>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace switchyard {
namespace {

/// A file is NUMBER-NAME.study.json.
QFileInfoList readyStudyFiles() {
    return QDir(":/studies").entryInfoList(QDir::Files, QDir::Name);
}

std::string readyStudyName(const QFileInfo& file) {
    return file.baseName().section('-', 1).toStdString();
}

} // namespace

std::vector<std::string> readyStudyNames() {
    std::vector<std::string> names;
    for (const QFileInfo& file : readyStudyFiles())
        names.push_back(readyStudyName(file));
    return names;
}

Study readyStudy(const std::string& name, StudySize size) {
    for (const QFileInfo& info : readyStudyFiles())
        if (QFile file(info.filePath()); readyStudyName(info) == name && file.open(QIODevice::ReadOnly))
            return parseStudy(file.readAll().toStdString(), ".", size);
    throw InputError(
        fmt::format("no ready study '{}'; there are {}", name, fmt::join(readyStudyNames(), ", ")));
}

} // namespace switchyard
