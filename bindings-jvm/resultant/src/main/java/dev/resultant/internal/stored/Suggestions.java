package dev.resultant.internal.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.wire.WireWriter;
import java.util.Collection;

/** Asks the core which known word a wrong one was probably meant to be. */
public final class Suggestions {
    private Suggestions() {}

    /** The help, such as "did you mean `host`?". It is empty if no word is near, which a problem takes for no help. */
    public static String didYouMean(String word, Collection<String> known) {
        WireWriter out = new WireWriter().text(word).count(known.size());
        known.forEach(out::text);
        Loader.require();
        return new String(Native.didYouMean(out.finish()), UTF_8);
    }
}
