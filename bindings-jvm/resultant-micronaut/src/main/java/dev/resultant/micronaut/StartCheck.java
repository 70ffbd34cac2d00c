package dev.resultant.micronaut;

import dev.resultant.internal.http.Answer;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.runtime.server.EmbeddedServer;
import jakarta.inject.Singleton;

/** Stops a server from starting if it could not write problem details. */
@Singleton
@Requires(classes = ExceptionHandler.class)
@Requires(property = "resultant.http.enabled", notEquals = "false")
final class StartCheck implements BeanCreatedEventListener<EmbeddedServer> {
    private final int limit;

    StartCheck(@Value("${resultant.http.limit:" + Answer.DEFAULT_LIMIT + "}") int limit) {
        this.limit = limit;
    }

    @Override
    public EmbeddedServer onCreated(BeanCreatedEvent<EmbeddedServer> event) {
        Answer.checkAtStart(limit);
        return event.getBean();
    }
}
