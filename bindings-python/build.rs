//! Tells the crate which interpreter it is built for, and routes its calls of the C API through `raw::shutdown`.

/// The functions of the C API that can run Python code or wait for the GIL. Before Python 3.12 that includes each one
/// that makes a container, since it can start a garbage collection. None may take more than six arguments.
const GUARDED: &str = "PyDict_Items PyDict_New PyDict_SetItem PyErr_CheckSignals PyErr_Clear PyErr_GetRaisedException \
    PyErr_NormalizeException PyErr_Restore PyErr_SetObject PyErr_SetRaisedException PyErr_SetString PyErr_WriteUnraisable \
    PyEval_RestoreThread PyException_SetCause PyGILState_Ensure PyImport_Import PyIter_Next PyList_New PyMapping_Items \
    PyNumber_Index PyLong_AsLong PyObject_Call PyObject_CallNoArgs PyObject_CallOneArg PyObject_DelAttr PyObject_DelItem \
    PyObject_GetAttr PyObject_GetItem PyObject_GetIter PyObject_HasAttrWithError PyObject_Hash PyObject_IsInstance \
    PyObject_IsTrue PyObject_LengthHint PyObject_Repr PyObject_RichCompare PyObject_SetAttr PyObject_SetItem PyObject_Size \
    PyObject_Str PyObject_Vectorcall PyObject_VectorcallMethod PySequence_Contains PySlice_New PySlice_Unpack PyTuple_New \
    PyType_GenericAlloc PyUnicode_AsEncodedString PyUnicode_AsUTF8AndSize PyUnicode_FromEncodedObject Py_GenericAlias \
    _PyObject_GC_New _PyObject_MakeTpCall _Py_Dealloc";

fn main() {
    // Turning the GIL on at import would not be enough: PYTHON_GIL=0 overrides that, and `raw` counts on the usual objects.
    if pyo3_build_config::get().is_free_threaded() {
        println!("cargo::error=resultant does not support free-threaded Python: use a build with the GIL");
        return;
    }
    pyo3_build_config::use_pyo3_cfgs();
    // The macros of PyO3's `multiple-pymethods` name a system that this compiler may not know yet.
    println!("cargo::rustc-check-cfg=cfg(target_os, values(\"qnx\"))");

    println!("cargo::rustc-check-cfg=cfg(guards_shutdown)");
    let target = |part| std::env::var(format!("CARGO_CFG_TARGET_{part}")).unwrap_or_default();
    if target("OS") == "linux" && target("ENV") == "gnu" && ["x86_64", "aarch64"].contains(&&*target("ARCH")) {
        let names = Vec::from_iter(GUARDED.split_whitespace());
        println!("cargo::rustc-cfg=guards_shutdown");
        println!("cargo::rustc-env=GUARDED_FUNCTIONS={}", names.join(","));
        names.iter().for_each(|name| println!("cargo::rustc-cdylib-link-arg=-Wl,-wrap,{name}"));
    }
}
