package dev.resultant.tests.spring;

import dev.resultant.tests.support.Http;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** An application on loopback, set up by auto-configuration alone. */
record Server(ConfigurableApplicationContext beans, Http http) implements AutoCloseable {
    static Server start(Class<?> application, String... settings) {
        String[] arguments = Stream.concat(
                        Stream.of("server.port=0", "logging.level.root=off", "logging.level.dev.resultant=warn"),
                        Stream.of(settings))
                .map(setting -> "--" + setting)
                .toArray(String[]::new);
        SpringApplication spring = new SpringApplication(application);
        spring.setDefaultProperties(Map.of("server.address", "127.0.0.1"));
        ConfigurableApplicationContext beans = spring.run(arguments);
        return new Server(
                beans, new Http(beans.getEnvironment().getRequiredProperty("local.server.port", Integer.class)));
    }

    @Override
    public void close() {
        beans.close();
    }
}
