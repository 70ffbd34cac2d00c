//! The rules of the boundary: who owns a handle, how Java is called, and how a failure gets back to it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;
use std::sync::OnceLock;

use jni::JNIEnv;
use jni::objects::{JByteArray, JClass, JMethodID, JObject, JValue};
use jni::signature::ReturnType;
use jni::sys::{jbyteArray, jint, jlong};
use resultant::{Problem, Problems, host};
use resultant_ffi::{Handle, Portable, panic_message, rslt_result_t};

use crate::wire::Writer;

/// Why a call ends with an exception.
pub enum Failure {
    /// A JNI call failed. Usually an exception is pending, and it is left to propagate.
    Jni(jni::errors::Error),
    /// The core refused.
    Refused(Problems),
}

impl From<jni::errors::Error> for Failure {
    fn from(error: jni::errors::Error) -> Self {
        Self::Jni(error)
    }
}

impl From<Problems> for Failure {
    fn from(problems: Problems) -> Self {
        Self::Refused(problems)
    }
}

pub type Fallible<T> = Result<T, Failure>;

/// A handle that Java gives up. Only the JVM makes one, as an argument, and the class `Handle` sees to it that the
/// address is a live handle of this library that nothing uses again.
#[repr(transparent)]
pub struct Owned(jlong);

impl Owned {
    /// # Safety
    ///
    /// Java gave up the handle at `address`.
    pub unsafe fn new(address: jlong) -> Self {
        Self(address)
    }

    /// The first thing an entry point does, so that every way out of it frees the handle.
    pub fn take(self) -> Handle {
        // SAFETY: the type's invariant. For `adopt`, it is the user's promise.
        unsafe { Handle::from_raw(pointer(self.0)) }
    }
}

/// A handle that Java keeps alive and unchanged, under its lock, for the length of the call.
#[repr(transparent)]
pub struct Borrowed(jlong);

impl Borrowed {
    pub fn get(&self) -> &Portable {
        // SAFETY: the type's invariant.
        let outcome = unsafe { resultant_ffi::borrow(pointer(self.0)) };
        outcome.unwrap_or_else(|why| panic!("Java lent what is not a handle: {why}"))
    }
}

fn pointer(address: jlong) -> *mut rslt_result_t {
    ptr::with_exposed_provenance_mut(address as usize)
}

pub fn give(handle: Handle) -> jlong {
    handle.into_raw().expose_provenance() as jlong
}

/// A byte array for Java; null by default, for when an exception is pending.
#[repr(transparent)]
#[derive(Default)]
pub struct Bytes(jbyteArray);

impl Bytes {
    pub fn new(env: &JNIEnv, bytes: impl AsRef<[u8]>) -> Fallible<Self> {
        Ok(Self(array(env, bytes.as_ref())?.into_raw()))
    }
}

fn array<'a>(env: &JNIEnv<'a>, bytes: &[u8]) -> Fallible<JByteArray<'a>> {
    if i32::try_from(bytes.len()).is_err() {
        return Err(refusal("more than 2 GiB cannot pass to Java".into(), host::ENCODE).into());
    }
    Ok(env.byte_array_from_slice(bytes)?)
}

/// Lends `read` a copy of the first `length` bytes of an array. A short one is kept on the stack.
pub fn with_prefix<T>(env: &JNIEnv, array: &JByteArray, length: jint, read: impl FnOnce(&[u8]) -> T) -> Fallible<T> {
    let length = length.unsigned_abs() as usize;
    let mut short = [0; 512];
    if let Some(bytes) = short.get_mut(..length) {
        env.get_byte_array_region(array, 0, bytes)?;
        return Ok(read(&short.map(i8::cast_unsigned)[..length]));
    }
    let mut long = vec![0; length];
    env.get_byte_array_region(array, 0, &mut long)?;
    Ok(read(&Vec::from_iter(long.into_iter().map(i8::cast_unsigned))))
}

/// Runs an entry point. A refusal or a panic leaves an exception pending, and Java never sees the value returned then.
pub fn guard<'a, T: Default>(
    mut env: JNIEnv<'a>,
    class: &JClass,
    body: impl FnOnce(&mut JNIEnv<'a>) -> Fallible<T>,
) -> T {
    let problems = match catch_unwind(AssertUnwindSafe(|| body(&mut env))) {
        Ok(Ok(value)) => return value,
        Ok(Err(Failure::Refused(problems))) => problems,
        Ok(Err(Failure::Jni(error))) => refusal(format!("a JNI call failed: {error}"), host::PANIC),
        Err(payload) => refusal(format!("panic: {}", panic_message(&*payload)), host::PANIC),
    };
    // `raise` always ends with an exception pending, its own or the one that stopped it.
    drop(catch_unwind(AssertUnwindSafe(|| raise(&mut env, class, &problems))));
    T::default()
}

fn refusal(why: String, code: &str) -> Problems {
    Problem::new(why).with_code(code).into()
}

#[cold]
fn raise(env: &mut JNIEnv, class: &JClass, problems: &Problems) -> Fallible<()> {
    if !env.exception_check()? {
        let stream = array(env, &Writer::of(|out| out.problems(problems)))?;
        env.call_static_method(class, "raise", "([B)V", &[JValue::from(&stream)])?;
    }
    Ok(())
}

/// Calls a `UnaryOperator<byte[]>`.
pub fn call(env: &mut JNIEnv, callback: &JObject, input: &[u8]) -> Fallible<Vec<u8>> {
    // The interface is the JDK's own, which is never unloaded, so the method's id stays valid.
    static APPLY: OnceLock<JMethodID> = OnceLock::new();
    let apply = match APPLY.get() {
        Some(&apply) => apply,
        None => {
            let signature = "(Ljava/lang/Object;)Ljava/lang/Object;";
            let apply = env.get_method_id("java/util/function/Function", "apply", signature)?;
            *APPLY.get_or_init(|| apply)
        }
    };
    let input = env.auto_local(array(env, input)?);
    // SAFETY: `Native` declares the callback as a function, and `apply` takes and returns one object.
    let output =
        unsafe { env.call_method_unchecked(callback, apply, ReturnType::Object, &[JValue::from(&input).as_jni()]) };
    let output = env.auto_local(JByteArray::from(output?.l()?));
    Ok(env.convert_byte_array(&*output)?)
}
