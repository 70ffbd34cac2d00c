package dev.resultant.tests.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.resultant.Result;
import dev.resultant.spring.ProblemStatus;
import dev.resultant.tests.support.Http;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.MockMvc;

/** A user's {@code @WebMvcTest} gets what their server sends. Each Boot has that annotation in a package of its own. */
@ContextConfiguration(classes = SliceContract.Slice.class)
@TestPropertySource(properties = {"logging.level.root=off", "logging.level.dev.resultant=warn"})
abstract class SliceContract {
    @Configuration(proxyBeanMethods = false)
    @Import({Shop.Successes.class, Shop.Failures.class, Shop.Requests.class})
    static class Slice {
        @Bean
        ProblemStatus statuses() {
            return problems -> problems.get(0).error() instanceof Shop.Missing ? HttpStatus.NOT_FOUND : null;
        }
    }

    @Autowired
    private MockMvc mvc;

    private Http.Reply reply(String path) throws Exception {
        var response = mvc.perform(get(path)).andReturn().getResponse();
        return new Http.Reply(response.getStatus(), response.getContentType(), response.getContentAsString());
    }

    @Test
    void aSuccessIsItsBareValue() throws Exception {
        assertThat(reply("/ok/list")).isEqualTo(reply("/bare/list"));
        assertThat(reply("/ok/list").body()).isEqualTo("[{\"kind\":\"dog\",\"name\":\"Rex\"}]");
    }

    @Test
    void aFailureIsProblemDetails() throws Exception {
        for (String way : List.of("/java", "/escaped")) {
            assertThat(reply(way + "/bad"))
                    .isEqualTo(new Http.Reply(
                            422,
                            "application/problem+json",
                            Result.problem("is bad").at("pets", 0).toProblemDetails()));
            assertThat(reply(way + "/missing").status()).isEqualTo(404);
        }
        assertThat(reply("/search?page=0").problems()).containsExactly("error[Min]: query parameter page: is low");
    }
}
