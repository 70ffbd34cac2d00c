//! The rules of the boundary: who owns a handle, how Java is called, and how a failure gets back to it.

use std::ptr;
use std::sync::OnceLock;

use jni::errors::{Error, JniError};
use jni::objects::{JByteArray, JClass, JMethodID, JObject, JValue};
use jni::signature::ReturnType;
use jni::sys::{jbyteArray, jint, jlong};
use jni::{Env, EnvUnowned, Outcome, jni_sig, jni_str};
use resultant::{Problem, Problems, SourceFile, host};
use resultant_ffi::{Handle, Portable, panic_message, rslt_result_t};

use crate::wire::Writer;

/// Why a call ends with an exception.
pub enum Failure {
    /// A JNI call failed. Usually an exception is pending, and it is left to propagate.
    Jni(Error),
    /// The core refused the input, for these reasons.
    Refused(Problems),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Jni(error)
    }
}

impl From<Problems> for Failure {
    fn from(problems: Problems) -> Self {
        Self::Refused(problems)
    }
}

pub type Fallible<T> = Result<T, Failure>;

/// A handle that Java gives up. Only the JVM makes one, as an argument, and the class `Handle` ensures that the address
/// is a live handle of this library that nothing uses again.
#[repr(transparent)]
pub struct Owned(jlong);

impl Owned {
    /// # Safety
    ///
    /// Java gave up the handle at `address`.
    pub unsafe fn new(address: jlong) -> Self {
        Self(address)
    }

    /// Takes ownership. An entry point calls this first, so that the handle is freed however the call ends.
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
        outcome.unwrap_or_else(|why| panic!("the borrowed address is not a handle: {why}"))
    }
}

/// The address of a file that Java keeps alive for the length of the call. The class `FileHandle` ensures that.
#[repr(transparent)]
pub struct BorrowedFile(jlong);

impl BorrowedFile {
    /// # Safety
    ///
    /// `address` came from [`give_file`], and Java does not free it while this value lives.
    pub unsafe fn new(address: jlong) -> Self {
        Self(address)
    }

    pub fn get(&self) -> &SourceFile {
        // SAFETY: the address is that of a live box from `give_file`, and a file is never changed through it.
        unsafe { &*ptr::with_exposed_provenance(self.0 as usize) }
    }
}

/// The address of a file that Java gives up. The cleaner of its `FileHandle` passes it, once.
#[repr(transparent)]
pub struct OwnedFile(jlong);

impl OwnedFile {
    pub fn take(self) -> Box<SourceFile> {
        // SAFETY: the address is that of a box from `give_file`, which nothing can reach any more.
        unsafe { Box::from_raw(ptr::with_exposed_provenance_mut(self.0 as usize)) }
    }
}

/// Passes ownership of a file to Java, as its address.
pub fn give_file(file: SourceFile) -> jlong {
    Box::into_raw(Box::new(file)).expose_provenance() as jlong
}

fn pointer(address: jlong) -> *mut rslt_result_t {
    ptr::with_exposed_provenance_mut(address as usize)
}

/// Passes ownership of a handle to Java, as its address.
pub fn give(handle: Handle) -> jlong {
    handle.into_raw().expose_provenance() as jlong
}

/// A byte array for Java; null by default, for when an exception is pending.
#[repr(transparent)]
#[derive(Default)]
pub struct Bytes(jbyteArray);

impl Bytes {
    pub fn new(env: &mut Env, bytes: impl AsRef<[u8]>) -> Fallible<Self> {
        Ok(Self(array(env, bytes.as_ref())?.into_raw()))
    }
}

fn array<'a>(env: &mut Env<'a>, bytes: &[u8]) -> Fallible<JByteArray<'a>> {
    if i32::try_from(bytes.len()).is_err() {
        return Err(refusal("more than 2 GiB cannot pass to Java".into(), host::ENCODE).into());
    }
    Ok(env.byte_array_from_slice(bytes)?)
}

/// Calls `read` with a copy of the first `length` bytes of an array. A short copy is kept on the stack.
pub fn with_prefix<T>(env: &Env, array: &JByteArray, length: jint, read: impl FnOnce(&[u8]) -> T) -> Fallible<T> {
    let length = length.unsigned_abs() as usize;
    let mut short = [0; 512];
    if let Some(bytes) = short.get_mut(..length) {
        array.get_region(env, 0, bytes)?;
        return Ok(read(&short.map(i8::cast_unsigned)[..length]));
    }
    let mut long = vec![0; length];
    array.get_region(env, 0, &mut long)?;
    Ok(read(&Vec::from_iter(long.into_iter().map(i8::cast_unsigned))))
}

/// Runs an entry point. A failure or a panic leaves an exception pending, and Java then ignores the returned default.
pub fn guard<'a, T: Default>(
    mut env: EnvUnowned<'a>,
    class: &JClass,
    body: impl FnOnce(&mut Env<'a>) -> Fallible<T>,
) -> T {
    let failure = match env.with_env(body).into_outcome() {
        Outcome::Ok(value) => return value,
        Outcome::Err(failure) => failure,
        Outcome::Panic(payload) => refusal(format!("panic: {}", panic_message(&*payload)), host::PANIC).into(),
    };
    // `raise` always ends with an exception pending, its own or the one that stopped it.
    drop(env.with_env(|env| raise(env, class, failure)).into_outcome());
    T::default()
}

fn refusal(why: String, code: &str) -> Problems {
    Problem::new(why).with_code(code).into()
}

/// Throws the Java exception for `failure`, unless one is pending already.
#[cold]
fn raise(env: &mut Env, class: &JClass, failure: Failure) -> Fallible<()> {
    if env.exception_check() {
        return Ok(());
    }
    let problems = match failure {
        // The `jni` crate clears an `OutOfMemoryError` and returns this in its place.
        Failure::Jni(Error::JniCall(JniError::NoMemory)) => return raise_out_of_memory(env),
        Failure::Jni(error) => refusal(format!("a JNI call failed: {error}"), host::PANIC),
        Failure::Refused(problems) => problems,
    };
    let Ok(stream) = array(env, &Writer::of(|out| out.problems(&problems))) else { return raise_out_of_memory(env) };
    env.call_static_method(class, jni_str!("raise"), jni_sig!("([B)V"), &[JValue::from(&stream)])?;
    Ok(())
}

/// Does nothing if an exception is pending, because the `jni` crate then makes no call.
fn raise_out_of_memory(env: &mut Env) -> Fallible<()> {
    let class = env.find_class(jni_str!("java/lang/OutOfMemoryError"))?;
    Ok(env.throw_new(&class, jni_str!("the Java heap has no room for the native library's answer"))?)
}

/// Calls a `UnaryOperator<byte[]>`.
pub fn call(env: &mut Env, callback: &JObject, input: &[u8]) -> Fallible<Vec<u8>> {
    // The interface is the JDK's own, which is never unloaded, so the method's id stays valid.
    static APPLY: OnceLock<JMethodID> = OnceLock::new();
    let apply = match APPLY.get() {
        Some(&apply) => apply,
        None => {
            let function = env.find_class(jni_str!("java/util/function/Function"))?;
            let signature = jni_sig!("(Ljava/lang/Object;)Ljava/lang/Object;");
            let apply = env.get_method_id(&function, jni_str!("apply"), signature)?;
            *APPLY.get_or_init(|| apply)
        }
    };
    let input = array(env, input)?;
    // SAFETY: `Native` declares the callback as a function, and `apply` takes and returns one object.
    let output =
        unsafe { env.call_method_unchecked(callback, apply, ReturnType::Object, &[JValue::from(&input).as_jni()]) };
    env.delete_local_ref(input);
    let output = output?.l()?.into_raw();
    // SAFETY: this is a local reference that nothing else owns, and `Native` declares that it is a byte array.
    let output = unsafe { JByteArray::from_raw(env, output) };
    let bytes = env.convert_byte_array(&output);
    env.delete_local_ref(output);
    Ok(bytes?)
}
