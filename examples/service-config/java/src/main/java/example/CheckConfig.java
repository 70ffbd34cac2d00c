package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.NativeFunctions;
import dev.resultant.Ok;
import dev.resultant.ReportOptions;
import dev.resultant.Result;
import dev.resultant.SourceFile;
import java.io.PrintStream;
import java.nio.file.Path;

/** Checks a config file and prints the report. Exits with 0 for a good file, 1 for problems, and 2 for wrong usage. */
public final class CheckConfig {
    private CheckConfig() {}

    public static void main(String[] args) {
        if (args.length != 2) {
            System.err.println("usage: service-config-java LIBRARY CONFIG");
            System.exit(2);
        }
        var checkSettings = NativeFunctions.load(Path.of(args[0])).function("check_settings");
        SourceFile file = SourceFile.read(Path.of(args[1]));
        Result<Object, Object> checked = file.check(checkSettings).then(CheckConfig::acceptSettings);

        ReportOptions options = ReportOptions.DEFAULT.withColor(ReportOptions.useColor(System.out));
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        out.println(checked.report(options.withSource(file)));
        if (checked instanceof Ok<Object, Object> ok) {
            out.println("settings: " + json(ok.value()));
        }
        System.exit(checked.isOk() ? 0 : 1);
    }

    /** This program's own step, chained on the library's result. */
    private static Result<Object, Object> acceptSettings(Object settings) {
        return Result.ok(settings).note("ready to start");
    }

    /** A value's JSON, taken from that of a success so that this program needs no JSON library. */
    private static String json(Object value) {
        String success = Result.ok(value).toJson();
        return success.substring("{\"value\":".length(), success.length() - 1);
    }
}
