package dev.resultant.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.Problems;
import dev.resultant.internal.http.Answer;
import dev.resultant.internal.http.Blame;
import dev.resultant.internal.http.SuccessHeaders;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;

/** Writes problem details straight to the response, whatever the endpoint produces and the client accepts. */
record ProblemWriter(ProblemStatus statuses, int limit) {
    /**
     * Answers the failure, or returns the exception in it that Spring must answer as if it was thrown.
     *
     * @param given the headers of the entity that held the failure
     * @param status that entity's status. If it is an error's, the headers were written for a failure, and so they stay.
     */
    @Nullable
    Throwable write(
            Problems<?> problems,
            HttpServletResponse response,
            HttpHeaders given,
            int status,
            Predicate<Throwable> springAnswers)
            throws IOException {
        HttpStatusCode chosen = statuses.of(problems);
        Throwable forSpring = chosen != null
                ? null
                : Blame.of(problems).offers().stream()
                        .filter(springAnswers)
                        .findFirst()
                        .orElse(null);
        clear(response, given, status >= 400);
        if (forSpring == null) {
            Answer answer = Answer.of(problems, chosen == null ? null : chosen.value(), limit);
            byte[] body = answer.body().getBytes(UTF_8);
            response.setStatus(answer.status());
            // Clearing the type first stops an encoding that was set for the success from becoming its charset.
            response.setContentType(null);
            response.setContentType(Answer.MEDIA_TYPE);
            response.setContentLength(body.length);
            response.getOutputStream().write(body);
        }
        return forSpring;
    }

    /** Servlets before 6.1 can remove a header only by a reset, so the others are then set again. */
    private static void clear(HttpServletResponse response, HttpHeaders given, boolean keepsGiven) {
        Map<String, List<String>> before = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        response.getHeaderNames().forEach(name -> before.put(name, List.copyOf(response.getHeaders(name))));
        boolean hasSuccessHeader = before.entrySet().stream()
                .anyMatch(header ->
                        !forFailure(header.getKey(), header.getValue()).equals(header.getValue()));
        if (hasSuccessHeader) {
            response.reset();
            before.forEach((name, values) -> {
                // A container may keep some headers through a reset, such as the session's cookie.
                List<String> kept = List.copyOf(response.getHeaders(name));
                forFailure(name, values).stream()
                        .filter(value -> !kept.contains(value))
                        .forEach(value -> response.addHeader(name, value));
            });
        } else {
            response.resetBuffer();
            response.setStatus(HttpServletResponse.SC_OK);
        }
        given.forEach((name, values) ->
                (keepsGiven ? values : forFailure(name, values)).forEach(value -> response.addHeader(name, value)));
    }

    private static List<String> forFailure(String name, List<String> values) {
        return values.stream()
                .filter(value -> !SuccessHeaders.includes(name, value))
                .toList();
    }
}
