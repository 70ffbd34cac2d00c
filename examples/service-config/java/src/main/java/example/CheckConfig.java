package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.resultant.NativeResult;
import dev.resultant.Ok;
import dev.resultant.ReportOptions;
import dev.resultant.Result;
import java.io.PrintStream;

/** Checks a config file and prints the report. Exits with 0 for a good file, 1 for problems, and 2 for wrong usage. */
public final class CheckConfig {
    private CheckConfig() {}

    /** The Rust library. Each function returns an {@code rslt_result_t *}. */
    interface ServiceConfig extends Library {
        Pointer service_config_check(String path);

        Pointer service_config_text(String path);
    }

    public static void main(String[] args) {
        if (args.length != 1) {
            System.err.println("usage: service-config-java CONFIG");
            System.exit(2);
        }
        String path = args[0];
        ServiceConfig library = Native.load("service_config", ServiceConfig.class);

        Result<Object, Object> checked =
                adopt(library.service_config_check(path)).then(CheckConfig::acceptSettings);
        // If the text cannot be read, the check has said why.
        String text = (String) adopt(library.service_config_text(path)).unwrapOr("");

        ReportOptions options = ReportOptions.DEFAULT.withColor(ReportOptions.useColor(System.out));
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        out.println(checked.report(text.isEmpty() ? options : options.withSource(path, text)));
        if (checked instanceof Ok<Object, Object> ok) {
            out.println("settings: " + json(ok.value()));
        }
        System.exit(checked.isOk() ? 0 : 1);
    }

    /** This program's own step, chained on the library's result. */
    private static Result<Object, Object> acceptSettings(Object settings) {
        return Result.ok(settings).note("ready to start");
    }

    private static Result<Object, Object> adopt(Pointer address) {
        try (NativeResult handle = NativeResult.adopt(Pointer.nativeValue(address))) {
            return handle.toResult();
        }
    }

    /** A value's JSON, taken from that of a success so that this program needs no JSON library. */
    private static String json(Object value) {
        String success = Result.ok(value).toJson();
        return success.substring("{\"value\":".length(), success.length() - 1);
    }
}
