package dev.resultant.internal.jni;

import java.lang.ref.Reference;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Owns one file of the core, which never changes and is freed only when this object is unreachable. So it needs no lock. */
public final class FileHandle {
    private final long address;

    public FileHandle(long address) {
        this.address = address;
        Handle.CLEANER.register(this, () -> Native.freeFile(address));
    }

    public <R extends @Nullable Object> R borrow(LongFunction<R> call) {
        try {
            return call.apply(address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** {@code files} must not change during the call. */
    public static <R> R borrowAll(List<FileHandle> files, Function<long[], R> call) {
        try {
            return call.apply(files.stream().mapToLong(file -> file.address).toArray());
        } finally {
            Reference.reachabilityFence(files);
        }
    }
}
