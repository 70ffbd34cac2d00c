package example.customers.spring;

import dev.resultant.Result;
import example.customers.domain.Customer;
import example.customers.domain.CustomerStore;
import example.customers.domain.Fault;
import example.customers.domain.Signup;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/customers")
final class CustomerController {
    private final CustomerStore store;

    CustomerController(CustomerStore store) {
        this.store = store;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Result<Customer, Fault> create(@RequestBody(required = false) Map<String, Object> body) {
        return Signup.check(body).then(store::add);
    }

    @GetMapping("/{id}")
    Result<Customer, Fault> fetch(@PathVariable String id) {
        return store.find(id);
    }

    @ExceptionHandler(HttpMessageNotReadableException.class)
    Result<Customer, Fault> notJson() {
        return create(null);
    }
}
