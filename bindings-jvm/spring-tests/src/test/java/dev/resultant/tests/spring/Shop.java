package dev.resultant.tests.spring;

import static dev.resultant.kotlin.ConvertKt.toKotlin;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.spring.ProblemStatus;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import kotlin.Unit;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** An application with each kind of endpoint. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Shop.Successes.class, Shop.Failures.class, Shop.Requests.class, Shop.Annotated.class})
class Shop {
    interface Public {}

    interface Private {}

    record User(
            @JsonView(Public.class) String name,
            @JsonView(Private.class) String password) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
    interface Pet {}

    record Dog(String name) implements Pet {}

    record BadLogin(String user, String password) {}

    record Missing(long id) {}

    record Item(
            @JsonProperty("qty") @Min(value = 1, message = "is low")
            int quantity) {}

    record Order(@NotBlank(message = "is blank") String firstName, List<@Valid Item> lineItems) {}

    record Filter(@Min(value = 1, message = "is low") Integer page) {}

    record Job(Result<Integer, String> rows) {}

    @Bean
    ProblemStatus statuses() {
        return problems -> problems.get(0).error() instanceof Missing ? HttpStatus.NOT_FOUND : null;
    }

    /** Each value twice: bare, and as a success. */
    @RestController
    static class Successes {
        @GetMapping("/bare/pet")
        Pet barePet() {
            return new Dog("Rex");
        }

        @GetMapping("/ok/pet")
        Result<Pet, String> okPet() {
            return Result.ok(barePet());
        }

        @GetMapping("/bare/list")
        List<Pet> bareList() {
            return List.of(new Dog("Rex"));
        }

        @GetMapping("/ok/list")
        Result<List<Pet>, String> okList() {
            return Result.ok(bareList());
        }

        @JsonView(Public.class)
        @GetMapping("/bare/view")
        User bareView() {
            return new User("ada", "hunter2");
        }

        @JsonView(Public.class)
        @GetMapping("/ok/view")
        Result<User, String> okView() {
            return Result.ok(bareView());
        }

        @ResponseStatus(HttpStatus.CREATED)
        @GetMapping("/bare/created")
        Pet bareCreated() {
            return new Dog("Rex");
        }

        @ResponseStatus(HttpStatus.CREATED)
        @GetMapping("/ok/created")
        Result<Pet, String> okCreated() {
            return Result.ok(bareCreated());
        }

        @GetMapping("/bare/text")
        String bareText() {
            return "plain";
        }

        @GetMapping("/ok/text")
        Result<String, String> okText() {
            return Result.ok(bareText());
        }

        @GetMapping("/bare/null")
        Pet bareNull() {
            return null;
        }

        @GetMapping("/ok/null")
        Result<Pet, String> okNull() {
            return Result.ok(bareNull());
        }

        @GetMapping("/bare/optional")
        Optional<Pet> bareOptional() {
            return Optional.empty();
        }

        @GetMapping("/ok/optional")
        Result<Optional<Pet>, String> okOptional() {
            return Result.ok(bareOptional());
        }

        @GetMapping("/bare/entity")
        ResponseEntity<List<Pet>> bareEntity() {
            return ResponseEntity.accepted().body(List.of(new Dog("Rex")));
        }

        @GetMapping("/ok/entity")
        Result<ResponseEntity<List<Pet>>, String> okEntity() {
            return Result.ok(bareEntity());
        }

        @GetMapping("/bare/future")
        CompletableFuture<List<Pet>> bareFuture() {
            return CompletableFuture.supplyAsync(() -> List.of(new Dog("Rex")));
        }

        @GetMapping("/ok/future")
        Result<CompletableFuture<List<Pet>>, String> okFuture() {
            return Result.ok(bareFuture());
        }

        @GetMapping("/bare/mono")
        Mono<Pet> bareMono() {
            return Mono.just(new Dog("Rex"));
        }

        @GetMapping("/ok/mono")
        Result<Mono<Pet>, String> okMono() {
            return Result.ok(bareMono());
        }

        @GetMapping("/bare/file")
        ByteArrayResource bareFile() {
            return new ByteArrayResource(new byte[] {65});
        }

        @GetMapping("/ok/file")
        Result<ByteArrayResource, String> okFile() {
            return Result.ok(bareFile());
        }
    }

    @RestController
    static class Failures {
        private static Result<List<Pet>, Object> find(String kind) {
            return switch (kind) {
                case "good" -> Result.ok(List.of(new Dog("Rex")));
                case "missing" -> Result.problem(new Missing(7));
                case "login" -> Result.problem(new BadLogin("ada", "hunter2"));
                case "file" -> failed(() -> Files.readString(Path.of("/srv/private/absent")));
                case "database" -> failed(() -> DriverManager.getConnection("jdbc:private"));
                case "parser" -> failed(() -> new com.fasterxml.jackson.databind.ObjectMapper().readTree("{"));
                case "many" -> Result.fromProblems(Collections.nCopies(100_000, Problem.of("is bad")));
                default -> Result.<List<Pet>, Object>problem("is bad").at("pets", 0);
            };
        }

        private static Result<List<Pet>, Object> failed(Callable<?> work) {
            return Result.fromProblems(Result.catching(work).problems());
        }

        @GetMapping("/java/{kind}")
        Result<List<Pet>, Object> java(@PathVariable String kind) {
            return find(kind);
        }

        @GetMapping("/kotlin/{kind}")
        dev.resultant.kotlin.Result<? extends List<? extends Pet>, Object> kotlin(@PathVariable String kind) {
            return toKotlin(find(kind));
        }

        @GetMapping("/future/{kind}")
        CompletableFuture<Result<List<Pet>, Object>> future(@PathVariable String kind) {
            return CompletableFuture.supplyAsync(() -> find(kind));
        }

        @GetMapping("/entity/{kind}")
        ResponseEntity<Result<List<Pet>, Object>> entity(@PathVariable String kind) {
            return ResponseEntity.ok().header("X-Shop", "open").body(find(kind));
        }

        @GetMapping("/future-entity/{kind}")
        CompletableFuture<ResponseEntity<Result<List<Pet>, Object>>> futureEntity(@PathVariable String kind) {
            return CompletableFuture.supplyAsync(() -> entity(kind));
        }

        @GetMapping("/escaped/{kind}")
        List<Pet> escaped(@PathVariable String kind) {
            return find(kind).unwrap();
        }

        @GetMapping("/future-escaped/{kind}")
        CompletableFuture<List<Pet>> futureEscaped(@PathVariable String kind) {
            return future(kind).thenApply(Result::unwrap);
        }

        @ResponseStatus(HttpStatus.CREATED)
        @GetMapping("/created")
        Result<List<Pet>, Object> created() {
            return find("bad");
        }

        @GetMapping("/unit")
        dev.resultant.kotlin.Result<Unit, String> unit() {
            return toKotlin(Result.ok(Unit.INSTANCE));
        }
    }

    @RestController
    static class Requests {
        @PostMapping("/orders")
        Order order(@Valid @RequestBody Order order) {
            return order;
        }

        @PostMapping("/orders/many")
        int orders(
                @RequestBody List<@Valid Order> orders,
                @RequestParam("id") List<@Min(value = 1, message = "is low") Integer> ids) {
            return orders.size();
        }

        @GetMapping("/search")
        Filter search(@Valid Filter filter) {
            return filter;
        }

        @PostMapping("/jobs")
        Job job(@RequestBody Job job) {
            return job;
        }
    }

    @Validated
    @RestController
    static class Annotated {
        @GetMapping("/pages/{page}")
        public int page(@PathVariable @Min(value = 1, message = "is low") int page) {
            return page;
        }
    }
}
