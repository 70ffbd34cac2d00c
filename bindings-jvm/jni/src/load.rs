//! Finds the class that is loading this library, checks its version, and gives it the entry points.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};

use jni::errors::Result;
use jni::objects::{JClass, JString, JThrowable};
use jni::strings::JNIString;
use jni::sys::{JNI_ERR, JNI_VERSION_1_8, jint};
use jni::{Env, JavaVM, jni_sig, jni_str};

/// `Native.ABI`: the version of the entry points and of the stream.
const ABI: jint = 0x5253_0006;

/// The name of `Native` in a jar that is not shaded.
const USUAL_CLASS: &str = "dev.resultant.internal.jni.Native";

/// The name of the method of `Native` that loads this library.
const LOADING_METHOD: &str = "loadResultantLibrary";

/// Called by the JVM.
///
/// # Safety
///
/// `vm` is the running JVM, and this thread is attached to it.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnLoad(vm: *mut jni::sys::JavaVM, _: *mut c_void) -> jint {
    // Java has a monitor of its own, which tracks the results in these handles.
    resultant::host::disable_monitor();
    // SAFETY: the caller's promise.
    let load = || unsafe { JavaVM::from_raw(vm) }.with_top_local_frame(register);
    match catch_unwind(AssertUnwindSafe(load)) {
        Ok(Ok(true)) => JNI_VERSION_1_8,
        _ => JNI_ERR,
    }
}

/// Returns false, with an exception pending, if the jar is of another release.
///
/// Classes are looked up with `find_class`, which asks the class loader that is loading this library. Given a class's
/// name, the `jni` crate's other methods would ask the thread's context class loader.
fn register(env: &mut Env) -> Result<bool> {
    let name = loading_class(env)?.unwrap_or_else(|| USUAL_CLASS.into());
    let class = env.find_class(JNIString::new(name.replace('.', "/")))?;
    if let Some(difference) = difference(env, &class)? {
        let error = env.find_class(jni_str!("java/lang/UnsatisfiedLinkError"))?;
        // `throw_new` returns an error whenever it has thrown.
        drop(env.throw_new(&error, JNIString::new(format!("{difference}: use one release of both"))));
        return Ok(false);
    }
    // SAFETY: the class is of this release, so it declares each of these methods as static and with that signature.
    unsafe { env.register_native_methods(&class, &crate::entry::methods()) }?;
    Ok(true)
}

/// How the jar's release differs from this library's. The ABI comes first, since it says which fields the class has.
fn difference(env: &mut Env, class: &JClass) -> Result<Option<String>> {
    let wanted = env.get_static_field(class, jni_str!("ABI"), jni_sig!("I"))?.i()?;
    if wanted != ABI {
        return Ok(Some(format!("the library has ABI version {ABI:#x}, and the jar needs {wanted:#x}")));
    }
    let wanted = env.get_static_field(class, jni_str!("VERSION"), jni_sig!("Ljava/lang/String;"))?.l()?;
    let (own, wanted) = (env!("CARGO_PKG_VERSION"), env.cast_local::<JString>(wanted)?.try_to_string(env)?);
    Ok((own != wanted).then(|| format!("the library has version {own}, and the jar needs {wanted}")))
}

/// The name of the class that is loading this library. It is taken from the stack, because shading renames classes.
fn loading_class(env: &mut Env) -> Result<Option<String>> {
    let throwable = env.find_class(jni_str!("java/lang/Throwable"))?;
    let here = env.new_object(&throwable, jni_sig!("()V"), &[])?;
    let stack = env.cast_local::<JThrowable>(here)?.get_stack_trace(env)?;
    for index in 0..stack.len(env)? {
        let found = env.with_local_frame(16, |env| -> Result<_> {
            let frame = stack.get_element(env, index)?;
            if frame.get_method_name(env)?.try_to_string(env)? != LOADING_METHOD {
                return Ok(None);
            }
            frame.get_class_name(env)?.try_to_string(env).map(Some)
        })?;
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}
