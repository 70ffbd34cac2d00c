package example.customers;

import io.micronaut.context.ApplicationContext;
import io.micronaut.runtime.Micronaut;

/** Starts the service. An argument such as {@code --micronaut.server.port=9000} overrides a setting. */
public final class Application {
    private Application() {}

    public static void main(String[] arguments) {
        start(arguments);
    }

    static ApplicationContext start(String... arguments) {
        return Micronaut.build(arguments).banner(false).deduceEnvironment(false).start();
    }
}
