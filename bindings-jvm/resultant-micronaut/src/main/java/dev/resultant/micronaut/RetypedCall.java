package dev.resultant.micronaut;

import io.micronaut.aop.Interceptor;
import io.micronaut.aop.InterceptorKind;
import io.micronaut.aop.MethodInvocationContext;
import io.micronaut.core.annotation.AnnotationMetadata;
import io.micronaut.core.convert.value.MutableConvertibleValues;
import io.micronaut.core.type.Argument;
import io.micronaut.core.type.MutableArgumentValue;
import io.micronaut.core.type.ReturnType;
import io.micronaut.inject.ExecutableMethod;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call of a client's method, with another return type. */
record RetypedCall(MethodInvocationContext<Object, Object> call, Argument<Object> returned)
        implements MethodInvocationContext<Object, Object> {
    @Override
    public ReturnType<Object> getReturnType() {
        return ReturnType.of(returned.getType(), returned.getTypeParameters());
    }

    @Override
    public boolean isSuspend() {
        return false;
    }

    @Override
    public ExecutableMethod<Object, Object> getExecutableMethod() {
        return call.getExecutableMethod();
    }

    @Override
    public AnnotationMetadata getAnnotationMetadata() {
        return call.getAnnotationMetadata();
    }

    @Override
    public Map<String, MutableArgumentValue<?>> getParameters() {
        return call.getParameters();
    }

    @Override
    public Object[] getParameterValues() {
        return call.getParameterValues();
    }

    @Override
    public Object getTarget() {
        return call.getTarget();
    }

    @Override
    public InterceptorKind getKind() {
        return call.getKind();
    }

    @Override
    public @Nullable Object proceed() {
        return call.proceed();
    }

    @Override
    @SuppressWarnings("rawtypes") // The raw type comes from the interface's signature.
    public @Nullable Object proceed(Interceptor from) {
        return call.proceed(from);
    }

    @Override
    public MutableConvertibleValues<Object> getAttributes() {
        return call.getAttributes();
    }

    @Override
    public Method getTargetMethod() {
        return call.getTargetMethod();
    }

    @Override
    public Class<Object> getDeclaringType() {
        return call.getDeclaringType();
    }

    @Override
    public String getMethodName() {
        return call.getMethodName();
    }

    @Override
    public Argument<?>[] getArguments() {
        return call.getArguments();
    }

    @Override
    public @Nullable Object invoke(Object instance, Object... arguments) {
        return call.invoke(instance, arguments);
    }
}
