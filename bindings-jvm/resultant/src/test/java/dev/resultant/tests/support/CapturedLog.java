package dev.resultant.tests.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Filter;
import java.util.logging.Logger;

/** Holds back what the library logs, from any thread, until it is closed. */
public final class CapturedLog implements AutoCloseable {
    private final Logger logger = Logger.getLogger("dev.resultant");
    private final Filter before = logger.getFilter();
    private final List<String> messages = new CopyOnWriteArrayList<>();

    /** It uses a filter, since Spring Boot replaces the handlers when it starts. */
    public CapturedLog() {
        logger.setFilter(entry -> {
            messages.add(entry.getMessage());
            return false;
        });
    }

    public List<String> messages() {
        return List.copyOf(messages);
    }

    @Override
    public void close() {
        logger.setFilter(before);
    }
}
