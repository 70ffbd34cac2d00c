package dev.resultant.spring;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/** Sets up Jackson, Spring MVC, springdoc and transactions for results, as far as the application has them. */
@AutoConfiguration
@Import({
    JacksonConfiguration.Two.class,
    JacksonConfiguration.Three.class,
    MvcConfiguration.class,
    RollbackConfiguration.class,
    WarningConfiguration.class
})
public final class ResultantAutoConfiguration {
    ResultantAutoConfiguration() {}
}
