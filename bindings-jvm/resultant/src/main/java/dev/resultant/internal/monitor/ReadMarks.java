package dev.resultant.internal.monitor;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Records which items of a list of problems or warnings have been read, while a step joins that list together. */
final class ReadMarks {
    /** The positions of a list in which nothing has been read. It is shared, so it must never be changed. */
    static final BitSet NONE_READ = new BitSet();

    /** The positions of the items that have been read. */
    final BitSet read = new BitSet();

    int size;

    /** The origin of the first unread item that has one. */
    @Nullable
    Origin origin;

    /** Appends {@code count} items, of which those at the positions {@code alreadyRead} have been read. */
    void append(int count, BitSet alreadyRead, @Nullable Origin from) {
        alreadyRead.stream().forEach(position -> read.set(size + position));
        size += count;
        origin = origin == null && alreadyRead.nextClearBit(0) < count ? from : origin;
    }

    void appendUnread(int count, @Nullable Origin from) {
        append(count, NONE_READ, from);
    }

    void appendRead(int count) {
        read.set(size, size + count);
        size += count;
    }

    /** Appends the item at {@code position} of another list. */
    void appendOne(ReadMarks from, int position) {
        if (from.read.get(position)) {
            appendRead(1);
        } else {
            appendUnread(1, from.origin);
        }
    }
}
