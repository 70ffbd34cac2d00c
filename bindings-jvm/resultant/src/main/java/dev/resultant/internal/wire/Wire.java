package dev.resultant.internal.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The stream in which data goes to and from the core, in one byte array. The JNI crate's {@code wire} module describes
 * it. It is private to one release, and {@code Native.ABI} changes with it.
 */
public final class Wire {
    static final byte NULL = 0;
    static final byte FALSE = 1;
    static final byte TRUE = 2;
    static final byte LONG = 3;
    static final byte DOUBLE = 4;
    static final byte TEXT = 5;
    static final byte BYTES = 6;
    static final byte BIG_INTEGER = 7;
    static final byte DECIMAL = 8;
    static final byte LIST = 9;
    static final byte MAP = 10;
    static final byte KEY = 11;
    static final byte END = 12;
    static final byte REFUSED = 13;
    static final byte PROBLEM = 14;
    static final byte MOMENT = 15;

    static final byte NO_MESSAGE = 0;
    static final byte GIVEN_MESSAGE = 1;
    static final byte DISPLAY_MESSAGE = 2;
    static final byte STORED_MESSAGE = 3;

    /** Reads and writes a count at any offset of a stream. */
    static final VarHandle COUNTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** Reads and writes a number of eight bytes at any offset of a stream. */
    static final VarHandle NUMBERS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Wire() {}
}
