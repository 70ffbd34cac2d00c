package example.customers.domain;

/** A stored customer. */
public record Customer(long id, String name, String email, int age) {}
