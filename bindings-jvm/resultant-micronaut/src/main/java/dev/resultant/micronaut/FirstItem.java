package dev.resultant.micronaut;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** The first item of a publisher, or null if it has none. */
final class FirstItem implements Subscriber<Object> {
    private final CompletableFuture<@Nullable Object> item = new CompletableFuture<>();

    private FirstItem() {}

    static CompletableFuture<@Nullable Object> of(Publisher<?> publisher) {
        FirstItem first = new FirstItem();
        publisher.subscribe(first);
        return first.item;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        subscription.request(1);
    }

    @Override
    public void onNext(Object next) {
        item.complete(next);
    }

    @Override
    public void onError(Throwable thrown) {
        item.completeExceptionally(thrown);
    }

    @Override
    public void onComplete() {
        item.complete(null);
    }
}
