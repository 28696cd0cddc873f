#include "app/cli/output.hpp"
#include "app/commands/commands.hpp"
#include "core/io/tables/table_export.hpp"

namespace switchyard {

Command templateCommand() {
    return {"template",
            "Writes a workbook to fill in with orders, routings and work centres",
            {outputOption("The new workbook, such as plant.xlsx", true)},
            [](const Arguments& arguments) {
                writeOutput(arguments, writeTemplateWorkbook());
                return exitDone;
            }};
}

} // namespace switchyard
