// How values cross between C++ and Python, beyond what pybind11 does itself.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "binding/values.h"

namespace nerode::python {

namespace py = pybind11;

/// Becomes the class of nerode._results that Tag::kName names, with these fields in order.
template <class Tag, class... Fields>
struct Record {
  explicit Record(Fields... values) : fields(std::move(values)...) {}
  std::tuple<Fields...> fields;
};

/// A str in UTF-8, or bytes.
struct Bytes {
  std::string bytes;
};

/// A file's name, as the system takes it.
struct Path {
  std::string bytes;
};

/// A whole number of any size.
struct Count {
  std::string decimal;
};

/// Refuses an object that __new__ made and no __init__ filled, whose memory pybind11 would read.
template <class Class>
struct InitializedCaster : py::detail::type_caster_base<Class> {
  bool load(py::handle object, bool convert) {
    return PyObject_TypeCheck(object.ptr(), this->typeinfo->type) != 0 &&
           reinterpret_cast<py::detail::instance*>(object.ptr())
               ->get_value_and_holder(this->typeinfo)
               .holder_constructed() &&
           py::detail::type_caster_base<Class>::load(object, convert);
  }
};

}  // namespace nerode::python

namespace pybind11::detail {

template <class Tag, class... Fields>
struct type_caster<nerode::python::Record<Tag, Fields...>> {
  // NOLINTNEXTLINE(readability-identifier-naming): pybind11 looks for this name.
  static constexpr auto name = Tag::kName;

  static handle cast(const nerode::python::Record<Tag, Fields...>& record, return_value_policy,
                     handle) {
    static PyObject* type = nullptr;
    if (type == nullptr) {
      type = object(module_::import("nerode._results").attr(name.text)).release().ptr();
    }
    return std::apply([](const auto&... field) { return handle(type)(field...).release(); },
                      record.fields);
  }
};

template <>
struct type_caster<nerode::python::Bytes> {
  PYBIND11_TYPE_CASTER(nerode::python::Bytes, const_name("Union[str, bytes]"));

  bool load(handle source, bool convert) {
    make_caster<std::string> text;
    if (!text.load(source, convert)) return false;
    value.bytes = cast_op<std::string&&>(std::move(text));
    return true;
  }
};

template <>
struct type_caster<nerode::python::Path> {
  PYBIND11_TYPE_CASTER(nerode::python::Path, const_name("Union[str, os.PathLike[str]]"));

  bool load(handle source, bool) {
    PyObject* encoded = nullptr;
    // NOLINTNEXTLINE(bugprone-multi-level-implicit-pointer-conversion): CPython asks for void*.
    if (PyUnicode_FSConverter(source.ptr(), &encoded) == 0) throw error_already_set();
    value.bytes = reinterpret_steal<bytes>(encoded);
    return true;
  }
};

template <>
struct type_caster<nerode::python::Count> {
  PYBIND11_TYPE_CASTER(nerode::python::Count, const_name("int"));

  // Through Decimal, since int() refuses a text of more than 4,300 digits.
  static handle cast(const nerode::python::Count& count, return_value_policy, handle) {
    return int_(module_::import("decimal").attr("Decimal")(count.decimal)).release();
  }
};

template <>
struct type_caster<nerode::python::AnyAutomaton>
    : nerode::python::InitializedCaster<nerode::python::AnyAutomaton> {};
template <>
struct type_caster<nerode::Language> : nerode::python::InitializedCaster<nerode::Language> {};
template <>
struct type_caster<nerode::NerodeClasses>
    : nerode::python::InitializedCaster<nerode::NerodeClasses> {};

}  // namespace pybind11::detail
