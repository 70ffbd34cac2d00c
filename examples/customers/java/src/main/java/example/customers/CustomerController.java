package example.customers;

import dev.resultant.Result;
import example.customers.domain.Customer;
import example.customers.domain.CustomerStore;
import example.customers.domain.Fault;
import example.customers.domain.Signup;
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
import io.micronaut.serde.annotation.SerdeImport;

@Controller("/customers")
@ExecuteOn(TaskExecutors.BLOCKING)
@SerdeImport(Customer.class)
@SuppressWarnings("JavaLangClash") // Micronaut names its annotation Error.
final class CustomerController {
    private final CustomerStore store;

    CustomerController(CustomerStore store) {
        this.store = store;
    }

    @Post
    @Status(HttpStatus.CREATED)
    Result<Customer, Fault> create(@Body @Nullable JsonNode body) {
        return Signup.check(body == null ? null : body.getValue()).then(store::add);
    }

    @Get("/{id}")
    Result<Customer, Fault> fetch(String id) {
        return store.find(id);
    }

    @Error(JsonSyntaxException.class)
    Result<Customer, Fault> notJson() {
        return create(null);
    }
}
