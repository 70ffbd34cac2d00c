//! The native half of the Java class `dev.resultant.internal.jni.Native`.
//!
//! The library exports `JNI_OnLoad` alone. It holds no JNI references between calls and makes a fixed number of local
//! ones in each, whatever the size of the data: everything crosses in one byte array (see [`wire`]).

mod boundary;
mod chain;
mod entry;
mod formats;
mod functions;
mod load;
mod source_file;
mod wire;
