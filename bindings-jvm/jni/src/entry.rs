//! The native methods of `Native`, each beside its JNI signature.

use std::ffi::c_void;

use jni::objects::{JByteArray, JClass, JLongArray, JObject};
use jni::sys::{jboolean, jint, jlong};
use jni::{EnvUnowned, NativeMethod, jni_str};
use resultant::{host, ok, problem};
use resultant_ffi::{Handle, Value, misuse};

use crate::boundary::{
    Borrowed, BorrowedFile, Bytes, Fallible, Owned, OwnedFile, call, give, give_file, guard, with_prefix,
};
use crate::wire::{Reader, Writer};
use crate::{chain, formats, functions, source_file};

/// Defines `methods`, the table that is registered with the JVM. Each body runs inside [`guard`].
macro_rules! natives {
    ($($name:literal $signature:literal |$env:ident $(, $argument:ident: $type:ty)*| -> $returns:ty $body:block)+) => {
        pub fn methods() -> Vec<NativeMethod<'static>> {
            vec![$({
                extern "system" fn entry(env: EnvUnowned, class: JClass, $($argument: $type),*) -> $returns {
                    guard(env, &class, |$env| -> Fallible<$returns> { $body })
                }
                // SAFETY: `entry` is a static native method, and its types are written beside the signature that they match.
                unsafe { NativeMethod::from_raw_parts(jni_str!($name), jni_str!($signature), entry as *mut c_void) }
            }),+]
        }
    };
}

natives! {
    "make" "([B)J" |env, result: JByteArray| -> jlong {
        Ok(give(Handle::new(Reader::new(&env.convert_byte_array(result)?).outcome()?)))
    }

    "makeProblem" "([B)J" |env, item: JByteArray| -> jlong {
        Ok(give(Handle::new(problem(Reader::new(&env.convert_byte_array(item)?).problem()))))
    }

    "fromJson" "([BI)J" |env, json: JByteArray, max_bytes: jint| -> jlong {
        let max_bytes = usize::try_from(max_bytes).unwrap_or(host::MAX_BYTES);
        Ok(give(Handle::new(resultant_ffi::from_json(&env.convert_byte_array(json)?, max_bytes))))
    }

    "fromProblemDetails" "([B)J" |env, body: JByteArray| -> jlong {
        Ok(give(Handle::new(resultant_ffi::from_problem_details(&env.convert_byte_array(body)?))))
    }

    "tooLong" "(JI)J" |_env, len: jlong, max_bytes: jint| -> jlong {
        let max_bytes = usize::try_from(max_bytes).unwrap_or(host::MAX_BYTES);
        Ok(resultant_ffi::too_long(len as usize, max_bytes).map_or(0, |refusal| give(Handle::new(refusal))))
    }

    "adopt" "(J)J" |_env, address: Owned| -> jlong {
        Ok(give(address.take().step(|outcome| outcome.then(|value| match value {
            Value::Pointer(_) => problem(misuse("the result holds a C pointer, which means nothing in Java")),
            value => ok(value),
        }))))
    }

    "copy" "(J)J" |_env, handle: Borrowed| -> jlong {
        Ok(give(Handle::new(handle.get().clone())))
    }

    "copySide" "(JZ)J" |_env, handle: Borrowed, warnings: jboolean| -> jlong {
        let outcome = handle.get();
        Ok(give(Handle::new(match warnings {
            false => host::from_parts(outcome.as_result().map(|_| Value::None).map_err(Clone::clone), []),
            true => host::from_parts(Ok(Value::None), outcome.warnings().iter().cloned()),
        })))
    }

    "free" "(J)V" |_env, handle: Owned| -> () {
        drop(handle.take());
        Ok(())
    }

    "step" "(JI[BLjava/util/function/UnaryOperator;)J"
    |env, handle: Owned, step: jint, arguments: JByteArray, callback: JObject| -> jlong {
        let outcome = handle.take();
        let arguments = if arguments.is_null() { Vec::new() } else { env.convert_byte_array(arguments)? };
        Ok(give(chain::step(outcome, step, Reader::new(&arguments), |input| call(env, &callback, input))?))
    }

    "locate" "(J[B[B)J" |env, handle: Owned, options: JByteArray, text: JByteArray| -> jlong {
        let outcome = handle.take();
        let (options, text) = (env.convert_byte_array(options)?, env.convert_byte_array(text)?);
        Ok(give(chain::locate(outcome, Reader::new(&options), &text)))
    }

    "locateFiles" "(J[J)J" |env, handle: Owned, files: JLongArray| -> jlong {
        let outcome = handle.take();
        let mut addresses = vec![0; files.len(env)?];
        files.get_region(env, 0, &mut addresses)?;
        // SAFETY: `FileHandle.borrowAll` gave these addresses, and keeps their files alive until this call returns.
        let files = Vec::from_iter(addresses.into_iter().map(|address| unsafe { BorrowedFile::new(address) }));
        Ok(give(outcome.step(|from| from.locate_files(files.iter().map(BorrowedFile::get)))))
    }

    "newFile" "([B[B)J" |env, options: JByteArray, bytes: JByteArray| -> jlong {
        Ok(give_file(source_file::new(Reader::new(&env.convert_byte_array(options)?), env.convert_byte_array(bytes)?)))
    }

    "fileWithOmitEmpty" "(JZ)J" |_env, file: BorrowedFile, omit_empty: jboolean| -> jlong {
        Ok(give_file(file.get().clone().with_omit_empty(omit_empty)))
    }

    "freeFile" "(J)V" |_env, file: OwnedFile| -> () {
        drop(file.take());
        Ok(())
    }

    "fileText" "(J)[B" |env, file: BorrowedFile| -> Bytes {
        Bytes::new(env, file.get().text())
    }

    "isTable" "(J)Z" |_env, file: BorrowedFile| -> jboolean {
        Ok(host::file::is_table(file.get()))
    }

    "headings" "(J)[B" |env, file: BorrowedFile| -> Bytes {
        Bytes::new(env, source_file::headings(file.get()))
    }

    "sourceOf" "(J[B)[B" |env, file: BorrowedFile, path: JByteArray| -> Bytes {
        let answer = source_file::source_of(file.get(), Reader::new(&env.convert_byte_array(path)?));
        Bytes::new(env, answer)
    }

    "readFile" "(JZ)[B" |env, file: BorrowedFile, despite_problems: jboolean| -> Bytes {
        Bytes::new(env, source_file::reading(file.get(), despite_problems))
    }

    "foldColumns" "(J[B)[B" |env, file: BorrowedFile, problems: JByteArray| -> Bytes {
        let answer = source_file::fold_columns(file.get(), Reader::new(&env.convert_byte_array(problems)?));
        Bytes::new(env, answer)
    }

    "combine" "([JLjava/util/function/UnaryOperator;)J" |env, handles: JLongArray, callback: JObject| -> jlong {
        let mut addresses = vec![0; handles.len(env)?];
        handles.get_region(env, 0, &mut addresses)?;
        // SAFETY: Java has taken each of these out of its owner.
        let handles = addresses.into_iter().map(|address| unsafe { Owned::new(address) }.take());
        Ok(give(chain::combine(handles, |input| call(env, &callback, input))?))
    }

    "count" "(JZ)I" |_env, handle: Borrowed, warnings: jboolean| -> jint {
        let count = if warnings { handle.get().warnings().len() } else { handle.get().problems().len() };
        Ok(jint::try_from(count).unwrap_or(jint::MAX))
    }

    "isAbsent" "(J)Z" |_env, handle: Borrowed| -> jboolean {
        Ok(matches!(handle.get().as_result(), Ok(Value::None)))
    }

    "read" "(JZ)[B" |env, handle: Borrowed, with_value: jboolean| -> Bytes {
        Bytes::new(env, Writer::of(|out| out.outcome(handle.get(), with_value)))
    }

    "readProblem" "(JZI)[B" |env, handle: Borrowed, warnings: jboolean, index: jint| -> Bytes {
        let one = usize::try_from(index).map_or(0..0, |index| index..index + 1);
        Bytes::new(env, Writer::of(|out| match warnings {
            false => out.problems(handle.get().problems().get(one).unwrap_or_default()),
            true => out.problems(handle.get().warnings().get(one).unwrap_or_default()),
        }))
    }

    "report" "(J[B)[B" |env, handle: Borrowed, options: JByteArray| -> Bytes {
        let answer = formats::report(handle.get(), Reader::new(&env.convert_byte_array(options)?));
        Bytes::new(env, answer)
    }

    "toSarif" "(J[B)[B" |env, handle: Borrowed, options: JByteArray| -> Bytes {
        let options = env.convert_byte_array(options)?;
        let mut options = Reader::new(&options);
        Bytes::new(env, handle.get().to_sarif(options.text(), options.optional_text()))
    }

    "parsePath" "([B)[B" |env, text: JByteArray| -> Bytes {
        let path = resultant::parse_path(Reader::new(&env.convert_byte_array(text)?).text());
        Bytes::new(env, Writer::of(|out| out.path(&path)))
    }

    "didYouMean" "([B)[B" |env, words: JByteArray| -> Bytes {
        let help = formats::did_you_mean(Reader::new(&env.convert_byte_array(words)?));
        Bytes::new(env, help)
    }

    "toJson" "(JZ)[B" |env, handle: Borrowed, standard: jboolean| -> Bytes {
        Bytes::new(env, formats::json(handle.get(), standard)?)
    }

    "toProblemDetails" "(J[B)[B" |env, handle: Borrowed, options: JByteArray| -> Bytes {
        let answer = formats::problem_details(handle.get(), Reader::new(&env.convert_byte_array(options)?))?;
        Bytes::new(env, answer)
    }

    "writeJson" "([BIZ)[B" |env, result: JByteArray, length: jint, standard: jboolean| -> Bytes {
        let write = |stream: &[u8]| formats::json_of_stream(Reader::new(stream), standard);
        let answer = with_prefix(env, &result, length, write)??;
        Bytes::new(env, answer)
    }

    "writeProblemDetails" "([BI)[B" |env, stream: JByteArray, length: jint| -> Bytes {
        let write = |stream: &[u8]| formats::problem_details_of_stream(Reader::new(stream));
        let answer = with_prefix(env, &stream, length, write)??;
        Bytes::new(env, answer)
    }

    "generatedName" "([B)[B" |env, stream: JByteArray| -> Bytes {
        let stream = env.convert_byte_array(stream)?;
        Bytes::new(env, formats::generated_name(Reader::new(&stream)))
    }

    "readJson" "([BI)[B" |env, json: JByteArray, max_bytes: jint| -> Bytes {
        let max_bytes = usize::try_from(max_bytes).unwrap_or(host::MAX_BYTES);
        let answer = formats::read_json(env.convert_byte_array(json)?, max_bytes);
        Bytes::new(env, answer)
    }

    "loadFunctions" "([B)[B" |env, path: JByteArray| -> Bytes {
        let answer = functions::load(Reader::new(&env.convert_byte_array(path)?));
        Bytes::new(env, answer)
    }

    "callFunction" "(J[BI)[B" |env, function: functions::FunctionAddress, value: JByteArray, length: jint| -> Bytes {
        let answer = with_prefix(env, &value, length, |stream| functions::call(function, Reader::new(stream)))??;
        Bytes::new(env, answer)
    }

    "useColor" "(Z)Z" |_env, standard_error: jboolean| -> jboolean {
        Ok(formats::use_color(standard_error))
    }

    "panic" "(J)V" |_env, handle: Owned| -> () {
        let _owned = handle.take();
        panic!("this entry point panics on purpose")
    }
}
