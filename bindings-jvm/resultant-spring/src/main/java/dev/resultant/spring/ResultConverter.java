package dev.resultant.spring;

import dev.resultant.Ok;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.internal.http.Bodies;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Serial;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Writes a success in one router function's response as its value. Only a converter is told the body's declared type, and
 * sees the body that a future gives.
 */
record ResultConverter(HttpServletRequest request, HttpServletResponse response, ServerResponse.Context usual)
        implements GenericHttpMessageConverter<Object> {
    /** Carries a future's failure to the container's thread. Spring passes on only an I/O exception from there. */
    static final class LateFailure extends IOException {
        @Serial
        private static final long serialVersionUID = 1;

        private final Problems<?> problems;

        LateFailure(Problems<?> problems) {
            super("the body is a failure");
            this.problems = problems;
        }

        Problems<?> problems() {
            return problems;
        }
    }

    @Override
    public boolean canWrite(@Nullable Type type, Class<?> actual, @Nullable MediaType media) {
        return ValueType.isResult(actual) || actual == Optional.class;
    }

    @Override
    public void write(Object body, @Nullable Type type, @Nullable MediaType media, HttpOutputMessage out)
            throws IOException {
        Result<?, ?> result = Bodies.asResult(body);
        ResolvableType declared = ResolvableType.forType(type);
        if (result == null) {
            writeAsUsual(body, declared);
        } else if (result instanceof Ok<?, ?> ok) {
            writeAsUsual(Bodies.valueOf(ok), ValueType.inside(declared, null));
        } else {
            throw new LateFailure(result.problems());
        }
    }

    private void writeAsUsual(@Nullable Object body, ResolvableType declared) throws IOException {
        if (body == null) {
            return;
        }
        Type type = declared.toClass() == Object.class ? body.getClass() : declared.getType();
        try {
            EntityResponse.fromObject(body, ParameterizedTypeReference.forType(type))
                    .status(response.getStatus())
                    .build()
                    .writeTo(request, response, usual);
        } catch (ServletException thrown) {
            throw new IOException(thrown);
        }
    }

    @Override
    public boolean canWrite(Class<?> actual, @Nullable MediaType media) {
        return canWrite(null, actual, media);
    }

    @Override
    public void write(Object body, @Nullable MediaType media, HttpOutputMessage out) throws IOException {
        write(body, null, media, out);
    }

    @Override
    public List<MediaType> getSupportedMediaTypes() {
        return List.of();
    }

    @Override
    public boolean canRead(Class<?> type, @Nullable MediaType media) {
        return false;
    }

    @Override
    public boolean canRead(Type type, @Nullable Class<?> context, @Nullable MediaType media) {
        return false;
    }

    @Override
    public Object read(Class<?> type, HttpInputMessage in) {
        return read(type, null, in);
    }

    @Override
    public Object read(Type type, @Nullable Class<?> context, HttpInputMessage in) {
        throw new HttpMessageNotReadableException("this converter only writes", in);
    }
}
