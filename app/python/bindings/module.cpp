#include "app/python/bindings/bindings.hpp"
#include "core/model/error.hpp"

#include <cstring>

namespace switchyard::python {
namespace {

/// Raises `Error` as a class of its own. A message may quote bytes of a file or path that are not UTF-8.
template <class Error>
void bindError(nb::module_& module, const std::string& name, PyObject* base, const char* description) {
    PyObject* type = PyErr_NewExceptionWithDoc(("switchyard." + name).c_str(), description, base, nullptr);
    module.attr(name.c_str()) = nb::handle(type);
    nb::register_exception_translator(
        [](const std::exception_ptr& thrown, void* raised) {
            try {
                std::rethrow_exception(thrown);
            } catch (const Error& error) {
                const auto size = static_cast<Py_ssize_t>(std::strlen(error.what()));
                const nb::object message = nb::steal(PyUnicode_DecodeUTF8(error.what(), size, "replace"));
                PyErr_SetObject(static_cast<PyObject*>(raised), message.ptr());
            }
        },
        type);
}

} // namespace
} // namespace switchyard::python

NB_MODULE(_core, module) {
    using namespace switchyard;
    using namespace switchyard::python;
    module.attr("__version__") = SWITCHYARD_VERSION;
    bindError<InputError>(module, "InputError", PyExc_ValueError,
                          "A fault in what was given. The message names the place and the cause.");
    bindError<NoResult>(module, "NoScheduleError", PyExc_RuntimeError,
                        "The input is sound, but there is no schedule to give or to work on.");
    bindScenarios(module);
    bindSchedules(module);
    bindSolving(module);
    bindControl(module);
    bindAlgebra(module);
}
