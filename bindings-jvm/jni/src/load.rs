//! Finds the class that is loading this library, checks its version, and gives it the entry points.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};

use jni::errors::Result;
use jni::objects::{JClass, JObjectArray, JString};
use jni::sys::{JNI_ERR, JNI_VERSION_1_8, jint};
use jni::{JNIEnv, JavaVM};

/// `Native.ABI`: the version of the entry points and of the stream.
const ABI: jint = 0x5253_0004;

/// The name of the method of `Native` that loads this library.
const LOADING_METHOD: &str = "loadResultantLibrary";

/// Called by the JVM.
///
/// # Safety
///
/// `vm` is the running JVM, and this thread is attached to it.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnLoad(vm: *mut jni::sys::JavaVM, _: *mut c_void) -> jint {
    // Java has a monitor of its own, which sees what these handles hold.
    resultant::host::disable_monitor();
    // SAFETY: the caller's promise.
    let load = || register(&mut unsafe { JavaVM::from_raw(vm) }?.get_env()?);
    match catch_unwind(AssertUnwindSafe(load)) {
        Ok(Ok(true)) => JNI_VERSION_1_8,
        _ => JNI_ERR,
    }
}

fn register(env: &mut JNIEnv) -> Result<bool> {
    let name = loading_class(env)?.unwrap_or_else(|| "dev.resultant.Native".into());
    let class = env.find_class(name.replace('.', "/"))?;
    if let Some(difference) = difference(env, &class)? {
        env.throw_new("java/lang/UnsatisfiedLinkError", format!("{difference}: use one release of both"))?;
        return Ok(false);
    }
    env.register_native_methods(&class, &crate::entry::methods())?;
    Ok(true)
}

/// How the jar's release differs from this library's. The ABI comes first, since it says which fields the class has.
fn difference(env: &mut JNIEnv, class: &JClass) -> Result<Option<String>> {
    let wanted = env.get_static_field(class, "ABI", "I")?.i()?;
    if wanted != ABI {
        return Ok(Some(format!("the library has ABI version {ABI:#x}, and the jar needs {wanted:#x}")));
    }
    let wanted = JString::from(env.get_static_field(class, "VERSION", "Ljava/lang/String;")?.l()?);
    let (own, wanted) = (env!("CARGO_PKG_VERSION"), String::from(env.get_string(&wanted)?));
    Ok((own != wanted).then(|| format!("the library has version {own}, and the jar needs {wanted}")))
}

/// A shaded jar renames its classes, so the name is taken from the stack.
fn loading_class(env: &mut JNIEnv) -> Result<Option<String>> {
    let here = env.new_object("java/lang/Throwable", "()V", &[])?;
    let stack =
        JObjectArray::from(env.call_method(here, "getStackTrace", "()[Ljava/lang/StackTraceElement;", &[])?.l()?);
    for index in 0..env.get_array_length(&stack)? {
        let found = env.with_local_frame(16, |env| -> Result<_> {
            let frame = env.get_object_array_element(&stack, index)?;
            let mut part = |getter| -> Result<String> {
                let text = JString::from(env.call_method(&frame, getter, "()Ljava/lang/String;", &[])?.l()?);
                Ok(env.get_string(&text)?.into())
            };
            (part("getMethodName")? == LOADING_METHOD).then(|| part("getClassName")).transpose()
        })?;
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}
