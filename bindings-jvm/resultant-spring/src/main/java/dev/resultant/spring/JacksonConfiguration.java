package dev.resultant.spring;

import dev.resultant.Dialect;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Spring Boot adds each bean that is a module to its mapper. */
final class JacksonConfiguration {
    private JacksonConfiguration() {}

    private static Dialect dialect(Environment settings) {
        return settings.getProperty("resultant.json.dialect", Dialect.class, Dialect.STANDARD);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "com.fasterxml.jackson.databind.ObjectMapper")
    static final class Two {
        @Bean
        @ConditionalOnMissingBean
        dev.resultant.jackson2.ResultantModule resultantJackson2Module(Environment settings) {
            return new dev.resultant.jackson2.ResultantModule(dialect(settings));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "tools.jackson.databind.ObjectMapper")
    static final class Three {
        @Bean
        @ConditionalOnMissingBean
        dev.resultant.jackson3.ResultantModule resultantJackson3Module(Environment settings) {
            return new dev.resultant.jackson3.ResultantModule(dialect(settings));
        }
    }
}
