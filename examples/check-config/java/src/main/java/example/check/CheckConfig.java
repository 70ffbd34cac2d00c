package example.check;

import dev.resultant.ReportOptions;
import dev.resultant.Result;
import dev.resultant.jackson3.Documents;
import dev.resultant.validation.BeanValidation;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Checks a YAML or JSON file with Jackson and Bean Validation, and shows each problem on its line. */
public final class CheckConfig {
    record Server(
            @NotBlank String host,
            @NotNull @Min(1) @Max(65535) Integer port) {}

    record Config(@NotBlank String name, @NotNull List<@NotNull @Valid Server> servers) {}

    private CheckConfig() {}

    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("usage: CheckConfig FILE");
            System.exit(2);
        }
        System.exit(check(arguments[0], System.out) ? 0 : 1);
    }

    static boolean check(String file, PrintStream out) {
        ObjectMapper mapper = file.toLowerCase(Locale.ROOT).endsWith(".json") ? new JsonMapper() : new YAMLMapper();
        Result<String, String> read = Result.catching(() -> Files.readString(Path.of(file)), Exception::toString);
        String text = read.unwrapOr("");
        try (var validators = Validation.buildDefaultValidatorFactory()) {
            BeanValidation validation =
                    BeanValidation.of(validators.getValidator()).withJsonNames();
            Result<Config, String> checked = read.then(all -> Documents.read(mapper, file, all, Config.class))
                    .requireValue("the document is null")
                    .then(validation::validate)
                    .locate(file, text);
            out.println(
                    checked.report(ReportOptions.DEFAULT.withSource(file, text).withSort(true)));
            return checked.isOk();
        }
    }
}
