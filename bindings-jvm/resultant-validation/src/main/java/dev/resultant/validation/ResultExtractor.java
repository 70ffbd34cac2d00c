package dev.resultant.validation;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.resultant.Result;
import dev.resultant.kotlin.ConvertKt;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.ValueExtractor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets constraints and {@code @Valid} reach the value of a success: {@code Result<@Valid Pet, E>}. A failure has no value
 * to check. A validator finds this class by itself.
 */
public final class ResultExtractor implements ValueExtractor<Result<@ExtractedValue ?, ?>> {
    /** The name of the node for a result's value, in a violation's path. */
    private static final String NODE = "<result value>";

    /** Makes the extractor. */
    public ResultExtractor() {}

    @Override
    public void extractValues(Result<?, ?> result, ValueReceiver receiver) {
        showValue(result, value -> receiver.value(NODE, value));
    }

    /** Gives the value of a success to {@code f}. This marks nothing as read for the monitor. */
    @CanIgnoreReturnValue
    private static Result<?, ?> showValue(Result<?, ?> result, Consumer<@Nullable Object> f) {
        return result.onOk(f);
    }

    /**
     * The same for Kotlin's result. A validator cannot find it by itself, since Kotlin need not be on the class path:
     * give it to {@code Configuration.addValueExtractor}.
     */
    public static final class ForKotlin implements ValueExtractor<dev.resultant.kotlin.Result<@ExtractedValue ?, ?>> {
        /** Makes the extractor. */
        public ForKotlin() {}

        @Override
        public void extractValues(dev.resultant.kotlin.Result<?, ?> result, ValueReceiver receiver) {
            showValue(ConvertKt.toJava(result), value -> receiver.value(NODE, value));
        }
    }
}
