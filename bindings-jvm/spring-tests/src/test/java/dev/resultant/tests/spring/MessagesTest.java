package dev.resultant.tests.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.tests.support.Http;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Validation errors are worded by the application's {@code MessageSource}, in the request's locale. */
class MessagesTest {
    private static Server server;

    record Signup(
            @NotBlank(message = "is blank") String name,
            @Min(value = 18, message = "is low") int age,

            @Pattern(regexp = "[a-z]{3}", message = "isn't like {regexp}")
            String code) {}

    record Search(Integer page) {}

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @RestController
    static class Application {
        @Bean
        static MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("NotBlank.signup.name", Locale.GERMAN, "fehlt");
            messages.addMessage("Min", Locale.GERMAN, "mindestens {1}");
            messages.addMessage("taken", Locale.GERMAN, "{0} ist vergeben");
            messages.addMessage("typeMismatch.page", Locale.GERMAN, "ist keine Zahl");
            return messages;
        }

        @InitBinder("signup")
        void ownChecks(WebDataBinder binder) {
            binder.addValidators(Validator.forType(
                    Signup.class,
                    (signup, errors) ->
                            errors.rejectValue("code", "taken", new Object[] {signup.code()}, "{0} is taken")));
        }

        @PostMapping("/signups")
        void signUp(@Valid @RequestBody Signup signup) {}

        @GetMapping("/pages")
        void page(@RequestParam @Min(value = 1, message = "is low") int number) {}

        @GetMapping("/search")
        void search(Search search) {}
    }

    @BeforeAll
    static void start() {
        server = Server.start(Application.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> problems(String language, String path, String body) {
        return Http.Reply.of(
                        server.http().exchange(body == null ? "GET" : "POST", path, body, "Accept-Language", language))
                .problems();
    }

    @Test
    void aBodysErrorsAreWordedByTheirCodesOrKeepTheirOwnMessage() {
        String body = "{\"name\":\"\",\"age\":7,\"code\":\"X\"}";

        assertThat(problems("de", "/signups", body))
                .containsExactly(
                        "error[Min]: age: mindestens 18",
                        "error[Pattern]: code: isn't like [a-z]{3}",
                        "error[NotBlank]: name: fehlt",
                        "error[taken]: code: X ist vergeben");
        assertThat(problems("en", "/signups", body))
                .containsExactly(
                        "error[Min]: age: is low",
                        "error[Pattern]: code: isn't like [a-z]{3}",
                        "error[NotBlank]: name: is blank",
                        "error[taken]: code: X is taken");
    }

    @Test
    void soAreThoseOfParametersAndForms() {
        assertThat(problems("de", "/pages?number=0", null))
                .containsExactly("error[Min]: query parameter number: mindestens 1");
        assertThat(problems("de", "/search?page=x", null))
                .containsExactly("error[type]: query parameter page: ist keine Zahl");
        assertThat(problems("en", "/search?page=x", null))
                .containsExactly("error[type]: query parameter page: has the wrong type or format");
    }
}
