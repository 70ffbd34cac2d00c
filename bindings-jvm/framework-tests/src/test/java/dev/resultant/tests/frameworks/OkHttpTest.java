package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Result;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.time.Duration;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;

/** OkHttp throws the same class for a time-out and for an interrupt. */
class OkHttpTest {
    private static Result<Response, Exception> callASilentServer(Duration timeout) throws Exception {
        try (var silent = new ServerSocket(0, 5, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            var client = new OkHttpClient.Builder()
                    .proxy(Proxy.NO_PROXY)
                    .fastFallback(false)
                    .callTimeout(timeout)
                    .build();
            var request = new Request.Builder()
                    .url("http://127.0.0.1:" + silent.getLocalPort())
                    .build();
            return Result.catching(() -> client.newCall(request).execute());
        }
    }

    @Test
    void aCallsTimeOutIsAFailure() throws Exception {
        Result<Response, Exception> result = callASilentServer(Duration.ofMillis(50));

        assertThat(result.problems().get(0).error()).isExactlyInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void anInterruptPropagates() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> callASilentServer(Duration.ofMinutes(1)).ignore())
                .isExactlyInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
