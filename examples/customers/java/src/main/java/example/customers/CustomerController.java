package example.customers;

import dev.resultant.Problem;
import dev.resultant.Result;
import io.micronaut.core.annotation.Nullable;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Status;
import io.micronaut.json.JsonSyntaxException;
import io.micronaut.json.tree.JsonNode;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;

@Controller("/customers")
@ExecuteOn(TaskExecutors.BLOCKING)
@SuppressWarnings("JavaLangClash") // Micronaut names its annotation Error.
final class CustomerController {
    private static final Problem<Fault> MALFORMED =
            Fault.MALFORMED.because("body.malformed", "the body must be a JSON object");

    private final CustomerStore store;

    CustomerController(CustomerStore store) {
        this.store = store;
    }

    @Post
    @Status(HttpStatus.CREATED)
    Result<Customer, Fault> create(@Body @Nullable JsonNode body) {
        return body != null && body.isObject() ? Signup.check(body).then(store::add) : Result.problem(MALFORMED);
    }

    @Get("/{id}")
    Result<Customer, Fault> fetch(String id) {
        return id.matches("[0-9]{1,18}") ? store.find(Long.parseLong(id)) : Result.problem(CustomerStore.NOT_FOUND);
    }

    @Error(JsonSyntaxException.class)
    Result<Customer, Fault> notJson() {
        return Result.problem(MALFORMED);
    }
}
