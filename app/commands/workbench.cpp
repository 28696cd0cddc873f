#include "app/window/workbench.hpp"

#include "app/cli/console.hpp"
#include "app/cli/input.hpp"
#include "app/commands/commands.hpp"
#include "core/platform/file_system.hpp"

#include <QByteArrayList>
#include <QString>

#include <algorithm>
#include <cstdlib>

namespace switchyard {
namespace {

/// Names to Qt each kind of display that the session has, so that Wayland falls back on X11.
void chooseDisplay() {
    QByteArrayList plugins = qgetenv("QT_QPA_PLATFORM").split(';');
    plugins.removeAll(QByteArray());
    if (plugins.empty() && !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY"))
        plugins.append("wayland");
    const bool mayUseX11 = std::ranges::all_of(plugins, [](auto& it) { return it.startsWith("wayland"); });
    if (mayUseX11 && !qEnvironmentVariableIsEmpty("DISPLAY"))
        plugins.append("xcb");
    if (plugins.empty())
        throw InputError(
            "the workbench needs a display; switchyard --help lists the commands that need none");
    qputenv("QT_QPA_PLATFORM", plugins.join(';'));
}

/// Qt has no other way to say that it reaches no display than a message, after which it aborts.
void explainUnreachableDisplay() {
    static QtMessageHandler usual = nullptr;
    usual = qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context,
                                      const QString& text) {
        if (type != QtFatalMsg || !text.contains("platform plugin"))
            return usual(type, context, text);
        printMessage(qgetenv("QT_QPA_PLATFORM").contains("wayland")
                         ? "switchyard: the workbench cannot reach the Wayland display; it needs a running "
                           "compositor and Qt's plugin for it, which Debian has in the package qt6-wayland"
                         : "switchyard: the workbench cannot reach the display; see to DISPLAY and "
                           "QT_QPA_PLATFORM, and to Qt's plugins, which Debian has in qt6-qpa-plugins");
        std::_Exit(exitBadInput);
    });
}

int openWorkbench(const Arguments& arguments) {
    const std::string file = arguments.text("FILE");
    if (const std::error_code fault = platform::readAccessFault(file); fault && !file.empty())
        throw InputError("cannot read " + file + ": " + fault.message());
    chooseDisplay();
    explainUnreachableDisplay();
    return runWorkbench(file, readImportOptions(arguments));
}

} // namespace

Command workbenchCommand() {
    return {"", "Opens the workbench",
            joined({{{"FILE", "", "A scenario or any importable file"}}, importOptionList()}), openWorkbench};
}

} // namespace switchyard
