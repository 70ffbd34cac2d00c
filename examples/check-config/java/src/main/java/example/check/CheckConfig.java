package example.check;

import dev.resultant.ReportOptions;
import dev.resultant.Result;
import dev.resultant.SourceFile;
import dev.resultant.jackson3.Documents;
import dev.resultant.validation.BeanValidation;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** Checks a JSON, YAML or TOML file with Jackson and Bean Validation, and shows each problem on its line. */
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

    static boolean check(String path, PrintStream out) {
        ObjectMapper mapper = new JsonMapper();
        try (var validators = Validation.buildDefaultValidatorFactory()) {
            BeanValidation validation =
                    BeanValidation.of(validators.getValidator()).withJsonNames();
            SourceFile file = SourceFile.read(Path.of(path));
            Result<Config, Object> checked = file.check(data -> Documents.convert(mapper, data, Config.class)
                    .requireValue("the document is empty")
                    .then(validation::validate));
            out.println(checked.report(
                    ReportOptions.DEFAULT.withSources(List.of(file)).withSort(true)));
            return checked.isOk();
        }
    }
}
