#include "app/files/import_advice.hpp"

#include "core/io/tables/table_fields.hpp"
#include "widgets/common/text.hpp"

#include <QObject>

namespace switchyard {
namespace {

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
    case ImportOption::Dates:
        return QObject::tr("say which under Dates");
    case ImportOption::Begin:
        return QObject::tr("above you can enter another start date");
    case ImportOption::TimeUnit:
        return QObject::tr("above you can choose the unit of plain times");
    case ImportOption::Priority:
        return QObject::tr("under Priority you can make 1 the most urgent");
    case ImportOption::Sheet:
        return QObject::tr("pick a table on the left to say what it holds");
    case ImportOption::With:
        return QObject::tr("use Add File, or say what each table holds");
    case ImportOption::Transpose:
        return QObject::tr("above you can swap jobs and machines");
    case ImportOption::HiddenRows:
        return QObject::tr("above its rows you can leave them out");
    case ImportOption::NoColumn:
        return QObject::tr("to leave the column out, choose Not read above it");
    case ImportOption::Column:
        break;
    }
    return remedy.field.empty() ? QObject::tr("the box above a column gives it a meaning")
                                : QObject::tr("to change that, choose “%1” above a column")
                                      .arg(namesOf(tableFieldNamed(remedy.field)).label);
}

} // namespace

QString inDialogTerms(const ImportNote& note) {
    const QString text = qt(note.finding) + (note.remedy ? "; " + adviceInDialog(*note.remedy) : QString());
    return capitalized(text) + (text.endsWith('?') ? "" : ".");
}

} // namespace switchyard
