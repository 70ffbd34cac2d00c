package example.customers;

import io.micronaut.serde.annotation.Serdeable;

@Serdeable
record Customer(long id, String name, String email, int age) {}
