package dev.resultant.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resultant.Problems;
import dev.resultant.internal.http.Answer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatusCode;

/** Writes problem details straight to the response, whatever the endpoint produces and the client accepts. */
record ProblemWriter(ProblemStatus statuses, int limit) {
    void write(Problems<?> problems, HttpServletResponse response) throws IOException {
        HttpStatusCode chosen = statuses.of(problems);
        Answer answer = Answer.of(problems, chosen == null ? null : chosen.value(), limit);
        byte[] body = answer.body().getBytes(UTF_8);
        response.resetBuffer();
        response.setStatus(answer.status());
        // Clearing the type first stops an encoding that was set for the success from becoming its charset parameter.
        response.setContentType(null);
        response.setContentType(Answer.MEDIA_TYPE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
